package interp

import (
	"strings"

	"dialectica/tactics/syntax"
)

func init() {
	Register(
		Command{Name: "undo", Group: GroupSession, Usage: "undo [n]", Summary: "take back the last sentences that changed the state", Run: undo, steering: true,
			Details: "It goes back through qed and definitions too. In a file it reaches only the sentences of that file.\n" +
				"A load counts as one sentence. Only after dhl FILE, or a first load that fails, does it go back through the file's sentences.",
			Example: "def c := 1\nundo\ndef c := 2"},
		Command{Name: "redo", Group: GroupSession, Usage: "redo [n]", Summary: "take back an undo", Run: redo, steering: true, Example: "def c := 1\nundo\nredo\neval c"},
	)
}

// IsUndoOrRedo reports whether a sentence calls one of those commands.
func IsUndoOrRedo(sentence syntax.Sentence) bool {
	command := CommandName(sentence)
	return command == "undo" || command == "redo"
}

// A history is the states that undo and redo lead to, nearest last.
type history struct{ past, future []State }

// remember makes a step of undo from each state.
func (in *Interpreter) remember(states ...State) {
	in.past, in.future, in.warned = append(in.past, states...), nil, false
}

func undo(c *Call) { c.travel(&c.in.past, &c.in.future) }
func redo(c *Call) { c.travel(&c.in.future, &c.in.past) }

func (c *Call) travel(from, to *[]State) {
	steps := 1
	if !c.Args.Done() {
		steps = must(c.Args.Int())
	}
	c.end()
	action := c.Sentence.Word
	if c.source.replayed {
		action += " in this file"
	}
	if len(*from) == 0 && steps > 0 {
		c.Failf("there is nothing to %s", action)
	} else if steps > len(*from) {
		c.Failf("there %s to %s", counted(len(*from), "is only %d step", "are only %d steps"), action)
	}
	present := c.state
	for range steps {
		last := len(*from) - 1
		*to, c.state, *from = append(*to, c.state), (*from)[last], (*from)[:last]
	}
	if !c.source.typed {
		// The file keeps its text, which still needs the files that it names.
		c.state.script, c.state.inputs = present.script, present.inputs
		return
	}
	if c.state.open == nil {
		c.Tell(Plain.Of("no proof is open; the last sentence that stands is: "), Faint.Of(lastSentence(c.state)))
	}
	c.showProof()
}

func lastSentence(s State) string {
	for l := s.script; l != nil; l = l.Rest {
		if sentence, ok := syntax.NewScanner(l.Last.text).Next(); ok {
			first, _, _ := strings.Cut(sentence.Text, "\n")
			return first
		}
	}
	return "none"
}
