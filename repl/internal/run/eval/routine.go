package eval

import (
	"slices"

	"dialectica/kernel"
	"dialectica/repl/internal/run/selfcall"
)

// A region compiles a flat recursion. All its routines run in the frame at hand, in the slots from base on.
// A call saves the slots that are read after it, and jumps.
type region struct {
	*compiler
	flat     *selfcall.Flat
	base     slot
	routines map[*selfcall.Routine]*routine
	end      *instruction // the continuation of the whole
	closing  *instruction // the continuation of a chain of cells, if there is one
	adding   *instruction // the continuation of a running sum, if there is one
	watch    *watch       // of the outermost routine, if it is traced
}

type routine struct {
	entry *instruction
	first slot   // of its arguments
	reads []slot // the slots of the region that it has from outside
}

func isFlattenable(e kernel.Expr) bool { return e.Op() == kernel.OpFold || e.Op() == kernel.OpWfRec }

// flattened compiles a fold or wfrec, which may be applied, as a loop. It reports whether that can be done.
func (c *compiler) flattened(e kernel.Expr, result slot) bool {
	flat, ok := selfcall.Flatten(e)
	if !ok {
		return false
	}
	r := &region{compiler: c, flat: flat, base: c.used, routines: map[*selfcall.Routine]*routine{}}
	r.end = r.save(nil, result)
	r.transfer(flat.Body)
	if r.place(r.end.other); r.watch != nil {
		r.watch.end()
	}
	return true
}

// recursion compiles a fold or wfrec that is not applied.
func (c *compiler) recursion(e kernel.Expr, result slot) {
	if further := kernel.Variables("y", selfcall.Further(e)); len(further) > 0 {
		parts, start := e.Parts(), 0
		if e.Op() == kernel.OpWfRec {
			start = 2
		}
		xs, value := kernel.Variables("x", parts[start].Types()), parts[start]
		parts[start] = kernel.Vars(xs)
		call := kernel.App(e.Rebuilt(nil, parts), kernel.Vars(further))
		if _, ok := selfcall.Flatten(call); ok {
			c.into(kernel.Let(xs, value, kernel.Lam(further, call)), result)
			return
		}
	} else if c.flattened(e, result) {
		return
	}
	if e.Op() == kernel.OpWfRec {
		c.recursive(selfcall.Of(e, applied), c.machine.headStart, result)
		return
	}
	later, delayed := kernel.Variables("later", kernel.Arrows(natural, e.Types())), c.reserve(e.Len())
	c.recursive(selfcall.Delayed(e), 0, delayed)
	c.with(later, row(delayed, e.Len()), func() { c.into(kernel.App(kernel.Vars(later), kernel.Zero(natural...)), result) })
}

// transfer compiles a flat term, which ends in a jump or gives its value to what waits.
func (r *region) transfer(e kernel.Expr) {
	defer r.release(r.used)
	if !r.flat.Calls(e) {
		r.give(r.operands(e))
		return
	}
	switch e.Op() {
	case kernel.OpIf:
		r.choose(e.Part(0), func() { r.transfer(e.Part(1)) }, func() { r.transfer(e.Part(2)) })
	case kernel.OpCase:
		r.cases(e, r.transfer)
	case kernel.OpConstruct:
		open := slices.IndexFunc(e.Parts(), r.flat.Calls)
		r.extend(e, open)
		r.transfer(e.Part(open))
	case kernel.OpLet:
		r.let(e.Binders(), e.Part(0), e.Part(1))
	default:
		called := r.routines[r.flat.Called(e)]
		r.into(kernel.Seq(e.Parts()[1:]...), called.first)
		r.jump(called.entry)
	}
}

// save pushes a continuation, which is to be placed at its other label. It wants its values from the slot first on.
func (r *region) save(slots []slot, first slot) *instruction {
	return r.numbered(instruction{op: opSave, slots: slots, to: first, other: newLabel()})
}

func (r *region) give(slots []slot) {
	if len(slots) == 1 {
		r.emit(instruction{op: opGive, x: slots[0]})
	} else {
		r.emit(instruction{op: opGiveAll, slots: slots, spare: r.reserve(len(slots))})
	}
}

// extend makes a cell whose field at the position open is the next result. So a call there leaves nothing waiting.
func (r *region) extend(e kernel.Expr, open int) {
	cell := r.reserve(1)
	if r.closing == nil {
		first, last, onward := r.reserve(1), r.reserve(1), newLabel()
		r.jump(onward)
		r.closing = r.save([]slot{first, last}, cell)
		r.place(r.closing.other)
		m := r.machine
		r.do(func(frame []Value) { m.fill(frame[last], frame[cell]) })
		r.give([]slot{first})
		r.place(onward)
	}
	r.cell(e, open, cell)
	r.emit(instruction{op: opExtend, x: cell, a: r.closing.a, b: int64(open)})
}

// addedTo is what e adds to the one variable in xs, if that is all that it does.
func addedTo(xs []kernel.Symbol, e kernel.Expr) (summand kernel.Expr, ok bool) {
	if len(xs) != 1 || e.Op() != kernel.OpAdd {
		return e, false
	}
	result, summand := e.Part(0), e.Part(1)
	if summand.Mentions(xs[0]) {
		result, summand = summand, result
	}
	return summand, result.Op() == kernel.OpVar && result.Symbol() == xs[0] && !summand.Mentions(xs[0])
}

// owe has a number added to the next result. Calls in a row that do so share one running sum.
func (r *region) owe(summand slot) {
	onward := newLabel()
	if r.adding == nil {
		owed, result, start := r.reserve(1), r.reserve(1), newLabel()
		r.jump(start)
		r.adding = r.save([]slot{owed}, result)
		r.place(r.adding.other)
		r.compute(single(owed).plus(single(result)), 0, result)
		r.give([]slot{result})
		r.place(start)
	}
	r.emit(instruction{op: opOwe, x: summand, a: r.adding.a, other: onward})
	r.emit(instruction{op: opSave, slots: []slot{summand}, a: r.adding.a})
	r.place(onward)
}

func (r *region) let(xs []kernel.Symbol, value, body kernel.Expr) {
	rest := func() { r.transfer(body) }
	if defined := r.flat.Routine(xs[0]); defined != nil && value.Op() == kernel.OpLam {
		r.define(defined, value)
		rest()
	} else if summand, ok := addedTo(xs, body); ok && r.flat.Calls(value) && !r.flat.Calls(summand) {
		r.owe(r.operand(summand))
		r.transfer(value)
	} else if r.flat.Calls(value) {
		first := r.reserve(len(xs))
		waiting := r.save(r.read(body, xs), first)
		r.transfer(value)
		r.place(waiting.other)
		r.with(xs, row(first, len(xs)), rest)
	} else {
		r.with(xs, r.operands(value), rest)
	}
}

func (r *region) define(defined *selfcall.Routine, function kernel.Expr) {
	parameters, onward := function.Binders(), newLabel()
	compiled := &routine{entry: newLabel(), reads: r.read(function, nil), first: r.reserve(len(parameters))}
	watched := r.machine.Observer != nil && len(r.routines) == 0 && isWatched(defined.Recursor)
	if r.routines[defined] = compiled; watched {
		results := kernel.Variables("result", function.Part(0).Types())
		r.reserve(len(results))
		r.watch = r.compiler.watch("fold", slices.Concat(parameters, results), compiled.first, nil)
		r.watch.begin()
	}
	r.jump(onward)
	r.place(compiled.entry)
	r.with(parameters, row(compiled.first, len(parameters)), func() {
		if watched {
			r.reporting(len(parameters))
		} else if mark := r.machine.markFor(defined); mark != nil {
			r.gauging(mark, compiled.first)
		}
		r.transfer(function.Part(0))
	})
	r.place(onward)
}

// read lists the slots of the region that e reads, by itself or through routines, apart from those of some variables.
func (r *region) read(e kernel.Expr, bound []kernel.Symbol) (slots []slot) {
	for _, x := range e.Free() {
		if called := r.routines[r.flat.Routine(x)]; called != nil {
			slots = append(slots, called.reads...)
		} else if at, ok := r.slots[x]; ok && at >= r.base && !slices.Contains(bound, x) {
			slots = append(slots, at)
		}
	}
	slices.Sort(slots)
	return slices.Compact(slots)
}
