package syntax

import (
	"math/big"
	"strings"

	"dialectica/kernel/number"
)

// A Level says how tightly an operator binds.
type Level int

// The levels, loosest first.
const (
	LevelIff Level = iota + 1
	LevelArrow
	LevelOr
	LevelAnd
	LevelNot
	LevelRelation
	LevelSum
	LevelProduct
	LevelPower
	LevelApplication
)

// Level is how tightly op binds.
func (op Op) Level() Level {
	return [...]Level{
		Add: LevelSum, Subtract: LevelSum, Multiply: LevelProduct, Divide: LevelProduct, Remainder: LevelProduct, Power: LevelPower,
		Equal: LevelRelation, NotEqual: LevelRelation, Less: LevelRelation, LessEqual: LevelRelation, Greater: LevelRelation, GreaterEqual: LevelRelation,
		And: LevelAnd, Or: LevelOr, DecidableOr: LevelOr, Arrow: LevelArrow, Iff: LevelIff, Divides: LevelRelation, Compose: LevelPower,
		Cons: LevelSum, Append: LevelSum, Member: LevelRelation, NotMember: LevelRelation,
	}[op]
}

// Sides are the loosest levels that the operands of op can have without parentheses.
// Those of :: leave out a further ::, which shares its level with ++.
func (op Op) Sides() (left, right Level) {
	if op == Cons {
		return LevelProduct, LevelProduct
	}
	switch level := op.Level(); level {
	case LevelRelation:
		return level + 1, level + 1
	case LevelSum, LevelProduct:
		return level, level + 1
	default:
		return level + 1, level
	}
}

var infix = func() map[string]Op {
	ops := map[string]Op{"·": Multiply, "∘": Compose, "::": Cons, "++": Append, "∈": Member, "∉": NotMember}
	for op := Add; op <= Iff; op++ {
		ops[op.String()] = op
	}
	return ops
}()

func (c *Cursor) operator() Op {
	if c.Peek("|") && c.barDivides() {
		return Divides
	} else if t := c.peek(); t.kind == kindSymbol && !c.Done() {
		return infix[t.text]
	}
	return 0
}

func (c *Cursor) expr() Expr { return c.binary(LevelIff) }

func (c *Cursor) sum() Expr { return c.binary(LevelSum) }

// sequence reads items up to a bar, which may part them from another realiser.
func (c *Cursor) sequence() Expr { return beforeBar(c, anyBar, (*Cursor).items) }

// Items reads a formula, or terms with commas between them. Unlike [Cursor.Sequence], it reads a bar as in d ∣ n.
func (c *Cursor) Items() (Expr, error) { return attempt(c, (*Cursor).items) }

// items reads expressions with commas between them. A let among them reaches to the end.
func (c *Cursor) items() Expr {
	return c.sequenceOf(func(c *Cursor) Expr {
		if c.Peek("let") {
			return c.let((*Cursor).items)
		}
		return c.expr()
	})
}

func (c *Cursor) sequenceOf(item func(*Cursor) Expr) Expr {
	start := c.Pos()
	items := commas(c, item)
	if len(items) == 1 {
		return items[0]
	}
	return &Sequence{c.since(start), items}
}

func (c *Cursor) binary(loosest Level) Expr { return c.operands(loosest.strength()) }

func (c *Cursor) operands(loosest strength) Expr {
	depth, start := c.depth, c.Pos()
	c.enter()
	left := c.prefix()
	for op := c.operator(); op != 0; op = c.operator() {
		own, level := op.strengths()
		if own < loosest {
			break
		}
		c.at++
		if op == Or && !c.atListOperand() && c.Accept("[") {
			guard := bracketed(c, "]", (*Cursor).expr)
			right := c.operands(level)
			left = &GuardedOr{c.since(start), guard, left, right}
			continue
		}
		right := c.operands(level)
		joined := &Binary{c.since(start), op, left, right}
		left = joined
		if op.Level() == LevelRelation && c.operator().Level() == LevelRelation {
			left = c.chain(joined)
		}
		c.enter()
	}
	c.depth = depth
	return left
}

func (c *Cursor) prefix() Expr {
	start := c.Pos()
	if t := c.peek(); t.kind == kindSymbol && !c.Done() {
		switch t.text {
		case "¬":
			c.at++
			operand := c.binary(LevelNot)
			return &Not{c.since(start), operand}
		case "∀", "∃":
			return c.quantifier()
		case "|":
			return c.matrix()
		case "if":
			return c.conditional()
		case "let":
			return c.let((*Cursor).expr)
		case "match":
			return c.match()
		case "for":
			return c.forLoop()
		case "-":
			if c.at++; c.peek().kind == kindNumber {
				panic(t.Errorf("there are no negative numbers"))
			}
			return &Sequence{Span: t.Span}
		}
	}
	function := c.atom()
	var args []Expr
	for c.atArgument() {
		args = append(args, c.atom())
	}
	if args == nil {
		return function
	}
	return &Apply{c.since(start), function, args}
}

var startsAtom = setOf("( [ ⊤ ⊥ λ fwd bwd")

func (c *Cursor) atArgument() bool {
	switch t := c.peek(); {
	case c.Done() || c.lines && t.startsLine || c.inTriple && c.atPostcondition():
		return false
	case t.kind == kindSymbol:
		return startsAtom[t.text]
	default:
		return t.kind == kindNumber || t.kind == kindHole || c.AtIdent()
	}
}

func (c *Cursor) simple() Expr {
	if c.Done() {
		panic(c.expected("a term or a formula"))
	}
	t := c.take()
	switch {
	case t.is("_"):
		return &Placeholder{t.Span}
	case t.kind == kindName:
		c.at--
		name := c.qualified()
		return &Name{c.since(t.Pos), name.Name}
	case t.kind == kindHole:
		return &Hole{t.Span, t.text}
	case t.kind == kindNumber:
		return c.numeral(t)
	case t.is("⊤") || t.is("⊥"):
		return &Truth{t.Span, t.is("⊤")}
	case t.is("-"):
		return &Sequence{Span: t.Span}
	case t.is("("):
		return bracketed(c, ")", func(c *Cursor) Expr { return c.proofTerm((*Cursor).parenthesised) })
	case t.is("["):
		return c.list(t.Pos)
	case t.is("⟨") && c.inProof:
		return c.tuple(t.Pos)
	case t.is("λ"):
		binders := c.lambdaHead()
		body := c.expr()
		return &Lambda{c.since(t.Pos), binders, body}
	case t.is("fwd") || t.is("bwd"):
		return c.realiser(t)
	}
	for kind := Rec; kind <= BarRec; kind++ {
		if t.is(kind.String()) {
			return c.recursor(t, kind)
		}
	}
	c.at--
	panic(c.expected("a term or a formula"))
}

func (c *Cursor) numeral(t token) Expr {
	if next := c.peek(); !c.Done() && !next.spaced && next.kind == kindName {
		panic(Span{t.Pos, next.End}.Errorf("a name cannot start with a digit: for a product write %s * %s", t.text, next.text))
	} else if !next.spaced && next.is(".") && !c.ahead(1).spaced && c.ahead(1).kind == kindNumber && !c.inProof {
		panic(Span{t.Pos, c.ahead(1).End}.Errorf("there are only whole numbers"))
	} else if t.text == "0" && !next.spaced && c.Accept("[") {
		of := bracketed(c, "]", (*Cursor).sequence)
		return &Zero{c.since(t.Pos), of}
	}
	if len(strings.TrimLeft(t.text, "0")) > number.MaxBits*3/10 {
		panic(BeyondLimit.Errorf(t.Span, "%v", number.ErrTooLarge))
	}
	value, _ := new(big.Int).SetString(t.text, 10)
	return &Number{t.Span, value}
}

func (c *Cursor) parenthesised() Expr {
	if c.Peek(")") {
		return &Sequence{Span: c.peek().Span}
	} else if c.AtIdent() && c.ahead(1).is(":=") {
		return c.named()
	}
	inner := c.items()
	if c.Accept(":") {
		of := c.sequence()
		return &Ascription{c.since(inner.Range().Pos), inner, of}
	}
	return inner
}

func (c *Cursor) realiser(t token) Expr {
	r := &Realiser{Backward: t.is("bwd")}
	if c.Accept("[") {
		if r.Component = bracketed(c, "]", (*Cursor).int); r.Component == 0 {
			panic(c.since(t.Pos).Errorf("components are counted from 1"))
		}
	}
	if c.peek().kind != kindName {
		panic(c.expected("the name of a theorem or program"))
	}
	r.Of = c.qualified()
	r.Span = c.since(t.Pos)
	return r
}

func (c *Cursor) recursor(t token, kind OperatorKind) Expr {
	var order Order
	if kind != Rec && kind != RecBackward && kind != BarRec && c.Accept("[") {
		order = bracketed(c, "]", (*Cursor).order)
	}
	return &Operator{c.since(t.Pos), kind, order}
}

func (c *Cursor) order() (o Order) {
	start := c.Pos()
	c.Accept("by")
	switch {
	case c.Accept("<") || c.Accept("≺"):
	case c.Accept("measure"):
		o.Measures = commas(c, (*Cursor).expr)
	case c.peek().kind == kindName:
		relation := c.qualified()
		o.Relation = &relation
	default:
		panic(c.expected("`<`, a well-founded relation, or `measure` and a term"))
	}
	o.Span = c.since(start)
	return o
}

func (c *Cursor) matrix() Expr {
	start := c.take().Pos
	m := &Matrix{Formula: bracketed(c, "|", func(c *Cursor) Expr { return beforeBar(c, plainBar, (*Cursor).expr) })}
	if !c.Accept("(") {
		panic(c.since(start).Errorf("a matrix is written |A|(x; y)\nthere is no absolute value: the distance between a and b is (a - b) + (b - a)"))
	}
	m.Witnesses = bracketed(c, ";", (*Cursor).sequence)
	m.Counters = bracketed(c, ")", (*Cursor).sequence)
	m.Span = c.since(start)
	return m
}
