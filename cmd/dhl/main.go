// Dhl is an interactive proof assistant for Dialectica Hoare Logic.
package main

import (
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/alecthomas/kong"

	"dialectica/repl"
)

type flags struct {
	ASCII   bool             `help:"Print in ASCII."`
	Timeout time.Duration    `help:"Stop a sentence that takes longer, for example 10s."`
	Memory  uint32           `help:"Stop a sentence that needs more memory than this." default:"2048" placeholder:"MB"`
	Version kong.VersionFlag `help:"Print the version."`

	Prompt promptCommand `cmd:"" default:"withargs" help:"Replay FILE if one is given, and start the prompt. This is the default."`
	Check  checkCommand  `cmd:"" help:"Replay scripts. The exit code is 0 if all is proved, 1 for an error or a sorry, and 2 for a wrong call."`
	Export struct {
		Go    goCommand    `cmd:"" help:"Write the realisers of a theorem or program, or the value of a term, as a Go file."`
		LaTeX latexCommand `cmd:"" name:"latex" help:"Write statements, realisers and derivation trees as a LaTeX document."`
		HTML  htmlCommand  `cmd:"" name:"html" help:"Write one page with the goal after each sentence."`
	} `cmd:"" help:"Write a script in another form, to standard output."`
	Learn  learnCommand  `cmd:"" help:"Take the course."`
	Assign assignCommand `cmd:"" aliases:"assignment" help:"Write the assignment for a solution file."`
	Grade  gradeCommand  `cmd:"" help:"Mark submissions. Here --timeout is for each exercise, and 10s by default."`
	Worker workerCommand `cmd:"" name:"grade-worker" hidden:""`
}

const (
	exitFailed    = 1
	exitWrongCall = 2
)

func main() { os.Exit(run()) }

func run() int {
	var f flags
	parser := kong.Must(&f, kong.Name("dhl"), kong.Description("A proof assistant for Dialectica Hoare Logic: it gets programs from proofs."), kong.Vars{"version": "dhl " + repl.Version})
	call, err := parser.Parse(os.Args[1:])
	if err != nil {
		err = fmt.Errorf("%w; try dhl --help", err)
	} else {
		memory := memoryLimit(f.Memory)
		tuneCollector(int64(memory))
		err = call.Run(repl.Options{In: os.Stdin, Out: os.Stdout, Err: os.Stderr, ASCII: f.ASCII, Timeout: f.Timeout, Memory: memory})
	}
	if errors.Is(err, repl.ErrFailed) {
		return exitFailed
	} else if err != nil {
		fmt.Fprintln(os.Stderr, "dhl:", err)
		return exitWrongCall
	}
	return 0
}
