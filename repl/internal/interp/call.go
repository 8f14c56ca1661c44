package interp

import (
	"context"
	"strings"
	"sync"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// A Call is one run of a command. What it changes takes effect only if the command returns no error.
// The kernel's refusals are caught for it.
type Call struct {
	Context  context.Context
	Sentence syntax.Sentence
	Args     *syntax.Cursor // after the command's name; nil for a declaration

	in       *Interpreter
	source   source
	state    State
	changed  bool   // the sentence counts for undo
	silent   bool   // the sentence is left out of the saved script
	then     func() // what is left to do once the sentence stands
	dialogue *Dialogue

	parameters []kernel.Symbol // of the theorem or program that the command speaks of

	mu        sync.Mutex
	abandoned bool // nobody waits for the command any more
}

// A Dialogue takes the lines that are typed after a command, in place of the interpreter.
type Dialogue struct {
	Prompt string
	// Answer ends the dialogue unless it calls Hold again. After an error the dialogue goes on as it was.
	Answer func(c *Call, line string)

	steering bool
}

// Hold gives the next line typed to d. It reports false, and does nothing, where nobody could answer.
func (c *Call) Hold(d Dialogue) bool {
	if !c.Interactive() {
		return false
	}
	c.dialogue = &d
	return true
}

// Interactive reports whether the sentence was typed, so that a dialogue is possible.
func (c *Call) Interactive() bool { return c.source.typed && c.in.config.Mode != Batch }

// State is the present state.
func (c *Call) State() State { return c.state }

// Scope has all names, with the first goal's variables if a proof is open.
func (c *Call) Scope() elab.Scope { return c.state.innerScope() }

// Print answers a query with one or more lines.
func (c *Call) Print(text ...Span) { c.send(Reply{Kind: Output, Text: text}) }

// Printf is Print for plain text.
func (c *Call) Printf(format string, args ...any) { c.Print(Plain.Sprintf(format, args...)) }

// Tell says what a typed sentence did. Unless the call is Interactive it does nothing.
func (c *Call) Tell(text ...Span) {
	if c.Interactive() {
		c.send(Reply{Kind: Status, Text: text})
	}
}

// Warn makes a remark on a stretch of the sentence.
func (c *Call) Warn(code syntax.Code, at syntax.Span, format string, args ...any) {
	c.warnOf(code.Errorf(at, format, args...))
}

func (c *Call) warnOf(warnings ...*syntax.Error) {
	for _, w := range warnings {
		c.send(c.source.reply(Warning, w))
	}
}

func (c *Call) send(r Reply) {
	if r.Place.Pos.Line == 0 {
		r.Place = Place{File: c.source.file, Span: c.Sentence.Span}
	}
	c.unlessAbandoned(func() { c.in.send(r) })
}

func (c *Call) unlessAbandoned(f func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.abandoned {
		f()
	}
}

// Printer prints text that starts in the given column, counted from 0.
func (c *Call) Printer(indent int) pretty.Options {
	return pretty.Options{ASCII: c.in.config.ASCII, Width: c.in.width(), Indent: indent, Scope: c.Scope().Bind(c.parameters...)}
}

// declare gives a name its meaning. It refuses a name that the script has declared before.
func (c *Call) declare(name syntax.Ident, e elab.Entry) {
	check(c.fresh(name))
	c.define(name, e)
}

func (c *Call) define(name syntax.Ident, e elab.Entry) {
	c.change(c.state.With(Declaration{name.Name, e, Place{File: c.source.file, Span: name.Range()}}))
}

// fresh lets an imported name be shadowed, so that a script survives the library's growth.
func (c *Call) fresh(name syntax.Ident) error {
	if from, declared := c.state.origin(name.Name); !declared || from != nil {
		return nil
	}
	old, _ := c.state.scope.Lookup(name.Name)
	if _, failed := old.(broken); failed {
		return nil
	}
	advice := "choose another name"
	if c.source.typed {
		advice += ", or undo back to before it was declared"
	}
	return NameTaken.Errorf(name.Range(), "%s is already %s: %s", name.Name, old.Describe(), advice)
}

func (c *Call) change(s State) { c.state, c.changed = s, true }

// doc is the comment right above the sentence, without its markers.
func (c *Call) doc() string {
	leading := strings.TrimRight(c.leading(), " \t")
	if text, block := strings.CutSuffix(strings.TrimSuffix(leading, "\n"), "-/"); block && strings.Contains(text, "/-") {
		return strings.TrimSpace(strings.TrimPrefix(text[strings.LastIndex(text, "/-")+2:], "-"))
	}
	var doc []string
	for _, line := range strings.Split(strings.TrimSuffix(leading, "\n"), "\n") {
		if text, comment := strings.CutPrefix(strings.TrimSpace(line), "--"); comment {
			doc = append(doc, strings.TrimSpace(text))
		} else {
			doc = nil
		}
	}
	return strings.Join(doc, "\n")
}

// leading is the text before the sentence, with the comments that were typed on earlier lines.
func (c *Call) leading() string { return c.in.comments + c.Sentence.Leading }

// theorem reads the name of a theorem or an axiom.
func (c *Call) theorem() *elab.Theorem {
	name, entry := c.named()
	t, ok := entry.(*elab.Theorem)
	if !ok {
		check(name.Errorf("%s needs a theorem, but %s is %s", c.Sentence.Word, name.Name, entry.Describe()))
	}
	return t
}

// named reads a name and looks it up.
func (c *Call) named() (syntax.Ident, elab.Entry) {
	c.needs("a name")
	name := must(c.Args.Reference())
	entry, ok := c.lookup(name.Name)
	if !ok {
		check(c.Scope().Unknown(name.Name, name.Range()))
	}
	return name, entry
}

// needs refuses a command that lacks its argument.
func (c *Call) needs(what string) {
	if c.Args.Done() {
		c.Failf("%s needs %s\nthe form is: %s", c.Sentence.Word, what, c.usage())
	}
}

func (c *Call) usage() string {
	return strings.ReplaceAll(commands[c.Sentence.Word].Usage, "\n", ", or ")
}

// A failure carries an error from a command to the interpreter.
type failure struct{ err error }

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// Failf stops the command with an error about the whole sentence.
func (c *Call) Failf(format string, args ...any) { check(c.Sentence.Errorf(format, args...)) }

// end refuses arguments that are left over, before the command acts.
func (c *Call) end() {
	if err := c.Args.End(); err != nil {
		check(c.Args.Errorf("%v\nthe form is: %s", err, c.usage()))
	}
}

// expression reads the only argument.
func (c *Call) expression(what string) syntax.Expr {
	c.needs(what)
	e := must(c.Args.Items())
	c.end()
	return e
}
