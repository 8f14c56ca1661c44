package tactics

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/descent"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// Define reads a def. If it has a measure, it proves that each call descends, and from that its equations.
// Allow, if not nil, may refuse a tactic after `decreasing`.
func Define(ctx context.Context, scope elab.Scope, d *syntax.Definition, allow func(tactic string) error) (defined *elab.Symbol, err error) {
	defer abort.Recover(&err)
	defined = abort.Must(scope.Definition(d))
	if defined.Descent == nil {
		if d.Decreasing != nil {
			return nil, d.Decreasing.Errorf("%s does not call itself, so there is nothing to prove", d.Name.Name)
		}
		return defined, nil
	}
	m := &measuring{ctx: ctx, scope: scope, written: d, allow: allow, defined: defined}
	refusal := kernel.Catch(func() {
		// A run may leave out the tests of the wfrec only if they are known to hold, with nothing assumed.
		if m.prove(kernel.Descending); m.assumes {
			m.prove(kernel.Usual)
		}
	})
	if refusal != nil {
		return nil, abort.CodeOf(refusal, syntax.IllTyped).Errorf(d.Span, "%v", refusal)
	}
	return defined, nil
}

// A measuring is a definition by a measure, on its way to being proved.
type measuring struct {
	ctx     context.Context
	scope   elab.Scope
	written *syntax.Definition
	allow   func(string) error
	defined *elab.Symbol
	assumes bool
}

func (m *measuring) prove(notation kernel.Notation) {
	d := m.defined
	f := d.Descent.Define(notation)
	d.Symbol, d.Equations, d.Proofs = f, nil, nil
	proofs := descent.Equations(m.ctx, d.Descent, f, m.descends)
	for _, t := range proofs {
		d.Equations = append(d.Equations, t.Post())
	}
	d.Proofs = proofs
}

func (m *measuring) descends(o descent.Obligation) kernel.Theorem {
	parameters := slices.Clone(m.defined.Descent.Schematic)
	for _, x := range kernel.Imp(o.Pre, o.Post).Free() {
		if x.Kind() == kernel.KindVariable {
			parameters = append(parameters, x)
		}
	}
	scope := m.scope.With(m.written.Name.Name, m.defined)
	p := Begin(Header{Name: m.written.Name.Name, Parameters: parameters, Statement: elab.Statement{Pre: o.Pre, Post: o.Post}, Scope: scope})
	step, allow := m.written.Decreasing, m.allow
	if step == nil {
		sentence, _ := syntax.NewScanner("lia").Next()
		step, allow = sentence.Command.(*syntax.Step), nil
	}
	p, err := p.Run(m.ctx, step, allow)
	abort.IfInterrupted(m.ctx)
	goal := pretty.String(o.Post)
	if o.Pre.Op() != kernel.OpTrue {
		goal = pretty.String(o.Pre) + " ⊢ " + goal
	}
	var failure *syntax.Error
	switch {
	case errors.As(err, &failure) && m.written.Decreasing == nil:
		message := fmt.Sprintf("this call of %s must lower the measure: %s\n%s", m.written.Name.Name, goal, failure.Message)
		if failure.Code != syntax.Refuted {
			message += "\nif it does, end the definition with: decreasing TACTIC"
		}
		abort.Check(failure.Code.Errorf(o.Call, "%s", message))
	case failure != nil:
		abort.Check(failure.Code.Errorf(failure.Range(), "%s\nthe goal was that of the call on line %d: %s", failure.Message, o.Call.Pos.Line, goal))
	case err != nil:
		abort.Check(err)
	case len(p.Sorries()) > 0:
		abort.Check(p.Sorries()[0].Errorf("a definition cannot rest on sorry\nthe goal is: %s", goal))
	case p.Open() > 0:
		abort.Check(step.Errorf("this leaves a goal open for the call on line %d: %s", o.Call.Pos.Line, goal))
	}
	t := abort.Must(p.Finish(m.ctx)).Proof
	m.assumes = m.assumes || len(t.Assumptions()) > 0
	return t
}
