package reshape

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/natural"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
	"dialectica/tactics/walk"
)

// An ifSplitter takes the ifs of some places apart, one condition at a time.
type ifSplitter struct {
	*goal.Step
	places []*goal.Hypothesis
	names  []syntax.Ident // those that no split has taken yet
	named  []namedCondition
	splits int
}

type namedCondition struct {
	condition kernel.Expr
	name      syntax.Ident
}

func splitIfs(s *goal.Step) {
	split := &ifSplitter{Step: s, places: natural.ReadPlaces(s)}
	if s.Args.Accept("with") {
		s.Needs("names for the conditions")
		s.Args.StopAt("at")
		split.names = s.Idents()
	}
	if s.Args.Peek("at") && split.places[0] == nil {
		split.places = natural.ReadPlaces(s)
	}
	for _, name := range split.names {
		if h := s.Hypothesis(name.Name); h != nil && slices.Contains(split.places, h) {
			s.FailAt(name.Range(), "%s is being split, so a condition needs another name\ntry %s", name.Name, s.FreeName(name.Name))
		}
	}
	if _, found := split.nextCondition(); !found {
		s.Failf("there is no if to split in %s\nit looks neither into definitions nor at conditions on bound variables: try unfold or intro first",
			natural.FormulaAt(s, split.places[len(split.places)-1]))
	}
	s.Close(split.all())
	if len(split.names) > 0 {
		s.WarnAt(split.names[0].Range(), "no condition is left for the name %s", split.names[0].Name)
	}
}

// nextCondition finds the first one that has neither a bound variable nor an if of its own to split.
func (s *ifSplitter) nextCondition() (kernel.Expr, bool) {
	for _, place := range s.places {
		if condition, found := firstCondition(natural.FormulaAt(s.Step, place)); found {
			return condition, true
		}
	}
	return kernel.Expr{}, false
}

func firstCondition(p kernel.Expr) (condition kernel.Expr, found bool) {
	free := p.Free()
	isBound := func(x kernel.Symbol) bool { return !slices.Contains(free, x) }
	found = walk.Inspect(p, func(e walk.Part) walk.Move {
		if e.Op() != kernel.OpIf || slices.ContainsFunc(e.Part(0).Free(), isBound) {
			return walk.Enter
		}
		condition = e.Part(0)
		return walk.Stop
	})
	if !found {
		return condition, false
	} else if inner, isNested := firstCondition(condition); isNested {
		return inner, true
	}
	return condition, true
}

// all proves the goal from those that are left when no if is.
func (s *ifSplitter) all() *deduce.Proof {
	s.Poll()
	condition, found := s.nextCondition()
	if !found {
		return s.Subgoal(s.Target)
	}
	for side, fact := range []kernel.Expr{condition, kernel.Not(condition)} {
		if known := s.AssumedAs(match.New(s.Checker), fact); known != nil {
			return s.Within(func() *deduce.Proof { return s.inCase(condition, side, known) })
		}
	}
	if s.splits++; s.splits >= maxCases {
		s.Failf("this would leave more than %d goals\ntake one condition at a time with by_cases, or try lia, which knows if", maxCases)
	}
	name := s.nameFor(condition)
	branch := func(side int) func(*deduce.Proof) *deduce.Proof {
		return func(known *deduce.Proof) *deduce.Proof {
			return s.Within(func() *deduce.Proof {
				s.Know(name, deduce.AsFormula(s.Checker, known))
				return s.inCase(condition, side, known)
			})
		}
	}
	return deduce.Deciding(condition, branch(0), branch(1))
}

// nameFor takes the next name. When none is left, a condition keeps the name that it had in an earlier case.
func (s *ifSplitter) nameFor(condition kernel.Expr) (name syntax.Ident) {
	if len(s.names) > 0 {
		name, s.names = s.names[0], s.names[1:]
		s.named = append(s.named, namedCondition{condition, name})
		return name
	}
	for _, earlier := range s.named {
		if s.Convertible(earlier.condition, condition) && !s.IsLocal(earlier.name.Name) {
			return earlier.name
		}
	}
	return name
}

// inCase puts its branch for each if on the condition, then (0) or else (1), and goes on with the other conditions.
func (s *ifSplitter) inCase(condition kernel.Expr, side int, known *deduce.Proof) *deduce.Proof {
	for _, place := range s.places {
		for s.takeBranches(place, condition, side, known) {
		}
	}
	return s.all()
}

// takeBranches resolves the ifs of one type, and reports false if there is none. Their branches may have bound
// variables, so what is replaced is the function λa b. if φ then a else b.
func (s *ifSplitter) takeBranches(place *goal.Hypothesis, condition kernel.Expr, side int, known *deduce.Proof) bool {
	p := natural.FormulaAt(s.Step, place)
	var types []kernel.Type
	var selector []kernel.Symbol
	var branches [2][]kernel.Symbol
	isChosen := func(e kernel.Expr) bool {
		return e.Op() == kernel.OpIf && (types == nil || slices.Equal(e.Types(), types)) && s.Convertible(e.Part(0), condition)
	}
	abstracted := terms.Map(p, func(e kernel.Expr) kernel.Expr {
		if !isChosen(e) {
			return e
		}
		if types == nil {
			types = e.Types()
			selector = kernel.Variables("f", kernel.Arrows(slices.Concat(types, types), types))
			branches = [2][]kernel.Symbol{kernel.Variables("a", types), kernel.Variables("b", types)}
		}
		return kernel.App(kernel.Vars(selector), e.Part(1), e.Part(2))
	})
	if types == nil {
		return false
	}
	result := terms.Map(p, func(e kernel.Expr) kernel.Expr {
		if isChosen(e) {
			return e.Part(1 + side)
		}
		return e
	})
	predicate, both := kernel.Lam(selector, abstracted), slices.Concat(branches[0], branches[1])
	testing := kernel.Lam(both, kernel.If(condition, kernel.Vars(branches[0]), kernel.Vars(branches[1])))
	taking := kernel.Lam(both, kernel.Vars(branches[side]))
	if place == nil {
		s.Wrap(func(body *deduce.Proof) *deduce.Proof {
			return deduce.TransportUnder(known, predicate, taking, testing, body).As(p)
		})
		s.Target = result
	} else {
		h := s.Hypothesis(place.Name)
		s.Restate(h, deduce.TransportUnder(known, predicate, testing, taking, h.Proof).As(result))
	}
	return true
}
