package plan

import (
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

// longestPatient is the most steps for which a loop on numbers is run by need, rather than have its inputs forced.
const longestPatient = 32

var countPositions = map[kernel.Op]int{kernel.OpRec: 2, kernel.OpRecStar: 3}

func isNoNumber(t kernel.Type) bool { return t != kernel.Nat() }

// areNumbers holds for the operands that a loop is better given as variables, since they may mention functions.
func areNumbers(e kernel.Expr) bool {
	return e.Op() != kernel.OpNumber && !slices.ContainsFunc(e.Types(), isNoNumber)
}

// loop plans a recursor, which may be applied. If it takes numbers to numbers, it is a [Loop].
func (b *block) loop(e kernel.Expr) *Node {
	if b.loopShapes == nil || slices.ContainsFunc(e.Types(), isNoNumber) {
		return b.byNeed(e)
	}
	if named := withOperandNamed(e, areNumbers); named != e {
		return b.evaluated(named)
	}
	whole := b.withFunctions(e)
	if slices.ContainsFunc(whole.Free(), b.isNoInput) || b.needsLaziness(whole) {
		return b.byNeed(e)
	}
	at, counts := countPositions[e.Op()]
	if !counts {
		return b.strict(whole)
	}
	isShort := b.now(kernel.Binary(kernel.OpLe, e.Part(at), kernel.Number(number.Of(longestPatient))))
	patient := &block{scope: b.scope}
	guess := node(Guess, b.strict(whole), node(If, isShort, patient.around(patient.byNeed(e)), b.strict(whole)))
	for _, x := range whole.Free() {
		guess.Parts = append(guess.Parts, b.reach(b.bound[x]))
	}
	return guess
}

func (b *block) isNoInput(x kernel.Symbol) bool { return b.bound[x] == nil || isNoNumber(x.Type()) }

func (b *block) byNeed(e kernel.Expr) *Node {
	if e.Op() == kernel.OpApp {
		return b.application(e)
	}
	return b.recursor(e)
}

// withFunctions is e with a let for each closed function that it mentions.
func (b *block) withFunctions(e kernel.Expr) kernel.Expr {
	for _, x := range e.Free() {
		if bound := b.bound[x]; bound != nil && bound.closed.Op() != 0 {
			e = kernel.Let([]kernel.Symbol{x}, bound.closed, e)
		}
	}
	return e
}

// closed is a term with the value of e and no free variable, if there is one. Otherwise it is the zero Expr.
func (b *block) closed(e kernel.Expr) kernel.Expr {
	// Each function brings along those that it calls, so without a bound their copies could multiply.
	const largest = 2000
	size := 0
	var isSmall func(kernel.Expr) bool
	isSmall = func(e kernel.Expr) bool {
		size++
		return size < largest && !slices.ContainsFunc(e.Parts(), func(part kernel.Expr) bool { return !isSmall(part) })
	}
	if e = b.withFunctions(e); len(e.Free()) > 0 || !isSmall(e) {
		return kernel.Expr{}
	}
	return e
}

// strict runs a term as a Loop, in a function of its own so that the call is remembered.
// Copies of a term have one, so that the functions around them stay alike.
func (b *block) strict(e kernel.Expr) *Node {
	inputs := e.Free()
	shape := b.loopShapes.function(inputs, e)
	if b.loopCallers[shape] == nil {
		b.loopCallers[shape] = b.caller(Loop{inputs, e})
	}
	call := node(Apply, &Node{Kind: Closure, Function: b.loopCallers[shape]})
	for _, x := range inputs {
		call.Parts = append(call.Parts, b.variable(x))
	}
	call.Parts = append(call.Parts, numeral(0))
	return call
}

// caller takes the inputs of a loop, and one more argument, since a function needs at least one.
func (p *planner) caller(loop Loop) *Function {
	f := &Function{Arity: len(loop.Inputs) + 1, Results: loop.Term.Len(), Body: indexed(Strict, len(p.Loops))}
	p.Loops = append(p.Loops, loop)
	for i, x := range loop.Inputs {
		f.Locals, f.Body.Parts = append(f.Locals, x.Name()), append(f.Body.Parts, indexed(Local, i))
	}
	f.Locals = append(f.Locals, "_")
	f.Height, f.Costly = f.Body.measure()
	return p.shared(f)
}
