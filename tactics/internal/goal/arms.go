package goal

import (
	"slices"
	"strings"

	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/syntax"
)

// A namedCase is a goal of induction or cases. An arm `| succ k ih =>` states it anew, with its own names.
type namedCase struct {
	labels []string // any will do if there are none
	names  []syntax.Pattern
	prove  func(*Step, []syntax.Pattern) *deduce.Proof
	slot   int
	from   Step
}

// Case is what prove makes of the names. The one goal that it leaves can be chosen and renamed by an arm with one of
// the labels, so prove must work on the step that it is given.
func (s *Step) Case(labels []string, names []syntax.Pattern, prove func(*Step, []syntax.Pattern) *deduce.Proof) *deduce.Proof {
	c := &namedCase{labels, names, prove, s.newSlot(), Step{Goal: s.Goal, original: s.original, Tactic: s.Tactic, At: s.At}}
	p := prove(s, names)
	s.solved, s.left[len(s.left)-1].named = s.solved.Set(c.slot, p), c
	return deduce.Open(c.slot, p.Formula)
}

// newSlot numbers a part of the proof that can be replaced later. It is negative, so that no goal has it.
func (p *Proof) newSlot() int {
	p.slots++
	return -p.slots
}

func (c *namedCase) has(label string) bool {
	return c.labels == nil || label == "_" || slices.Contains(c.labels, label)
}

// arms runs each arm on its case. The cases that have no arm yet come next, and then the other goals.
func (r *run) arms(t *syntax.Arms, goals []*Goal) []*Goal {
	var cases, others, left []*Goal
	for i, g := range goals {
		if g.named != nil && (t.Head != nil || i == len(cases) && g.named.from.original == goals[0].named.from.original) {
			waiting := *g
			waiting.isPutOff = true
			cases = append(cases, &waiting)
		} else {
			others = append(others, g)
		}
	}
	for _, arm := range t.Arms {
		left = r.undismissed(left)
		if len(left) > 0 {
			abort.Check(syntax.GoalsLeft.Errorf(arm.Label.Range(), "the case before this one is still open: %s", left[0].brief()))
		}
		at := slices.IndexFunc(cases, func(g *Goal) bool { return g.named.has(arm.Label.Name) })
		if at < 0 {
			abort.Check(noCase(arm.Label, cases, others))
		}
		left = r.renamed(cases[at], arm)
		cases = slices.Delete(cases, at, at+1)
		if arm.Body != nil {
			left = r.each(left, func(g *Goal) []*Goal { return r.perform(arm.Body, g) })
		}
	}
	r.openBlock(left)
	return slices.Concat(left, cases, others)
}

func noCase(label syntax.Ident, cases, others []*Goal) error {
	var labels []string
	for _, g := range cases {
		labels = append(labels, g.named.labels[0])
	}
	switch {
	case labels != nil:
		return label.Errorf("there is no case %s here; what is left is %s", label.Name, strings.Join(labels, " and "))
	case others != nil:
		return syntax.GoalsLeft.Errorf(label.Range(), "the first goal is still open, and is not the case %s of an induction or cases: %s", label.Name, others[0].brief())
	}
	return label.Errorf("no goal is left for the case %s", label.Name)
}

func (r *run) renamed(g *Goal, arm syntax.Arm) []*Goal {
	c := g.named
	s := c.from
	s.run = r
	if len(arm.Names) > len(c.names) {
		s.FailAt(arm.Names[len(c.names)].Span, "one name too many: the case %s takes %s", arm.Label.Name, Plural(len(c.names), "name", "names"))
	}
	p := c.prove(&s, slices.Concat(arm.Names, c.names[len(arm.Names):]))
	r.solved = r.solved.Set(c.slot, p)
	left := s.forked(s.left)
	for i, g := range left {
		left[i] = r.updated(g)
	}
	return left
}
