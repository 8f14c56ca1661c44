package normal

import (
	"slices"

	"dialectica/kernel"
)

const trialFuel = 500

// trivialCall is what a call of a definition comes to, if that is just one of its arguments or a literal, as with
// max n 0 and length []. Otherwise it is nil, and the call keeps its name.
func (m *machine) trivialCall(f *node, arguments []*node) *node {
	if f.op != kernel.OpConst || len(f.parts) > 0 || len(f.types) > 1 || !isOwnDefinition(f.expr.Symbol()) {
		return nil
	}
	stands, isTelling := standIns(arguments)
	call := kernel.App(f.expr, stands...)
	if !isTelling || call.Type(0).Sort() == kernel.SortArrow || call.IsFormula() && !call.IsDecidable() {
		return nil
	}
	trial := newMachine(m.aside(Options{Inline: true, Folded: true}))
	trial.fuel = trialFuel
	switch value := trial.one(trial.lower(call), nil); {
	case value.op == kernel.OpVar && slices.Contains(stands, value.expr):
		return arguments[slices.Index(stands, value.expr)]
	case value.is(0) || value.is(1):
		return m.numeral(value.number)
	case value.isTruthValue():
		return m.truth(value.op == kernel.OpTrue)
	case value.isBare():
		return m.one(m.lower(kernel.Construct(value.variant.typ, value.variant.symbol)), nil)
	}
	return nil
}

func isOwnDefinition(s kernel.Symbol) bool {
	return s.Kind() == kernel.KindDefinition && !isRealiser(s)
}

// standIns keep of some arguments only which are equal, and which are 0 or a bare constructor.
// They are telling if there are any such.
func standIns(arguments []*node) (stands []kernel.Expr, isTelling bool) {
	for i, argument := range arguments {
		switch first := slices.Index(arguments, argument); {
		case first < i:
			stands, isTelling = append(stands, stands[first]), true
		case argument.is(0):
			stands, isTelling = append(stands, kernel.Zero(nat...)), true
		case argument.isBare():
			stands, isTelling = append(stands, kernel.Construct(argument.variant.typ, argument.variant.symbol)), true
		default:
			stands = append(stands, kernel.Vars(kernel.Variables("x", argument.types)))
		}
	}
	return stands, isTelling
}
