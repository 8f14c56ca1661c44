package rules

import (
	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/syntax"
)

func indData(s *goal.Step) {
	all := s.Expect(kernel.OpForall)
	subject := all.Binders()[0]
	if subject.Type().Sort() != kernel.SortData {
		s.Failf("it needs a ∀ over a data type, but %s has the type %s", subject.Name(), []kernel.Type{subject.Type()})
	}
	context, names := s.Pre(), s.Idents()
	var steps []func(*deduce.Compiler) kernel.Step
	for _, constructor := range subject.Type().Constructors() {
		given := min(len(names), len(constructor.Parameters()))
		steps, names = append(steps, leaveStep(s, all, constructor, names[:given])), names[given:]
	}
	if len(names) > 0 {
		s.FailAt(names[0].Range(), "one name too many: it takes a name for each field")
	}
	s.Conclude(func(c *deduce.Compiler) kernel.Theorem {
		proved := make([]kernel.Step, len(steps))
		for i, step := range steps {
			proved[i] = step(c)
		}
		return c.IndData(context, kernel.Lam(all.Binders(), all.Part(0)), proved)
	})
}

// leaveStep leaves the premise for one constructor. It does not show a context that is ⊤.
func leaveStep(s *goal.Step, all kernel.Expr, constructor kernel.Symbol, names []syntax.Ident) func(*deduce.Compiler) kernel.Step {
	t := all.Binders()[0].Type()
	pre, shown := s.Pre(), s.Pre()
	var fields, assumed []kernel.Symbol
	for i, field := range t.Fields(constructor) {
		name := s.FreeName(constructor.Parameters()[i].Name())
		if i < len(names) {
			name = names[i].Name
		}
		fields = append(fields, kernel.Variable(name, field))
		if field != t {
			continue
		}
		hypothesis := kernel.Opened(all, fields[i].Expr())
		assumed, pre = append(assumed, fields[i]), kernel.And(pre, hypothesis)
		if shown.Op() == kernel.OpTrue {
			shown = hypothesis
		} else {
			shown = kernel.And(shown, hypothesis)
		}
	}
	post := kernel.Opened(all, kernel.Construct(t, constructor, kernel.Vars(fields)))
	premise := s.Premise(shown, post, fields...)
	return func(c *deduce.Compiler) kernel.Step {
		return kernel.Step{Fields: fields, Assumed: assumed, Proof: c.Weakened(premise.Theorem(c), pre, post)}
	}
}
