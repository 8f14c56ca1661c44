package lazy

import (
	"sync"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/repl/internal/run/lazy/plan"
)

// A frame has the locals of one run. Frames are reused.
type frame struct {
	locals, captured []value
	self             *object
}

type term = func(*frame) value

// A compiler turns a plan into Go closures, for one machine.
type compiler struct {
	*machine
	Stuck      func(kernel.Symbol)
	loops      []func() Loop
	codes      []*code
	used, size int // the locals of the function at hand, with room for the arguments that it passes
}

func (c *compiler) function(f *plan.Function) *code {
	if c.codes[f.Number] != nil {
		return c.codes[f.Number]
	}
	inner := *c
	inner.used, inner.size = len(f.Locals), len(f.Locals)
	m, body := c.machine, inner.term(f.Body)
	size := inner.size
	run := func(_ *machine, self *object, arguments []value) value {
		m.poll()
		if m.depth >= len(m.frames) {
			m.deepen()
		}
		f := m.frames[m.depth]
		if len(f.locals) < size {
			f.locals = make([]value, size)
		}
		copy(f.locals, arguments)
		f.self, f.captured = self, self.parts
		return body(f)
	}
	c.codes[f.Number] = &code{
		run: run, number: firstNumber + f.Number, arity: f.Arity, results: f.Results,
		needed: f.Needed, height: f.Height + runHeight, costly: f.Costly, isBar: f.IsBar, asks: f.Asks,
	}
	return c.codes[f.Number]
}

func (m *machine) deepen() {
	if m.depth > m.Depth {
		beyond(ErrTooDeep, "calls are nested more than %d deep", m.Depth)
	}
	for len(m.frames) <= m.depth {
		m.frames = append(m.frames, &frame{})
	}
}

// An operand that is a variable needs no call.
type operand struct {
	term       term
	index      int
	isCaptured bool
}

func (o *operand) get(f *frame) value {
	switch {
	case o.term != nil:
		return o.term(f)
	case o.isCaptured:
		return f.captured[o.index]
	}
	return f.locals[o.index]
}

func (c *compiler) operand(n *plan.Node) operand {
	if n.Kind == plan.Local || n.Kind == plan.Captured {
		return operand{index: n.Index, isCaptured: n.Kind == plan.Captured}
	}
	return operand{term: c.term(n)}
}

type operands []operand

func (c *compiler) operands(nodes []*plan.Node) operands {
	compiled := make(operands, len(nodes))
	for i, n := range nodes {
		compiled[i] = c.operand(n)
	}
	return compiled
}

func (os operands) into(f *frame, values []value) []value {
	for i := range os {
		values[i] = os[i].get(f)
	}
	return values
}

// lent compiles some nodes to leave their values in the frame, until the node that they are parts of is done.
func (c *compiler) lent(nodes []*plan.Node) func(*frame) []value {
	first := c.used
	c.used += len(nodes)
	c.size = max(c.size, c.used)
	parts := c.operands(nodes)
	c.used = first
	return func(f *frame) []value { return parts.into(f, f.locals[first:first+len(parts)]) }
}

func (c *compiler) term(n *plan.Node) term {
	m, i := c.machine, n.Index
	switch n.Kind {
	case plan.Local, plan.Captured:
		variable := c.operand(n)
		return variable.get
	case plan.Self:
		return func(f *frame) value { return value{object: f.self} }
	case plan.Number:
		v := fromBig(n.Number.Big())
		return func(*frame) value { return v }
	case plan.Field:
		whole := c.operand(n.Parts[0])
		return func(f *frame) value { return whole.get(f).field(i) }
	case plan.Component:
		whole := c.operand(n.Parts[0])
		return func(f *frame) value { return whole.get(f).component(int64(i)) }
	case plan.Force:
		v := c.operand(n.Parts[0])
		return func(f *frame) value { return m.force(v.get(f)) }
	case plan.Suspend:
		return c.object(n, c.function(n.Function), suspended)
	case plan.Closure:
		return c.object(n, c.function(n.Function), settled)
	case plan.Cell:
		if len(n.Parts) == 0 {
			return func(*frame) value { return cell(int64(i)) }
		}
		return c.object(n, cellCode, settled)
	case plan.Let:
		named, body := c.term(n.Parts[0]), c.term(n.Parts[1])
		return func(f *frame) value { f.locals[i] = named(f); return body(f) }
	case plan.If, plan.Case, plan.Guess:
		return c.choice(n)
	case plan.Operate, plan.Equal:
		return c.operation(n)
	case plan.Apply, plan.ApplyEach, plan.Rec, plan.RecStar, plan.While, plan.Strict:
		return c.work(n)
	case plan.Stuck:
	}
	return func(*frame) value { c.Stuck(n.Symbol); return value{} }
}

func (c *compiler) object(n *plan.Node, code *code, state state) term {
	word, parts := int64(n.Index), c.operands(n.Parts)
	return func(f *frame) value {
		o := newObject(code, len(parts))
		o.state = state
		parts.into(f, o.parts)
		return value{word, o}
	}
}

func (c *compiler) choice(n *plan.Node) term {
	p := c.operands(n.Parts)
	switch n.Kind {
	case plan.If:
		return func(f *frame) value { return p[2-p[0].get(f).word].get(f) }
	case plan.Case:
		return func(f *frame) value { return p[1+p[0].get(f).word].get(f) }
	default: // a guess
		return func(f *frame) value {
			for i := 2; i < len(p); i++ {
				if !p[i].get(f).isSmall() {
					return p[1].get(f)
				}
			}
			return p[0].get(f)
		}
	}
}

var arithmetic = map[kernel.Op]func(*machine, value, value) value{
	kernel.OpAdd: (*machine).add, kernel.OpSub: (*machine).sub, kernel.OpMul: (*machine).mul,
	kernel.OpDiv: (*machine).div, kernel.OpMod: (*machine).mod, kernel.OpPow: (*machine).pow,
}

func (c *compiler) operation(n *plan.Node) term {
	m, x, y := c.machine, c.operand(n.Parts[0]), c.operand(n.Parts[1])
	switch {
	case n.Kind == plan.Equal:
		return func(f *frame) value { return truth(m.equal(x.get(f), y.get(f))) }
	case n.Op == kernel.OpEq:
		return func(f *frame) value { return truth(compare(x.get(f), y.get(f)) == 0) }
	case n.Op == kernel.OpLt:
		return func(f *frame) value { return truth(compare(x.get(f), y.get(f)) < 0) }
	case n.Op == kernel.OpLe:
		return func(f *frame) value { return truth(compare(x.get(f), y.get(f)) <= 0) }
	}
	operate := arithmetic[n.Op]
	return func(f *frame) value { return operate(m, x.get(f), y.get(f)) }
}

func (c *compiler) work(n *plan.Node) term {
	m, parts := c.machine, c.lent(n.Parts)
	switch n.Kind {
	case plan.Apply:
		return func(f *frame) value { p := parts(f); return m.apply(p[0], p[1:]...) }
	case plan.ApplyEach:
		return func(f *frame) value { return applyEach(n.Index, parts(f)...) }
	case plan.Rec:
		return func(f *frame) value { p := parts(f); return m.rec(p[0], p[1], p[2:]...) }
	case plan.RecStar:
		return func(f *frame) value { p := parts(f); return m.recStar(n.Index, p[0], p[1], p[2], p[3:]...) }
	case plan.While:
		return func(f *frame) value { p := parts(f); return m.while(p[0], p[1], p[2], p[3:]...) }
	default: // a strict loop
		loop := c.loops[n.Index]
		return func(f *frame) value { return m.strictly(loop(), parts(f)) }
	}
}

// A Loop takes numbers to numbers.
type Loop = func(inputs []number.Int) []number.Int

// loopsOf compiles each when it is first run.
func loopsOf(p *plan.Program, compile func([]kernel.Symbol, kernel.Expr) Loop) (loops []func() Loop) {
	for _, l := range p.Loops {
		loops = append(loops, sync.OnceValue(func() Loop { return compile(l.Inputs, l.Term) }))
	}
	return loops
}

func (m *machine) strictly(loop Loop, inputs []value) value {
	numbers := make([]number.Int, len(inputs))
	for i, input := range inputs {
		numbers[i] = numberOf(input)
	}
	var results []value
	for _, n := range loop(numbers) {
		results = append(results, m.large(n.Big()))
	}
	return m.outcome(results)
}

func numberOf(v value) number.Int {
	if v.object == nil {
		return number.Of(v.word)
	}
	return number.OfBig(v.toBig())
}
