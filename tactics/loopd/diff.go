package loopd

import (
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

var zero, one = kernel.Number(number.Of(0)), kernel.Number(number.Of(1))

func (r *reader) dualOf(x kernel.Symbol) kernel.Symbol { return named(r.Dual, "d"+x.Name()) }

// adjoint is the transposed Jacobian of an assignment. The dual of x is dx, and a variable without one is a constant.
func (r *reader) adjoint(f Effect, at syntax.Span) (back Effect) {
	if !slices.ContainsFunc(f.Writes, func(y kernel.Symbol) bool { return r.dualOf(y).Kind() != 0 }) {
		fail(at, "diff needs the dual variable d%s, right of | in the program's variables", f.Writes[0].Name())
	}
	var values []kernel.Expr
	for _, x := range r.State {
		dx := r.dualOf(x)
		if dx.Kind() == 0 {
			continue
		} else if x.Type() != kernel.Nat() || dx.Type() != kernel.Nat() {
			fail(at, "diff needs %s and %s to be numbers", x.Name(), dx.Name())
		}
		total := dx.Expr()
		if slices.Contains(f.Writes, x) {
			total = zero
		}
		for i, y := range f.Writes {
			if dy := r.dualOf(y); dy.Kind() != 0 {
				total = plus(total, times(dy.Expr(), derivative(kernel.Proj(f.Values, i), x, at)))
			}
		}
		if total != dx.Expr() {
			back.Writes, values = append(back.Writes, dx), append(values, total)
		}
	}
	back.Values = kernel.Seq(values...)
	return back
}

func derivative(e kernel.Expr, x kernel.Symbol, at syntax.Span) kernel.Expr {
	switch {
	case !e.Mentions(x):
		return zero
	case e.Op() == kernel.OpVar:
		return one
	case e.Op() == kernel.OpAdd:
		return plus(derivative(e.Part(0), x, at), derivative(e.Part(1), x, at))
	case e.Op() == kernel.OpMul:
		return plus(times(derivative(e.Part(0), x, at), e.Part(1)), times(e.Part(0), derivative(e.Part(1), x, at)))
	case e.Op() == kernel.OpPow && !e.Part(1).Mentions(x):
		n, lower := e.Part(1), kernel.Binary(kernel.OpPow, e.Part(0), kernel.Binary(kernel.OpSub, e.Part(1), one))
		if n.Op() == kernel.OpNumber && n.Number().Is(2) {
			lower = e.Part(0)
		} else if n.Op() == kernel.OpNumber && !n.Number().Is(0) {
			lower = kernel.Binary(kernel.OpPow, e.Part(0), kernel.Number(n.Number().Sub(one.Number())))
		}
		return times(times(n, lower), derivative(e.Part(0), x, at))
	case kernel.Head(e) != e:
		return derivative(kernel.Head(e), x, at)
	}
	fail(at, "diff needs a polynomial in %s, built with + * ^, but %s is none\nwrite the backward command yourself: ⟨c | γ⟩", x.Name(), pretty.String(e))
	return zero
}

func plus(a, b kernel.Expr) kernel.Expr {
	if a == zero {
		return b
	} else if b == zero {
		return a
	}
	return kernel.Binary(kernel.OpAdd, a, b)
}

func times(a, b kernel.Expr) kernel.Expr {
	if a == zero || b == one {
		return a
	} else if b == zero || a == one {
		return b
	}
	return kernel.Binary(kernel.OpMul, a, b)
}
