package eval

import (
	"slices"

	"dialectica/kernel"
)

// isWatched reports whether a trace shows a recursion: it is a fold, or a wfrec over data.
func isWatched(recursor kernel.Expr) bool {
	isData := func(t kernel.Type) bool { return t.Sort() == kernel.SortData }
	return recursor.Op() == kernel.OpFold || slices.ContainsFunc(slices.Concat(recursor.Part(2).Types(), recursor.Types()), isData)
}

// reporting starts the body of a routine, to tell of each call as it returns: its arguments and then its results.
// Those are in the slots that the region's watch looks at.
func (r *region) reporting(arguments int) {
	m, w, end, body := r.machine, r.watch, r.end, newLabel()
	results, width := w.first+slot(arguments), len(w.state)-arguments
	r.emit(instruction{op: opNative, native: func([]Value) bool { return w.isOn() }, other: body})
	report := r.save(row(w.first, arguments), results)
	r.jump(body)
	r.place(report.other)
	w.report(func(o Observer, frame []Value) {
		if state, _ := w.values(frame); m.top() == end.a {
			o.Turn(state, nil)
		} else {
			o.Forward(state)
		}
	})
	r.give(row(results, width))
	r.place(body)
}
