// Package notebook answers an editor's questions about a script. It is the browser's side of the interpreter.
// Places are counted in UTF-16 units, as an editor in a browser counts them.
package notebook

import (
	"context"
	"slices"
	"unicode/utf16"

	"dialectica/kernel"
	"dialectica/library"
	"dialectica/repl/internal/classroom/course"
	"dialectica/repl/internal/classroom/sheet"
	"dialectica/repl/internal/interp"
	"dialectica/tactics"
	"dialectica/tactics/elab"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// A Span is text in one style.
type Span struct {
	Style string `json:"style"`
	Text  string `json:"text"`
}

func spans(t interp.Text) []Span {
	all := make([]Span, len(t))
	for i, s := range t {
		all[i] = Span{s.Style.String(), s.Text}
	}
	return all
}

// A Problem is an error or a warning at a stretch of the script.
type Problem struct {
	From     int    `json:"from"`
	To       int    `json:"to"`
	Severity string `json:"severity"`
	Message  string `json:"message"`
}

type step struct {
	interp.Event
	replies []interp.Reply
}

// A Notebook remembers the last script that it checked.
type Notebook struct {
	text  string
	steps []step
	late  []interp.Reply // about a proof that is open at the end
}

const (
	file   = "script"
	memory = 1 << 30
)

// Check replays a script from the last declaration before its first change.
func (n *Notebook) Check(text string) []Problem {
	kept := 0
	for i, s := range n.steps {
		end := s.Sentence.Pos.Offset + len(s.Sentence.Word)
		if end > len(text) || text[:end] != n.text[:end] {
			break
		} else if _, open := s.Before.Proof(); !open && syntax.StartsDeclaration(s.Sentence.Word) && end < len(text) && text[end] == ' ' && s.Sentence.Pos.Column == 1 {
			kept = i
		}
	}
	if kept > 0 && hasUndo(text[n.steps[kept].Sentence.Pos.Offset:]) {
		kept = 0
	}
	in := interp.New(interp.Config{
		Memory: memory, Reply: func(r interp.Reply) { n.late = append(n.late, r) },
		After: func(e interp.Event) { n.steps, n.late = append(n.steps, step{e, n.late}), nil },
	})
	rest, earlier := []byte(text), []interp.Reply(nil)
	if kept > 0 {
		start := n.steps[kept].Sentence.Pos.Offset
		in.Reset(n.steps[kept].Before)
		earlier = slices.DeleteFunc(slices.Clone(n.steps[kept].replies), func(r interp.Reply) bool { return r.Place.Pos.Offset >= start })
		for i := range start {
			if rest[i] != '\n' {
				rest[i] = ' '
			}
		}
	}
	n.text, n.steps, n.late = text, n.steps[:kept], earlier
	in.Check(context.Background(), file, rest)
	return n.problems()
}

// hasUndo reports whether the end of a script may go back to before its start.
func hasUndo(text string) bool {
	scanner := syntax.NewScanner(text)
	for s, ok := scanner.Next(); ok; s, ok = scanner.Next() {
		if interp.IsUndoOrRedo(s) {
			return true
		}
	}
	return false
}

func (n *Notebook) units(offset int) (count int) {
	for _, r := range n.text[:min(offset, len(n.text))] {
		count += utf16.RuneLen(r)
	}
	return count
}

const maxProblems = 200

func (n *Notebook) problems() []Problem {
	problems := []Problem{}
	for _, s := range append(slices.Clip(n.steps), step{replies: n.late}) {
		for _, r := range s.replies {
			if r.Kind < interp.Warning || len(problems) == maxProblems || r.Code == interp.UnprovedValue {
				continue
			}
			p := Problem{n.units(r.Place.Pos.Offset), n.units(max(r.Place.Pos.Offset, r.Place.End.Offset)), r.Kind.String(), r.Text.String()}
			if r.Code == interp.Sorry || r.Code == interp.NoQed {
				p.Severity = "warning"
			}
			problems = append(problems, p)
		}
	}
	return problems
}

// at is the last sentence that starts before a place, and the state to show there.
// In a proof that has failed, that is the state before the failure.
func (n *Notebook) at(place int) (s step, state interp.State) {
	offset := len(n.text)
	for i, r := range n.text {
		if place <= 0 {
			offset = i
			break
		}
		place -= utf16.RuneLen(r)
	}
	for _, next := range n.steps {
		if next.Sentence.Pos.Offset >= offset {
			break
		} else if !next.Skipped {
			s = next
		}
	}
	if s.Sentence.Word == "sorry" {
		return s, s.Before
	}
	return s, s.After
}

// A View is what there is to see at a place.
type View struct {
	Goals []Span `json:"goals"`
	Tree  []Span `json:"tree"`
}

// View shows the goal and the realiser at a place, or what the sentence there has said.
func (n *Notebook) View(place, columns int) View {
	s, state := n.at(place)
	ctx, o := context.Background(), pretty.Options{Width: max(columns, 30), Scope: state.Scope()}
	var goals, tree interp.Text
	for _, r := range s.replies {
		if r.Kind == interp.Output {
			goals.Line(r.Text...)
		} else if r.Place.Pos.Offset >= s.Sentence.Pos.Offset {
			goals.Line(interp.Bad.Of(r.Text.String()))
		}
	}
	if p, open := state.Proof(); open {
		goals.Line(interp.ProofText(ctx, p, o)...)
		if t, err := p.Partial(ctx); err == nil {
			o.Scope = p.Scope()
			tree = interp.TreeText(t, o)
		}
	}
	for _, d := range slices.DeleteFunc(s.Declared(), interp.Declaration.IsConstructor) {
		goals.Line(interp.EntryText(d.Name, d.Entry, o)...)
		if t, ok := d.Entry.(*elab.Theorem); ok && !t.Axiom {
			o.Scope = state.Scope().Bind(t.Parameters...)
			_ = kernel.Catch(func() { tree = interp.TreeText(interp.Derivation(t), o) })
			if d.Name != "" {
				goals.Line(n.ask(state, "realiser "+d.Name, columns)...)
			}
		}
	}
	return View{spans(goals), spans(tree)}
}

func (n *Notebook) ask(state interp.State, line string, columns int) (said interp.Text) {
	in := interp.New(interp.Config{Memory: memory, Width: func() int { return max(columns, 30) }, Reply: func(r interp.Reply) { said.Line(r.Styled()...) }})
	in.Reset(state)
	in.Input(context.Background(), line)
	if before, _ := state.Proof(); len(said) == 0 {
		if after, open := in.State().Proof(); open && after != before {
			said.Line(interp.GoalsText(after, pretty.Options{Width: max(columns, 30)}, 0)...)
		}
		said.Line(interp.Faint.Of("That is only tried out. To keep it, write it in the script."))
	}
	return said
}

// Ask runs a line in the state at a place. A line that is no command is evaluated.
func (n *Notebook) Ask(line string, place, columns int) []Span {
	_, state := n.at(place)
	if _, open := state.Proof(); !open && len(n.steps) > 0 {
		state = n.steps[len(n.steps)-1].After
	}
	if s, ok := syntax.NewScanner(line).Next(); ok && !slices.Contains(interp.CommandNames(), s.Word) && tactics.Lookup(s.Word) == nil {
		line = "eval " + line
	}
	return spans(n.ask(state, line, columns))
}

// A Lesson has sorry for each exercise's proof.
type Lesson struct {
	Name  string              `json:"name"`
	Title string              `json:"title"`
	Text  string              `json:"text"`
	Hints map[string][]string `json:"hints"`
}

// A Catalogue is what a page needs to know of the language and the course.
type Catalogue struct {
	Lessons  []Lesson        `json:"lessons"`
	Commands []string        `json:"commands"`
	Tactics  []string        `json:"tactics"`
	Symbols  []interp.Symbol `json:"symbols"`
}

// Contents lists the lessons, the words and the symbols.
func Contents() (c Catalogue, err error) {
	c = Catalogue{Commands: interp.CommandNames(), Tactics: tactics.Names(), Symbols: interp.Symbols}
	for _, name := range library.Lessons() {
		text, _ := library.Lesson(name)
		s, err := sheet.Read(text, sheet.Lesson)
		if err != nil {
			return c, err
		}
		l, _ := course.Read(name, name, text)
		lesson := Lesson{name, l.Title(), s.Blank(false), map[string][]string{}}
		for _, e := range s.Exercises() {
			lesson.Hints[e.Name] = e.Hints
		}
		c.Lessons = append(c.Lessons, lesson)
	}
	return c, nil
}
