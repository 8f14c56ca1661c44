// Package lazy runs terms by need, for programs with bar recursion. It is not trusted: no theorem depends on it.
//
// Each argument, let, field, and component of a sequence is suspended until something looks at it. A call is made once
// for each closure and arguments, which are compared by their code and what they have captured, or else by the
// answers that they give. Package plan decides what is suspended.
//
// The machine that then does the work needs only the standard library, so that the export to Go can carry a copy of it;
// see [Source].
package lazy

import (
	"context"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/repl/internal/run/lazy/plan"
)

// An Evaluator is the strict one that asks for a run. Its values have the type V.
type Evaluator[V any] struct {
	Limits
	// Compile returns a term without bar recursion as a function of its free variables.
	Compile func(inputs []kernel.Symbol, term kernel.Expr) Loop
	// Stuck panics. It is called if the value depends on a constant or a hole.
	Stuck func(kernel.Symbol)
	// Number makes a number, a truth value, or a constructor without fields from its position.
	Number func(number.Int) V
	// Construct makes a constructor with fields.
	Construct func(position int, fields []V) V
}

// Run is the values of a closed term, which must hold no function. Like the kernel, it panics with a refusal.
func (v Evaluator[V]) Run(ctx context.Context, e kernel.Expr) []V {
	return v.runOn(ctx, &machine{}, e)
}

func (v Evaluator[V]) runOn(ctx context.Context, m *machine, e kernel.Expr) []V {
	p := plan.Of(nil, e, BarRecursion.IsIn)
	m.Limits, m.ctx = v.Limits, ctx
	m.start(len(p.Functions))
	m.stopped.Store(ctx.Err() != nil)
	defer context.AfterFunc(ctx, func() { m.stopped.Store(true) })()

	c := &compiler{machine: m, Stuck: v.Stuck, loops: loopsOf(p, v.Compile), codes: make([]*code, len(p.Functions))}
	results := make([]value, e.Len())
	spread(suspension(c.function(p.Main)), results)
	return v.completed(m, results)
}

// completed evaluates all that is in some values. It keeps a stack of its own, since data may be millions deep.
func (v Evaluator[V]) completed(m *machine, values []value) []V {
	type unfinished struct {
		cell   value
		fields []V // those that are done
	}
	made := map[value]V{}
	pending := []unfinished{{cell: cell(0, values...)}}
	for {
		m.poll()
		top := &pending[len(pending)-1]
		if parts := top.cell.object.parts; len(top.fields) < len(parts) {
			next := m.force(parts[len(top.fields)])
			if next.object == nil || next.object.code == digitsCode {
				top.fields = append(top.fields, v.Number(numberOf(next)))
			} else if known, ok := made[next]; ok {
				top.fields = append(top.fields, known)
			} else {
				pending = append(pending, unfinished{cell: next})
			}
			continue
		}
		if len(pending) == 1 {
			return top.fields
		}
		made[top.cell], pending = v.Construct(int(top.cell.word), top.fields), pending[:len(pending)-1]
	}
}
