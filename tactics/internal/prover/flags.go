package prover

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/arith"
	"dialectica/tactics/internal/deduce"
)

// Where hypotheses and goal are made of ∧ and ∨, a proof by cases can be exponentially long, as for the pigeonhole
// principle. But the flags of the hypotheses say decidably which leaves are at hand, so the goal's flags can be
// computed from them. Then all the cases are in one certificate, which the kernel checks far faster than rules.
type flagProof struct {
	*search
	supplies  map[*formula][]proof // of φ → leaf
	available map[*formula]proof   // the same, for all its supplies together
	decidable []proof
}

func (f *formula) isLeaf() bool { return f.decidable || f.op != kernel.OpAnd && f.op != kernel.OpOr }

func (f *formula) leaves() []*formula {
	if f.isLeaf() {
		return []*formula{f}
	}
	return slices.Concat(f.left.leaves(), f.right.leaves())
}

// isPositive reports whether a refutation uses only rules for ∧ and ∨.
func (r *refutation) isPositive() bool {
	return !slices.ContainsFunc(r.rules, func(r *rule) bool { return !r.isPositive })
}

// A proof with few cases is written as it is, which gives the plainer program.
const (
	mostPlainCases = 30
	plainWork      = 500_000
)

func (d *derivation) hasFewCases(rules []*rule, goal *formula) (few bool) {
	d.within(plainWork, func() { few = d.plan(rules, goal).size() <= mostPlainCases })
	return few
}

// byFlags proves the goal of a positive refutation from its needs.
func (d *derivation) byFlags(needs []*formula, goal *formula) proof {
	p := &flagProof{search: d.search, supplies: map[*formula][]proof{}, available: map[*formula]proof{}}
	return p.open(d.factsFor(needs), goal)
}

func (p *flagProof) open(facts []*fact, goal *formula) proof {
	if len(facts) == 0 {
		return p.gather(goal.leaves(), goal)
	}
	o := &opening{}
	o.walk(facts[0].formula, nil)
	h := deduce.Suppose(deduce.Conjunction(o.guarded...))
	for i, supply := range conjuncts(h.Proof(), len(o.guarded)) {
		if leaf := o.leaves[i]; leaf.decidable {
			p.decidable = append(p.decidable, supply)
		} else {
			p.supplies[leaf] = append(p.supplies[leaf], supply)
		}
	}
	pre, post := facts[0].Expr(), kernel.Exists(o.flags, h.Formula)
	opened := deduce.Rule(post, func(c *deduce.Compiler) kernel.Theorem {
		return c.Realised(pre, kernel.Lam(o.all, kernel.Vars(o.flags, o.witnesses)), passingCounters(o.all, post), post, nil)
	}, facts[0].proof)
	return deduce.Unpack(opened, o.flags, h, p.open(facts[1:], goal))
}

// passingCounters is the backward realiser that hands each counter on.
func passingCounters(x []kernel.Symbol, post kernel.Expr) kernel.Expr {
	v := kernel.Variables("v", post.Counters())
	return kernel.Lam(slices.Concat(x, v), kernel.Vars(v))
}

// An opening has the leaves of a hypothesis, each under the condition on the flags that leads to it.
type opening struct {
	leaves                []*formula
	guarded               []kernel.Expr
	all, flags, witnesses []kernel.Symbol
}

func (o *opening) walk(f *formula, path []kernel.Expr) {
	if f.isLeaf() {
		x := kernel.Variables("x", f.Expr().Witnesses())
		o.all, o.witnesses = append(o.all, x...), append(o.witnesses, x...)
		o.leaves, o.guarded = append(o.leaves, f), append(o.guarded, kernel.Imp(deduce.Conjunction(path...), f.Expr()))
		return
	}
	left, right := path, path
	if f.op == kernel.OpOr {
		flag := kernel.Variables("c", []kernel.Type{kernel.Nat()})
		o.all, o.flags = append(o.all, flag...), append(o.flags, flag...)
		isLeft := deduce.IsZero(kernel.Vars(flag))
		left, right = append(slices.Clip(path), isLeft), append(slices.Clip(path), kernel.Not(isLeft))
	}
	o.walk(f.left, left)
	o.walk(f.right, right)
}

// gather proves φ → leaf for each of the goal's leaves, where φ says that some hypothesis supplies it.
func (p *flagProof) gather(leaves []*formula, goal *formula) proof {
	for i, leaf := range leaves {
		if !leaf.decidable && p.available[leaf] == nil {
			return deduce.Sharing(firstSupply(p.supplies[leaf], leaf), func(available proof) proof {
				p.available[leaf] = available
				return p.gather(leaves[i+1:], goal)
			})
		}
	}
	return p.conclude(goal)
}

func condition(supply proof) kernel.Expr { return supply.Formula.Part(0) }

func firstSupply(supplies []proof, leaf *formula) proof {
	if len(supplies) == 0 {
		return deduce.Assuming(kernel.False(), func(absurd proof) proof { return deduce.Absurd(absurd, leaf.Expr()) })
	} else if len(supplies) == 1 {
		return supplies[0]
	}
	first, rest := supplies[0], firstSupply(supplies[1:], leaf)
	return deduce.Assuming(kernel.Binary(kernel.OpEither, condition(first), condition(rest)), func(either proof) proof {
		return deduce.Deciding(condition(first), first.Apply, func(no proof) proof {
			return rest.Apply(deduce.Evident(condition(rest), either, no))
		})
	})
}

// A closing has the witnesses of the goal, in terms of those of its leaves.
type closing struct {
	premises  []proof
	x         []kernel.Symbol
	witnesses []kernel.Expr
	flags     []kernel.Expr
}

// walk returns the condition under which f can be proved.
func (p *flagProof) walk(f *formula, c *closing) kernel.Expr {
	switch {
	case f.decidable:
		return f.Expr()
	case f.isLeaf():
		x := kernel.Variables("x", f.Expr().Witnesses())
		c.premises, c.x, c.witnesses = append(c.premises, p.available[f]), append(c.x, x...), append(c.witnesses, kernel.Vars(x))
		return condition(p.available[f])
	case f.op == kernel.OpAnd:
		return kernel.And(p.walk(f.left, c), p.walk(f.right, c))
	}
	at := len(c.witnesses)
	c.witnesses = append(c.witnesses, kernel.Expr{})
	left := p.walk(f.left, c)
	c.witnesses[at] = kernel.If(left, deduce.Numeral(0), deduce.Numeral(1))
	c.flags = append(c.flags, c.witnesses[at])
	return kernel.Binary(kernel.OpEither, left, p.walk(f.right, c))
}

func (p *flagProof) conclude(goal *formula) proof {
	c := &closing{}
	provable := p.walk(goal, c)
	plan := arith.Plan{Work: p.left / arithmeticUnit, Hasty: true}
	t, used, ok := p.refute(append(deduce.Formulas(p.decidable), kernel.Not(provable)), plan)
	if !ok {
		panic(outOfWork{})
	}
	undeniable := deduce.Assuming(kernel.Not(provable), func(no proof) proof {
		facts := append(slices.Clip(p.decidable), no)
		premises := make([]proof, len(used))
		for i, at := range used {
			premises[i] = facts[at]
		}
		return deduce.Via(t, premises...)
	})
	return deduce.Sharing(deduce.Indirect(undeniable, provable), func(isProvable proof) proof {
		premises := append(c.premises, isProvable)
		return deduce.Rule(goal.Expr(), c.theorem(deduce.Conjunction(deduce.Formulas(premises)...), goal.Expr()), premises...)
	})
}

func (c *closing) theorem(pre, post kernel.Expr) func(*deduce.Compiler) kernel.Theorem {
	unrolled := func(_, _ kernel.Expr) (lemmas []kernel.Theorem) {
		n := kernel.Variables("c", []kernel.Type{kernel.Nat()})
		for _, flag := range c.flags {
			lemmas = append(lemmas, kernel.Unroll(kernel.Lam(n, deduce.IsZero(kernel.Vars(n))), flag))
		}
		return lemmas
	}
	return func(compiler *deduce.Compiler) kernel.Theorem {
		return compiler.Realised(pre, kernel.Lam(c.x, kernel.Seq(c.witnesses...)), passingCounters(c.x, post), post, unrolled)
	}
}
