package goal

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
)

// A Relation is one that chains.
type Relation uint8

const (
	equal Relation = iota + 1
	atMost
	below
	atLeast
	above
	equivalent
	implies
)

func (r Relation) String() string {
	return [...]string{"", "=", "≤", "<", "≥", ">", "↔", "→"}[r]
}

func (r Relation) isOnFormulas() bool { return r == equivalent || r == implies }

func (r Relation) isSymmetric() bool { return r == equal || r == equivalent }

func (r Relation) isOrder() bool { return r.loose() == atMost || r.loose() == atLeast }

// turned is the relation from right to left, or 0 for an implication.
func (r Relation) turned() Relation {
	return [...]Relation{equal: equal, atMost: atLeast, below: above, atLeast: atMost, above: below, equivalent: equivalent, implies: 0}[r]
}

// loose is the relation, or equality.
func (r Relation) loose() Relation {
	switch r {
	case below:
		return atMost
	case above:
		return atLeast
	}
	return r
}

// then is what a step with r and one with next show together, or 0 if they do not chain.
func (r Relation) then(next Relation) Relation {
	switch {
	case r.isOnFormulas() != next.isOnFormulas():
		return 0
	case r.isSymmetric():
		return next
	case next.isSymmetric() || next == r.loose():
		return r
	case next.loose() == r.loose():
		return next
	}
	return 0
}

// after is what is left of r to show after a step, or 0 if the step cannot lead there.
func (r Relation) after(step Relation) Relation {
	switch {
	case r.isOnFormulas() != step.isOnFormulas():
		return 0
	case step.isSymmetric() || step == r.loose():
		return r
	case step.loose() == r.loose():
		return r.loose()
	}
	return 0
}

// A Link is two sides with a relation between them, as they were written.
type Link struct {
	Left     kernel.Expr
	Relation Relation
	Right    kernel.Expr
}

// LinkOf reads a formula as a link.
func LinkOf(p kernel.Expr) (l Link, ok bool) {
	head := kernel.Head(p)
	relation := map[kernel.Op]Relation{kernel.OpEq: equal, kernel.OpLe: atMost, kernel.OpLt: below, kernel.OpImp: implies}[head.Op()]
	switch {
	case head.Op() == kernel.OpAnd && head.Notation() == kernel.Iff:
		return Link{head.Part(0).Part(0), equivalent, head.Part(0).Part(1)}, true
	case relation == 0:
		return l, false
	case head.Notation() == kernel.Flipped:
		return Link{head.Part(1), relation.turned(), head.Part(0)}, true
	}
	return Link{head.Part(0), relation, head.Part(1)}, true
}

func (l Link) turned() Link { return Link{l.Right, l.Relation.turned(), l.Left} }

// rising is the link with ≤ or <, if it has ≥ or >.
func (l Link) rising() Link {
	if l.Relation.loose() == atLeast {
		return l.turned()
	}
	return l
}

// Formula is what the link states.
func (l Link) Formula() kernel.Expr {
	switch l.Relation {
	case atLeast, above:
		return l.turned().Formula().Written(kernel.Flipped)
	case equivalent:
		return terms.Iff(l.Left, l.Right)
	case implies:
		return kernel.Imp(l.Left, l.Right)
	}
	return kernel.Binary(map[Relation]kernel.Op{equal: kernel.OpEq, atMost: kernel.OpLe, below: kernel.OpLt}[l.Relation], l.Left, l.Right)
}

// Chaining refuses to join two inequalities where lia is forbidden, since that is arithmetic and not rewriting.
func (s *Step) Chaining(first, second Relation) {
	if first.isOrder() && second.isOrder() {
		s.takesLia("chaining " + first.String() + " with " + second.String())
	}
}

// Joined proves that the outer sides of two links, which p and q prove, stand in a relation that follows.
func Joined(p *deduce.Proof, first Link, q *deduce.Proof, second Link, relation Relation) *deduce.Proof {
	if relation.isOnFormulas() {
		return joinedFormulas(p, first, q, second, relation)
	}
	return byLaw([]kernel.Expr{first.Left, first.Right, second.Right}, func(x []kernel.Expr) (pre, post kernel.Expr) {
		pre = kernel.And(Link{x[0], first.Relation, x[1]}.Formula(), Link{x[1], second.Relation, x[2]}.Formula())
		return pre, Link{x[0], relation, x[2]}.Formula()
	}, p, q)
}

// byLaw proves a law of = and < for variables and then puts the terms in, so that it never looks into them.
func byLaw(terms []kernel.Expr, law func([]kernel.Expr) (pre, post kernel.Expr), premises ...*deduce.Proof) *deduce.Proof {
	_, shown := law(terms)
	return deduce.Rule(shown, func(c *deduce.Compiler) kernel.Theorem {
		x := kernel.Variables("x", kernel.Seq(terms...).Types())
		return kernel.Specialise(c.Entails(law(kernel.Components(kernel.Vars(x)))), x, terms)
	}, premises...)
}

func joinedFormulas(p *deduce.Proof, first Link, q *deduce.Proof, second Link, relation Relation) *deduce.Proof {
	forward := func(p *deduce.Proof, l Link) *deduce.Proof {
		if l.Relation == equivalent {
			return p.Side(0)
		}
		return p
	}
	both := deduce.Sharing(p, func(p *deduce.Proof) *deduce.Proof {
		return deduce.Sharing(q, func(q *deduce.Proof) *deduce.Proof {
			there := deduce.Assuming(first.Left, func(a *deduce.Proof) *deduce.Proof { return forward(q, second).Apply(forward(p, first).Apply(a)) })
			if relation == implies {
				return there
			}
			return deduce.Pair(there, deduce.Assuming(second.Right, func(c *deduce.Proof) *deduce.Proof { return p.Side(1).Apply(q.Side(1).Apply(c)) }))
		})
	})
	return both.As(Link{first.Left, relation, second.Right}.Formula())
}

// mirrored proves a link from right to left.
func mirrored(p *deduce.Proof, l Link) *deduce.Proof {
	switch l.Relation {
	case equal:
		return deduce.Symmetric(p)
	case equivalent:
		return deduce.Sharing(p, func(p *deduce.Proof) *deduce.Proof { return deduce.Pair(p.Side(1), p.Side(0)) }).As(l.turned().Formula())
	}
	return p
}
