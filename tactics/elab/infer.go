package elab

import (
	"fmt"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/data"
	"dialectica/tactics/syntax"
)

var natTypes, formulaTypes = []*guess{natGuess}, []*guess{formulaGuess}

// infer reads any expression. The hint, if not nil, is the type that its first component should have.
// It gives types to binders early, so that a mistake is found where it is made.
func (el *elaborator) infer(e syntax.Expr, hint *guess) draft {
	el.enter()
	defer el.leave()
	switch e := e.(type) {
	case *syntax.Name, *syntax.Realiser, *syntax.Operator, *syntax.Iterate:
		return el.call(e, nil, hint)
	case *inferred:
		return e.draft
	case *syntax.Apply:
		return el.call(e.Function, e.Args, hint)
	case *syntax.Number:
		return draft{natTypes, func() kernel.Expr { return kernel.Number(number.OfBig(e.Value)) }}
	case *syntax.Placeholder:
		return el.placeholder(e.Span, "_", hint)
	case *syntax.Hole:
		return el.placeholder(e.Span, "?"+e.Name, hint)
	case *syntax.Truth:
		if e.Value {
			return draft{formulaTypes, kernel.True}
		}
		return draft{formulaTypes, kernel.False}
	case *syntax.Zero:
		return el.finished(kernel.Zero(el.types(e.Type)...))
	case *syntax.Ascription:
		return el.ascribed(el.check(e.Term, "", el.stated(e.Type)...), e.Type)
	case *syntax.Field:
		if module, ok := e.Of.(*syntax.Name); ok { // in a proof, arith.left is read as a field
			return el.call(&syntax.Name{Span: e.Span, Name: module.Name + "." + e.Name}, nil, hint)
		}
	case *syntax.Sequence:
		return el.sequence(e, []*guess{hint})
	case *syntax.Lambda:
		return el.lambda(e, hint)
	case *syntax.Quantifier:
		return el.quantifier(e)
	case *syntax.Binary:
		return el.binary(e, hint)
	case *syntax.List:
		return el.list(e, hint)
	case *syntax.Named:
		fail(e.Span, "(%s := …) gives a type to a definition or constructor that has the type parameter %[1]s, and there is none here", e.Name.Name)
	case *syntax.Chain:
		return el.chain(e)
	case *syntax.Not:
		operand := el.formula(e.Operand)
		return draft{formulaTypes, func() kernel.Expr { return kernel.Not(operand.build()) }}
	case *syntax.GuardedOr:
		return el.guardedOr(e)
	case *syntax.Matrix:
		return el.matrix(e)
	case *syntax.If:
		return el.choice(e, hint)
	case *syntax.Let:
		return el.let(e, hint)
	case *syntax.LetRec:
		return el.letRec(e, hint)
	case *syntax.Match:
		return el.match(e, hint)
	case *syntax.For:
		return el.loop(e)
	}
	fail(e.Range(), "expected a term or a formula")
	return draft{}
}

// check reads an expression of the wanted types. The role, if any, names it in a message.
func (el *elaborator) check(e syntax.Expr, role string, want ...*guess) draft {
	var d draft
	if s, ok := e.(*syntax.Sequence); ok {
		d = el.sequence(s, want)
	} else {
		d = el.infer(e, first(want))
	}
	el.expect(e, role, d.types, want)
	return d
}

func first(gs []*guess) *guess {
	if len(gs) == 0 {
		return nil
	}
	return gs[0]
}

func (el *elaborator) expect(e syntax.Expr, role string, found, want []*guess) {
	if el.unifyAll(found, want) {
		return
	}
	if s, ok := e.(*syntax.Sequence); ok && len(s.Items) == len(found) && len(found) == len(want) {
		for i, item := range s.Items {
			el.expect(item, fmt.Sprintf("component %d", i+1), found[i:i+1], want[i:i+1])
		}
	}
	if el.circular {
		fail(e.Range(), "%s would need a type that contains itself", subject(e))
	}
	if role != "" {
		role = " for " + role
	}
	fail(e.Range(), "expected %s%s, but %s is %s%s", describe(want), role, subject(e), describe(found), el.advice(e, found, want))
}

// advice says what to try after a mismatch, if a likely cause is known.
func (el *elaborator) advice(e syntax.Expr, found, want []*guess) string {
	switch {
	case len(want) == 0:
		return "\nwrite - for the empty sequence"
	case len(want) == 1 && want[0].isData(data.List) && isSequence(e):
		return "\na list has square brackets, as in [x, y, z]"
	case len(found) != 1 || len(want) != 1:
		return ""
	case want[0] == formulaGuess && !found[0].logical:
		if name, ok := head(e).(*syntax.Name); ok && el.locals[name.Name] != nil && el.locals[name.Name].inferred {
			return fmt.Sprintf("\ncompare it with something, or declare a parameter such as (%s : %sformula)", name.Name, map[bool]string{true: "nat → "}[head(e) != e])
		}
	case found[0] == formulaGuess && !want[0].logical:
		return "\nthere are no truth values: write if … then 1 else 0"
	case found[0].isMemberOf(want[0]):
		return "\nthe list of one member x is [x], and that of several is [x, y, z]"
	}
	for missing, g := 1, found[0]; g.isArrow() && !want[0].isArrow(); missing++ {
		if g = g.find().to; !g.isArrow() && g.logical == want[0].logical {
			return "\nit lacks " + count(missing, "argument")
		}
	}
	return ""
}

func isSequence(e syntax.Expr) bool {
	s, ok := e.(*syntax.Sequence)
	return ok && len(s.Items) > 1
}

func head(e syntax.Expr) syntax.Expr {
	if call, ok := e.(*syntax.Apply); ok {
		return call.Function
	}
	return e
}

// subject names an expression in a message.
func subject(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Name:
		return e.Name
	case *syntax.Operator:
		return e.Kind.String()
	case *syntax.Realiser:
		if e.Backward {
			return "bwd " + e.Of.Name
		}
		return "fwd " + e.Of.Name
	}
	return "this"
}

// terms reads a sequence of terms, and refuses a formula.
func (el *elaborator) terms(e syntax.Expr, hint *guess) draft {
	d := el.infer(e, hint)
	if d.isLogical() {
		el.expect(e, "", d.types, unknowns(1))
	}
	return d
}
