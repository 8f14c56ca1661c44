package terms

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/walk"
)

// IsData reports whether e is one member of a data type.
func IsData(e kernel.Expr) bool { return e.Len() == 1 && e.Type(0).Sort() == kernel.SortData }

// HasData reports whether some part of e is a member of a data type. It does not look into definitions.
func HasData(e kernel.Expr) bool {
	return walk.Inspect(e, func(p walk.Part) walk.Move {
		if IsData(p.Expr) {
			return walk.Stop
		}
		return walk.Enter
	})
}

// Has reports whether e has a part with one of the ops, bound variables or not.
func Has(e kernel.Expr, ops ...kernel.Op) bool {
	return walk.Inspect(e, func(p walk.Part) walk.Move {
		if slices.Contains(ops, p.Op()) {
			return walk.Stop
		}
		return pastTypes(p.Expr)
	})
}

// pastTypes skips the arguments of an instance at types, which are terms only in form.
func pastTypes(e kernel.Expr) walk.Move {
	isPredicate := func(x kernel.Symbol) bool { return x.Kind() == kernel.KindPredicate }
	if e.Op() == kernel.OpConst && e.Arity() > 0 && !slices.ContainsFunc(e.Symbol().Parameters(), isPredicate) {
		return walk.Skip
	}
	return walk.Enter
}

// Head is [kernel.Head], except that it keeps the name of a search, or of a formula that is defined by cases on data.
// Such a formula compares a recursor with a number, which is nothing to show or to rewrite with.
func Head(p kernel.Expr) kernel.Expr {
	head := kernel.Head(p)
	if head == p || !head.Op().IsRelation() {
		return head
	}
	for {
		f, arguments := Spine(p)
		if data.IsSearch(f.Symbol()) {
			return p
		}
		next := kernel.Reduced(kernel.Unfolded(f), arguments...)
		if g, _ := Spine(next); g.Op() != kernel.OpConst || f.Op() != kernel.OpConst && f.Op() != kernel.OpLam {
			break
		}
		p = next
	}
	if isTest(head) {
		return p
	}
	return head
}

func isTest(p kernel.Expr) bool {
	if p.Op() != kernel.OpEq || p.Part(1).Op() != kernel.OpNumber || !p.Part(1).Number().Is(1) {
		return false
	}
	t := p.Part(0)
	for t.Op() == kernel.OpApp || t.Op() == kernel.OpProj {
		t = t.Part(0)
	}
	return t.Op() == kernel.OpFold || t.Op() == kernel.OpCase
}

// ArmTaken is the arm that a match on a constructor takes. Anything else is returned as it is.
func ArmTaken(e kernel.Expr) kernel.Expr {
	if e.Op() != kernel.OpCase || e.Part(0).Op() != kernel.OpConstruct {
		return e
	}
	subject := e.Part(0)
	return kernel.Reduced(e.Part(1+subject.Index()), subject.Parts()...)
}
