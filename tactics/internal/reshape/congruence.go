package reshape

import (
	"math"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// congr is also f_equal, which takes one step.
func congr(s *goal.Step) {
	depth := math.MaxInt
	if s.At.Name.Name == "f_equal" {
		depth = 1
	}
	s.Args.Accept("!")
	if at := s.Args.Pos(); !s.Args.Done() {
		if depth = abort.Must(s.Args.Int()); depth == 0 {
			s.FailAt(syntax.Span{Pos: at}, "it needs a depth of at least 1")
		}
	}
	left, right := sidesOf(s)
	p := evidentlySame(s, left, right)
	if p == nil {
		p = byArguments(s, left, right, depth)
	}
	if p == nil {
		s.Failf("%s and %s %s", left, right, whyNoCongruence(s, left, right))
	}
	s.Close(p)
}

// sidesOf takes apart a goal that is an equation or an ↔.
func sidesOf(s *goal.Step) (left, right kernel.Expr) {
	switch head := terms.Head(s.Target); {
	case head.Op() == kernel.OpEq:
		return head.Part(0), head.Part(1)
	case head.Op() == kernel.OpAnd && head.Notation() == kernel.Iff && head.Part(0).Op() == kernel.OpImp:
		return head.Part(0).Part(0), head.Part(0).Part(1)
	default:
		s.Failf("it needs an equation or ↔, but the goal is %s%s", s.Target, goal.AdviceRight(head))
		return left, right
	}
}

// evidentlySame proves a [goal.Sameness] by computation or by a hypothesis, or returns nil.
func evidentlySame(s *goal.Step, left, right kernel.Expr) *deduce.Proof {
	if s.Convertible(left, right) {
		return s.Reflexive(goal.Sameness(left, right))
	}
	if p := s.AssumedAs(match.New(s.Checker), goal.Sameness(left, right)); p != nil || left.IsFormula() {
		return p
	}
	if p := s.AssumedAs(match.New(s.Checker), goal.Sameness(right, left)); p != nil {
		return deduce.Symmetric(p)
	}
	return nil
}

// argumentsOf takes an application, an operator or an if apart. Rebuild puts other arguments in their places.
func argumentsOf(e kernel.Expr) (arguments []kernel.Expr, rebuild func([]kernel.Expr) kernel.Expr) {
	if f, given := terms.Spine(e); e.Op() == kernel.OpApp {
		return given, func(others []kernel.Expr) kernel.Expr { return kernel.App(f, others...) }
	} else if len(e.Binders()) > 0 {
		return nil, nil
	}
	return e.Parts(), func(others []kernel.Expr) kernel.Expr { return e.Rebuilt(nil, others) }
}

// fitTogether reports whether two expressions differ only in their arguments, and these have the same types.
func fitTogether(s *goal.Step, left, right kernel.Expr) bool {
	a, _ := argumentsOf(left)
	b, _ := argumentsOf(right)
	sameTypes := func(x, y kernel.Expr) bool { return slices.Equal(x.Types(), y.Types()) }
	if left.Op() != right.Op() || left.Index() != right.Index() || left.Symbol() != right.Symbol() || len(a) == 0 || !slices.EqualFunc(a, b, sameTypes) {
		return false
	}
	return sameFunction(s, left, right) != nil
}

// sameFunction proves that left is the same with the function of right for its own, or returns nil.
func sameFunction(s *goal.Step, left, right kernel.Expr) *deduce.Proof {
	f, arguments := terms.Spine(left)
	g, _ := terms.Spine(right)
	if left.Op() != kernel.OpApp || s.Convertible(f, g) {
		return s.Reflexive(goal.Sameness(left, left))
	} else if !terms.IsTerm(left) || !slices.Equal(f.Types(), g.Types()) {
		return nil
	}
	if equal := s.AssumedAs(match.New(s.Checker), kernel.Pointwise(f, g)); equal != nil {
		return equal.At(kernel.Seq(arguments...))
	}
	return nil
}

// obstacle finds two arguments that differ, and for which an equation would not do: functions, sequences or formulas.
func obstacle(s *goal.Step, left, right kernel.Expr) (x, y kernel.Expr, found bool) {
	a, _ := argumentsOf(left)
	b, _ := argumentsOf(right)
	for i := range a {
		isGround := terms.IsTerm(a[i]) && a[i].Type(0).HasEquality()
		if !isGround && !s.Convertible(a[i], b[i]) {
			return a[i], b[i], true
		}
	}
	return x, y, false
}

// byArguments proves a [goal.Sameness] from the equations of the arguments, or returns nil if there is no such step.
func byArguments(s *goal.Step, left, right kernel.Expr, depth int) *deduce.Proof {
	s.Poll()
	if depth == 0 || !fitTogether(s, left, right) {
		return nil
	}
	if _, _, found := obstacle(s, left, right); found {
		return nil
	}
	arguments, _ := argumentsOf(left)
	wanted, rebuild := argumentsOf(right)
	p := sameFunction(s, left, right)
	for i, from := range slices.Clone(arguments) {
		to := wanted[i]
		if s.Convertible(from, to) {
			continue
		}
		equal := evidentlySame(s, from, to)
		if equal == nil {
			equal = byArguments(s, from, to, depth-1)
		}
		if equal == nil {
			equal = s.Subgoal(goal.Sameness(from, to))
		}
		x := kernel.Variables("x", from.Types())
		arguments[i] = kernel.Vars(x)
		p = deduce.Transport(equal, kernel.Lam(x, goal.Sameness(left, rebuild(arguments))), from, to, p)
		arguments[i] = to
	}
	return p
}

func whyNoCongruence(s *goal.Step, left, right kernel.Expr) string {
	if !fitTogether(s, left, right) {
		return "do not apply the same function or operator\ntry unfold or rewrite first, or lia"
	}
	x, y, _ := obstacle(s, left, right)
	texts := s.Printer().Exprs(x, y)
	difference := "differ in " + texts[0] + " and " + texts[1]
	switch {
	case x.IsFormula() && left.IsFormula():
		return difference + ", which are formulas\ntry split, rewrite or tauto"
	case x.IsFormula():
		return difference + ", which are conditions\ntry split_ifs, or lia"
	}
	return difference + ", which are not numbers\nthe logic is only weakly extensional: equal functions need not give equal results as arguments"
}

// funext is intro for an equation of functions, which is pointwise.
func funext(s *goal.Step) {
	points := terms.Quantified(s.Target, kernel.OpForall)
	if len(points) == 0 || kernel.Head(kernel.Opened(s.Target, kernel.Vars(points))).Op() != kernel.OpEq {
		s.Failf("it needs an equation of functions, but the goal is %s%s", s.Target, goal.AdviceRight(kernel.Head(s.Target)))
	}
	names := s.Idents()
	if len(names) == 0 {
		names = make([]syntax.Ident, len(points))
	}
	for i, name := range names {
		if i == len(points) {
			s.FailAt(name.Range(), "one name too many, for %s", goal.Plural(len(points), "argument", "arguments"))
		}
		s.Generalise([]kernel.Symbol{s.NewVariable(name, points[i])})
	}
	s.Show(terms.Tidy(s.Target))
}
