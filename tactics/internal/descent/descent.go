// Package descent proves the equations of a definition by a measure. A wfrec tests each of its calls, and gives zero
// for one that does not descend. The proof takes those tests out one by one, each under the conditions that lead to it.
package descent

import (
	"context"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/recursion"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// An Obligation is that one call descends where it is reached.
type Obligation struct {
	Call      syntax.Span
	Pre, Post kernel.Expr
}

// A Prover gives the theorem Pre ⊢ Post of an obligation, or leaves with an error.
type Prover func(Obligation) kernel.Theorem

// Equations has each call of the definition f proved to descend, and proves its equations. It has none if its values have no equality.
func Equations(ctx context.Context, d *recursion.Descent, f kernel.Symbol, prove Prover) (equations []kernel.Theorem) {
	clauses := d.Clauses()
	if clauses == nil {
		clauses = append(clauses, d.Whole())
	}
	itself := f.Expr()
	if d.Body.IsFormula() {
		itself = kernel.Lam(d.Parameters, d.Recursor())
	}
	compiler := deduce.NewCompiler(ctx, nil)
	for _, c := range clauses {
		at := place{Descent: d, ctx: ctx, prove: prove, itself: itself, caller: c.Patterns, known: deduce.Truth()}
		call, right := kernel.App(f.Expr(), c.Patterns...), d.RightSide(c, kernel.Expr{})
		if !d.HasEquations() {
			at.untested(kernel.Lam(kernel.Variables("z", right.Types()), kernel.True()), right, deduce.Truth())
			continue
		}
		equation := deduce.Generalise(c.Variables, at.equation(call, right)).As(d.Equation(c, f.Expr()))
		equations = append(equations, compiler.Close(equation))
	}
	return equations
}

// A place is somewhere in the body, with what is known there.
type place struct {
	*recursion.Descent
	ctx    context.Context
	prove  Prover
	itself kernel.Expr   // the function that is defined; for a formula, its bit
	caller []kernel.Expr // the values of its parameters
	known  *deduce.Proof // a conjunction of conditions
}

func (at place) knowing(condition *deduce.Proof) place {
	if at.known.Formula.Op() != kernel.OpTrue {
		condition = deduce.Pair(at.known, condition)
	}
	at.known = condition
	return at
}

// test is a call as the wfrec makes it.
func (at place) test(arguments []kernel.Expr) kernel.Expr {
	call := kernel.App(at.itself, arguments...)
	return kernel.If(at.Lowers(arguments, at.caller), call, kernel.Zero(call.Types()...))
}

// tested is a part of the body as the wfrec has it.
func (at place) tested(e kernel.Expr) kernel.Expr {
	ys := deduce.Copies(at.Parameters)
	return at.Calling(e, kernel.Lam(ys, at.test(kernel.Components(kernel.Vars(ys)))))
}

// plain is a part of the body as the equation has it.
func (at place) plain(e kernel.Expr) kernel.Expr { return at.Calling(e, at.itself) }

// equation proves that a call of the definition is a right side.
func (at place) equation(call, right kernel.Expr) *deduce.Proof {
	recursor := kernel.Substitute(at.Recursor(), at.Parameters, kernel.Seq(at.caller...))
	z := kernel.Variables("z", recursor.Types())
	if call.IsFormula() {
		unrolled := kernel.Unroll(kernel.Lam(z, recursion.IsOne(kernel.Vars(z))), recursor)
		return deduce.Evident(terms.Iff(call, at.plain(right)), deduce.Via(unrolled), at.equivalence(right))
	}
	return everywhere(kernel.Pointwise(call, kernel.Vars(z)), func(side kernel.Expr, _ int, _ []kernel.Symbol) *deduce.Proof {
		predicate := kernel.Lam(z, side)
		unrolled := deduce.Evident(kernel.Reduced(predicate, at.tested(right)), deduce.Via(kernel.Unroll(predicate, recursor)))
		return at.untested(predicate, right, unrolled)
	})
}

// everywhere proves a pointwise equation, from proofs for each component at some arguments.
func everywhere(equation kernel.Expr, prove func(equation kernel.Expr, component int, arguments []kernel.Symbol) *deduce.Proof) *deduce.Proof {
	var from func(kernel.Expr, int, []kernel.Symbol) *deduce.Proof
	from = func(e kernel.Expr, component int, xs []kernel.Symbol) *deduce.Proof {
		switch e.Op() {
		case kernel.OpAnd:
			return deduce.Pair(from(e.Part(0), component, nil), from(e.Part(1), component+1, nil))
		case kernel.OpForall:
			return deduce.Generalise(e.Binders(), from(e.Part(0), component, slices.Concat(xs, e.Binders())))
		default:
			return prove(e, component, xs)
		}
	}
	return from(equation, 0, nil)
}

func withPart(e kernel.Expr, i int, part kernel.Expr) kernel.Expr {
	parts := e.Parts()
	parts[i] = part
	return e.Rebuilt(e.Binders(), parts)
}
