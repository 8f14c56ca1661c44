package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dialectica/tactics/syntax"
)

// marks are the settings that apply to one block.
type marks struct {
	Exercise
	exercise, given, hidden bool // in any spelling, such as the heading "Exercise 2."
	bareExercise, bareGiven bool // as documented, so that it cannot be prose
	posed                   bool // it has something that only an exercise has: a heading, points or hints
}

// readMarks applies a block's comments to the marks for all that follows, and returns the block's own.
func (s *Sheet) readMarks(b Block, general *marks) (marks, error) {
	lines := b.comments.all()
	for _, l := range lines {
		if l.setting.key == "imports" {
			s.Imports = append(s.Imports, words(l.setting.value)...)
		} else if l.general {
			if err := general.apply(l); err != nil {
				return marks{}, err
			}
		}
	}
	m := *general
	for _, l := range lines {
		distantProse := !l.touches && l.setting.key == "" && !exerciseMark.MatchString(l.text)
		if l.general || distantProse {
			continue
		}
		if err := m.apply(l); err != nil {
			return marks{}, err
		}
		m.posed = m.posed || l.poses()
	}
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
		m.bareGiven = m.bareGiven || l.isBare("given")
	case "hidden":
		m.hidden = true
	default:
		m.exercise = m.exercise || exerciseMark.MatchString(l.text)
		m.bareExercise = m.bareExercise || l.isBare("exercise")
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
