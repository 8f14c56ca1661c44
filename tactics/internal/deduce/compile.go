package deduce

import (
	"context"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
)

// A Compiler turns proofs into theorems. It compiles each node once.
type Compiler struct {
	kernel.Checker
	ctx    context.Context
	solved func(goal int) *Proof
	done   map[*Proof]sequent
	depth  int
	shifts int // how often a double negation was moved out through ∀ or →, which is costly

	// What was compiled has a simpler witness than its forward realiser, perhaps, if it has one of these.
	HasSource, HasAbsurdity bool
}

// maxDepth keeps Go's stack in bounds.
const maxDepth = 400_000

// NewCompiler returns a compiler that asks solved for the proof of each [Open] goal. Nil makes a hole.
func NewCompiler(ctx context.Context, solved func(goal int) *Proof) *Compiler {
	return &Compiler{Checker: kernel.With(ctx), ctx: ctx, solved: solved, done: map[*Proof]sequent{}}
}

// Close is the theorem that p follows from the [Conjunction] of the hypotheses.
func (c *Compiler) Close(p *Proof, hs ...*Hypothesis) kernel.Theorem {
	t := c.arranged(c.compile(p), hs...)
	return c.Convert(t, t.Pre(), p.Formula)
}

// Frozen is p compiled once and for all.
func (c *Compiler) Frozen(p *Proof) *Proof { return c.compile(p).proof().As(p.Formula) }

func (c *Compiler) enter() {
	if c.depth++; c.depth > maxDepth {
		panic(&kernel.Refusal{Reason: "the proof is nested too deeply: split it into lemmas", Cause: kernel.ErrLimit})
	}
	abort.IfInterrupted(c.ctx)
}

func (c *Compiler) compile(p *Proof) sequent {
	s, known := c.done[p]
	if !known {
		c.enter()
		s = c.translate(p)
		c.done[p], c.depth = s, c.depth-1
	}
	return s
}

func (c *Compiler) all(proofs []*Proof) []sequent {
	sequents := make([]sequent, len(proofs))
	for i, p := range proofs {
		sequents[i] = c.compile(p)
	}
	return sequents
}

func (c *Compiler) translate(p *Proof) sequent {
	c.HasSource = c.HasSource || p.cited != nil
	switch p.form {
	case assumption:
		return assume(p.assumed[0])
	case open:
		if solution := c.solved(p.index); solution != nil {
			return c.compile(solution)
		}
		return c.compile(Hole("side goal", p.Formula))
	case compiled:
		return p.sequent
	case hole:
		return c.through(kernel.Hole(p.label, Conjunction(Formulas(p.premises)...), p.Formula), c.all(p.premises)...)
	case via:
		return c.through(p.theorem(c), c.all(p.premises)...)
	case implication:
		h := Suppose(kernel.Head(p.Formula).Part(0))
		return c.compile(Intro(h, p.Apply(h.Proof())))
	case principle:
		return c.through(p.schema(c, p.terms), c.all(p.premises)...)
	case application:
		if f := p.premises[0]; f.form == open && c.solved(f.index) != nil && c.solved(f.index).form == abstraction {
			return c.compile(c.solved(f.index).Apply(p.premises[1]))
		}
	case projection:
		if whole, pick := deepProjection(p); whole != nil {
			return c.compile(Sharing(whole, pick))
		}
	case cut, unpacking:
		return c.bind(p)
	case cases, decision:
		return c.branch(p)
	case stability:
		return c.compile(stabilised(p.premises[0], p.Formula))
	case induction:
		return c.compile(c.induction(p))
	case structural:
		return c.compile(c.structural(c.structureOf(p)))
	case iteration:
		return c.compile(c.iteration(p.loop, p.premises[0], p.premises[1]))
	case choice:
		return c.compile(p.choice.chosen(p.premises[0], p.premises[1], false))
	case citation:
		refuse("a classical theorem is cited in a constructive proof")
	}
	return c.unary(p, c.compile(p.premises[0]))
}

// unary compiles a node whose first premise has become s.
func (c *Compiler) unary(p *Proof, s sequent) sequent {
	switch p.form {
	case abstraction:
		rest := s.others(p.assumed[0])
		return sequent{Theorem: kernel.Export(c.arranged(s, rest, p.assumed[0])), parts: rest.parts}
	case application:
		return c.through(kernel.Import(s.Theorem), assume(&Hypothesis{s.Pre(), s.parts}), c.compile(p.premises[1]))
	case pair:
		right := c.compile(p.premises[1])
		return c.contracted(kernel.Par(s.Theorem, right.Theorem), slices.Concat(s.parts, right.parts))
	case projection:
		return c.project(s, p.index)
	case injection:
		disjunction := kernel.Head(p.Formula)
		return c.through(injections()[p.index].at(disjunction.Part(0), disjunction.Part(1)), s)
	case generalisation:
		return s.with(kernel.ForallR(s.Theorem, p.variables))
	case instance:
		return s.with(kernel.SubstR(s.Theorem, p.terms))
	case witness:
		return s.with(c.ExistsR(s.Theorem, p.Formula, p.terms))
	case absurdity:
		c.HasAbsurdity = c.HasAbsurdity || !p.Formula.IsUniversal()
		return c.through(kernel.Bot(p.Formula), s)
	}
	if p.label != "" {
		s.Theorem = kernel.Label(s.Theorem, p.label)
	}
	return s
}

// deepProjection splits a long chain of projections from what they project, so that they need not each carry its
// hypotheses. Whole is nil for a short chain, or one from a hypothesis.
func deepProjection(p *Proof) (whole *Proof, pick func(*Proof) *Proof) {
	var sides []int
	for whole = p; whole.form == projection; whole = whole.premises[0] {
		sides = append(sides, whole.index)
	}
	if len(sides) < 4 || whole.IsAssumption() {
		return nil, nil
	}
	return whole, func(p *Proof) *Proof {
		for _, side := range slices.Backward(sides) {
			p = p.Side(side)
		}
		return p
	}
}

// project takes one side of a conjunction. Of a hypothesis, it leaves the other side unused.
func (c *Compiler) project(s sequent, side int) sequent {
	if whole := s.Pre(); s.identity && (whole.Op() == kernel.OpAnd || !whole.IsExistential()) {
		half := kernel.Head(whole).Part(side)
		n := len(kernel.Conjuncts(half))
		return assume(&Hypothesis{half, s.parts[side*(len(s.parts)-n):][:n:n]})
	}
	if side == 1 {
		s = s.with(kernel.SwapAndR(s.Theorem))
	}
	return s.with(kernel.AndR(s.Theorem))
}

// bind compiles a cut, or the elimination of ∃. It leaves out a premise that nothing needs.
func (c *Compiler) bind(p *Proof) sequent {
	h, body := p.assumed[0], c.compile(p.premises[1])
	if len(p.variables) > 0 {
		body = body.with(c.Convert(body.Theorem, body.Pre(), p.Formula))
	}
	if !body.uses(h) && !slices.ContainsFunc(p.variables, func(x kernel.Symbol) bool { return body.Forward().Mentions(x) || body.Backward().Mentions(x) }) {
		return body
	}
	rest, premise := body.others(h), c.compile(p.premises[0])
	switch {
	case len(p.variables) > 0:
		return c.resume(kernel.ExistsL(c.suspend(body, h, rest), p.variables), premise, rest)
	case len(rest.parts) == 0:
		return c.through(c.arranged(body, h), premise)
	case len(premise.parts) == 0 && rest.Formula.IsExistential():
		padded := c.CondR(kernel.Id(rest.Formula), c.Comp(kernel.Top(rest.Formula), c.arranged(premise)))
		return sequent{Theorem: c.Comp(padded, c.arranged(body, rest, h)), parts: rest.parts}
	}
	return c.through(c.arranged(body, rest, h), assume(rest), premise)
}

// suspend moves the rest of the hypotheses to the right, so that a rule can act on h alone.
func (c *Compiler) suspend(s sequent, h, rest *Hypothesis) kernel.Theorem {
	if len(rest.parts) == 0 {
		return c.arranged(s, h)
	}
	return kernel.Export(c.arranged(s, h, rest))
}

// resume undoes suspend, and proves the precondition that the rule has left.
func (c *Compiler) resume(t kernel.Theorem, premise sequent, rest *Hypothesis) sequent {
	if len(rest.parts) == 0 {
		return c.through(t, premise)
	}
	return c.through(kernel.Import(t), premise, assume(rest))
}
