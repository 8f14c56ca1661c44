package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dialectica/tactics"
	"dialectica/tactics/syntax"
)

// A Sheet is a teacher's script with its settings read.
type Sheet struct {
	Blocks  []Block
	Closing string   // the prose after the last sentence
	Imports []string // what a submission may import
	Notes   []Note   // for a solution: each proof that is handed out, and what is left out unasked
	rest    []line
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
	// Lesson has those too, and the ones marked or headed `exercise`. If there are none of
	// either sort, it has every named theorem that is not marked `given` or `hidden`.
	Lesson
	// Solution is what an assignment is made from. Its proofs are secret unless the teacher says otherwise.
	Solution
)

// Read reads a teacher's script. The error is a [*syntax.Error].
func Read(text string, kind Kind) (Sheet, error) {
	var sheet Sheet
	blocks, rest := Blocks(text)
	sheet.Blocks, sheet.rest = blocks, readComments(rest, 1+strings.Count(text, "\n")-strings.Count(rest, "\n"))
	sheet.Closing = prose(sheet.rest)
	for i := range blocks {
		blocks[i].comments = commentsOf(blocks[i], i == 0)
		blocks[i].Prose = prose(blocks[i].comments.above)
	}
	if kind == Solution {
		passOnToRetries(blocks)
	}
	general, all := marks{Exercise: Exercise{Points: 1}}, make([]marks, len(blocks))
	for i, b := range blocks {
		var err error
		if all[i], err = sheet.readMarks(b, &general); err != nil {
			return Sheet{}, err
		}
	}
	var err error
	switch kind {
	case Assignment:
		err = sheet.poseSorries(all)
	case Lesson:
		err = sheet.poseLesson(all)
	case Solution:
		err = sheet.poseSolution(all)
	}
	if err != nil {
		return Sheet{}, err
	}
	return sheet, nil
}

func (s *Sheet) poseSorries(all []marks) error {
	for i, b := range s.Blocks {
		if !b.HasSorry() {
			continue
		}
		if err := s.Blocks[i].pose(all[i]); err != nil {
			return err
		}
	}
	return nil
}

func (s *Sheet) poseLesson(all []marks) error {
	chosen := make([]bool, len(all))
	for i, b := range s.Blocks {
		chosen[i] = all[i].exercise && b.IsProof() || b.HasSorry()
	}
	noneChosen := !slices.Contains(chosen, true)
	for i, m := range all {
		b := &s.Blocks[i]
		b.Hidden = m.hidden
		byDefault := noneChosen && !m.given && len(b.Names()) > 0
		if b.Hidden || !chosen[i] && !byDefault {
			continue
		}
		if err := b.pose(m); err != nil {
			return err
		}
	}
	return nil
}

// pose makes the block an exercise, if it is a theorem.
func (b *Block) pose(m marks) error {
	header, ok := b.Head().Command.(*syntax.Theorem)
	if !ok {
		return nil
	}
	for _, name := range slices.Concat(m.Means.Only, m.Means.Forbidden) {
		if tactics.Lookup(name.Name) == nil {
			return name.Errorf("there is no tactic %s", name.Name)
		}
	}
	m.Name = cmp.Or(header.Name.Name, fmt.Sprintf("example_%d", header.Pos.Line))
	b.Exercise, b.withheld = &m.Exercise, true
	return nil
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
