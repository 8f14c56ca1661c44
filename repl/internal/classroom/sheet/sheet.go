// Package sheet reads a script as a teacher writes it: declarations and proofs, with prose and settings in
// the comments between them. Lessons, solution files, assignments and submissions are all sheets.
package sheet

import (
	"regexp"
	"slices"
	"strings"

	"dialectica/repl/internal/interp"
	"dialectica/tactics/syntax"
)

// A Block is one sentence, or a whole proof from its header on.
type Block struct {
	Sentences []syntax.Sentence
	Prose     string    // the comments above it, without their markers and settings
	Exercise  *Exercise // nil for anything but an exercise of a [Sheet]
	Hidden    bool      // it belongs to the solution, and students do not get it

	comments comments
	withheld bool // students get its header without its proof
}

// Blocks cuts a script into blocks, and returns the comments at its end too.
// A proof ends at its qed, or else where the next declaration begins.
func Blocks(text string) (blocks []Block, rest string) {
	sentences, rest := scan(text)
	open := false
	for _, s := range sentences {
		command := interp.CommandName(s)
		if !open || syntax.StartsDeclaration(s.Word) || command == "import" {
			blocks, open = append(blocks, Block{}), opensProof(s)
		}
		last := &blocks[len(blocks)-1]
		last.Sentences = append(last.Sentences, s)
		open = open && command != "qed" && command != "abort"
	}
	return blocks, rest
}

// BeforeQuit is a script up to the first quit that no exercise follows.
func BeforeQuit(text string) string {
	blocks, _ := Blocks(text)
	length := 0
	for i, b := range blocks {
		if interp.CommandName(b.Head()) == "quit" && !slices.ContainsFunc(blocks[i:], Block.HasSorry) {
			return text[:length]
		}
		length += len(b.Head().Leading) + len(b.Text())
	}
	return text
}

var laterDeclaration = regexp.MustCompile(`\n[ \t]*(classical|theorem|lemma|example|def|data)\s`)

// scan does not let a faulty sentence, such as an unclosed comment, swallow the declarations below it.
func scan(text string) (sentences []syntax.Sentence, rest string) {
	for scanner, start := syntax.NewScanner(text), 0; ; {
		s, ok := scanner.Next()
		if !ok {
			return sentences, scanner.Rest()
		}
		end := start + len(s.Leading) + len(s.Text) + len(s.Trailing)
		if s.Err != nil {
			if at := laterDeclaration.FindStringIndex(s.Text); at != nil {
				s.Text, s.Trailing = s.Text[:at[0]], "\n"
				end = start + len(s.Leading) + len(s.Text) + 1
				scanner = syntax.NewScannerAt(text[end:], s.Pos.Line+strings.Count(s.Text, "\n")+1)
			}
		}
		sentences, start = append(sentences, s), end
	}
}

func opensProof(s syntax.Sentence) bool {
	if order, ok := s.Command.(*syntax.WellFounded); ok {
		return len(order.Measures) > 0
	}
	return slices.Contains([]string{"classical", "theorem", "lemma", "example"}, s.Word)
}

// Head is the first sentence.
func (b Block) Head() syntax.Sentence { return b.Sentences[0] }

// IsProof reports whether the block is a header with the sentences that prove it.
func (b Block) IsProof() bool { return opensProof(b.Head()) }

var headerName = regexp.MustCompile(`^(?:classical\s+)?(?:theorem|lemma)\s+([^\s:({]+)`)

// Names are what the block declares. A theorem has its name even if its statement cannot be read.
func (b Block) Names() []string {
	var declared []syntax.Ident
	switch c := b.Head().Command.(type) {
	case *syntax.Theorem:
		declared = append(declared, c.Name)
	case *syntax.Definition:
		declared = append(declared, c.Name)
	case *syntax.Axiom:
		declared = append(declared, c.Name)
	case *syntax.Program:
		declared = append(declared, c.Name)
	case *syntax.WellFounded:
		declared = append(declared, c.Relation)
	case *syntax.TypeDeclaration:
		declared = c.Names
	case *syntax.DataDeclaration:
		declared = c.Names()
	case *syntax.Constant:
		declared = c.Names
	case nil:
		if m := headerName.FindStringSubmatch(b.Head().Text); m != nil {
			return m[1:]
		}
	}
	var names []string
	for _, id := range declared {
		if id.Name != "" {
			names = append(names, id.Name)
		}
	}
	return names
}

// Text is the block as it was written, without the comments above it.
func (b Block) Text() string {
	var text strings.Builder
	for i, s := range b.Sentences {
		if i > 0 {
			text.WriteString(s.Leading)
		}
		text.WriteString(s.Text + s.Trailing)
	}
	return text.String()
}

// Calls lists the tactics and simple commands that a sentence names, also inside combinators.
// A combinator counts under its word, such as "try".
func Calls(s syntax.Sentence) []string {
	step, ok := s.Command.(*syntax.Step)
	if !ok {
		return nil
	}
	var names []string
	for pending := []syntax.Tactic{step.Tactic}; len(pending) > 0; pending = pending[1:] {
		switch t := pending[0].(type) {
		case *syntax.Call:
			names = append(names, t.Name.Name)
		case *syntax.Then:
			pending = append(pending, t.Steps...)
		case *syntax.Try:
			names, pending = append(names, "try"), append(pending, t.Body)
		case *syntax.Repeat:
			names, pending = append(names, "repeat"), append(pending, t.Body)
		case *syntax.First:
			names, pending = append(names, "first"), append(pending, t.Alternatives...)
		case *syntax.Every:
			names, pending = append(names, map[bool]string{false: "all_goals", true: "any_goals"}[t.IsAny]), append(pending, t.Body)
		case *syntax.Each:
			pending = append(pending, t.Tactics...)
		case *syntax.Lines:
			pending = append(pending, t.Steps...)
		case *syntax.Arms:
			pending = append(pending, t.Head)
			for _, arm := range t.Arms {
				pending = append(pending, arm.Body)
			}
		}
	}
	return names
}

// HasSorry reports whether the block's proof leaves something to the reader.
func (b Block) HasSorry() bool {
	return slices.ContainsFunc(b.Sentences, func(s syntax.Sentence) bool {
		calls := Calls(s)
		return slices.Contains(calls, "sorry") || slices.Contains(calls, "admit")
	})
}

// isAbandoned reports whether the block is a proof that does not reach its qed.
func (b Block) isAbandoned() bool {
	return b.IsProof() && interp.CommandName(b.Sentences[len(b.Sentences)-1]) != "qed"
}
