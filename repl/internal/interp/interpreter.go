// Package interp is the one interpreter behind the prompt, `dhl check`, the grader and the browser.
//
// Sentences go in and a [Reply] comes out for each thing said. The package knows neither terminal nor
// operating system: see [Config]. Its [State] is a persistent value, so undo is a stack of states, and a
// sentence that fails or is interrupted changes nothing. A file adds commands with [Register].
package interp

import (
	"cmp"
	"context"
	"strings"

	"dialectica/tactics/syntax"
)

// An Interpreter is a session. It is not safe for use by several goroutines, but several can run at once.
type Interpreter struct {
	config Config
	state  State
	history
	comments string // typed since the last sentence that stands
	line     int    // how many lines were typed
	dialogue *Dialogue
	errors   int
	quit     bool
	saved    savedFiles
	modules  map[string][]*module // every version of the files imported, by identity
	warned   bool                 // that there is unsaved work
	chain    []string             // the identities of the files being replayed, outermost first
}

// New returns an interpreter in the empty state.
func New(config Config) *Interpreter {
	return &Interpreter{config: config, modules: map[string][]*module{}}
}

// State is the present state.
func (in *Interpreter) State() State { return in.state }

// Reset puts the interpreter in a state, which may be another interpreter's, with nothing to undo.
func (in *Interpreter) Reset(s State) {
	in.state, in.history = s, history{}
	in.comments, in.dialogue, in.quit = "", nil, false
}

// Errors is the number of errors so far.
func (in *Interpreter) Errors() int { return in.errors }

// Done reports whether the user has quit.
func (in *Interpreter) Done() bool { return in.quit }

// InDialogue reports whether the next line answers a question.
func (in *Interpreter) InDialogue() bool { return in.dialogue != nil }

// EndDialogue leaves the dialogue, if there is one.
func (in *Interpreter) EndDialogue() { in.dialogue = nil }

// Input runs what was typed: some sentences, or one line of a dialogue. It goes on after an error, unless ctx has ended.
func (in *Interpreter) Input(ctx context.Context, text string) {
	if !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	src, first := source{text: text, typed: true}, in.line+1
	in.line += strings.Count(text, "\n")
	if in.dialogue != nil {
		in.answer(ctx, strings.TrimSpace(text))
		return
	}
	scanner := syntax.NewScannerAt(text, first)
	for ctx.Err() == nil && !in.quit {
		sentence, ok := scanner.Next()
		if !ok {
			in.comments += scanner.Rest()
			return
		}
		in.dialogue = nil
		_ = in.step(ctx, src, sentence) // it has been reported
	}
}

// Run runs one sentence that was scanned from the text of a file, and returns its error, which is also sent as a reply.
func (in *Interpreter) Run(ctx context.Context, file, text string, sentence syntax.Sentence) error {
	return in.step(ctx, source{file: file, text: text}, sentence)
}

func (in *Interpreter) answer(ctx context.Context, line string) {
	d := in.dialogue
	c := &Call{in: in, source: source{text: line, typed: true}, state: in.state}
	if err := in.guarded(ctx, c, d.steering, func(c *Call) { d.Answer(c, line) }); err != nil {
		in.report(c.source, syntax.Span{}, err)
		return
	}
	in.dialogue = c.dialogue
}

func (in *Interpreter) send(r Reply) {
	if r.Kind == Error {
		in.errors++
	}
	if in.config.Reply != nil {
		r.Text = in.displayText(r.shortened())
		in.config.Reply(r)
	}
}

// A source is text that sentences were scanned from.
type source struct {
	file     string
	text     string
	typed    bool
	replayed bool        // the interpreter itself goes through all of text
	loaded   *loadedFile // if it was loaded at the prompt
}

func (s source) excerpt(at syntax.Span) Place {
	place := Place{File: s.file, Span: at}
	if at.Pos.Line > 0 && at.Pos.Offset <= len(s.text) && s.text != "" {
		line, marker := syntax.Excerpt(s.text, at.Pos, at.End)
		place.Excerpt, place.Marker = syntax.Harmless(line), marker
	}
	return place
}

// Prompt is what to show before the next line is typed.
func (in *Interpreter) Prompt() string {
	if in.dialogue != nil {
		return in.display(in.dialogue.Prompt)
	} else if open := in.state.open; open != nil {
		return in.display(cmp.Or(open.name.Name, "example")) + "> "
	}
	return "dhl> "
}

// Say sends a status on behalf of whoever drives the interpreter.
func (in *Interpreter) Say(text ...Span) { in.send(Reply{Kind: Status, Text: text}) }
