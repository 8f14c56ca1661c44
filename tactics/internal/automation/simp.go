package automation

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/natural"
	"dialectica/tactics/internal/terms"
)

// A simplifier is one call of simp, simp_all or norm_num.
type simplifier struct {
	*goal.Step
	*simpBudget
	rules []natural.Rule
	// thorough lets it go under binders, and use facts that are no equations.
	thorough bool
	// settles lets it take ⊤ and ⊥ out of the formula.
	settles bool
	// onData lets it compare constructors, go into conditions, and end with arithmetic.
	onData   bool
	unfolded []kernel.Symbol // the definitions by a measure that it has used at this place
	changed  bool
	stuck    map[kernel.Expr]bool
}

func simp(s *goal.Step) {
	budget, stopCounting := startCounting(s)
	defer stopCounting()
	only := s.Args.Accept("only")
	m := &simplifier{Step: s, simpBudget: budget, rules: natural.ReadRules(s), stuck: map[kernel.Expr]bool{}}
	if !only {
		m.rules = append(m.rules, markedRules(s)...)
	}
	var closed bool
	switch s.At.Name.Name {
	case "simp_all":
		closed = m.simpAll()
	case "norm_num":
		closed = m.normNum(natural.ReadPlaces(s))
	default:
		closed = m.simp(natural.ReadPlaces(s))
	}
	switch {
	case closed:
	case !m.changed:
		s.Failf("nothing changes\n%s", m.advice())
	case m.thorough && s.Hypotheses == nil && s.Target.Op() == kernel.OpFalse:
		s.Failf("the goal simplifies to ⊥")
	}
}

// advice is for a call that changes nothing.
func (m *simplifier) advice() string {
	isHypothesis := func(rule natural.Rule) bool { return rule.Fact != nil && m.Hypothesis(rule.Fact().Name) != nil }
	isEquation := func(rule natural.Rule) bool {
		_, _, ok := natural.Equation(rule.Fact(), false)
		return ok
	}
	isLambda := func(e kernel.Expr) bool { return e.Op() == kernel.OpLam }
	advice := "name equations or definitions to use, as in simp [h, f], or try lia"
	switch usesHypotheses := slices.ContainsFunc(m.rules, isHypothesis); {
	case usesHypotheses && terms.Find(m.Target, isLambda):
		return advice + "\nunder a λ only theorems rewrite, and no hypothesis, since extensionality is weak"
	case !usesHypotheses && slices.ContainsFunc(natural.HypothesisRules(m.Step), isEquation):
		return advice + "\nsimp_all uses the hypotheses"
	}
	return advice
}

// simp is thorough only if nothing changes otherwise, since scripts rely on the goal that the plain steps leave.
// Like the two that follow, it reports whether it has closed the goal.
func (m *simplifier) simp(places []*goal.Hypothesis) bool {
	if m.simplifyEach(places) {
		return true
	} else if m.changed || m.onData {
		return false
	}
	m.thorough = true
	return m.simplifyEach(places)
}

func (m *simplifier) normNum(places []*goal.Hypothesis) bool {
	m.thorough, m.settles = true, true
	if m.simplifyEach(places) {
		return true
	} else if !slices.Contains(places, nil) {
		return false
	}
	proof := m.EvidentPremise(m.Target)
	if proof != nil {
		m.Close(proof)
	}
	return proof != nil
}

// simpAll simplifies each hypothesis by the others, until none changes, and then the goal by all.
func (m *simplifier) simpAll() bool {
	m.thorough, m.settles = true, true
	given := m.rules
	for again := true; again; {
		again = false
		for _, h := range m.Hypotheses.Slice() {
			m.rules = slices.Concat(given, natural.HypothesisRules(m.Step))
			again = m.simplify(h) || again
			if h = m.Hypothesis(h.Name); h.Proof.Formula.Op() == kernel.OpTrue {
				m.Replace(h)
			}
		}
		m.endRound()
	}
	m.rules = slices.Concat(given, natural.HypothesisRules(m.Step))
	return m.simplifyEach([]*goal.Hypothesis{nil})
}

// simplifyEach reports whether the goal is among the places, and is closed by logic alone.
func (m *simplifier) simplifyEach(places []*goal.Hypothesis) bool {
	for _, place := range places {
		m.simplify(place)
		if place == nil && m.closeByLogic() {
			return true
		}
	}
	return false
}

func (m *simplifier) closeByLogic() bool {
	if m.thorough && !m.changed && !m.settles { // the plain steps have tried
		return false
	}
	proof, failure := search(m.Step, arith.Propositional, m.Target, decidableFacts(m.Facts()))
	if failure != nil && m.thorough {
		proof = m.AssumedAs(match.New(m.Checker), m.Target)
	}
	if proof == nil && m.onData {
		proof = m.briefly()
	}
	if proof != nil {
		m.Close(proof)
	}
	return proof != nil
}

// simplify takes steps at one place for as long as there are any, and reports whether there was one.
func (m *simplifier) simplify(place *goal.Hypothesis) (changed bool) {
	// Plain steps that may come to an end go on, however much they cost, as when a product is multiplied out.
	isCharged := func() bool { return m.thorough || feedEachOther(m.Step, m.rules) }
	m.unfolded = nil
	course := m.startCourse(natural.FormulaAt(m.Step, place), isCharged)
	for by := m.step(place); by != ""; by = m.step(place) {
		changed, m.changed, m.settles = true, true, m.thorough
		course.note(by, natural.FormulaAt(m.Step, place))
	}
	return changed
}

// step says what it has used, or returns "" if there is no step to take.
func (m *simplifier) step(place *goal.Hypothesis) string {
	s, p := m.Step, natural.FormulaAt(m.Step, place)
	m.noticeData(p)
	if result := m.computed(p); result != p {
		natural.Convert(s, place, result)
		return byComputation
	}
	applies := func(rewrite natural.Rewriter) bool {
		var r *natural.Rewriting
		switch {
		case m.onData:
			r = natural.Inside(s, p, natural.Deeply(s, rewrite))
		case m.thorough:
			r = natural.Inside(s, p, rewrite)
		default:
			r = rewrite(p)
		}
		if r != nil {
			natural.Adopt(s, place, r)
		}
		return r != nil
	}
	settled := natural.Settled
	if m.onData {
		settled = natural.SettledOnData
	}
	if m.settles && applies(func(p kernel.Expr) *natural.Rewriting { return settled(s, p) }) {
		return byLogic
	}
	by := byEquation
	if m.thorough {
		by = byAnyFact
	}
	for _, rule := range m.rules {
		if rule.Fact == nil || rule.IsStale(s) {
			continue
		}
		f := rule.Fact()
		rewrite := func(p kernel.Expr) *natural.Rewriting { return by(s, p, f, rule.Reversed) }
		if (place == nil || f.Name != place.Name) && applies(rewrite) {
			return f.Name
		}
	}
	if applies(func(p kernel.Expr) *natural.Rewriting { return m.byCondition(p) }) {
		return byLogic
	} else if m.onData {
		return m.byDefinition(place)
	}
	return ""
}
