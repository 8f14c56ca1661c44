package interp

import (
	"context"
	"errors"
	"strings"
	"time"

	"dialectica/tactics"
	"dialectica/tactics/syntax"
)

// errReported stands for an error whose replies have been sent.
var errReported = errors.New("there is an error above")

// step runs one sentence, and reports its error.
func (in *Interpreter) step(ctx context.Context, src source, sentence syntax.Sentence) error {
	before, start := in.state, time.Now()
	err := in.run(ctx, &Call{Sentence: sentence, in: in, source: src, state: in.state})
	if err != nil {
		in.report(src, sentence.Span, err)
	}
	if sentence.Timed && !in.config.Quiet {
		in.send(Reply{Kind: Output, Text: Text{Faint.Sprintf("time: %v", time.Since(start).Round(10*time.Microsecond))}, Place: Place{File: src.file, Span: sentence.Span}})
	}
	in.tell(Event{File: src.file, Sentence: sentence, Before: before, After: in.state, Err: err})
	return err
}

func (in *Interpreter) tell(e Event) {
	if in.config.After != nil && len(in.chain) <= 1 {
		in.config.After(e)
	}
}

func (in *Interpreter) run(ctx context.Context, c *Call) error {
	if c.Sentence.Err != nil {
		return c.readingError()
	}
	command, err := c.command()
	if err != nil {
		return err
	} else if in.config.Quiet && (command.Group == GroupRun || command.Group == GroupAsk || command.Name == "save") {
		in.commit(c, in.state)
		return nil
	} else if command != &tacticLine && in.config.Allow != nil {
		if err := in.config.Allow(Use{UseCommand, command.Name}); err != nil {
			return err
		}
	}
	before := in.state
	c.warnOf(c.Sentence.Warnings()...)
	if err := in.guarded(ctx, c, command.steering, command.Run); err != nil {
		return c.advised(err)
	}
	in.commit(c, before)
	if in.dialogue = c.dialogue; c.then != nil {
		return in.guarded(ctx, c, false, func(*Call) { c.then() })
	}
	return nil
}

// commit keeps the text of every sentence of a file, and of those typed the ones that changed the state.
func (in *Interpreter) commit(c *Call, before State) {
	p := c.source.piece(c.Sentence)
	switch leading := c.Sentence.Leading; {
	case p.typed && (c.silent || !c.changed):
		in.comments += leading[:strings.LastIndexByte(leading, '\n')+1]
	case !c.silent:
		p.text = in.comments + p.text
		c.state.script, in.comments = c.state.script.With(p), ""
	}
	if open := c.state.open; open != nil && open.header == nil {
		open.header = c.state.script
	}
	if c.changed {
		in.remember(before)
	}
	in.state = c.state
}

// command finds what runs the sentence.
func (c *Call) command() (*Command, error) {
	line, isStep := c.Sentence.Command.(*syntax.Step)
	if !isStep {
		return commands[c.Sentence.Word], nil
	}
	first := line.Tactic
	if then, ok := first.(*syntax.Then); ok {
		first = then.Steps[0]
	}
	call, isCall := first.(*syntax.Call)
	if !isCall || tactics.Lookup(call.Name.Name) != nil {
		return &tacticLine, nil
	}
	switch name := call.Name.Name; {
	case commands[name] == nil:
		return nil, c.unknownCommand(call.Name)
	case first != line.Tactic || len(line.Bullets) > 0 || syntax.StartsDeclaration(name):
		return nil, call.Name.Errorf("%s is a command, and needs a line of its own", name)
	default:
		c.Sentence.Word, c.Args = name, call.Args.Cursor() // the first token may be a parenthesis
		return commands[name], nil
	}
}
