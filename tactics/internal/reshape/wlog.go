package reshape

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/natural"
	"dialectica/tactics/syntax"
)

// wlog proves the lemma ∀xs, H… → P → goal once, and the goal from it by cases on P.
func wlog(s *goal.Step) {
	pushes := s.Args.Accept("!")
	name := readLabel(s)
	s.Args.StopAt("generalizing", "generalising")
	assumption := s.Formula()
	xs, hypotheses := readVarying(s)
	lemmaName := syntax.Ident{Name: "this"}
	if s.Args.Accept("with") {
		lemmaName = s.Ident()
	}
	if name.Name == "" {
		name.Name = s.FreeName("h")
	}
	statement := kernel.Imp(assumption, s.Target)
	for _, h := range slices.Backward(hypotheses) {
		statement = kernel.Imp(h.Proof.Formula, statement)
	}
	bound := deduce.Copies(xs)
	lemma := deduce.Suppose(kernel.Forall(bound, kernel.Substitute(statement, xs, kernel.Vars(bound))))
	here := lemma.Proof().At(kernel.Vars(xs))
	for _, h := range hypotheses {
		here = here.Apply(h.Proof)
	}
	reduced := byCasesOn(s, assumption, here.Apply, func(denial *deduce.Proof) *deduce.Proof {
		return s.Branch(func() {
			s.Know(lemmaName, lemma.Proof())
			if pushes {
				pusher := natural.NewPusher(s)
				denial = pusher.Pushed(denial)
				pusher.WarnOfObstacle()
			}
			s.Know(name, denial)
		})
	})
	main := s.Branch(func() {
		s.Target = lemma.Formula
		for _, h := range hypotheses {
			s.Replace(h)
		}
		fresh := deduce.Copies(xs)
		for i, x := range xs {
			s.Forget(x)
			s.Declare(fresh[i])
		}
		s.Generalise(fresh)
		for _, h := range hypotheses {
			assume(s, syntax.Ident{Name: h.Name})
		}
		assume(s, name)
	})
	s.Close(deduce.Cut(main, lemma, reduced))
}

// readVarying reads the variables after `generalizing`, and adds the hypotheses that mention them.
// Without that word it takes all of both.
func readVarying(s *goal.Step) (xs []kernel.Symbol, hypotheses []*goal.Hypothesis) {
	xs = slices.DeleteFunc(s.Variables(), func(x kernel.Symbol) bool { return x.Kind() != kernel.KindVariable })
	hypotheses = s.Hypotheses.Slice()
	if !s.Args.Accept("generalizing") && !s.Args.Accept("generalising") {
		return xs, hypotheses
	}
	listed, named := map[kernel.Symbol]bool{}, map[*goal.Hypothesis]bool{}
	for _, name := range s.Idents() {
		if x, ok := s.Variable(name.Name); ok && x.Kind() == kernel.KindVariable {
			listed[x] = true
		} else if s.Hypothesis(name.Name) == nil && s.IsTaken(name.Name) {
			s.FailAt(name.Range(), "%s cannot vary: it needs variables that stand for terms, or hypotheses", name.Name)
		} else {
			named[s.Named(name)] = true
		}
	}
	xs = slices.DeleteFunc(xs, func(x kernel.Symbol) bool { return !listed[x] })
	return xs, slices.DeleteFunc(hypotheses, func(h *goal.Hypothesis) bool {
		return !named[h] && !slices.ContainsFunc(xs, h.Proof.Formula.Mentions)
	})
}

// byCasesOn proves the goal from P and from ¬P: by a test if P is decidable, and otherwise indirectly.
func byCasesOn(s *goal.Step, p kernel.Expr, then, otherwise func(*deduce.Proof) *deduce.Proof) *deduce.Proof {
	if decided, ok := natural.TestFor(s, p); ok {
		return deduce.DecidingAs(deduce.Unsearched(p), decided, then, otherwise)
	}
	indirect := natural.IndirectWithSearches(s, s.Target)
	if indirect == nil {
		s.Failf("%s is not decidable, and Dialectica cannot take ¬¬ off this goal\nstate the goal under ¬¬, or make this a classical theorem", p)
	}
	return indirect(func(denial *deduce.Proof) *deduce.Proof {
		fails := deduce.Assuming(p, func(yes *deduce.Proof) *deduce.Proof { return denial.Apply(then(yes)) })
		return deduce.Sharing(fails, func(fails *deduce.Proof) *deduce.Proof { return denial.Apply(otherwise(fails)) })
	})
}
