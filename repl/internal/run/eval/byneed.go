package eval

import (
	"errors"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/repl/internal/run/lazy"
)

// maxLazyDepth is below maxCallDepth, since each level takes about a kilobyte of stack.
const maxLazyDepth = 500_000

// byNeed runs a closed term with package lazy, and reports whether it did. That is for bar recursion.
// It gives up on suspensions that nest too deeply, since a strict run has none.
func (m *Machine) byNeed(e kernel.Expr) (values []Value, ok bool) {
	for _, t := range e.Types() {
		if !t.HasEquality() && t.Sort() != kernel.SortFormula {
			return nil, false
		}
	}
	if m.Observer != nil || !lazy.BarRecursion.IsIn(e) {
		return nil, false
	}
	simple, ok := lazy.BarRecursion.Simplified(m.ctx, e)
	if !ok {
		return nil, false
	}
	err := kernel.Catch(func() { values = m.lazily().Run(m.ctx, simple) })
	if err != nil && !errors.Is(err, lazy.ErrTooDeep) {
		panic(err)
	}
	return values, err == nil
}

func (m *Machine) lazily() lazy.Evaluator[Value] {
	return lazy.Evaluator[Value]{
		Limits:  lazy.Limits{Depth: maxLazyDepth, Tape: maxTape, Steps: maxCount},
		Compile: m.onNumbers, Number: valueOf, Construct: constructed,
		Stuck: stuck,
	}
}

func (m *Machine) onNumbers(xs []kernel.Symbol, body kernel.Expr) lazy.Loop {
	run, arguments := m.Compile(xs, body), make([]Value, len(xs))
	return func(inputs []number.Int) (results []number.Int) {
		for i, n := range inputs {
			arguments[i] = valueOf(n)
		}
		for _, v := range run(arguments...) {
			results = append(results, v.Number())
		}
		return results
	}
}
