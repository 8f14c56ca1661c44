// Package repl is what the dhl command does, apart from its flags: the prompt, checking, the course, grading and exports.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"dialectica/repl/internal/front/disk"
	"dialectica/repl/internal/front/terminal"
	"dialectica/repl/internal/interp"
	"dialectica/tactics/syntax"
)

// Version is that of dhl.
const Version = "0.1.0"

// ErrFailed says that a script has errors, which have been reported. Any other error is about the call or a file.
var ErrFailed = errors.New("there are errors")

// Options are what all commands share.
type Options struct {
	In       io.Reader
	Out, Err io.Writer
	ASCII    bool
	Timeout  time.Duration // for each sentence, if not 0
	Memory   uint64        // in bytes, if not 0
}

func (o Options) output() *terminal.Output { return &terminal.Output{Out: o.Out, Err: o.Err} }

func (o Options) config(mode interp.Mode, out *terminal.Output) interp.Config {
	return interp.Config{Mode: mode, Files: disk.Files{}, Width: out.Width, ASCII: o.ASCII, Timeout: o.Timeout, Memory: o.Memory, Reply: out.Reply}
}

func read(path string) ([]byte, error) {
	data, err := disk.Files{}.Read(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %s", syntax.Harmless(path), interp.Reason(err))
	}
	return data, nil
}

func verdict(in *interp.Interpreter) error {
	if in.Errors() > 0 {
		return ErrFailed
	}
	return nil
}

// Prompt replays a file, unless the path is empty, and then reads sentences.
func Prompt(o Options, path string) (err error) {
	out := o.output()
	if !terminal.IsTerminal(o.In) || !terminal.IsTerminal(o.Out) {
		out.Plain = true
		in := interp.New(o.config(interp.Piped, out))
		if path != "" {
			err = in.Load(context.Background(), path)
		}
		if in.ShowGoals(context.Background()); err == nil {
			err = terminal.Pipe(in, o.In)
		}
		if err != nil {
			return err
		}
		return verdict(in)
	}
	in := interp.New(o.config(interp.Terminal, out))
	say(out, interp.Strong.Of("dhl "+Version), interp.Plain.Of(", Dialectica Hoare Logic. Type help, or run `dhl learn` for a course."))
	if path != "" {
		out.Interruptible(func(ctx context.Context) {
			err = in.Load(ctx, path)
			in.ShowGoals(ctx)
		})
	}
	if err != nil {
		return err
	}
	return converse(out, in)
}

func say(out *terminal.Output, text ...interp.Span) {
	for i := range text {
		text[i].Text = syntax.Harmless(text[i].Text)
	}
	out.Reply(interp.Reply{Kind: interp.Status, Text: text})
}
