package pretty

import (
	"slices"

	"dialectica/kernel"
)

// fold prints let rec go t := match t with … in go s, followed by the given arguments.
func (p *printer) fold(e kernel.Expr, arguments []kernel.Expr, known bool) *doc {
	self := kernel.Variables("go", kernel.Arrows(e.Part(0).Types(), e.Types()))
	use := kernel.Seq(append([]kernel.Expr{e.Part(0)}, arguments...)...)
	defer p.bind(self[:1], e, use)()
	definition := p.recursive(self, nil, e, use.Len(), known)
	var given []*doc
	for _, argument := range p.members(use) {
		given = append(given, p.argument(argument))
	}
	return aligned(group(definition, line, text("in "), application(text(p.names[self[0]]), given)))
}

// recursive prints let rec self fixed t := …, for a fold over t. So many arguments of its one use give their types.
func (p *printer) recursive(self, fixed []kernel.Symbol, fold kernel.Expr, given int, known bool) *doc {
	for _, x := range self {
		p.recursions[x] = true
	}
	own, arms := unfolded(fold, kernel.App(kernel.Vars(self), kernel.Vars(fixed)), kernel.Let)
	parameters, body := slices.Concat(fixed, own), caseOf(own[0].Expr(), arms)
	defer p.bind(parameters, body)()
	binders := p.binders(parameters, func(x kernel.Symbol) bool { return slices.Index(parameters, x) < given || isInferable(x, body) })
	cases := p.match(text(p.names[own[0]]), arms, known)
	return group(text("let rec "+p.names[self[0]]+" "), binders, text(" :="), nested(line, cases))
}

// recursiveFunction takes λfixed t ys. fold t ys apart, where only the fixed variables occur in the arms.
// The fold is the zero Expr if f is anything else.
func recursiveFunction(f kernel.Expr) (fixed []kernel.Symbol, fold kernel.Expr) {
	xs := leadingBinders(f)
	_, body := abstraction(f, len(xs))
	fold, arguments := headOf(body)
	if len(xs) == 0 || fold.Op() != kernel.OpFold {
		return nil, kernel.Expr{}
	}
	passed := kernel.Seq(fold.Part(0), kernel.Seq(arguments...))
	fixed = xs[:max(0, len(xs)-passed.Len())]
	isInArms := func(x kernel.Symbol) bool {
		return slices.ContainsFunc(fold.Parts()[1:], func(arm kernel.Expr) bool { return arm.Mentions(x) })
	}
	if !isVariables(kernel.Seq(kernel.Vars(fixed), passed), xs) || slices.ContainsFunc(xs[len(fixed):], isInArms) {
		return nil, kernel.Expr{}
	}
	return fixed, fold
}

func isRecursiveFunction(f kernel.Expr) bool {
	_, fold := recursiveFunction(f)
	return fold.Op() != 0
}

// recursiveLambda prints such a function as let rec go … in go.
func (p *printer) recursiveLambda(f kernel.Expr, known bool) *doc {
	fixed, fold := recursiveFunction(f)
	self := kernel.Variables("go", f.Types())
	defer p.bind(self[:1], f)()
	return aligned(group(p.recursive(self, fixed, fold, 0, known), line, text("in "+p.names[self[0]])))
}

// namesRecursion reports whether e is a let that can be written as let rec.
func namesRecursion(e kernel.Expr) bool {
	xs := e.Binders()
	return len(xs) == 1 && xs[0].Name() != "_" && isRecursiveFunction(e.Part(0)) &&
		!e.Part(0).Mentions(xs[0]) && !slices.Contains(leadingBinders(e.Part(0)), xs[0])
}

func (p *printer) recursiveLet(e kernel.Expr, known bool) *doc {
	fixed, fold := recursiveFunction(e.Part(0))
	defer p.bind(e.Binders(), e.Parts()...)()
	definition := p.recursive(e.Binders(), fixed, fold, 0, false)
	delete(p.recursions, e.Binders()[0])
	return concat(definition, line, text("in "), aligned(p.given(known).open(e.Part(1))))
}
