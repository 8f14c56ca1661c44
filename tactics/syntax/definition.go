package syntax

import "math/big"

// Definition is `def NAME ARGS := …` or `def NAME ARGS : T := …`, perhaps with `measure` and `decreasing`.
type Definition struct {
	Span
	Name       Ident
	Parameters []Binder
	Type       Expr // of Body; nil if not stated
	Body       Expr
	Order      *Order // has the measures; nil if there are none
	Decreasing *Step  // proves that they fall; nil if not given
}

// Let is `let x, y := s in t`.
type Let struct {
	Span
	Binders     []Binder
	Value, Body Expr
}

// LetRec is `let rec f x := s in t`.
type LetRec struct {
	Span
	Function *Definition
	Body     Expr
}

func (*LetRec) isExpr() {}

// Match is `match Subject with Cases`. The subject may be a sequence.
//
// A match on one number with small patterns is also given as a table, which is nil otherwise:
// `0 => Small[0] | 1 => Small[1] | Predecessor + 2 => Successor`, with any number of small cases from one on.
// There the value of the case _ stands for each number that it takes.
type Match struct {
	Span
	Subject     Expr
	Cases       []Case
	Small       []Expr
	Predecessor Ident // may be "_"
	Successor   Expr
	Unreached   []Expr // the values of the numerals after _, which are not among the Cases
}

// A Case of a match has a shape for each component of the subject.
type Case struct {
	Span   // of the shapes
	Shapes []*Shape
	Value  Expr
}

// A Shape is a pattern in a match. With a Number it is a numeral, or else its one part plus that.
// Otherwise it is `_`, a variable, or a constructor with its parts. Those of lists arrive as dhl.nil and dhl.cons.
type Shape struct {
	Span
	Name   string
	Number *big.Int
	Parts  []*Shape
}
