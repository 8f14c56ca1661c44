package elab

import (
	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/syntax"
)

func listGuess(member *guess) *guess { return dataGuess(data.List, member) }

// hintedMember is the type of the members of the lists that a hint asks for, or else an unknown.
func hintedMember(hint *guess) *guess {
	if hint.isData(data.List) {
		return hint.find().arguments[0]
	}
	return new(guess)
}

// single reads one term. It leaves a mismatch with the hint to be found around it, where more can be said.
func (el *elaborator) single(e syntax.Expr, role string, hint *guess) draft {
	d := el.infer(e, hint)
	el.expect(e, role, d.types, unknowns(1))
	return d
}

// amongMembers sets inList until the function that it returns is called.
func (el *elaborator) amongMembers(inList bool) (restore func()) {
	before := el.inList
	el.inList = inList
	return func() { el.inList = before }
}

func (el *elaborator) list(e *syntax.List, hint *guess) draft {
	defer el.amongMembers(true)()
	member := hintedMember(hint)
	items := make([]draft, len(e.Items))
	for i, item := range e.Items {
		if i == 0 {
			items[0] = el.single(item, "a member of this list", member)
			member = items[0].types[0]
		} else {
			items[i] = el.check(item, "this member, like the first", member)
		}
	}
	return draft{[]*guess{listGuess(member)}, func() kernel.Expr { return data.Prepend(buildAll(items), data.Empty(el.settle(member))) }}
}

func (el *elaborator) cons(e *syntax.Binary, hint *guess) draft {
	head := el.single(e.Left, "what stands before ::", hintedMember(hint))
	tail := el.check(e.Right, "what follows ::", listGuess(head.types[0]))
	return draft{tail.types, func() kernel.Expr { return data.Prepend([]kernel.Expr{head.build()}, tail.build()) }}
}

func (el *elaborator) appended(e *syntax.Binary, hint *guess) draft {
	list := listGuess(hintedMember(hint))
	left, right := el.check(e.Left, "a side of ++", list), el.check(e.Right, "a side of ++", list)
	return draft{left.types, func() kernel.Expr { return data.Appended(left.build(), right.build()) }}
}

func (el *elaborator) membership(e *syntax.Binary) draft {
	x := el.single(e.Left, "what stands before "+e.Op.String(), nil)
	list := el.check(e.Right, "what follows "+e.Op.String(), listGuess(x.types[0]))
	return draft{formulaTypes, func() kernel.Expr { return el.among(e.Span, e.Op, x.build(), list.build()) }}
}

// among is x ∈ l or x ∉ l.
func (el *elaborator) among(at syntax.Span, op syntax.Op, x, l kernel.Expr) kernel.Expr {
	if t := x.Type(0); !t.HasEquality() {
		fail(at, "%s compares the members of a list, but = is not decidable at their type, %s", op, show(el.known(t)))
	}
	if op == syntax.NotMember {
		return kernel.Not(data.Among(x, l)).Written(kernel.NotEqual)
	}
	return data.Among(x, l)
}
