package pretty

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/syntax"
)

// listOperator takes l ++ m or x ∈ l apart.
func listOperator(e kernel.Expr) (op syntax.Op, left, right kernel.Expr) {
	if e.Op() != kernel.OpApp || e.Arity() != 3 || e.Part(0).Op() != kernel.OpConst || e.Part(1).Len() != 1 {
		return 0, left, right
	}
	switch e.Part(0).Symbol() {
	case data.Append:
		op = syntax.Append
	case data.Member:
		op = syntax.Member
	}
	return op, e.Part(1), e.Part(2)
}

// sectioned gives ++ and ∈ their two operands, since they have no names. It leaves anything else as it is.
func sectioned(e kernel.Expr) kernel.Expr {
	f, _ := headOf(e)
	if op, _, _ := listOperator(e); op != 0 || f.Op() != kernel.OpConst || f.Symbol() != data.Append && f.Symbol() != data.Member {
		return e
	}
	missing, _ := e.Type(0).Uncurried()
	if len(missing) == 0 { // both arguments come from one sequence
		return kernel.App(f, kernel.Components(e.Part(1))...)
	}
	xs := make([]kernel.Symbol, len(missing))
	for i, t := range missing {
		xs[i] = kernel.Variables(nameFor(t), []kernel.Type{t})[0]
	}
	return kernel.Lam(xs, kernel.App(e, kernel.Vars(xs)))
}

func isCons(e kernel.Expr) bool { return e.Op() == kernel.OpConstruct && e.Symbol() == data.Cons }

func isNil(e kernel.Expr) bool { return e.Op() == kernel.OpConstruct && e.Symbol() == data.Nil }

func constructionLevel(e kernel.Expr) syntax.Level {
	_, rest := data.Spine(e)
	switch {
	case isNil(rest) || e.Arity() == 0:
		return levelAtom
	case isCons(e):
		return syntax.Cons.Level()
	}
	return syntax.LevelApplication
}

func (p *printer) construction(e kernel.Expr, known bool) *doc {
	if data.IsList(e.Type(0)) {
		return p.list(e, known)
	}
	head, s := word(p.name(e.Symbol())), schemeOf(e, nil)
	if e.Arity() == 0 {
		return head
	}
	var fields []*doc
	for i, known := range p.solve(&s, known) {
		fields = append(fields, p.given(known).argument(e.Part(i)))
	}
	return application(head, fields)
}

// list prints [a, b] or a :: b :: r.
func (p *printer) list(e kernel.Expr, known bool) *doc {
	members, rest := data.Spine(e)
	known = known || e.Type(0).Arguments()[0] == kernel.Nat() || p.anyShowsType(rest) || p.anyShowsType(members...)
	var items []*doc
	for i := 0; i < len(members) && (i == 0 || p.budget >= 0); i++ {
		if p.given(known || i > 0); isNil(rest) {
			items = append(items, p.item(members[i], i == len(members)-1))
		} else {
			items = append(items, p.listOperand(members[i]))
		}
	}
	if isNil(rest) {
		return concat(text("["), enclosed(filled(items, text(","))), text("]"))
	}
	return aligned(filled(append(items, p.given(true).listOperand(rest)), text(" ::")))
}

// concatenation prints l ++ m ++ …, which groups to the left.
func (p *printer) concatenation(e kernel.Expr, known bool) *doc {
	var lists []kernel.Expr
	for op, left, right := listOperator(e); op == syntax.Append && len(lists) < p.budget; op, left, right = listOperator(e) {
		lists, e = append(lists, right), left
	}
	lists = append(lists, e)
	slices.Reverse(lists)
	known = known || p.anyShowsType(lists...)
	items := make([]*doc, len(lists))
	for i, l := range lists {
		items[i] = p.given(known || i > 0).listOperand(l)
	}
	return aligned(filled(items, text(" ++")))
}

// listOperand puts parentheses wherever :: and ++ meet, since few readers know which is tighter.
func (p *printer) listOperand(e kernel.Expr) *doc {
	if e.Op().IsArithmetic() {
		return aligned(p.at(e, syntax.LevelSum, false))
	}
	return aligned(p.at(e, syntax.LevelProduct, false))
}

// filled puts as many short items on a line as fit. Long ones get a line each, unless all fit on one.
func filled(items []*doc, separator *doc) *doc {
	var parts []*doc
	areShort := true
	for _, item := range items {
		areShort = areShort && item.width <= longItem
	}
	for i, item := range items {
		if i < len(items)-1 {
			item = concat(item, separator)
		}
		if i > 0 && areShort {
			item = group(line, item)
		} else if i > 0 {
			item = concat(line, item)
		}
		parts = append(parts, item)
	}
	return group(parts...)
}

// nameFor suggests a name for a variable of the type.
func nameFor(t kernel.Type) string {
	switch {
	case data.IsList(t):
		return "l"
	case t.Sort() == kernel.SortData:
		return "t"
	}
	return "x"
}
