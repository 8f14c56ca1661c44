// Package data holds what every script has without an import: lists, and the searches that bounded quantifiers are read as.
// They are ordinary declarations, made through the kernel's exported functions.
package data

import "dialectica/kernel"

// List is the data type `list X`, with its constructors `[]` and `::`.
var List, Nil, Cons = declareList()

func declareList() (list, empty, cons kernel.Symbol) {
	member, itself := kernel.TypeVariable("X"), kernel.TypeVariable("list")
	fields := []kernel.Symbol{kernel.Variable("head", member.Type()), kernel.Variable("tail", itself.Type())}
	list = kernel.DataType("list", []kernel.Symbol{member}, itself, []kernel.Variant{{Name: "nil"}, {Name: "cons", Fields: fields}})
	constructors := list.Type().Constructors()
	return list, constructors[0], constructors[1]
}

// ListOf is the type of the lists of such members.
func ListOf(member kernel.Type) kernel.Type { return kernel.Data(List, member) }

// IsList reports whether t is the type of some lists. That of their members is then its one argument.
func IsList(t kernel.Type) bool { return t.Sort() == kernel.SortData && t.Symbol() == List }

// Empty is [] for such members.
func Empty(member kernel.Type) kernel.Expr { return kernel.Construct(ListOf(member), Nil) }

// Prepend is x₁ :: … :: xₙ :: rest.
func Prepend(members []kernel.Expr, rest kernel.Expr) kernel.Expr {
	for i := len(members) - 1; i >= 0; i-- {
		rest = kernel.Construct(rest.Type(0), Cons, members[i], rest)
	}
	return rest
}

// Spine undoes [Prepend], as far as it can.
func Spine(l kernel.Expr) (members []kernel.Expr, rest kernel.Expr) {
	for ; l.Op() == kernel.OpConstruct && l.Symbol() == Cons; l = l.Part(1) {
		members = append(members, l.Part(0))
	}
	return members, l
}
