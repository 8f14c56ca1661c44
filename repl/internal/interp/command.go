package interp

import (
	"slices"
	"strings"
)

// A Command is a row of the table from which sentences are run and help and completion are made.
type Command struct {
	Name    string // its first word; a declaration such as `program` finds its tree in Call.Sentence
	Aliases []string
	Group   string      // one of the groups below
	Usage   string      // one line for each form
	Summary string      // one line, in lower case
	Details string      // optional paragraphs for `help NAME`
	Example string      // a whole script, which the tests run
	Run     func(*Call) // it stops with an error through must, check or Call.Failf

	// A steering command works on the interpreter, and not only on a state, so it is never left running behind.
	steering bool
}

// The groups of commands, in the order of the help page.
const (
	GroupDeclare = "Declaring"
	GroupProve   = "In a proof"
	GroupRun     = "Running"
	GroupAsk     = "Asking"
	GroupSession = "Files and the session"
)

var groups = []string{GroupDeclare, GroupProve, GroupRun, GroupAsk, GroupSession}

var commands = map[string]*Command{}

// Register adds commands to the table. Call it from an init function.
func Register(rows ...Command) {
	for _, row := range rows {
		for _, name := range append([]string{row.Name}, row.Aliases...) {
			if commands[name] != nil {
				panic("two commands are called " + name)
			}
			commands[name] = &row
		}
	}
}

// Commands lists the table by name.
func Commands() []Command {
	var rows []Command
	for name, row := range commands {
		if name == row.Name {
			rows = append(rows, *row)
		}
	}
	slices.SortFunc(rows, func(a, b Command) int { return strings.Compare(a.Name, b.Name) })
	return rows
}
