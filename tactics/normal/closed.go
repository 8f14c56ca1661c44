package normal

import (
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/internal/allowance"
	"dialectica/tactics/walk"
)

// maxBarPolls is small, since the kernel is strict: thirty times the steps would take it only a few levels deeper.
const maxBarPolls = 1000

func stopAtBarRecursion(p walk.Part) walk.Move {
	if p.Op() == kernel.OpBarRec {
		return walk.Stop
	}
	return walk.Enter
}

// computed is the components of a loop or a call. If they are closed numbers, the kernel tries to compute them.
func (m *machine) computed(n *node) []*node {
	if n.free != nil || n.opaque || m.polls <= 0 || slices.ContainsFunc(n.types, func(t kernel.Type) bool { return t != kernel.Nat() }) {
		return m.split(n)
	}
	key := activation{n: n}
	if m.evaluated[key] == nil {
		m.evaluated[key] = m.split(n)
		e, _ := m.write(m.split(n), manner{})
		if e = m.forKernel(e); walk.Inspect(e, stopAtBarRecursion) {
			m.polls = min(m.polls, maxBarPolls)
		}
		var numbers []number.Int
		if kernel.Catch(func() { numbers, _ = kernel.With(allowance.Of(m.ctx, &m.polls)).Numbers(e) }) == nil && numbers != nil {
			m.evaluated[key] = nil
			for _, k := range numbers {
				m.evaluated[key] = append(m.evaluated[key], m.numeral(k))
			}
		}
	}
	return m.evaluated[key]
}

// aside is a job of its own for a part of this one, which computes nothing.
func (j *job) aside(o Options) *job {
	return &job{Options: o, ctx: j.ctx, depth: j.depth, sharedLambdas: map[kernel.Expr]bool{}}
}

// pruned is e without the parts that nothing reads, on which no steps must be spent.
func (j *job) pruned(e kernel.Expr) kernel.Expr {
	return j.aside(Options{Inline: true, Folded: j.Folded}).optimise(e)
}

// forKernel is e in a form of which the kernel, which is strict, computes only what is needed.
func (j *job) forKernel(e kernel.Expr) kernel.Expr {
	other := j.aside(Options{ByNeed: true})
	other.guardsAsIfs = true
	return other.optimise(e)
}

// shortCircuit is a connective as an if, since the kernel computes both sides of the one and one branch of the other.
func shortCircuit(op kernel.Op, left, right kernel.Expr) kernel.Expr {
	settled := kernel.True()
	switch op {
	case kernel.OpAnd:
		settled = kernel.False()
	case kernel.OpEither:
		left = kernel.Not(left)
	default: // →
	}
	return fromTag(kernel.If(left, asTag(right), asTag(settled)))
}
