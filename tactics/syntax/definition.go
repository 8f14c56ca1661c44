package syntax

// Definition is `def NAME ARGS := …` or `def NAME ARGS : T := …`.
type Definition struct {
	Span
	Name       Ident
	Parameters []Binder
	Type       Expr // of Body; nil if not stated
	Body       Expr
}

// Let is `let x, y := s in t`.
type Let struct {
	Span
	Binders     []Binder
	Value, Body Expr
}

// Match is `match Subject with 0 => Small[0] | 1 => Small[1] | Predecessor + 2 => Successor`,
// with any number of small cases from one on. The value of the case _ stands for each number that it takes.
type Match struct {
	Span
	Subject     Expr
	Small       []Expr
	Predecessor Ident // may be "_"
	Successor   Expr
	Unreached   []Expr // the values of the cases after _
}
