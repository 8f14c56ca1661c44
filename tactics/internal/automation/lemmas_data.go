package automation

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/natural"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/walk"
)

const (
	maxDataLemmas = 120
	// maxOpenings bounds how deep it looks into definitions that have no equations.
	maxOpenings = 4
)

// A caseBook has lemmas about the atoms of a problem on data. The kernel computes, but stops at a variable that a
// hypothesis equates with a constructor, at an if among the arguments, and at a definition by a measure.
// Each lemma restates an atom in one such case, and the new atoms are treated in their turn.
type caseBook struct {
	*goal.Step
	atoms    []atom
	seen     map[kernel.Expr]bool
	values   []assignment
	unrolled []kernel.Expr // the calls whose equation has been given
	lemmas   []*deduce.Proof
}

type atom struct {
	kernel.Expr
	unrollings int // how many equations of a measure it took to come to it
	tried      int // how many of the values have been put into it
}

// An assignment is an equation that may hold, and that lets computation go on.
type assignment struct {
	equation, from, to kernel.Expr
	isAdopted          bool // no formula states it
}

// lemmasOnData are true whatever the hypotheses are. There are none for a problem without data.
func lemmasOnData(s *goal.Step, formulas []kernel.Expr) []*deduce.Proof {
	return writeCaseBook(s, formulas, false).lemmas
}

// hasKin reports whether [caseBook.adoptKin] has anything to add to a problem.
func hasKin(s *goal.Step, formulas []kernel.Expr) bool {
	return writeCaseBook(s, formulas, false).adoptKin()
}

func writeCaseBook(s *goal.Step, formulas []kernel.Expr, byKin bool) *caseBook {
	b := &caseBook{Step: s, seen: map[kernel.Expr]bool{}}
	if !slices.ContainsFunc(formulas, func(p kernel.Expr) bool { return hidesData(s, p) }) {
		return b
	}
	known := s.Hypotheses
	s.Hypotheses = nil // or the conditions of an equation would be asked of this very search
	defer func() { s.Hypotheses = known }()
	for _, p := range slices.Backward(formulas) {
		b.read(p, 0)
	}
	for opened, before := 0, -1; before < len(b.lemmas) && !b.isFull(); {
		before = len(b.lemmas)
		for ; opened < len(b.atoms) && !b.isFull(); opened++ {
			b.open(b.atoms[opened])
		}
		if byKin {
			b.adoptKin()
		}
		for i := range b.atoms {
			for ; b.atoms[i].tried < len(b.values) && !b.isFull(); b.atoms[i].tried++ {
				b.assign(b.atoms[i], b.values[b.atoms[i].tried])
			}
		}
	}
	return b
}

// hidesData is [isAboutData], but also looks into the definitions that p uses.
func hidesData(s *goal.Step, p kernel.Expr) bool {
	return isAboutData(s, p) || terms.Find(p, func(e kernel.Expr) bool {
		return e.Op() == kernel.OpConst && e.Symbol().Kind() == kernel.KindDefinition && s.DefinitionOf(e.Symbol()) != nil && isAboutData(s, e.Symbol().Body())
	})
}

func (b *caseBook) isFull() bool { return len(b.lemmas) >= maxDataLemmas }

// add takes a lemma, and reads the formula that it brings in.
func (b *caseBook) add(lemma *deduce.Proof, brought kernel.Expr, unrollings int) {
	b.lemmas = append(b.lemmas, lemma)
	b.read(brought, unrollings)
}

func (b *caseBook) read(p kernel.Expr, unrollings int) {
	if b.seen[p] {
		return
	}
	b.Poll()
	b.seen[p] = true
	if p.Op().IsConnective() {
		b.read(p.Part(0), unrollings)
		b.read(p.Part(1), unrollings)
		return
	}
	if computed := b.computed(p); computed.Op().IsConnective() {
		b.read(computed, unrollings)
	} else if isAboutData(b.Step, computed) && !slices.ContainsFunc(b.atoms, func(a atom) bool { return walk.Alike(a.Expr, computed) }) {
		b.atoms = append(b.atoms, atom{Expr: computed, unrollings: unrollings})
		b.noteValue(computed)
	}
}

// computed is p up to computation, with the ifs and the calls showing that its definitions hide.
func (b *caseBook) computed(p kernel.Expr) kernel.Expr {
	for range maxOpenings {
		opened := terms.Map(p, func(e kernel.Expr) kernel.Expr {
			if d := b.DefinitionOf(e.Symbol()); d != nil && d.Equations == nil && isAboutData(b.Step, d.Symbol.Body()) {
				return kernel.Unfolded(e)
			}
			return e
		})
		if opened == p {
			break
		}
		p = terms.Tidy(opened)
	}
	return natural.Evaluated(b.Step, p)
}

func (b *caseBook) noteValue(equation kernel.Expr) {
	for side := 0; side < 2 && equation.Op() == kernel.OpEq && terms.IsData(equation.Part(0)); side++ {
		from, to := equation.Part(side), equation.Part(1-side)
		if from.Op() != kernel.OpConstruct && mayBeConstructed(to) && !occursIn(to, from) {
			b.values = append(b.values, assignment{equation, from, to, false})
		}
	}
}

// adoptKin offers the value of a call, such as L (i + 1), to the calls of that function that have none, such as L (1 + j).
// Whether their arguments are equal is left to arithmetic. It reports whether there were any.
func (b *caseBook) adoptKin() bool {
	stated := slices.DeleteFunc(slices.Clone(b.values), func(v assignment) bool { return v.isAdopted })
	before := len(b.values)
	for _, a := range b.atoms {
		terms.Find(a.Expr, func(call kernel.Expr) bool {
			if call.Op() != kernel.OpApp || !terms.IsData(call) {
				return false
			}
			if slices.ContainsFunc(b.values, func(v assignment) bool { return walk.Alike(v.from, call) }) {
				return false
			}
			for _, v := range stated {
				if areKin(call, v.from) && !occursIn(v.to, call) {
					b.values = append(b.values, assignment{kernel.Binary(kernel.OpEq, call, v.to), call, v.to, true})
				}
			}
			return false
		})
	}
	return len(b.values) > before
}

func areKin(a, b kernel.Expr) bool {
	return b.Op() == kernel.OpApp && a.Type(0) == b.Type(0) && walk.Alike(a.Part(0), b.Part(0))
}

func occursIn(whole, part kernel.Expr) bool {
	return terms.Find(whole, func(e kernel.Expr) bool { return walk.Alike(e, part) })
}

func mayBeConstructed(e kernel.Expr) bool {
	if e.Op() == kernel.OpIf {
		return mayBeConstructed(e.Part(1)) || mayBeConstructed(e.Part(2))
	}
	return e.Op() == kernel.OpConstruct
}

// assign says that an atom stays the same when one side of an equation is put for the other.
func (b *caseBook) assign(a atom, v assignment) {
	x := kernel.Variables("x", v.from.Types())
	frame := terms.Replace(a.Expr, func(e kernel.Expr) bool { return walk.Alike(e, v.from) }, kernel.Vars(x))
	if a.Expr == v.equation || frame == a.Expr {
		return
	}
	predicate := kernel.Lam(x, goal.Sameness(a.Expr, frame))
	lemma := deduce.Assuming(v.equation, func(equal *deduce.Proof) *deduce.Proof {
		if v.from != v.equation.Part(0) {
			equal = deduce.Symmetric(equal)
		}
		return deduce.Transport(equal, predicate, v.from, v.to, b.Reflexive(goal.Sameness(a.Expr, a.Expr)))
	})
	b.add(lemma, kernel.Substitute(frame, x, v.to), a.unrollings)
}

// open gives the equations of the calls in an atom, and the two cases of its first if between data.
func (b *caseBook) open(a atom) {
	var choice kernel.Expr
	walk.Inspect(a.Expr, func(e walk.Part) walk.Move {
		switch {
		case e.Escapes():
		case e.Op() == kernel.OpIf && choice.Op() == 0 && terms.IsData(e.Expr):
			choice = e.Expr
			return walk.Skip
		case e.IsFormula() && e.Expr != a.Expr:
			b.read(e.Expr, a.unrollings)
			return walk.Skip
		default:
			b.unroll(e.Expr, a.unrollings)
		}
		return walk.Enter
	})
	if choice.Op() == 0 {
		return
	}
	x := kernel.Variables("x", choice.Types())
	frame := terms.Replace(a.Expr, func(e kernel.Expr) bool { return walk.Alike(e, choice) }, kernel.Vars(x))
	cases := kernel.Unroll(kernel.Lam(x, frame), choice)
	b.add(deduce.Via(cases), cases.Post().Part(0).Part(1), a.unrollings)
}

// unroll gives the equation of a call, unless computation does. It follows a measure for one step only.
func (b *caseBook) unroll(call kernel.Expr, unrollings int) {
	f, _ := terms.Spine(call)
	d := b.DefinitionOf(f.Symbol())
	if d == nil || !call.IsFormula() && !terms.HasEquality(call) {
		return
	}
	if d.Proofs != nil {
		unrollings++
	}
	if unrollings > 1 || slices.ContainsFunc(b.unrolled, func(e kernel.Expr) bool { return walk.Alike(e, call) }) {
		return
	}
	if equation := b.EquationAt(call); equation != nil && !equation.Computes {
		b.unrolled = append(b.unrolled, call)
		lemma := equation.Proof()
		b.add(lemma, lemma.Formula, unrollings)
	}
}
