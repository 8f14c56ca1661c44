package data

import (
	"sync"

	"dialectica/kernel"
)

// The twins of definitions, and the other way round. Conversion does not need a twin to be unique, but rewriting does.
var twins, originals sync.Map

// Twin is the decidable reading of a definition with bounded quantifiers: another one, with its name and parameters.
// Read is asked for the body until it has given one. If it gives the zero Expr, there is no twin.
func Twin(d kernel.Symbol, read func() kernel.Expr) (kernel.Symbol, bool) {
	twin, known := twins.Load(d)
	if !known {
		body := read()
		if body.Op() == 0 {
			return kernel.Symbol{}, false
		}
		made := kernel.Define(d.Name(), body, d.Parameters()...)
		originals.Store(made, d)
		twin, _ = twins.LoadOrStore(d, made)
	}
	return twin.(kernel.Symbol), true
}

func untwinned(e kernel.Expr) (kernel.Expr, bool) {
	name, arguments := e, []kernel.Expr(nil)
	if e.Op() == kernel.OpApp {
		name, arguments = e.Part(0), e.Parts()[1:]
	}
	if name.Op() != kernel.OpConst {
		return e, false
	}
	original, isTwin := originals.Load(name.Symbol())
	if !isTwin {
		return e, false
	}
	return kernel.App(kernel.Instance(original.(kernel.Symbol), name.Parts()...), arguments...), true
}
