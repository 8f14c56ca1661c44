package tactics

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// subjects reads variables. One that is still under the goal's ∀ is introduced first.
func (s *step) subjects(introduce bool) (xs []kernel.Symbol) {
	for _, name := range s.idents() {
		for introduce && !s.isLocal(name.Name) && slices.ContainsFunc(terms.Quantified(s.target, kernel.OpForall), func(x kernel.Symbol) bool { return x.Name() == name.Name }) {
			s.intro(syntax.Pattern{})
		}
		x, ok := s.variable(name.Name)
		if !ok && !s.isTaken(name.Name) {
			check(s.scope.Unknown(name.Name, name.Range()))
		} else if !ok || x.Kind() != kernel.KindVariable || slices.Contains(xs, x) {
			s.failAt(name.Range(), "%s must be a variable, and be named only once", name.Name)
		}
		xs = append(xs, x)
	}
	return xs
}

// motive reverts what depends on the subjects or is to vary with them, and forgets the subjects.
// It returns the goal as a predicate of them, and the function that introduces everything again.
func (s *step) motive(subjects, general []kernel.Symbol) (predicate kernel.Expr, restore func()) {
	names := s.revertDependants(slices.Concat(subjects, general)...)
	for _, x := range slices.Backward(general) {
		s.revertVariable(x)
		names = slices.Insert(names, 0, syntax.Pattern{Name: x.Name()})
	}
	for _, x := range subjects {
		s.forget(x)
	}
	return kernel.Lam(subjects, s.target), func() {
		for _, name := range names {
			s.intro(name)
		}
	}
}

func induction(s *step) {
	s.needs("a variable")
	s.args.StopAt("generalizing", "generalising", "using", "measure", "by", "as")
	subjects := s.subjects(true)
	if len(subjects) == 0 {
		s.ident()
	}
	var general []kernel.Symbol
	var order kernel.Expr
	var names []syntax.Pattern
	if s.tactic.Name == "strong_induction" {
		order = s.optionalOrder(subjects)
	}
	for {
		if s.args.Accept("generalizing") || s.args.Accept("generalising") {
			general = append(general, s.subjects(false)...)
		} else if s.args.Peek("using") || s.args.Peek("measure") || s.args.Peek("by") {
			order = s.optionalOrder(subjects)
		} else if s.args.Peek("with") || s.args.Peek("as") {
			names = slices.DeleteFunc(s.patterns(len(subjects)+1, ""), func(p syntax.Pattern) bool { return p.Name == "" && p.Parts == nil })
		} else {
			break
		}
	}
	ih := syntax.Pattern{Name: s.freeName("ih")}
	if len(names) > len(subjects) || len(names) == 1 && order.Op() != 0 {
		ih, names = names[len(names)-1], names[:len(names)-1]
	}
	for _, x := range subjects[len(names):] {
		names = append(names, syntax.Pattern{Name: x.Name()})
	}
	if slices.ContainsFunc(general, func(x kernel.Symbol) bool {
		return slices.Contains(subjects, x) || order.Op() != 0 && order.Mentions(x)
	}) {
		s.failf("it cannot generalise a variable that the induction is on, or that the order mentions")
	} else if order.Op() != 0 {
		s.wellFoundedInduction(subjects, general, order, names, ih)
		return
	} else if len(subjects) > 1 || subjects[0].Type() != kernel.Nat() {
		s.failf("without an order it takes one number\ngive one: induction … measure m, or induction … using R")
	}
	predicate, restore := s.motive(subjects, general)
	base := s.branch(func() {
		s.target = kernel.Reduced(predicate, deduce.Numeral(0))
		restore()
	})
	var k kernel.Symbol
	var previous *deduce.Hypothesis
	step := s.branch(func() {
		k = s.variableFor(names[0], subjects[0])
		previous, s.target = deduce.Suppose(kernel.Reduced(predicate, k.Expr())), kernel.Reduced(predicate, kernel.Suc(k.Expr()))
		s.destruct(ih, previous.Proof())
		restore()
	})
	s.close(deduce.Induction(k, base, previous, step).At(subjects[0].Expr()))
}

func (s *step) wellFoundedInduction(subjects, general []kernel.Symbol, order kernel.Expr, names []syntax.Pattern, ih syntax.Pattern) {
	predicate, restore := s.motive(subjects, general)
	recursion, lowers := order, kernel.Theorem{}
	if order.Op() == kernel.OpConst && !kernel.Reduced(predicate, kernel.Vars(subjects)).IsExistential() {
		entry, _ := s.scope.Lookup(s.printer().Name(order.Symbol()))
		relation, _ := entry.(*elab.Symbol)
		if relation == nil || relation.Symbol != order.Symbol() || relation.Measures.Op() == 0 {
			s.failf("along an assumed relation it needs a goal without counters\nprove the relation well founded with: wellfounded R by MEASURE")
		}
		recursion, lowers = kernel.Measure(relation.Measures), relation.Lowers
	}
	x := make([]kernel.Symbol, len(subjects))
	var earlier *deduce.Hypothesis
	step := s.branch(func() {
		for i, name := range names {
			x[i] = s.variableFor(name, subjects[i])
		}
		earlier, s.target = deduce.Suppose(deduce.Below(recursion, predicate, x)), kernel.Reduced(predicate, kernel.Vars(x))
		p := earlier.Proof()
		if recursion != order {
			y := deduce.Copies(x)
			p = deduce.Generalise(y, deduce.Assuming(kernel.Precedes(order, kernel.Vars(y), kernel.Vars(x)), func(related *deduce.Proof) *deduce.Proof {
				return earlier.Proof().At(kernel.Vars(y)).Apply(deduce.Via(lowers).At(kernel.Vars(y, x)).Apply(related))
			})).As(deduce.Below(order, predicate, x))
		}
		s.destruct(ih, p)
		restore()
	})
	s.close(deduce.WellFoundedInduction(recursion, predicate, x, deduce.Generalise(x, deduce.Intro(earlier, step))).At(kernel.Vars(subjects)))
}

// numberCases tests for 0, where an induction would count up to n.
func (s *step) numberCases(n kernel.Symbol) {
	name := s.patterns(1, n.Name())[0]
	predicate, restore := s.motive([]kernel.Symbol{n}, nil)
	zero, before := deduce.Numeral(0), kernel.Binary(kernel.OpSub, n.Expr(), deduce.Numeral(1))
	at := func(value kernel.Expr, known, p *deduce.Proof) *deduce.Proof {
		return deduce.Transport(deduce.Evident(kernel.Binary(kernel.OpEq, value, n.Expr()), known), predicate, value, n.Expr(), p)
	}
	s.close(deduce.Deciding(kernel.Binary(kernel.OpEq, n.Expr(), zero), func(yes *deduce.Proof) *deduce.Proof {
		return at(zero, yes, s.branch(func() {
			s.target = kernel.Reduced(predicate, zero)
			restore()
		}))
	}, func(no *deduce.Proof) *deduce.Proof {
		k := make([]kernel.Symbol, 1)
		p := s.branch(func() {
			k[0] = s.variableFor(name, n)
			s.target = kernel.Reduced(predicate, kernel.Suc(k[0].Expr()))
			restore()
		})
		return at(kernel.Suc(before), no, deduce.Generalise(k, p).At(before))
	}))
}

func loop(s *step) {
	s.needs("a state, an invariant, a guard and a measure")
	s.args.StopAt("invariant", "while", "measure", "by", "using", "do")
	x, start := s.state()
	inside := s.scope.Bind(x...)
	check(s.args.Expect("invariant"))
	written := must(s.args.Expr())
	invariant := must(inside.Formula(written))
	if decided, ok := elab.Decidable(invariant); ok {
		invariant = decided
	} else if !invariant.IsUniversal() {
		s.failAt(written.Range(), "the invariant must be universal, but it has witnesses (%s)\nmake them part of the state", invariant.Witnesses())
	}
	check(s.args.Expect("while"))
	guard := must(inside.Condition(must(s.args.Expr())))
	l := &deduce.Loop{State: x, Order: s.optionalOrder(x), Initial: start, Invariant: deduce.Suppose(invariant), Guard: deduce.Suppose(guard)}
	var next kernel.Expr
	if s.args.Accept("do") {
		next = must(inside.Term(must(s.args.Sequence()), terms.Types(x)))
	}
	names := s.patterns(2, "")
	for i, name := range []string{"inv", "guard"} {
		if names[i].Name == "" && names[i].Parts == nil {
			names[i].Name = s.freeName(name)
		}
	}

	begins := s.subgoal(terms.Tidy(kernel.Substitute(invariant, x, start)))
	progress := s.branch(func() {
		for _, variable := range x {
			s.declare(variable)
		}
		s.target = l.Progress()
		s.classical = s.classical && deduce.Stable(s.target)
		s.destruct(names[0], l.Invariant.Proof())
		s.destruct(names[1], l.Guard.Proof())
		if next.Op() != 0 {
			s.witness(next)
		}
	})
	pattern := syntax.Pattern{Span: s.at.Span}
	for _, variable := range x {
		pattern.Parts = append(pattern.Parts, syntax.Pattern{Name: variable.Name()})
	}
	pattern.Parts = append(pattern.Parts, names[0], syntax.Pattern{Name: names[1].Name})
	s.destruct(pattern, l.Run(begins, progress))
}
