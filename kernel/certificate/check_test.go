package certificate

import (
	"context"
	"math/rand/v2"
	"testing"

	"dialectica/kernel/number"
)

// A source turns bytes into small choices, and gives zeros once they run out.
type source []byte

func (s *source) below(n int) int {
	if len(*s) == 0 {
		return 0
	}
	choice := int((*s)[0]) % n
	*s = (*s)[1:]
	return choice
}

func several[T any](s *source, most int, one func() T) (all []T) {
	for range s.below(most + 1) {
		all = append(all, one())
	}
	return all
}

func (s *source) polynomial() Polynomial {
	return Sum(several(s, 2, func() Term {
		return Term{number.Of(int64(s.below(5) - 2)), MonomialOf(several(s, 2, func() int { return s.below(4) })...)}
	})...)
}

func (s *source) literal() Literal { return Literal(s.below(15) - 7) }

func (s *source) certificate() Certificate {
	steps := several(s, 4, func() (step Step) {
		step.Clause = several(s, 3, s.literal)
		switch s.below(3) {
		case 0:
			step.Hints = several(s, 4, func() int { return s.below(11) - 1 })
		case 1:
			step.Sum = several(s, 3, func() Summand {
				return Summand{s.polynomial().Add(Constant(number.Of(1))), several(s, 2, func() int { return s.below(5) - 1 })}
			})
		default:
			step.Congruent = several(s, 3, func() int { return s.below(6) - 1 })
		}
		return step
	})
	return Certificate{several(s, 2, s.polynomial), append(steps, Step{Hints: several(s, 5, func() int { return s.below(10) })})}
}

func (p Polynomial) at(model []int64) (total int64) {
	for _, t := range p.terms {
		product, _ := t.Coefficient.Word()
		for _, u := range t.Monomial.Unknowns() {
			product *= model[u]
		}
		total += product
	}
	return total
}

// satisfiable makes a problem whose clauses all hold in a model. Unknowns 2 and 3 are one function at 0 and at 1.
func (s *source) satisfiable() Problem {
	model := []int64{int64(s.below(3)), int64(s.below(3)), int64(s.below(3)), int64(s.below(3))}
	if model[0] == model[1] {
		model[3] = model[2]
	}
	p := Problem{Atoms: make([]Atom, 2), Clauses: [][]Literal{{True}}, Unknowns: []Unknown{{Function: 1}, {Function: 2}, {3, []Polynomial{Variable(0)}}, {3, []Polynomial{Variable(1)}}}}
	for range 4 {
		bound, holds := s.polynomial(), Literal(len(p.Atoms))
		if bound.at(model) < 0 {
			holds = -holds
		}
		p.Atoms, p.Clauses = append(p.Atoms, Atom{Bound: bound}), append(p.Clauses, append(several(s, 1, func() Literal { return Literal(2 + s.below(4)) }), holds))
	}
	return p
}

func refuteSatisfiable(t *testing.T, data []byte) {
	s := source(data)
	p, c := s.satisfiable(), s.certificate()
	if _, err := Check(context.Background(), p, c); err == nil {
		t.Fatalf("%+v refutes the satisfiable %+v", c, p)
	}
}

func TestNoCertificateRefutesWhatIsSatisfiable(t *testing.T) {
	random, data := rand.NewChaCha8([32]byte{}), make([]byte, 200)
	for range 20_000 {
		_, _ = random.Read(data)
		refuteSatisfiable(t, data)
	}
}

func FuzzCheck(f *testing.F) {
	f.Add([]byte("a certificate that somebody has forged, and that the checker must not take on trust"))
	f.Fuzz(refuteSatisfiable)
}

func constant(n int64) Polynomial { return Constant(number.Of(n)) }

// Each forged step would be accepted by a checker that lacks one of its conditions.
func TestSteps(t *testing.T) {
	x, y, u, v, w := Variable(0), Variable(1), Variable(2), Variable(3), Variable(4)
	p := Problem{
		Atoms:    []Atom{{}, {}, {Bound: x.Sub(constant(2))}, {Bound: x.Sub(constant(1))}, {Bound: x.Sub(y)}, {Bound: y.Sub(x)}, {Bound: v.Sub(u)}, {Bound: w.Sub(u)}, {}, {Bound: Variable(5).Sub(u)}},
		Unknowns: []Unknown{{Function: 1}, {Function: 2}, {3, []Polynomial{x}}, {3, []Polynomial{y}}, {4, []Polynomial{y}}, {3, []Polynomial{y, y}}},
		Clauses:  [][]Literal{{True}, {2, 8}, {-8}, {-2, 3}},
	}
	both := []Summand{{constant(1), []int{0}}, {constant(1), []int{1}}}
	for name, c := range map[string]struct {
		step  Step
		valid bool
	}{
		"x ≥ 2 gives x ≥ 1":                 {Step{Clause: []Literal{-2, 3}, Sum: both}, true},
		"x ≥ 1 does not give x ≥ 2":         {Step{Clause: []Literal{-3, 2}, Sum: both}, false},
		"a positive coefficient is left":    {Step{Clause: []Literal{-2}, Sum: both[:1]}, false},
		"no constant is left":               {Step{Clause: []Literal{3}, Sum: both[:1]}, false},
		"a negative multiplier":             {Step{Sum: []Summand{{constant(-1), nil}}}, false},
		"a proposition states no bound":     {Step{Clause: []Literal{8}, Sum: both[:1]}, false},
		"a factor outside the clause":       {Step{Clause: []Literal{-2}, Sum: both}, false},
		"propagation":                       {Step{Clause: []Literal{3}, Hints: []int{2, 1, 3}}, true},
		"propagation past a true literal":   {Step{Clause: []Literal{-8, -2}, Hints: []int{3, 2}}, true},
		"a hint that decides nothing":       {Step{Hints: []int{1, 2}}, false},
		"propagation that ends too soon":    {Step{Clause: []Literal{-3}, Hints: []int{2, 1}}, false},
		"a hint that does not exist":        {Step{Hints: []int{4}}, false},
		"an atom that does not exist":       {Step{Clause: []Literal{10, True}, Hints: []int{0}}, false},
		"the literal 0":                     {Step{Clause: []Literal{0, True}, Hints: []int{0}}, false},
		"congruence":                        {Step{Clause: []Literal{-4, -5, 6}, Congruent: []int{2, 3}}, true},
		"arguments ordered one way only":    {Step{Clause: []Literal{-4, 6}, Congruent: []int{2, 3}}, false},
		"arguments ordered the other way":   {Step{Clause: []Literal{-5, 6}, Congruent: []int{2, 3}}, false},
		"congruence without its conclusion": {Step{Clause: []Literal{-4, -5}, Congruent: []int{2, 3}}, false},
		"two different functions":           {Step{Clause: []Literal{-4, -5, 7}, Congruent: []int{2, 4}}, false},
		"different numbers of arguments":    {Step{Clause: []Literal{-4, -5, 9}, Congruent: []int{2, 5}}, false},
		"an unknown that does not exist":    {Step{Congruent: []int{2, 6}}, false},
		"no reason":                         {Step{}, false},
	} {
		if err := p.check(c.step); (err == nil) != c.valid {
			t.Errorf("%s: %v", name, err)
		}
	}
	if _, err := Check(context.Background(), p, Certificate{Steps: []Step{{Clause: []Literal{3}, Hints: []int{2, 1, 3}}}}); err == nil {
		t.Error("a certificate must end in the empty clause")
	}
}
