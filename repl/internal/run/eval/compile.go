package eval

import (
	"slices"

	"dialectica/kernel"
	"dialectica/repl/internal/run/selfcall"
	"dialectica/tactics/normal"
)

type (
	code   = func(*frame) Value
	action = func(*frame)
	test   = func(*frame) bool
)

// A compiler lays out the frame of one function.
type compiler struct {
	machine       *Machine
	outer         *compiler
	slots         map[kernel.Symbol]int
	captures      []kernel.Symbol
	deferred      map[int]code // for each slot that is filled when it is first needed
	used          int          // the slots in use at present
	size          int
	costly        bool
	depth, height int
}

func newCompiler(m *Machine, outer *compiler) *compiler {
	return &compiler{machine: m, outer: outer, slots: map[kernel.Symbol]int{}, deferred: map[int]code{}}
}

// reserve returns the first of n new slots. They last until used is set back.
func (c *compiler) reserve(n int) int {
	c.used += n
	c.size = max(c.size, c.used)
	return c.used - n
}

// scope compiles with xs in the slots from first on, and then frees what was reserved meanwhile.
func scope[T any](c *compiler, xs []kernel.Symbol, first int, compile func() T) T {
	used, hidden := c.used, make([]int, len(xs))
	for i, x := range xs {
		hidden[i], c.slots[x] = c.slots[x], first+i+1
	}
	compiled := compile()
	for i, x := range slices.Backward(xs) {
		c.slots[x] = hidden[i]
	}
	c.used = used
	return compiled
}

func (c *compiler) function(xs []kernel.Symbol, body kernel.Expr) *function {
	f := &function{arity: len(xs), results: body.Len(), unary: len(xs) == 1 && body.Len() == 1}
	c.machine.functions++
	f.number = c.machine.functions
	c.reserve(f.arity + f.results)
	if f.results == 1 {
		f.value = scope(c, xs, 0, func() code { return c.value(body) })
	} else {
		f.fill = scope(c, xs, 0, func() action { return c.into(body, f.arity) })
	}
	f.size, f.costly, f.height = c.size, c.costly, c.height+2
	f.leaf = f.unary && !f.costly
	return f
}

// nest counts one more level of Go calls, until the function returned is called.
func (c *compiler) nest() func() {
	c.depth++
	c.height = max(c.height, c.depth)
	return func() { c.depth-- }
}

func stuck(x kernel.Symbol) {
	panic(&kernel.Refusal{Reason: Stuck{x}.Error(), Cause: Stuck{x}})
}

func (c *compiler) variable(x kernel.Symbol) code {
	if slot := c.slots[x] - 1; slot >= 0 {
		return func(f *frame) Value { return f.slots[slot] }
	} else if c.outer == nil {
		return func(*frame) Value { stuck(x); return Value{} }
	}
	at := c.capture(x)
	return func(f *frame) Value { return f.captured[at] }
}

func (c *compiler) capture(x kernel.Symbol) int {
	at := slices.Index(c.captures, x)
	if at < 0 {
		at, c.captures = len(c.captures), append(c.captures, x)
	}
	return at
}

// call applies a variable to one argument.
func (c *compiler) call(x kernel.Symbol, given kernel.Expr) code {
	demand := c.deferred[c.slots[x]-1]
	if demand != nil {
		return demand
	}
	c.costly = true
	function, argument, spare := c.operand(x.Expr()), c.operand(given), c.reserve(1)
	if c.used--; c.slots[x] == 0 && c.outer != nil {
		at := c.capture(x)
		return func(f *frame) Value {
			// The start of applyOne is written out, since many calls end there.
			function, argument := f.captured[at], argument.get(f)
			if code, callee := function.object.function, f.next; code != nil && code.leaf && callee != nil && len(callee.slots) >= code.size {
				callee.captured, callee.slots[0] = function.object.captured, argument
				return code.value(callee)
			}
			return f.applyOne(function, argument, spare)
		}
	}
	return func(f *frame) Value { return f.applyOne(function.get(f), argument.get(f), spare) }
}

// value compiles an expression with one component.
func (c *compiler) value(e kernel.Expr) code {
	defer c.nest()()
	switch op := e.Op(); op {
	case kernel.OpVar:
		return c.variable(e.Symbol())
	case kernel.OpNumber, kernel.OpZero:
		v := valueOf(e.Number())
		return func(*frame) Value { return v }
	case kernel.OpAdd, kernel.OpSub, kernel.OpMul, kernel.OpDiv, kernel.OpMod, kernel.OpPow:
		c.costly = c.costly || op == kernel.OpPow
		return arithmetic(op, c.operand(e.Part(0)), c.operand(e.Part(1)))
	case kernel.OpTrue, kernel.OpFalse, kernel.OpEq, kernel.OpLt, kernel.OpLe,
		kernel.OpAnd, kernel.OpOr, kernel.OpEither, kernel.OpImp, kernel.OpForall, kernel.OpExists, kernel.OpMatrix:
		holds := c.test(e)
		return func(f *frame) Value {
			if holds(f) {
				return Value{word: 1}
			}
			return Value{}
		}
	case kernel.OpIf:
		holds, then, otherwise := c.test(e.Part(0)), c.value(e.Part(1)), c.value(e.Part(2))
		return func(f *frame) Value {
			if holds(f) {
				return then(f)
			}
			return otherwise(f)
		}
	case kernel.OpLet:
		return named(c, e, c.value, func(bind action, body code) code { return func(f *frame) Value { bind(f); return body(f) } })
	case kernel.OpApp:
		if e.Arity() == 2 && e.Part(1).Len() == 1 && e.Part(0).Op() == kernel.OpVar {
			return c.call(e.Part(0).Symbol(), e.Part(1))
		}
	case kernel.OpConstruct:
		return c.construct(e, -1)
	case kernel.OpCase:
		arms := cases(c, e, c.value)
		return func(f *frame) Value { return arms.choose(f)(f) }
	case kernel.OpProj:
		return c.component(e.Part(0), e.Index())
	case kernel.OpConst, kernel.OpHole, kernel.OpSeq, kernel.OpLam, kernel.OpMeasure:
	case kernel.OpRec, kernel.OpRecStar, kernel.OpWhileRec, kernel.OpWfRec, kernel.OpBarRec, kernel.OpFold:
	}
	return c.component(e, 0)
}

func (c *compiler) component(e kernel.Expr, index int) code {
	return scope(c, nil, 0, func() code {
		first := c.reserve(e.Len())
		fill := c.several(e, first)
		return func(f *frame) Value { fill(f); return f.slots[first+index] }
	})
}

// named compiles a let, whatever is wanted of its body.
func named[T any](c *compiler, e kernel.Expr, compile func(kernel.Expr) T, join func(action, T) T) T {
	return scope(c, nil, 0, func() T {
		if waitsInFrame(e) {
			return join(postponed(c, e, compile))
		}
		first := c.reserve(e.Part(0).Len())
		bind := c.into(e.Part(0), first)
		return join(bind, scope(c, e.Binders(), first, func() T { return compile(e.Part(1)) }))
	})
}

func both(first, second action) action { return func(f *frame) { first(f); second(f) } }

// into compiles an expression that leaves its components in the slots from first on, which it must not read.
func (c *compiler) into(e kernel.Expr, first int) action {
	if op := e.Op(); e.Len() == 1 && op != kernel.OpLam && op != kernel.OpMeasure && !op.IsRecursor() {
		value := c.value(e)
		return func(f *frame) { f.slots[first] = value(f) }
	}
	return scope(c, nil, 0, func() action { return c.several(e, first) })
}

func (c *compiler) several(e kernel.Expr, first int) action {
	defer c.nest()()
	switch e.Op() {
	case kernel.OpSeq:
		return c.sequence(e.Parts(), first)
	case kernel.OpLet:
		return named(c, e, func(body kernel.Expr) action { return c.into(body, first) }, both)
	case kernel.OpIf:
		holds, then, otherwise := c.test(e.Part(0)), c.into(e.Part(1), first), c.into(e.Part(2), first)
		return func(f *frame) {
			if holds(f) {
				then(f)
			} else {
				otherwise(f)
			}
		}
	case kernel.OpCase:
		arms := cases(c, e, func(body kernel.Expr) action { return c.into(body, first) })
		return func(f *frame) { arms.choose(f)(f) }
	case kernel.OpLam:
		return c.closure(e, first, nil, 0)
	case kernel.OpApp:
		return c.application(e, first)
	case kernel.OpRec, kernel.OpRecStar, kernel.OpWhileRec, kernel.OpWfRec, kernel.OpBarRec, kernel.OpFold:
		c.costly = true
		return c.recursor(e, first)
	default: // a name or a measure, since value takes the rest
		if unfolded := kernel.Unfolded(e); unfolded != e {
			return c.into(unfolded, first)
		}
		return func(*frame) { stuck(e.Symbol()) }
	}
}

func (c *compiler) sequence(parts []kernel.Expr, first int) action {
	if !slices.ContainsFunc(parts, func(part kernel.Expr) bool { return part.Len() > 1 }) {
		operands := make([]operand, len(parts))
		for i, part := range parts {
			operands[i] = c.operand(part)
		}
		return func(f *frame) {
			for i := range operands {
				f.slots[first+i] = operands[i].get(f)
			}
		}
	}
	fills := make([]action, len(parts))
	for i, part := range parts {
		fills[i], first = c.into(part, first), first+part.Len()
	}
	return func(f *frame) {
		for _, fill := range fills {
			fill(f)
		}
	}
}

// closure copies what the function mentions. If it calls itself, self names its components.
func (c *compiler) closure(e kernel.Expr, first int, self []kernel.Symbol, credit int64) action {
	inner := newCompiler(c.machine, c)
	inner.costly = normal.IsDeferred(e)
	function := inner.function(e.Binders(), e.Part(0))
	function.credit = credit
	captures := scope(c, self, first, func() (captures []code) {
		for _, x := range inner.captures {
			captures = append(captures, c.variable(x))
		}
		return captures
	})
	closed := newClosure(function, 0)
	return func(f *frame) {
		o := closed
		if captures != nil {
			o = newClosure(function, len(captures))
		}
		for i := range function.results {
			f.slots[first+i] = Value{int64(i), o}
		}
		for i, capture := range captures {
			o.captured[i] = capture(f)
		}
	}
}

func (c *compiler) application(e kernel.Expr, first int) action {
	c.costly = true
	head, given := e.Part(0), kernel.Seq(e.Parts()[1:]...)
	if recursor := selfcall.Downward(head); isFlattenable(recursor) && len(selfcall.Further(recursor)) > 0 {
		if loop := c.flattened(kernel.App(recursor, given), first); loop != nil {
			return loop
		}
	}
	width, count := head.Len(), given.Len()
	arguments := c.reserve(count)
	prepare := both(c.into(head, first), c.into(given, arguments))
	return func(f *frame) {
		prepare(f)
		for i := first; i < first+width; i++ {
			f.slots[i] = f.apply(f.slots[i], f.slots[arguments:arguments+count])
		}
	}
}
