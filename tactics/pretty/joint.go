package pretty

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/walk"
)

// A let can give one name to all the components of a λ. It is printed so if they are only ever used together.

// namesJointly reports whether e is such a let.
func (p *printer) namesJointly(e kernel.Expr) bool {
	xs := e.Binders()
	if len(xs) < 2 || !p.isPlainLambda(e.Part(0)) || xs[0].Name() == "_" || !isVariables(kernel.Vars(xs), xs) {
		return false
	}
	isOne := func(x kernel.Symbol) bool { return slices.Contains(xs, x) }
	isAlone := func(member kernel.Expr) bool { return member.Op() == kernel.OpVar && isOne(member.Symbol()) }
	joint := map[kernel.Symbol][]kernel.Symbol{xs[0]: xs}
	return !isAlone(e.Part(1)) && !walk.Inspect(e.Part(1), func(part walk.Part) walk.Move {
		members := part.Parts()
		switch {
		case !slices.ContainsFunc(xs, part.Mentions):
			return walk.Skip
		case part.Op() == kernel.OpMeasure: // its components are printed one by one
			return walk.Stop
		case part.Op() == kernel.OpSeq:
			members = gathered(members, joint)
		case part.Op() == kernel.OpApp:
			members = append(gathered(members[1:], joint), members[0])
		}
		if slices.ContainsFunc(members, isAlone) || slices.ContainsFunc(part.Binders(), isOne) {
			return walk.Stop
		}
		return walk.Enter
	})
}

// gathered makes one member of each run of variables that have one name. These are listed under their first.
func gathered(members []kernel.Expr, joint map[kernel.Symbol][]kernel.Symbol) (some []kernel.Expr) {
	for len(members) > 0 {
		n, xs := 1, joint[members[0].Symbol()]
		if xs != nil && len(members) >= len(xs) && slices.EqualFunc(members[:len(xs)], xs, isVariable) {
			n = len(xs)
			some = append(some, kernel.Vars(xs))
		} else {
			some = append(some, members[0])
		}
		members = members[n:]
	}
	return some
}

func isVariable(e kernel.Expr, x kernel.Symbol) bool { return e == x.Expr() }

// members are the [Members] of e, each of which is printed by itself.
func (p *printer) members(e kernel.Expr) []kernel.Expr { return gathered(Members(e), p.joint) }

// isJoint reports whether e is the variables that have one name.
func (p *printer) isJoint(e kernel.Expr) bool {
	return e.Op() == kernel.OpSeq && e.Arity() > 0 && slices.EqualFunc(e.Parts(), p.joint[e.Part(0).Symbol()], isVariable)
}
