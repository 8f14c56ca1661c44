package syntax

// list reads a literal after its opening bracket.
func (c *Cursor) list(start Pos) Expr {
	items := bracketed(c, "]", func(c *Cursor) (items []Expr) {
		if !c.Peek("]") {
			items = commas(c, (*Cursor).expr)
		}
		if c.Peek(";") {
			panic(c.Errorf("the members of a list have commas between them: [1, 2, 3]"))
		}
		return items
	})
	return &List{c.since(start), items}
}

var followsList = setOf("= ≠ :: ++ ∈ ∉")

// atListOperand tells a list that starts a formula from the brackets of [P] C [Q] and of ∨[φ].
func (c *Cursor) atListOperand() bool {
	if !c.Peek("[") {
		return false
	}
	ahead := *c
	ahead.at++
	ahead.skipTo(func() bool { return false })
	return followsList[ahead.ahead(1).text]
}

// atPostcondition reports whether the last brackets of [P] C [Q] are next. Any others hold a list.
func (c *Cursor) atPostcondition() bool {
	if !c.Peek("[") {
		return false
	}
	ahead := *c
	ahead.at++
	ahead.skipTo(func() bool { return false })
	ahead.at++
	ahead.skipTo(func() bool { return ahead.Peek("[") })
	return !ahead.Peek("[")
}

// A strength refines a [Level]: on that of sums, + binds tighter than ::, and :: tighter than ++.
type strength int

func (l Level) strength() strength { return 3 * strength(l) }

// strengths are that of op itself, and the least that its right operand can have without parentheses.
func (op Op) strengths() (own, right strength) {
	sum := LevelSum.strength()
	_, level := op.Sides()
	switch op {
	case Append:
		return sum, sum + 1
	case Cons:
		return sum + 1, sum + 1
	case Add, Subtract:
		return sum + 2, level.strength()
	default:
		return op.Level().strength(), level.strength()
	}
}
