package pretty

import (
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// Condition prints a decidable formula that will be read as a condition, where a bounded quantifier means its search.
func (o Options) Condition(e kernel.Expr) string {
	return o.render(newPrinter(o, e).condition(e), true)
}

func (p *printer) condition(e kernel.Expr) *doc {
	defer p.deciding(true)()
	return p.open(e)
}

// deciding says whether what is printed next will be read as a condition, and returns the function that ends this.
func (p *printer) deciding(inCondition bool) (restore func()) {
	before := p.inCondition
	p.inCondition = inCondition
	return func() { p.inCondition = before }
}

// hasConditions reports whether the formulas directly in e are read as conditions.
func (p *printer) hasConditions(e kernel.Expr) bool {
	op := e.Op()
	return op == kernel.OpEither || p.inCondition && (op.IsConnective() || op.IsQuantifier() || op == kernel.OpLam || op == kernel.OpLet)
}

// asDecidable prints a formula or a predicate that stands for its search outside a condition.
func (p *printer) asDecidable(e kernel.Expr) *doc {
	kind := strings.TrimSuffix(p.types(e.Type(0)), "formula") + p.className("decidable")
	return parenthesised(concat(p.condition(e), text(" : "+kind)))
}

func (o Options) className(class string) string {
	if o.Scope.IsType(&syntax.Name{Name: class}) {
		return "dhl." + class
	}
	return class
}
