package plan

import (
	"slices"

	"dialectica/kernel"
	"dialectica/repl/internal/run/selfcall"
	"dialectica/tactics/pretty"
)

var natural = []kernel.Type{kernel.Nat()}

func (b *block) recursor(e kernel.Expr) *Node {
	if named := withOperandNamed(e, worksFirst); named != e {
		return b.evaluated(named)
	}
	p := e.Parts()
	switch e.Op() {
	case kernel.OpRec:
		return node(Rec, slices.Concat([]*Node{b.step(p[0], natural, p[1].Types()), b.now(p[2])}, b.later(p[1]))...)
	case kernel.OpRecStar:
		state := p[2].Types()
		forth := numeral(0)
		if len(state) > 0 {
			forth = b.step(p[0], natural, state)
		}
		steps := []*Node{forth, b.step(p[1], natural, state, e.Types()), b.now(p[3])}
		return indexed(RecStar, len(state), slices.Concat(steps, b.later(p[2], p[4]))...)
	case kernel.OpWhileRec:
		return b.while(e)
	case kernel.OpFold:
		return b.recursion(folding(e))
	case kernel.OpWfRec:
		return b.recursion(selfcall.Of(e, applied))
	default: // barrec
		call := b.recursion(barRecursion(e))
		call.Parts[0].Function.IsBar = true
		return call
	}
}

// withOperandNamed gives a let to the first operand of e that is wanted and has no name, if there is one.
// It also looks into the operands that calls and recursions make data from.
func withOperandNamed(e kernel.Expr, wanted func(kernel.Expr) bool) kernel.Expr {
	var xs []kernel.Symbol
	var operand kernel.Expr
	var search func(kernel.Expr) kernel.Expr
	search = func(e kernel.Expr) kernel.Expr {
		parts := e.Parts()
		for i := 0; i < len(parts) && xs == nil; i++ {
			switch part := parts[i]; {
			case part.Len() == 0 || e.Op() == kernel.OpFold && i > 0 && part.Type(0).Sort() != kernel.SortArrow: // an arm is guarded
			case wanted(part) && !isVariables(part):
				xs, operand = kernel.Variables("operand", part.Types()), part
				parts[i] = kernel.Vars(xs)
			case part.Op().IsRecursor() || part.Op() == kernel.OpApp && part.Type(0).Sort() == kernel.SortData:
				parts[i] = search(part)
			}
		}
		return e.Rebuilt(nil, parts)
	}
	if rest := search(e); xs != nil {
		return kernel.Let(xs, operand, rest)
	}
	return e
}

// worksFirst holds for functions that may do work before they take an argument, which a loop must not repeat.
func worksFirst(f kernel.Expr) bool {
	arguments, result := f.Type(0).Uncurried()
	return f.Op() != kernel.OpLam && len(arguments) > 0 && result.Sort() != kernel.SortFormula
}

func isVariables(e kernel.Expr) bool {
	return !slices.ContainsFunc(kernel.Components(e), func(part kernel.Expr) bool { return part.Op() != kernel.OpVar })
}

// step is one closure for all the components of f, that takes just the arguments of the given types.
func (b *block) step(f kernel.Expr, types ...[]kernel.Type) *Node {
	xs, body := selfcall.Opened(f, slices.Concat(types...))
	return b.nested(Closure, nil, xs, body)
}

func applied(f kernel.Expr, arguments ...kernel.Expr) kernel.Expr {
	all := kernel.Seq(arguments...)
	xs, body := selfcall.Opened(f, all.Types())
	return kernel.Let(xs, all, body)
}

func (b *block) while(e kernel.Expr) *Node {
	p := e.Parts()
	state := p[5].Types()
	x, next := kernel.Variables("x", state), kernel.Variables("next", state)
	goesOn := kernel.And(applied(p[1], kernel.Vars(x)), kernel.Precedes(p[0], kernel.Vars(next), kernel.Vars(x)))
	flag := kernel.If(goesOn, kernel.Suc(kernel.Zero(natural...)), kernel.Zero(natural...))
	advance := kernel.Let(next, applied(p[2], kernel.Vars(x)), kernel.Seq(flag, kernel.Vars(next)))
	back := numeral(0)
	if !pretty.IsWhileForward(e) {
		back = b.step(p[4], state, e.Types())
	}
	steps := []*Node{b.nested(Closure, nil, x, advance), b.step(p[3], state), back}
	return node(While, append(steps, b.later(p[5])...)...)
}

func (b *block) recursion(f selfcall.Function) *Node {
	return node(Apply, append([]*Node{b.nested(Closure, f.Self, f.Parameters, f.Body)}, b.later(f.Arguments)...)...)
}

// folding is a fold as a function that calls itself.
func folding(fold kernel.Expr) selfcall.Function {
	subject := fold.Part(0)
	t := subject.Type(0)
	self, whole := kernel.Variables("recurse", kernel.Arrows(subject.Types(), fold.Types())), kernel.Variables("t", subject.Types())
	var arms []kernel.Expr
	for i, constructor := range t.Constructors() {
		fields := kernel.Variables("field", t.Fields(constructor))
		arguments := []kernel.Expr{kernel.Vars(fields)}
		for _, field := range fields {
			if field.Type() == t {
				arguments = append(arguments, kernel.App(kernel.Vars(self), field.Expr()))
			}
		}
		arms = append(arms, kernel.Lam(fields, applied(fold.Part(1+i), arguments...)))
	}
	return selfcall.Function{Self: self, Parameters: whole, Body: kernel.Case(kernel.Vars(whole), arms...), Arguments: subject}
}
