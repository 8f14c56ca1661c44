package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dialectica/tactics"
	"dialectica/tactics/syntax"
)

// A Sheet is a teacher's script with its settings read.
type Sheet struct {
	Blocks  []Block
	Closing string   // the prose after the last sentence
	Imports []string // what a submission may import
	rest    string
}

// An Exercise is a theorem that is left to the student.
type Exercise struct {
	Name   string // for an example, "example_" and its line
	Points float64
	Hints  []string
	Means  Means
}

// Means limit the tactics of a proof. Their names are as the teacher wrote them.
type Means struct {
	Only      []syntax.Ident // nil: any
	Forbidden []syntax.Ident
}

// A Kind says how to tell the exercises of a sheet from what is given.
type Kind int

const (
	// Assignment has the theorems with a sorry as its exercises.
	Assignment Kind = iota
	// Solution has those too, and the ones marked `exercise`. If there are none of
	// either sort, it has every named theorem that is not marked `given` or `hidden`.
	Solution
)

// marks are the settings that apply to one block.
type marks struct {
	Exercise
	exercise, given, hidden bool
}

// Read reads a teacher's script. The error is a [*syntax.Error] about a setting.
func Read(text string, kind Kind) (Sheet, error) {
	var sheet Sheet
	sheet.Blocks, sheet.rest = Blocks(text)
	sheet.Closing = prose(readComments(sheet.rest, 0))
	general, all := marks{Exercise: Exercise{Points: 1}}, make([]marks, len(sheet.Blocks))
	for i := range sheet.Blocks {
		var err error
		if all[i], err = sheet.readMarks(i, &general); err != nil {
			return Sheet{}, err
		}
		all[i].exercise = all[i].exercise && kind == Solution || sheet.Blocks[i].HasSorry()
	}
	unmarked := kind == Solution && !slices.ContainsFunc(all, func(m marks) bool { return m.exercise })
	for i, m := range all {
		b := &sheet.Blocks[i]
		b.Hidden = m.hidden && kind == Solution
		header, ok := b.Head().Command.(*syntax.Theorem)
		if !ok || b.Hidden || !m.exercise && (!unmarked || m.given || header.Name.Name == "") {
			continue
		}
		if m.Name = header.Name.Name; m.Name == "" {
			m.Name = fmt.Sprintf("example_%d", header.Pos.Line)
		}
		for _, name := range slices.Concat(m.Means.Only, m.Means.Forbidden) {
			if tactics.Lookup(name.Name) == nil {
				return Sheet{}, name.Errorf("there is no tactic %s", name.Name)
			}
		}
		b.Exercise = &m.Exercise
	}
	return sheet, nil
}

// readMarks applies the settings above a block. Those that touch a theorem are for it alone, and any others
// for all that follows. So are the tactics in the first paragraph of the file, whatever it touches.
func (s *Sheet) readMarks(i int, general *marks) (marks, error) {
	b := &s.Blocks[i]
	head := b.Head()
	lines := readComments(head.Leading, head.Pos.Line-strings.Count(head.Leading, "\n"))
	b.Prose = prose(lines)
	start := attached(lines)
	lines = append(lines, readComments(head.Trailing, head.End.Line)...)
	var own []line
	for j, l := range lines {
		key := l.setting.key
		opening := i == 0 && start == 0 && l.number < head.Pos.Line && (key == "tactics" || key == "forbid")
		switch {
		case key == "imports":
			s.Imports = append(s.Imports, words(l.setting.value)...)
		case (key == "points" || key == "tactics" || key == "forbid") && (j < start || !b.IsProof() || opening):
			if err := general.apply(l); err != nil {
				return marks{}, err
			}
		case j >= start || key != "" || exerciseMark.MatchString(l.text):
			own = append(own, l)
		}
	}
	m := *general
	for _, l := range own {
		if err := m.apply(l); err != nil {
			return marks{}, err
		}
	}
	m.exercise = m.exercise && b.IsProof()
	return m, nil
}

func (m *marks) apply(l line) error {
	at := syntax.Pos{Line: l.number, Column: 1}
	switch value := l.setting.value; l.setting.key {
	case "points":
		return m.setPoints(value, at)
	case "tactics":
		if m.Means = (Means{}); value != "all" && value != "any" {
			m.Means.Only = names(value, at)
		}
	case "forbid":
		m.Means.Forbidden = slices.Concat(m.Means.Forbidden, names(value, at))
	case "hint":
		m.Hints = append(m.Hints, value)
	case moreHint:
		m.Hints[len(m.Hints)-1] += "\n" + value
	case "given":
		m.given = true
	case "hidden":
		m.hidden = true
	default:
		m.exercise = m.exercise || exerciseMark.MatchString(l.text)
		if aside := pointsAside.FindStringSubmatch(l.text); aside != nil {
			return m.setPoints(aside[1], at)
		}
	}
	return nil
}

func (m *marks) setPoints(value string, at syntax.Pos) error {
	points, err := strconv.ParseFloat(value, 64)
	if err != nil || !(0 <= points && points <= 1e6) {
		return &syntax.Error{Pos: at, Message: fmt.Sprintf("points must be a number from 0 to 1000000, such as 2 or 0.5, not %q", value)}
	}
	m.Points = points
	return nil
}

func words(list string) []string {
	all := strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune(", \t`\"", r) })
	return slices.DeleteFunc(all, func(word string) bool { return word == "none" || word == "and" })
}

func names(list string, at syntax.Pos) []syntax.Ident {
	ids := []syntax.Ident{}
	for _, word := range words(list) {
		ids = append(ids, syntax.Ident{Name: strings.TrimSuffix(word, "."), Pos: at})
	}
	return ids
}

// Exercises lists the exercises in order.
func (s Sheet) Exercises() []*Exercise {
	var exercises []*Exercise
	for _, b := range s.Blocks {
		if b.Exercise != nil {
			exercises = append(exercises, b.Exercise)
		}
	}
	return exercises
}

// Blank is the script that students get: sorry for each exercise's proof, and no hidden block.
// The settings stay, and so do the hints if they are wanted.
func (s Sheet) Blank(hints bool) string {
	var text strings.Builder
	for _, b := range s.Blocks {
		head := b.Head()
		lines := readComments(head.Leading, 0)
		if b.Hidden {
			lines = slices.DeleteFunc(lines, goesWithBlock(lines))
		}
		for _, l := range lines {
			if hint := l.setting.key == "hint" || l.setting.key == moreHint; hints || !hint || !l.whole {
				text.WriteString(l.raw)
			}
		}
		switch {
		case b.Hidden:
		case b.Exercise == nil || b.HasSorry():
			text.WriteString(b.Text())
		default:
			text.WriteString(head.Text + strings.TrimSuffix(head.Trailing, "\n") + "\n  sorry\nqed\n")
		}
	}
	return blankLines.ReplaceAllString(text.String()+s.rest, "\n\n")
}

// goesWithBlock tells which comments go with a hidden block: those that touch it, unless they set the whole sheet.
func goesWithBlock(lines []line) func(line) bool {
	start := attached(lines)
	return func(l line) bool { return l.number >= start && !(l.whole && l.setting.key == "imports") }
}

// Refuse is an error if the means do not allow a tactic, which is given by its main name.
func (m Means) Refuse(tactic string) error {
	has := func(names []syntax.Ident) bool {
		return slices.ContainsFunc(names, func(id syntax.Ident) bool { return tactics.Lookup(id.Name) == tactics.Lookup(tactic) })
	}
	if tactic != "sorry" && (has(m.Forbidden) || m.Only != nil && !has(m.Only)) {
		return fmt.Errorf("%s is not allowed in this exercise", tactic)
	}
	return nil
}
