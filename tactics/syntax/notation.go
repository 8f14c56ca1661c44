package syntax

// Chain is `a ≤ b < c`. It has at least two relations, and one term more.
type Chain struct {
	Span
	Terms     []Expr
	Relations []Op
}

// Iterate is `f^[n]`, the function that applies f n times.
type Iterate struct {
	Span
	Function, Times Expr
}

func (*Chain) isExpr()   {}
func (*Iterate) isExpr() {}
