package eval

import (
	"slices"

	"dialectica/kernel"
)

// A compiler writes the code of one function, and lays out its frame.
type compiler struct {
	assembly
	machine   *Machine
	own       *function
	slots     map[kernel.Symbol]slot
	deferred  map[slot]*postponement // for each slot that is filled when it is first needed
	unrolling *unrolling
	used      slot // the slots in use at present
	size      slot
	costly    bool // it calls, loops or raises to a power, so that remembering a call can pay
}

func newCompiler(m *Machine) *compiler {
	return &compiler{machine: m, slots: map[kernel.Symbol]slot{}, deferred: map[slot]*postponement{}}
}

// reserve returns the first of n new slots. They last until used is set back.
func (c *compiler) reserve(n int) slot {
	c.used += slot(n)
	c.size = max(c.size, c.used)
	return c.used - slot(n)
}

func (c *compiler) release(from slot) { c.used = from }

func row(first slot, n int) []slot {
	slots := make([]slot, n)
	for i := range slots {
		slots[i] = first + slot(i)
	}
	return slots
}

// with compiles with xs in the given slots, and then frees what was reserved meanwhile.
func (c *compiler) with(xs []kernel.Symbol, slots []slot, compile func()) {
	defer c.release(c.used)
	hidden := map[kernel.Symbol]slot{}
	for _, x := range xs {
		if at, bound := c.slots[x]; bound {
			hidden[x] = at
		}
	}
	for i, x := range xs {
		c.slots[x] = slots[i]
	}
	compile()
	for _, x := range xs {
		if at, bound := hidden[x]; bound {
			c.slots[x] = at
		} else {
			delete(c.slots, x)
		}
	}
}

func stuck(x kernel.Symbol) { panic(&kernel.Refusal{Reason: Stuck{x}.Error(), Cause: Stuck{x}}) }

func (c *compiler) stuck(x kernel.Symbol) { c.do(func([]Value) { stuck(x) }) }

func (c *compiler) constant(v Value, to slot) {
	if v.isBoxed() {
		c.emit(instruction{op: opConstant, to: to, a: v.word, object: v.object})
	} else {
		c.emit(instruction{op: opWord, to: to, a: v.word})
	}
}

// operands gives the slots that have the components of e. A variable stays where it is.
func (c *compiler) operands(e kernel.Expr) (slots []slot) {
	if e.Op() == kernel.OpSeq {
		for _, part := range e.Parts() {
			slots = append(slots, c.operands(part)...)
		}
		return slots
	} else if at, bound := c.slots[e.Symbol()]; bound && e.Op() == kernel.OpVar {
		return []slot{at}
	} else if at, ok := c.demanded(e); ok {
		return []slot{at}
	}
	first := c.reserve(e.Len())
	c.into(e, first)
	return row(first, e.Len())
}

func (c *compiler) operand(e kernel.Expr) slot { return c.operands(e)[0] }

// into leaves the components of e in the slots from first on. Their old values last for as long as e reads them.
func (c *compiler) into(e kernel.Expr, first slot) {
	defer c.release(c.used)
	rest := func(part kernel.Expr) { c.into(part, first) }
	switch op := e.Op(); op {
	case kernel.OpVar:
		if at, bound := c.slots[e.Symbol()]; bound {
			c.move(first, at, 1)
		} else {
			c.stuck(e.Symbol())
		}
	case kernel.OpNumber, kernel.OpZero:
		c.constant(valueOf(e.Number()), first)
	case kernel.OpAdd, kernel.OpSub, kernel.OpMul, kernel.OpDiv, kernel.OpMod, kernel.OpPow:
		c.arithmetic(e, first)
	case kernel.OpTrue, kernel.OpFalse, kernel.OpEq, kernel.OpLt, kernel.OpLe,
		kernel.OpAnd, kernel.OpOr, kernel.OpEither, kernel.OpImp, kernel.OpForall, kernel.OpExists, kernel.OpMatrix:
		c.choose(e, func() { c.constant(Value{word: 1}, first) }, func() { c.constant(Value{}, first) })
	case kernel.OpIf:
		c.choose(e.Part(0), func() { rest(e.Part(1)) }, func() { rest(e.Part(2)) })
	case kernel.OpLet:
		c.let(e, rest)
	case kernel.OpCase:
		c.cases(e, rest)
	case kernel.OpSeq:
		c.sequence(e.Parts(), first)
	case kernel.OpProj:
		c.move(first, c.operands(e.Part(0))[e.Index()], 1)
	case kernel.OpConstruct:
		c.cell(e, -1, first)
	case kernel.OpLam:
		c.closure(e, nil, first)
	case kernel.OpApp:
		c.application(e, first)
	case kernel.OpRec, kernel.OpRecStar, kernel.OpWhileRec, kernel.OpWfRec, kernel.OpBarRec, kernel.OpFold:
		c.costly = true
		c.recursor(e, first)
	case kernel.OpConst, kernel.OpHole, kernel.OpMeasure:
		if unfolded := kernel.Unfolded(e); unfolded != e {
			rest(unfolded)
		} else {
			c.stuck(e.Symbol())
		}
	}
}

// let compiles its body by rest.
func (c *compiler) let(e kernel.Expr, rest func(kernel.Expr)) {
	defer c.release(c.used)
	if waitsInFrame(e) {
		c.postponed(e, rest)
	} else {
		c.with(e.Binders(), c.operands(e.Part(0)), func() { rest(e.Part(1)) })
	}
}

// sequence computes a part in its place, unless a later part still reads that.
func (c *compiler) sequence(parts []kernel.Expr, first slot) {
	lastReader := map[slot]int{}
	for i, part := range parts {
		for _, at := range c.reads(part) {
			lastReader[at] = i
		}
	}
	var moves []func()
	for i, part := range parts {
		place := first
		if slices.ContainsFunc(row(place, part.Len()), func(at slot) bool { return lastReader[at] > i }) && !c.isIn(part, place) {
			spare := c.reserve(part.Len())
			c.into(part, spare)
			moves = append(moves, func() { c.move(place, spare, part.Len()) })
		} else {
			c.into(part, place)
		}
		first += slot(part.Len())
	}
	for _, move := range moves {
		move()
	}
}

func (c *compiler) isIn(e kernel.Expr, place slot) bool {
	at, bound := c.slots[e.Symbol()]
	return e.Op() == kernel.OpVar && bound && at == place
}

// reads lists the slots that e may read, also by way of the deferred values that it asks for.
func (c *compiler) reads(e kernel.Expr) (slots []slot) {
	for _, x := range e.Free() {
		if at, bound := c.slots[x]; bound && c.deferred[at] != nil {
			slots = append(slots, c.deferred[at].reads...)
		} else if bound {
			slots = append(slots, at)
		}
	}
	slices.Sort(slots)
	return slices.Compact(slots)
}
