package deduce

import (
	"context"
	"slices"
	"sync"

	"dialectica/kernel"
)

// A Source is a finished proof, kept so that the sparing translation can be made when a witness is asked for.
// Proofs that cite it then use that too.
type Source struct {
	name       string
	parameters []kernel.Symbol
	proof      *Proof // of what the theorem has [Stated]
	solved     func(goal int) *Proof

	mutex    sync.Mutex
	versions [2]*version // by policy
}

// A version is a source in one sparing translation.
type version struct {
	proof   *Proof
	marks   *marks
	shifts  int
	theorem kernel.Theorem // once it is compiled
}

// Keep makes a source of a proof from a hypothesis.
func Keep(name string, parameters []kernel.Symbol, given *Hypothesis, p *Proof, solved func(goal int) *Proof) *Source {
	if given.Formula.Op() != kernel.OpTrue {
		p = Intro(given, p)
	}
	return &Source{name: name, parameters: parameters, proof: p, solved: solved}
}

// Proved is the source of a theorem whose realisers are all that is left of its proof.
func Proved(name string, parameters []kernel.Symbol, t kernel.Theorem) *Source {
	return &Source{name: name, parameters: parameters, proof: Theorem(t)}
}

// A citing node proves an instance of a source, up to double negations, or applies that to its premise.
type citing struct {
	source  *Source
	values  []kernel.Expr
	formula kernel.Expr
}

// Cited notes that p is the theorem of s, at some values for its parameters.
func (s *Source) Cited(p *Proof, values []kernel.Expr) *Proof {
	if s == nil || p.form == abstraction {
		return p
	}
	noted := *p
	noted.cited = &citing{s, values, p.Formula}
	return &noted
}

func (s *Source) version(ctx context.Context, under policy) *version {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.versions[under] == nil {
		t := newSparing(NewCompiler(ctx, s.solved), under)
		p, m := t.alone(s.proof).settled()
		s.versions[under] = &version{proof: p, marks: m, shifts: t.shifts}
	}
	return s.versions[under]
}

func (s *Source) theorem(ctx context.Context, v *version) kernel.Theorem {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if v.theorem == (kernel.Theorem{}) {
		v.theorem, _, _ = kernel.Name(NewCompiler(ctx, s.solved).Close(v.proof), "within "+s.name, s.parameters)
	}
	return v.theorem
}

func (t *sparing) citation(p *Proof) outcome {
	s, values := p.cited.source, slices.Clone(p.cited.values)
	v := s.version(t.ctx, t.policy)
	t.shifts += v.shifts
	stated, isExact := kernel.Instantiate(s.proof.Formula, s.parameters, values), true
	for i, x := range s.parameters {
		if x.Kind() == kernel.KindPredicate {
			arguments, _ := values[i].Type(0).Uncurried()
			m := t.usual(kernel.Reduced(values[i], kernel.Zero(arguments...)))
			values[i], isExact = t.predicate(values[i], m), isExact && m == nil
		}
	}
	formula := kernel.Instantiate(v.proof.Formula, s.parameters, values)
	instance := Rule(formula, func(c *Compiler) kernel.Theorem { return kernel.Specialise(s.theorem(c.ctx, v), s.parameters, values) })

	var whole outcome
	if source := p.cited.formula; isExact && t.Convertible(stated, source) {
		whole = t.shown(instance, source, v.marks)
	} else {
		whole = outcome{shift(t.Compiler, instance, t.on(source, t.value(source))), source, t.value(source)}
	}
	if p.form == via && len(p.premises) > 0 {
		return t.applied(whole, p.premises[0], p.Formula)
	}
	return whole
}
