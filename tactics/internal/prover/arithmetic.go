package prover

import (
	"encoding/binary"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
)

// The unit of work of the arithmetic is worth several of ours. Beside its search, a question has to be read.
const (
	arithmeticUnit = 3
	questionWork   = 2000
	factWork       = 1000
)

// ArithmeticWork is the price of a question about so many facts. The failure is nil if it was settled.
func ArithmeticWork(facts int, failure *arith.Failure) int {
	work := questionWork + factWork*facts
	if failure != nil {
		work += arithmeticUnit * failure.Work
	}
	return work
}

// refute proves ⊥ from the conjunction of those of some decidable formulas whose positions it returns, or fails.
func (s *search) refute(formulas []kernel.Expr, plan arith.Plan) (t kernel.Theorem, used []int, ok bool) {
	mode := arith.Propositional
	if s.Quantifiers {
		mode = arith.Linear
	}
	t, used, failure := plan.Prove(s.ctx, formulas, kernel.False(), mode)
	s.spend(ArithmeticWork(len(formulas), failure))
	return t, used, failure == nil
}

func (f *formula) isRelation() bool { return f.atom != nil && f.atom.head().relation != 0 }

func (f *formula) isEquation() bool { return f.atom != nil && f.atom.head().relation == kernel.OpEq }

// isInterpreted reports whether f is an atom that may have to do with others.
func (f *formula) isInterpreted() bool { return f.atom != nil && (f.computes || f.isRelation()) }

// consultArithmetic adds a rule against a world whose atoms cannot have the values that it gives them.
func (s *search) consultArithmetic(w *world) {
	if !slices.ContainsFunc(w.truths, (*formula).isInterpreted) && !slices.ContainsFunc(w.falsities, (*formula).isInterpreted) {
		return
	}
	truths, falsities := decidableAtoms(w.truths), decidableAtoms(w.falsities)
	congruences := s.congruences(w)
	for _, c := range congruences {
		falsities = append(falsities, c.needs[1])
	}
	key := s.keyOf(truths, falsities)
	if len(truths)+len(falsities) == 0 || s.consistent[key] {
		return
	}
	var formulas []kernel.Expr
	for _, f := range truths {
		formulas = append(formulas, f.Expr())
	}
	for _, f := range falsities {
		formulas = append(formulas, kernel.Not(f.Expr()))
	}
	t, used, ok := s.refute(formulas, arith.Quick)
	if !ok {
		s.consistent[key] = true
		return
	}
	r := &rule{}
	for _, at := range used {
		if at < len(truths) {
			r.needs = append(r.needs, truths[at])
		} else {
			r.gives = append(r.gives, falsities[at-len(truths)])
		}
	}
	for _, c := range congruences {
		if slices.Contains(r.gives, c.needs[1]) {
			s.add(c)
		}
	}
	s.add(s.justified(r, t))
}

func decidableAtoms(formulas []*formula) (atoms []*formula) {
	for _, f := range formulas {
		if f.atom != nil && f.decidable {
			atoms = append(atoms, f)
		}
	}
	return atoms
}

func (s *search) keyOf(truths, falsities []*formula) string {
	var key []byte
	for _, formulas := range [][]*formula{truths, falsities} {
		variables := []int{0}
		for _, f := range formulas {
			variables = append(variables, f.number)
		}
		slices.Sort(variables)
		for _, v := range variables {
			key = binary.AppendUvarint(key, uint64(v))
		}
	}
	s.spend(visitWork * len(key))
	return string(key)
}

// justified completes a rule with a theorem that refutes its needs together with the negations of what it gives.
func (s *search) justified(r *rule, t kernel.Theorem) *rule {
	if len(r.gives) == 0 {
		r.gives, r.conclude = []*formula{s.falsehood()}, func(p []proof) proof { return deduce.Via(t, p...) }
		return r
	}
	last := r.gives[len(r.gives)-1].Expr()
	r.conclude = func(p []proof) proof {
		undeniable := deduce.Assuming(kernel.Not(last), func(no proof) proof { return deduce.Via(t, append(slices.Clip(p), no)...) })
		return deduce.Indirect(undeniable, last)
	}
	r.split = func(p []proof, branch func(int, proof) proof) proof {
		i := len(p) - len(r.needs)
		if i == len(r.gives)-1 {
			return deduce.Sharing(r.conclude(p), func(yes proof) proof { return branch(i, yes) })
		}
		return deduce.Deciding(r.gives[i].Expr(),
			func(yes proof) proof { return branch(i, yes) },
			func(no proof) proof { return r.split(append(slices.Clip(p), no), branch) })
	}
	return r
}

// congruences are the rules that would take a true atom of a world to a false one, given that their arguments are
// equal. Arithmetic knows that by itself only of decidable atoms.
func (s *search) congruences(w *world) (rules []*rule) {
	hasRelations := slices.ContainsFunc(w.truths, (*formula).isRelation) || slices.ContainsFunc(w.falsities, (*formula).isRelation)
	for _, from := range w.truths {
		if from.atom == nil || from.decidable {
			continue
		}
		for _, to := range w.falsities {
			s.spend(1)
			if to.atom == nil || to.atom.head() != from.atom.head() || !hasRelations && !from.computes && !to.computes {
				continue
			}
			if r := s.congruence(from, to); r != nil {
				rules = append(rules, r)
			}
		}
	}
	return rules
}

// congruence is nil if the atoms differ in an argument that has no equality.
func (s *search) congruence(from, to *formula) *rule {
	var equations *formula
	left, right := from.atom.arguments(), to.atom.arguments()
	for i := range slices.Backward(left) {
		if left[i] == right[i] {
			continue
		} else if !left[i].typ.HasEquality() {
			return nil
		}
		equation := s.atomic(s.application(s.application(s.operator(kernel.OpEq, left[i].typ), left[i]), right[i]), true)
		if equations != nil {
			equation = s.connect(kernel.OpAnd, equation, equations)
		}
		equations = equation
	}
	conclude := func(p []proof) proof {
		return deduce.Sharing(p[1], func(equal proof) proof { return transported(p[0], equal, from.atom, to.atom) })
	}
	return &rule{needs: []*formula{from, equations}, gives: []*formula{to}, conclude: conclude}
}

// transported rewrites each argument that differs, by the next conjunct of equal.
func transported(p, equal proof, from, to *term) proof {
	left, right := from.arguments(), to.arguments()
	arguments := make([]kernel.Expr, len(left))
	for i, t := range left {
		arguments[i] = t.asExpr(nil)
	}
	for i := range left {
		if left[i] == right[i] {
			continue
		}
		equation := equal
		if kernel.Head(equal.Formula).Op() == kernel.OpAnd {
			equation, equal = equal.Side(0), equal.Side(1)
		}
		x := kernel.Variables("x", []kernel.Type{left[i].typ})
		arguments[i] = kernel.Vars(x)
		predicate := kernel.Lam(x, kernel.Reduced(from.head().asExpr(nil), arguments...))
		arguments[i] = right[i].asExpr(nil)
		p = deduce.Transport(equation, predicate, left[i].asExpr(nil), arguments[i], p)
	}
	return p
}
