package goexport

import (
	"fmt"

	"dialectica/kernel"
)

// How tightly Go binds a condition.
const (
	bindsOr = iota + 1
	bindsAnd
)

var relations = map[kernel.Op][2]string{kernel.OpEq: {"==", "!="}, kernel.OpLt: {"<", ">="}, kernel.OpLe: {"<=", ">"}}

func (w *writer) condition(p kernel.Expr, context int) string { return w.signed(p, true, context) }

// guarded is a condition as one expression, so that the statements that it needs run only if it is reached.
func (w *writer) guarded(condition func() string) (code string) {
	if statements := w.block(func() { code = condition() }); statements != "" {
		return "func() bool {\n" + statements + "return " + code + "\n}()"
	}
	return code
}

// signed is p or its negation, with ¬ pushed inward.
func (w *writer) signed(p kernel.Expr, positive bool, context int) (code string) {
	switch op := p.Op(); op {
	case kernel.OpTrue, kernel.OpFalse:
		return fmt.Sprint(positive == (op == kernel.OpTrue))
	case kernel.OpEq, kernel.OpLt, kernel.OpLe:
		if p.Part(0).Type(0).Sort() == kernel.SortData {
			return w.equation(p.Part(0), p.Part(1), positive)
		}
		w.goType(p.Part(0).Type(0))
		return fmt.Sprintf("%s.Cmp(%s) %s 0", w.one(p.Part(0)), w.one(p.Part(1)), relations[op][map[bool]int{false: 1}[positive]])
	case kernel.OpAnd, kernel.OpEither, kernel.OpImp:
		if op == kernel.OpImp && p.Part(1).Op() == kernel.OpFalse {
			return w.signed(p.Part(0), !positive, context)
		}
		binds, operator := bindsOr, " || "
		if (op == kernel.OpAnd) == positive {
			binds, operator = bindsAnd, " && "
		}
		left := w.signed(p.Part(0), positive != (op == kernel.OpImp), binds)
		right := w.guarded(func() string { return w.signed(p.Part(1), positive, binds) })
		if code = left + operator + right; binds < context {
			return "(" + code + ")"
		}
		return code
	case kernel.OpLet:
		w.let(p, func() { code = w.signed(p.Part(1), positive, context) })
		return code
	case kernel.OpMatrix:
		refuse("the program tests a schematic formula")
	default:
	}
	if code = w.one(p); !positive {
		return "!(" + code + ")"
	}
	return code
}
