package eval

import (
	"math"
	"slices"

	"dialectica/kernel"
	"dialectica/repl/internal/run/selfcall"
	"dialectica/tactics/normal"
)

// function compiles the body of a λ, whose frame starts with its parameters and what it has captured.
func (m *Machine) function(xs, captured []kernel.Symbol, body kernel.Expr, u *unrolling) *function {
	m.functions++
	c, f := newCompiler(m), &function{direct: len(xs), arity: len(xs), captures: len(captured), results: body.Len()}
	f.number, c.own, c.unrolling = m.functions, f, u
	c.reserve(1) // the link
	given := c.reserve(f.arity + f.captures)
	results := c.reserve(f.results)
	c.with(slices.Concat(xs, captured), row(given, f.arity+f.captures), func() { c.into(body, results) })
	if f.results == 1 {
		c.emit(instruction{op: opReturn, x: results})
	} else {
		c.emit(instruction{op: opStop})
		f.keepLast()
	}
	c.size = max(c.size, given+slot(f.arity+alwaysPassed))
	if f.entry, f.size = *c.finish(c.size), int(c.size); !c.costly {
		f.rests = math.MaxInt64
	}
	f.findFormula()
	return f
}

func (f *function) keepLast() { f.keepsLast, f.direct, f.formula = true, -1, 0 }

func (f *function) findFormula() {
	in := &f.entry
	if in.op != opResult {
		return
	} else if in.x > in.y {
		in.a, in.x, in.b, in.y = in.b, in.y, in.a, in.x
	}
	if in.x == 1 && (f.arity == 2 && in.y == 2 || f.arity == 1 && in.y == 1 && in.b == 0) {
		f.formula, f.direct = f.arity, -1
	}
}

// closure copies what the function mentions. If it calls itself, self names its components.
func (c *compiler) closure(e kernel.Expr, self []kernel.Symbol, first slot) *function {
	captured := slices.DeleteFunc(e.Free(), func(x kernel.Symbol) bool { _, bound := c.slots[x]; return !bound })
	f := c.machine.function(e.Binders(), captured, e.Part(0), nil)
	if len(self) == 1 && slices.Contains(captured, self[0]) {
		f = c.machine.withUnrolling(f, e, captured, self[0])
	}
	if normal.IsDeferred(e) || selfcall.IsDelayed(e) {
		f.keepLast()
	}
	if len(captured) == 0 {
		closed := &object{function: f}
		for i := range f.results {
			c.constant(boxed(i, closed), first+slot(i))
		}
		return f
	}
	fields := make([]slot, len(captured))
	for i, x := range captured {
		fields[i] = c.slots[x]
	}
	c.build(first, 0, f, fields)
	return f
}

// recursive compiles a function that calls itself, and its first call.
func (c *compiler) recursive(r selfcall.Function, credit int64, result slot) {
	self := c.reserve(len(r.Self))
	c.with(r.Self, row(self, len(r.Self)), func() {
		f := c.closure(kernel.Lam(r.Parameters, r.Body), r.Self, self)
		f.credit = credit
		if made := c.code[len(c.code)-1]; made.function == f {
			c.do(func(r []Value) { // what it took from its own slots was not yet there
				for i, from := range made.slots {
					*r[self].object.field(i) = r[from].bare()
				}
			})
		}
		c.into(kernel.App(kernel.Vars(r.Self), r.Arguments), result)
	})
}

// applied passes arguments to a λ by let, so that none is computed twice.
func applied(f kernel.Expr, arguments ...kernel.Expr) kernel.Expr {
	all := kernel.Seq(arguments...)
	if n := len(f.Binders()); f.Op() == kernel.OpLam && n == all.Len() {
		return kernel.Let(f.Binders(), all, f.Part(0))
	}
	return kernel.App(f, all)
}

func (c *compiler) application(e kernel.Expr, first slot) {
	head, given := e.Part(0), kernel.Seq(e.Parts()[1:]...)
	if at, ok := c.demanded(e); ok {
		c.move(first, at, 1)
		return
	}
	c.costly = true
	if recursor := selfcall.Downward(head); isFlattenable(recursor) && len(selfcall.Further(recursor)) > 0 {
		if c.flattened(kernel.App(recursor, given), first) {
			return
		}
	}
	functions, arguments := c.operands(head), c.operands(given)
	if len(functions) > 1 {
		c.callEach(functions, arguments, first)
		return
	} else if c.unrolled(functions[0], arguments, first) {
		return
	}
	c.call(first, functions[0], arguments, c.reserve(len(arguments)))
}

func (c *compiler) call(to, callee slot, arguments []slot, spare slot) {
	in := c.numbered(instruction{op: opCall, to: to, callee: callee, slots: arguments, spare: spare})
	switch len(arguments) {
	case 1:
		in.op, in.x = opCall1, arguments[0]
	case 2:
		in.op, in.x, in.y = opCall2, arguments[0], arguments[1]
	case 3:
		in.op, in.x, in.y, in.z = opCall3, arguments[0], arguments[1], arguments[2]
	}
}

// callEach applies several functions to the same arguments. Components of one closure share a call.
func (c *compiler) callEach(functions, arguments []slot, first slot) {
	m, own, all := c.machine, c.own, slices.Concat(functions, arguments)
	spare := c.reserve(len(all))
	c.lend(func(r []Value) {
		values := gather(r[spare:], all, r)
		given, free := values[len(functions):], r[own.size:]
		var results []Value
		for i, function := range values[:len(functions)] {
			if o := function.object; o.function.arity != len(given) {
				r[int(first)+i] = m.apply(free, function, given)
				continue
			} else if i == 0 || o != values[i-1].object {
				results = m.call(free, o, given)
			}
			r[int(first)+i] = results[function.tag()]
		}
	})
}
