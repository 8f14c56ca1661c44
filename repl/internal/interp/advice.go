package interp

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"dialectica/library"
	"dialectica/repl/internal/interp/foreign"
	"dialectica/tactics"
	"dialectica/tactics/elab"
	"dialectica/tactics/syntax"
)

func (c *Call) unknownCommand(name syntax.Ident) error {
	if name.Name == "Proof" || name.Name == "begin" || name.Name == "by" {
		return UnknownCommand.Errorf(name.Range(), "a proof needs no %s: its tactics follow the statement", name.Name)
	}
	kind, candidates := "command", CommandNames()
	if c.state.open != nil {
		kind, candidates = "tactic or command", append(tactics.Names(), candidates...)
	}
	if answer, ok := foreign.Words()[name.Name]; ok {
		return answered(UnknownCommand.Errorf(name.Range(), "unknown %s %s", kind, name.Name), answer)
	} else if _, isName := c.Scope().Lookup(name.Name); isName {
		return UnknownCommand.Errorf(name.Range(), "a sentence starts with a %s, such as eval, print or exact, and not with the name %s", kind, name.Name)
	}
	if nearest := elab.Suggest(name.Name, candidates); nearest != "" {
		return UnknownCommand.Errorf(name.Range(), "unknown %s %s; did you mean %s?", kind, name.Name, nearest).Suggesting(nearest)
	}
	return UnknownCommand.Errorf(name.Range(), "unknown %s %s; help lists them", kind, name.Name)
}

// answered is an error about an unknown word, with the answer in place of any guess at its spelling.
func answered(unknown *syntax.Error, answer foreign.Answer) *syntax.Error {
	e := unknown.Suggesting(answer.Ours)
	e.Message, _, _ = strings.Cut(e.Message, "; ")
	if answer.Ours != "" {
		e.Message += "; did you mean " + answer.Ours + "?"
	}
	if answer.Advice != "" {
		e.Message += "\n" + answer.Advice
	}
	return e
}

// readingError is the error of a sentence that cannot be read. If it is one of Lean or Coq, that matters more than where it fails.
func (c *Call) readingError() error {
	sentence := c.Sentence
	if advice := foreign.Opening(sentence.Text); advice != "" {
		return syntax.Malformed.Errorf(sentence.Span, "%s", advice)
	}
	if _, isForeign := foreign.Words()[sentence.Word]; isForeign && strings.HasPrefix(sentence.Text, sentence.Word) {
		return c.unknownCommand(syntax.Ident{Name: sentence.Word, Pos: sentence.Span.Pos})
	}
	return sentence.Err
}

// advised adds what to type to an error about an unknown tactic or name.
func (c *Call) advised(err error) error {
	e, ok := errors.AsType[*syntax.Error](err)
	if !ok || e.Code != syntax.UnknownTactic && e.Code != syntax.UnknownName {
		return err
	}
	start := c.Sentence.Span.Pos.Offset
	from, to := e.Pos.Offset-start, e.End.Offset-start
	if from < 0 || to <= from || to > len(c.Sentence.Text) {
		return err
	}
	word := c.Sentence.Text[from:to]
	answer := foreign.Words()[word]
	if e.Code == syntax.UnknownName {
		answer = c.answerToName(word, e.Replacement)
	}
	if answer == (foreign.Answer{}) {
		return err
	}
	return answered(e, answer)
}

// answerToName keeps the guess at the spelling, unless it knows the name that is meant.
func (c *Call) answerToName(name, guess string) foreign.Answer {
	plain := foreign.Plain(name)
	answer := foreign.Names()[plain]
	meant := cmp.Or(answer.Ours, plain)
	_, isInScope := c.Scope().Lookup(meant)
	module := moduleWith(meant)
	switch {
	case isInScope && meant != name:
		return foreign.Answer{Ours: meant}
	case !isInScope && module != "":
		if meant != name {
			guess = meant
		}
		return foreign.Answer{Ours: guess, Advice: fmt.Sprintf("%s is in the library: put import %s at the top", meant, module)}
	case answer.Ours != "":
		return answer
	case answer.Advice != "":
		return foreign.Answer{Ours: guess, Advice: answer.Advice}
	case strings.HasSuffix(name, ".succ"):
		return foreign.Answer{Advice: "write " + strings.TrimSuffix(name, ".succ") + " + 1"}
	case foreign.IsArithmetic(plain) || plain != name && strings.Contains(plain, "_"):
		return foreign.Answer{Ours: guess, Advice: "lia or nia proves most such facts: have h : … := by lia\nsearch finds a lemma by its shape, as in search _ * (_ + _)"}
	}
	return foreign.Answer{}
}

// moduleWith is the first library module that declares a theorem or definition of the name, or "".
// It reads only their text, since checking them takes time.
func moduleWith(name string) string {
	for _, module := range library.Modules() {
		text, _ := library.Module(module)
		for line := range strings.Lines(text) {
			words := strings.Fields(strings.TrimPrefix(line, "classical "))
			if len(words) > 1 && words[1] == name && slices.Contains([]string{"theorem", "lemma", "def"}, words[0]) {
				return module
			}
		}
	}
	return ""
}
