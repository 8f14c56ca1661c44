package selfcall

import (
	"slices"

	"dialectica/kernel"
)

// Further is the types of the arguments that the step of a fold or wfrec takes at once, before it does any work.
// They become arguments of its routine, so that an accumulator needs no closures.
func Further(recursor kernel.Expr) []kernel.Type {
	taken := 0
	if recursor.Op() == kernel.OpWfRec {
		taken = leadingBinders(recursor.Part(1)) - recursor.Part(2).Len() - recursor.Len()
	} else {
		t := recursor.Part(0).Type(0)
		for i, constructor := range t.Constructors() {
			fields := t.Fields(constructor)
			if below := recursiveFields(t, constructor); below > 0 {
				taken = max(taken, leadingBinders(recursor.Part(1+i))-len(fields)-below*recursor.Len())
			}
		}
	}
	types, _ := recursor.Type(0).Uncurried()
	return types[:max(taken, 0)]
}

func leadingBinders(f kernel.Expr) (n int) {
	for ; f.Op() == kernel.OpLam; f = f.Part(0) {
		n += len(f.Binders())
	}
	return n
}

func recursiveFields(t kernel.Type, constructor kernel.Symbol) int {
	return len(slices.DeleteFunc(t.Fields(constructor), func(field kernel.Type) bool { return field != t }))
}

// recursion defines the routine of a fold or wfrec, and calls it.
func (f *Flat) recursion(recursor, arguments kernel.Expr) kernel.Expr {
	start, define := recursor.Part(0), f.fold
	if recursor.Op() == kernel.OpWfRec {
		start, define = recursor.Part(2), f.wellFounded
	}
	parameters := parametersOf(recursor, start)
	state, further := parameters[:start.Len()], parameters[start.Len():]
	results := kernel.App(recursor, kernel.Vars(further)).Types()
	r := f.declare(kernel.Variables("recurse", kernel.Arrows(kernel.Vars(parameters).Types(), results)), len(parameters))
	r.Recursor = recursor
	body := define(r, state, further)
	return kernel.Let(r.names, kernel.Lam(parameters, body), f.call(r, kernel.Seq(start, arguments)))
}

// parametersOf borrows names from the recursor, for a trace to show.
func parametersOf(recursor, start kernel.Expr) (parameters []kernel.Symbol) {
	step, further := recursor.Part(1), Further(recursor)
	if recursor.Op() == kernel.OpFold {
		step = slices.MaxFunc(recursor.Parts()[1:], func(a, b kernel.Expr) int { return leadingBinders(a) - leadingBinders(b) })
		parameters = kernel.Variables(start.Type(0).Symbol().Name(), start.Types())
	}
	var binders []kernel.Symbol
	for ; step.Op() == kernel.OpLam; step = step.Part(0) {
		binders = append(binders, step.Binders()...)
	}
	add := func(types []kernel.Type, models []kernel.Symbol) {
		for i, t := range types {
			name := "x"
			if i < len(models) {
				name = models[i].Name()
			}
			parameters = append(parameters, kernel.Variable(name, t))
		}
	}
	if recursor.Op() == kernel.OpWfRec {
		add(start.Types(), binders)
	}
	add(further, binders[max(len(binders)-len(further), 0):])
	return parameters
}

// given applies the body of a step to the further arguments. Work that comes before its λ would then be repeated.
func (f *Flat) given(body kernel.Expr, further []kernel.Symbol) kernel.Expr {
	if len(further) > 0 && !isReady(body, len(further)) {
		f.giveUp(body)
	}
	return renamed(body, further)
}

func isReady(function kernel.Expr, arguments int) bool {
	for ; function.Op() == kernel.OpLam && arguments > 0; function = function.Part(0) {
		arguments -= len(function.Binders())
	}
	return arguments <= 0 || function.Op() == kernel.OpVar
}

func (f *Flat) fold(r *Routine, state, further []kernel.Symbol) kernel.Expr {
	r.Thorough = len(further) == 0
	var cases []kernel.Expr
	for _, a := range armsOf(r.Recursor, state[0]) {
		body := f.given(a.body, further)
		for _, result := range a.results {
			r.Thorough = r.Thorough && surelyReads(a.body, result.names)
			if below := kernel.App(r.head, result.field.Expr()); len(further) == 0 {
				body = f.whenNeeded(body, result.names, below)
			} else {
				f.declare(result.names, len(further)).head = below
			}
		}
		cases = append(cases, kernel.Lam(a.fields, f.flat(body)))
	}
	return kernel.Case(kernel.Vars(state), cases...)
}

// wellFounded leaves alone a recursion on numbers that branches, since that runs faster with a table of its calls.
func (f *Flat) wellFounded(r *Routine, state, further []kernel.Symbol) kernel.Expr {
	order, step := r.Recursor.Part(0), r.Recursor.Part(1)
	calls := f.declare(kernel.Variables("below", r.head.Types()), r.arity)
	body := f.given(renamed(step, slices.Concat(state, calls.names)), further)
	if f.Calls(order) || !slices.ContainsFunc(state, isData) && mostCalls(body, calls.names) > 1 {
		return f.giveUp(body)
	}
	if order.Notation() == kernel.Descending { // its calls need no test
		return f.flat(kernel.Substitute(body, calls.names, r.head))
	}
	next, rest := kernel.Variables("x", kernel.Vars(state).Types()), kernel.Variables("y", kernel.Vars(further).Types())
	guarded := tested(r.Recursor, next, state, kernel.App(r.head, kernel.Vars(next, rest)))
	return kernel.Let(calls.names, kernel.Lam(slices.Concat(next, rest), guarded), f.flat(body))
}

func isData(x kernel.Symbol) bool { return x.Type().Sort() == kernel.SortData }
