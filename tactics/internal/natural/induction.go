package natural

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// readSubjects reads variables. One that is still under the goal's ∀ is introduced first.
func readSubjects(s *goal.Step, mayIntroduce bool) (xs []kernel.Symbol) {
	for _, name := range s.Idents() {
		for mayIntroduce && !s.IsLocal(name.Name) && slices.ContainsFunc(terms.Quantified(s.Target, kernel.OpForall), func(x kernel.Symbol) bool { return x.Name() == name.Name }) {
			s.Introduce(syntax.Pattern{})
		}
		x, ok := s.Variable(name.Name)
		if !ok && !s.IsTaken(name.Name) {
			abort.Check(s.Scope.Unknown(name.Name, name.Range()))
		} else if !ok || x.Kind() != kernel.KindVariable || slices.Contains(xs, x) {
			s.FailAt(name.Range(), "%s must be a variable, and be named only once", name.Name)
		}
		xs = append(xs, x)
	}
	return xs
}

// motiveOf reverts what depends on the subjects or is to vary with them, and forgets the subjects.
// It returns the goal as a predicate of them, and the names under which to introduce everything again.
func motiveOf(s *goal.Step, subjects, general []kernel.Symbol) (predicate kernel.Expr, names []syntax.Pattern) {
	names = revertDependants(s, slices.Concat(subjects, general)...)
	for _, x := range slices.Backward(general) {
		revertVariable(s, x)
		names = slices.Insert(names, 0, syntax.Pattern{Name: x.Name()})
	}
	for _, x := range subjects {
		s.Forget(x)
	}
	return kernel.Lam(subjects, s.Target), names
}

func introduceAll(s *goal.Step, names []syntax.Pattern) {
	for _, name := range names {
		s.Introduce(name)
	}
}

// zeroCase leaves the goal for 0.
func zeroCase(s *goal.Step, predicate kernel.Expr, reverted []syntax.Pattern) *deduce.Proof {
	return s.Case([]string{"zero"}, nil, func(s *goal.Step, _ []syntax.Pattern) *deduce.Proof {
		return s.Branch(func() {
			s.Target = kernel.Reduced(predicate, deduce.Numeral(0))
			introduceAll(s, reverted)
		})
	})
}

var successorLabels = []string{"succ", "suc"}

func induction(s *goal.Step) {
	s.Needs("a variable")
	s.Args.StopAt("generalizing", "generalising", "using", "measure", "by", "as")
	subjects := readSubjects(s, true)
	if len(subjects) == 0 {
		s.Failf("it needs a variable first\nthe form is: %s", s.Tactic.Usage)
	}
	if len(subjects) == 1 && terms.IsData(subjects[0].Expr()) && s.Tactic.Name != "strong_induction" && !hasOrder(*s.Args) {
		structuralInduction(s, subjects[0])
		return
	}
	var general []kernel.Symbol
	var order kernel.Expr
	var names []syntax.Pattern
	if s.Tactic.Name == "strong_induction" {
		order = optionalOrder(s, subjects)
	}
	for {
		if s.Args.Accept("generalizing") || s.Args.Accept("generalising") {
			general = append(general, readSubjects(s, false)...)
		} else if s.Args.Peek("using") || s.Args.Peek("measure") || s.Args.Peek("by") {
			order = optionalOrder(s, subjects)
		} else if s.Args.Peek("with") || s.Args.Peek("as") {
			names = slices.DeleteFunc(readPatterns(s, len(subjects)+1, ""), isUnnamed)
		} else {
			break
		}
	}
	ih := syntax.Pattern{Name: s.FreeName("ih")}
	if len(names) > len(subjects) || len(names) == 1 && order.Op() != 0 {
		ih, names = names[len(names)-1], names[:len(names)-1]
	}
	for _, x := range subjects[len(names):] {
		names = append(names, syntax.Pattern{Name: x.Name()})
	}
	if slices.ContainsFunc(general, func(x kernel.Symbol) bool {
		return slices.Contains(subjects, x) || order.Op() != 0 && order.Mentions(x)
	}) {
		s.Failf("it cannot generalise a variable that the induction is on, or that the order mentions")
	} else if order.Op() != 0 {
		wellFoundedInduction(s, subjects, general, order, names, ih)
		return
	} else if len(subjects) > 1 || subjects[0].Type() != kernel.Nat() {
		s.Failf("without an order it takes one number, or one member of a data type\ngive one: induction … measure m, or induction … using R")
	}
	predicate, reverted := motiveOf(s, subjects, general)
	base := zeroCase(s, predicate, reverted)
	all := s.Case(successorLabels, append(names, ih), func(s *goal.Step, names []syntax.Pattern) *deduce.Proof {
		var k kernel.Symbol
		var previous *deduce.Hypothesis
		step := s.Branch(func() {
			k = s.VariableFor(names[0], subjects[0])
			previous, s.Target = deduce.Suppose(kernel.Reduced(predicate, k.Expr())), kernel.Reduced(predicate, kernel.Suc(k.Expr()))
			s.Destruct(names[1], previous.Proof())
			introduceAll(s, reverted)
		})
		return deduce.Induction(k, base, previous, step)
	})
	s.Close(all.At(subjects[0].Expr()))
}

// hasOrder looks through the rest of the arguments for a word that brings in an order.
func hasOrder(args syntax.Cursor) bool {
	for !args.Peek("using") && !args.Peek("measure") && !args.Peek("by") {
		if args.Accept("generalizing") || args.Accept("generalising") || args.Accept("with") || args.Accept("as") {
			continue
		} else if _, err := args.Pattern(); err != nil {
			return false
		}
	}
	return true
}

func wellFoundedInduction(s *goal.Step, subjects, general []kernel.Symbol, order kernel.Expr, names []syntax.Pattern, ih syntax.Pattern) {
	predicate, reverted := motiveOf(s, subjects, general)
	recursion, lowers := order, kernel.Theorem{}
	if order.Op() == kernel.OpConst && !kernel.Reduced(predicate, kernel.Vars(subjects)).IsExistential() {
		entry, _ := s.Scope.Lookup(s.Printer().Name(order.Symbol()))
		relation, _ := entry.(*elab.Symbol)
		if relation == nil || relation.Symbol != order.Symbol() || relation.Measures.Op() == 0 {
			s.Failf("along an assumed relation it needs a goal without counters\nprove the relation well founded with: wellfounded R by MEASURE")
		}
		recursion, lowers = kernel.Measure(relation.Measures), relation.Lowers
	}
	all := s.Case(nil, append(names, ih), func(s *goal.Step, names []syntax.Pattern) *deduce.Proof {
		x := make([]kernel.Symbol, len(subjects))
		var earlier *deduce.Hypothesis
		step := s.Branch(func() {
			for i, name := range names[:len(x)] {
				x[i] = s.VariableFor(name, subjects[i])
			}
			earlier, s.Target = deduce.Suppose(deduce.Below(recursion, predicate, x)), kernel.Reduced(predicate, kernel.Vars(x))
			p := earlier.Proof()
			if recursion != order {
				y := deduce.Copies(x)
				p = deduce.Generalise(y, deduce.Assuming(kernel.Precedes(order, kernel.Vars(y), kernel.Vars(x)), func(related *deduce.Proof) *deduce.Proof {
					return earlier.Proof().At(kernel.Vars(y)).Apply(deduce.Via(lowers).At(kernel.Vars(y, x)).Apply(related))
				})).As(deduce.Below(order, predicate, x))
			}
			s.Destruct(names[len(x)], p)
			introduceAll(s, reverted)
		})
		return deduce.WellFoundedInduction(recursion, predicate, x, deduce.Generalise(x, deduce.Intro(earlier, step)))
	})
	s.Close(all.At(kernel.Vars(subjects)))
}

// numberCases tests for 0, where an induction would count up to n. The pattern `_ | k` splits the predecessor again.
func numberCases(s *goal.Step, n kernel.Symbol, name syntax.Pattern) *deduce.Proof {
	predicate, reverted := motiveOf(s, []kernel.Symbol{n}, nil)
	zero, before := deduce.Numeral(0), kernel.Binary(kernel.OpSub, n.Expr(), deduce.Numeral(1))
	at := func(value kernel.Expr, known, p *deduce.Proof) *deduce.Proof {
		return deduce.Transport(deduce.Evident(kernel.Binary(kernel.OpEq, value, n.Expr()), known), predicate, value, n.Expr(), p)
	}
	successor := func(s *goal.Step, names []syntax.Pattern) *deduce.Proof {
		k, name := make([]kernel.Symbol, 1), names[0]
		if name.IsChoice {
			name = syntax.Pattern{}
		}
		p := s.Within(func() *deduce.Proof {
			k[0] = s.VariableFor(name, n)
			s.Target = kernel.Reduced(predicate, kernel.Suc(k[0].Expr()))
			introduceAll(s, reverted)
			if names[0].IsChoice {
				return numberCases(s, k[0], afterZero(s, names[0]))
			}
			return s.Subgoal(s.Target)
		})
		return deduce.Generalise(k, p)
	}
	return deduce.Deciding(kernel.Binary(kernel.OpEq, n.Expr(), zero), func(yes *deduce.Proof) *deduce.Proof {
		return at(zero, yes, zeroCase(s, predicate, reverted))
	}, func(no *deduce.Proof) *deduce.Proof {
		if name.IsChoice {
			return at(kernel.Suc(before), no, successor(s, []syntax.Pattern{name}).At(before))
		}
		return at(kernel.Suc(before), no, s.Case(successorLabels, []syntax.Pattern{name}, successor).At(before))
	})
}
