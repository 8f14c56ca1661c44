package eval

import (
	"slices"

	"dialectica/kernel"
	"dialectica/repl/internal/run/selfcall"
)

type transfer = func(*frame) *block

// A region compiles a flat recursion. All its routines run in the frame at hand, in the slots from base on.
type region struct {
	*compiler
	flat     *selfcall.Flat
	stack    *stack
	base     int
	routines map[*selfcall.Routine]*routine
	end      *continuation
	watch    *watch // of the outermost routine, if it is traced
}

type routine struct {
	entry block
	first int   // the slot of its first argument
	reads []int // the slots of the region that it has from outside
}

func isFlattenable(e kernel.Expr) bool { return e.Op() == kernel.OpFold || e.Op() == kernel.OpWfRec }

// flattened compiles a fold or wfrec, which may be applied, as a loop. It returns nil if that cannot be done.
func (c *compiler) flattened(e kernel.Expr, result int) action {
	flat, ok := selfcall.Flatten(e)
	if !ok {
		return nil
	}
	m := c.machine
	end := &continuation{first: result, width: e.Len()}
	r := &region{compiler: c, flat: flat, stack: &m.stack, base: c.used, routines: map[*selfcall.Routine]*routine{}, end: end}
	start := &block{r.transfer(flat.Body)}
	loop := func(f *frame) {
		m.stack.push(f, end)
		for next := start; next != nil; next = next.run(f) {
			if m.clock++; m.stopped.Load() {
				m.interrupt()
			}
		}
	}
	if r.watch != nil {
		return r.watch.around(loop)
	}
	return loop
}

// recursion compiles a fold or wfrec that is not applied.
func (c *compiler) recursion(e kernel.Expr, result int) action {
	if further := kernel.Variables("y", selfcall.Further(e)); len(further) > 0 {
		parts, start := e.Parts(), 0
		if e.Op() == kernel.OpWfRec {
			start = 2
		}
		xs, value := kernel.Variables("x", parts[start].Types()), parts[start]
		parts[start] = kernel.Vars(xs)
		call := kernel.App(e.Rebuilt(nil, parts), kernel.Vars(further))
		if _, ok := selfcall.Flatten(call); ok {
			return c.into(kernel.Let(xs, value, kernel.Lam(further, call)), result)
		}
	} else if loop := c.flattened(e, result); loop != nil {
		return loop
	}
	if e.Op() == kernel.OpWfRec {
		return c.recursive(selfcall.Of(e, applied), headStart, result)
	}
	delay := c.recursive(selfcall.Delayed(e), 0, result)
	later := kernel.Variables("later", kernel.Arrows(natural, e.Types()))
	forced := c.reserve(e.Len())
	force := scope(c, later, result, func() action { return c.into(kernel.App(kernel.Vars(later), kernel.Zero(natural...)), forced) })
	return both(delay, both(force, move(result, forced, e.Len())))
}

func (r *region) transfer(e kernel.Expr) transfer {
	defer r.nest()()
	return scope(r.compiler, nil, 0, func() transfer {
		if !r.flat.Calls(e) {
			return r.give(e)
		}
		switch e.Op() {
		case kernel.OpIf:
			holds, then, otherwise := r.test(e.Part(0)), r.transfer(e.Part(1)), r.transfer(e.Part(2))
			return func(f *frame) *block {
				if holds(f) {
					return then(f)
				}
				return otherwise(f)
			}
		case kernel.OpCase:
			arms := cases(r.compiler, e, r.transfer)
			return func(f *frame) *block { return arms.choose(f)(f) }
		case kernel.OpConstruct:
			open := slices.IndexFunc(e.Parts(), r.flat.Calls)
			s, cell, rest := r.stack, r.construct(e, open), r.transfer(e.Part(open))
			return func(f *frame) *block { s.extend(cell(f), open); return rest(f) }
		case kernel.OpLet:
			return r.let(e.Binders(), e.Part(0), e.Part(1))
		default:
			return r.jump(r.routines[r.flat.Called(e)], kernel.Seq(e.Parts()[1:]...))
		}
	})
}

func (r *region) give(e kernel.Expr) transfer {
	s := r.stack
	if e.Len() == 1 {
		value := r.operand(e)
		return func(f *frame) *block { return s.give(f, value.get(f)) }
	}
	first := r.reserve(e.Len())
	fill := r.into(e, first)
	return func(f *frame) *block { fill(f); return s.giveSeveral(f, first) }
}

func (r *region) jump(to *routine, arguments kernel.Expr) transfer {
	entry, first := &to.entry, to.first
	if arguments.Len() == 1 {
		x := r.operand(arguments)
		return func(f *frame) *block { f.slots[first] = x.get(f); return entry }
	} else if arguments.Len() == 2 && arguments.Op() == kernel.OpSeq {
		x, y := r.operand(arguments.Part(0)), r.operand(arguments.Part(1))
		return func(f *frame) *block { f.slots[first], f.slots[first+1] = x.get(f), y.get(f); return entry }
	}
	spare := r.reserve(arguments.Len())
	pass := both(r.into(arguments, spare), move(first, spare, arguments.Len()))
	return func(f *frame) *block { pass(f); return entry }
}

func (r *region) let(xs []kernel.Symbol, value, body kernel.Expr) transfer {
	if defined := r.flat.Routine(xs[0]); defined != nil && value.Op() == kernel.OpLam {
		r.define(defined, value)
		return r.transfer(body)
	}
	saved, first := r.read(body, xs), r.reserve(len(xs))
	rest := scope(r.compiler, xs, first, func() transfer { return r.transfer(body) })
	if !r.flat.Calls(value) {
		bind := r.into(value, first)
		return func(f *frame) *block { bind(f); return rest(f) }
	}
	s, compute := r.stack, r.transfer(value)
	k := &continuation{saved: saved, first: first, width: len(xs), next: &block{rest}}
	return func(f *frame) *block { s.push(f, k); return compute(f) }
}

func (r *region) define(defined *selfcall.Routine, function kernel.Expr) {
	parameters := function.Binders()
	compiled := &routine{reads: r.read(function, nil), first: r.reserve(len(parameters))}
	watched := r.machine.Observer != nil && len(r.routines) == 0 && isWatched(defined.Recursor)
	if r.routines[defined] = compiled; watched {
		results := kernel.Variables("result", function.Part(0).Types())
		r.reserve(len(results))
		r.watch = r.compiler.watch("fold", slices.Concat(parameters, results), compiled.first, nil)
	}
	compiled.entry.run = scope(r.compiler, parameters, compiled.first, func() transfer {
		body := r.transfer(function.Part(0))
		if watched {
			return r.reporting(len(parameters), body)
		} else if mark := r.machine.markFor(defined); mark != nil {
			return r.remembering(mark, compiled.first, body)
		}
		return body
	})
}

// read lists the slots of the region that e reads, by itself or through routines, apart from those of some variables.
func (r *region) read(e kernel.Expr, bound []kernel.Symbol) (slots []int) {
	for _, x := range e.Free() {
		if called := r.routines[r.flat.Routine(x)]; called != nil {
			slots = append(slots, called.reads...)
		} else if slot := r.slots[x] - 1; slot >= r.base && !slices.Contains(bound, x) {
			slots = append(slots, slot)
		}
	}
	slices.Sort(slots)
	return slices.Compact(slots)
}
