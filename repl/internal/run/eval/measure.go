package eval

import (
	"slices"

	"dialectica/kernel"
	"dialectica/repl/internal/run/selfcall"
)

// A gauge is a fold such as a length: it takes all of a value to a number, and depends on nothing else.
// A cell remembers the last one that went through it. So a recursion does not pay for its measure anew at each call.
type gauge struct {
	arms []kernel.Expr
	mark *function // stands for the fold in the cells
}

// markFor is nil unless the routine is that of a gauge. Copies of one fold have one mark.
func (m *Machine) markFor(r *selfcall.Routine) *function {
	if !r.Thorough || !slices.Equal(r.Recursor.Types(), natural) {
		return nil
	}
	arms := r.Recursor.Parts()[1:]
	if slices.ContainsFunc(arms, func(arm kernel.Expr) bool { return len(arm.Free()) > 0 }) {
		return nil
	}
	for _, g := range m.gauges {
		if slices.EqualFunc(g.arms, arms, alike) {
			return g.mark
		}
	}
	m.gauges = append(m.gauges, gauge{arms, &function{}})
	return m.gauges[len(m.gauges)-1].mark
}

// alike reports whether two terms differ only in the names of their bound variables.
func alike(a, b kernel.Expr) bool {
	xs, ys := a.Binders(), b.Binders()
	switch {
	case a == b:
		return true
	case a.Op() != b.Op() || a.Symbol() != b.Symbol() || a.Index() != b.Index() || a.Number().Cmp(b.Number()) != 0:
		return false
	case !slices.Equal(a.Types(), b.Types()) || !slices.Equal(kernel.Vars(xs).Types(), kernel.Vars(ys).Types()):
		return false
	}
	left, right := a.Parts(), b.Parts()
	if len(xs) > 0 {
		last, common := len(left)-1, kernel.Vars(kernel.Variables("x", kernel.Vars(xs).Types()))
		left[last], right[last] = kernel.Substitute(left[last], xs, common), kernel.Substitute(right[last], ys, common)
	}
	return slices.EqualFunc(left, right, alike)
}

// gauging starts the body of a gauge whose subject is in the given slot.
func (r *region) gauging(mark *function, subject slot) {
	result, known, body := r.reserve(1), newLabel(), newLabel()
	r.emit(instruction{op: opGauge, to: result, x: subject, function: mark, other: known})
	store := r.save([]slot{subject}, result)
	r.jump(body)
	r.place(store.other)
	r.emit(instruction{op: opGauged, x: subject, y: result, function: mark})
	r.place(known)
	r.give([]slot{result})
	r.place(body)
}
