package outline

import "dialectica/kernel"

// namesFor are those of a function that stands for the given places.
func namesFor(places []*tree, types []kernel.Type) []kernel.Symbol {
	return kernel.Variables(places[0].role(), types)
}

func (t *tree) role() string {
	switch {
	case t.IsFormula():
		return "test"
	case t.parent == nil || t.Op() != kernel.OpLam:
	case t.parent.Op() == kernel.OpBarRec && t.position < 3:
		return [...]string{"control", "finish", "extend"}[t.position]
	case t.parent.Op() == kernel.OpRecStar && t.position == 1:
		return "back"
	case (t.parent.Op() == kernel.OpRec || t.parent.Op() == kernel.OpRecStar) && t.position == 0, t.parent.Op() == kernel.OpWfRec && t.position == 1:
		return "step"
	}
	return "aux"
}

// parametersFor are new variables for an argument of some clones, named after one that is a variable.
func parametersFor(column []*tree) []kernel.Symbol {
	for _, argument := range column {
		if argument.Op() == kernel.OpVar {
			return kernel.Variables(argument.Symbol().Name(), argument.Types())
		}
	}
	return kernel.Variables("x", column[0].Types())
}

// copies are new variables with the names and types of xs.
func copies(xs []kernel.Symbol) (ys []kernel.Symbol) {
	for _, x := range xs {
		ys = append(ys, kernel.Variables(x.Name(), []kernel.Type{x.Type()})...)
	}
	return ys
}
