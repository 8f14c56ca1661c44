package reshape

import (
	"sort"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/natural"
	"dialectica/tactics/syntax"
)

var one = number.Of(1)

// A bound is a number, with a proof from which it is evident that a term is on the right side of it.
type bound struct {
	value number.Int
	proof *deduce.Proof // nil if there is no bound
}

// An interval says that low ≤ term < high.
type interval struct {
	term      kernel.Expr
	low, high bound
}

func intervalCases(s *goal.Step) {
	s.Needs("a number that the hypotheses bound")
	name := readLabel(s)
	t, facts := readSubject(s)
	in := interval{term: t, low: bound{proof: deduce.Truth()}}
	for _, fact := range facts {
		in.narrow(s, fact)
	}
	if !in.isShort() {
		in.narrowByArithmetic(s)
	}
	switch {
	case in.high.proof == nil:
		s.Failf("it needs a numeral above %s, at most %d from its lower bound, but the hypotheses give none\nstate one first: have bound : %s < …", t, maxCases, t)
	case !in.isShort():
		s.Failf("%s has %s values, and at most %d can be goals\ntry lia, or induction", t, in.size(), maxCases)
	case in.size().Sign() <= 0:
		s.Close(deduce.Absurd(deduce.Evident(kernel.False(), in.low.proof, in.high.proof), s.Target))
	default:
		in.low.proof, in.high.proof = s.Shared(in.low.proof), s.Shared(in.high.proof)
		s.Close(in.cases(s, name))
	}
}

// readSubject reads `t`, `t using h₁, h₂` or `using h₁, h₂`, and returns the number with the facts that may bound it.
func readSubject(s *goal.Step) (t kernel.Expr, facts []*deduce.Proof) {
	if !s.IsLocal("using") {
		s.Args.StopAt("using")
	}
	if !s.Args.Peek("using") || s.IsLocal("using") {
		t = abort.Must(s.Scope.Term(abort.Must(s.Args.Expr()), []kernel.Type{kernel.Nat()}))
	}
	if !s.Args.Accept("using") {
		return t, s.Conjuncts()
	}
	for more := true; more; more = s.Args.Accept(",") {
		facts = append(facts, s.ProofOf(s.Fact(), s.PremiseOrGoal))
	}
	if t.Op() != 0 {
		return t, facts
	}
	if first := kernel.Head(facts[0].Formula); first.Op() == kernel.OpLt || first.Op() == kernel.OpLe {
		for _, side := range first.Parts() {
			if len(side.Free()) > 0 {
				return side, facts
			}
		}
	}
	s.Failf("it needs a bound such as n < 5, but this shows %s", facts[0].Formula)
	return t, nil
}

func (in *interval) size() number.Int { return in.high.value.Sub(in.low.value) }

func (in *interval) isShort() bool {
	return in.high.proof != nil && in.size().Cmp(number.Of(maxCases)) <= 0
}

// narrow takes note of a fact that compares the term with a closed number.
func (in *interval) narrow(s *goal.Step, fact *deduce.Proof) {
	relation, isDenied := natural.WrittenNegation(kernel.Head(fact.Formula))
	relation = kernel.Head(relation)
	if !relation.Op().IsRelation() || isDenied && relation.Op() == kernel.OpEq {
		return
	}
	for side := range 2 {
		if !s.Convertible(relation.Part(side), in.term) {
			continue
		}
		values, isClosed := s.Numbers(relation.Part(1 - side))
		if !isClosed {
			continue
		}
		isAbove, isStrict := (side == 0) != isDenied, (relation.Op() == kernel.OpLt) != isDenied
		low, high := values[0], values[0].Add(one)
		if isStrict {
			low, high = high, low
		}
		if (isAbove || relation.Op() == kernel.OpEq) && (in.high.proof == nil || high.Cmp(in.high.value) < 0) {
			in.high = bound{high, fact}
		}
		if (!isAbove || relation.Op() == kernel.OpEq) && low.Cmp(in.low.value) > 0 {
			in.low = bound{low, fact}
		}
	}
}

// narrowByArithmetic bisects for the best bounds that lia proves, if they are near enough to the lower one.
func (in *interval) narrowByArithmetic(s *goal.Step) {
	start := in.low.value
	below := func(offset int) bool {
		value := start.Add(number.Of(int64(offset)))
		proof := s.EvidentPremise(kernel.Binary(kernel.OpLt, in.term, kernel.Number(value)))
		if proof != nil {
			in.high = bound{value, proof}
		}
		return proof != nil
	}
	if !below(maxCases) {
		return
	}
	sort.Search(sort.Search(maxCases, below), func(offset int) bool {
		value := start.Add(number.Of(int64(offset)))
		proof := s.EvidentPremise(kernel.Binary(kernel.OpLe, kernel.Number(value), in.term))
		if proof != nil {
			in.low = bound{value, proof}
		}
		return proof == nil
	})
}

// cases leaves a goal for each value, lowest first. It halves the interval, so that the realiser makes few tests.
func (in *interval) cases(s *goal.Step, name syntax.Ident) *deduce.Proof {
	if in.size().Is(1) {
		return s.Branch(func() { in.substitute(s, name) })
	}
	half, _ := in.size().DivMod(number.Of(2))
	middle := in.low.value.Add(half)
	return deduce.Deciding(kernel.Binary(kernel.OpLt, in.term, kernel.Number(middle)),
		func(yes *deduce.Proof) *deduce.Proof {
			return (&interval{in.term, in.low, bound{middle, yes}}).cases(s, name)
		},
		func(no *deduce.Proof) *deduce.Proof {
			return (&interval{in.term, bound{middle, no}, in.high}).cases(s, name)
		})
}

// substitute puts the only value for the term. A variable goes, unless its equation has a name.
func (in *interval) substitute(s *goal.Step, name syntax.Ident) {
	s.Poll()
	value := kernel.Number(in.low.value)
	equal := s.Shared(deduce.Evident(kernel.Binary(kernel.OpEq, in.term, value), in.low.proof, in.high.proof))
	replaceAt(s, everywhere(s), equal, in.term, value, false)
	if in.term.Op() == kernel.OpVar && name.Name == "" {
		s.Forget(in.term.Symbol())
	} else {
		s.Know(name, equal)
	}
}
