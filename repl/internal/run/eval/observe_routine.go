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

// reporting wraps the body of a routine, to tell of each call as it returns: its arguments and then its results.
// Those are in the slots that the region's watch looks at.
func (r *region) reporting(arguments int, body transfer) transfer {
	s, w, end := r.stack, r.watch, r.end
	report := &continuation{first: w.first + arguments, width: len(w.state) - arguments}
	for i := range arguments {
		report.saved = append(report.saved, w.first+i)
	}
	report.next = &block{func(f *frame) *block {
		if row, _ := w.values(f); s.top() == end {
			w.turn(f)
		} else if w.isOn() {
			w.machine.Observer.Forward(row)
		}
		if report.width == 1 {
			return s.give(f, f.slots[report.first])
		}
		return s.giveSeveral(f, report.first)
	}}
	return func(f *frame) *block {
		if w.isOn() {
			s.push(f, report)
		}
		return body(f)
	}
}
