package prover

import (
	"context"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/sat"
	"dialectica/tactics/internal/terms"
)

// A formula has its definitions unfolded and its bound variables numbered. Formulas that are written alike are ==.
type formula struct {
	formulaKey
	number            int
	reach, generation int
	computes          bool
	decidable         bool
	binder            kernel.Symbol // lends its name and type to the variable of a quantifier
	expr              kernel.Expr   // of a closed formula, once it was read or asked for

	// The rest is for closed formulas, in a search.
	variable            sat.Literal
	isAssumed, isWanted bool // whether it has its left rules, and its right rules
	instances           []instance
	constants           []*constant
	trueIn, falseIn     *world
}

// A formulaKey has the op of a connective, a quantifier, ⊤ or ⊥, or else an atom. A quantifier's body is on the left.
type formulaKey struct {
	op          kernel.Op
	left, right *formula
	atom        *term
	over        kernel.Type
}

type instance struct {
	at *term
	*formula
}

// A Table holds each term and formula once.
type Table struct {
	*meter
	checker      kernel.Checker
	leaves       map[leafKey]*term
	applications map[[2]*term]*term
	opaques      []*term
	formulas     map[formulaKey]*formula
	read         map[kernel.Expr]*formula
	count        int // of formulas and atoms
}

func newTable(ctx context.Context, m *meter) *Table {
	return &Table{
		meter: m, checker: kernel.With(ctx), leaves: map[leafKey]*term{}, applications: map[[2]*term]*term{},
		formulas: map[formulaKey]*formula{}, read: map[kernel.Expr]*formula{},
	}
}

func (t *Table) formula(key formulaKey, binder kernel.Symbol) *formula {
	t.spend(readingWork)
	if known := t.formulas[key]; known != nil {
		return known
	}
	t.count++
	f := &formula{number: t.count, formulaKey: key, binder: binder, decidable: key.op != kernel.OpOr && !key.op.IsQuantifier()}
	for _, part := range []*formula{key.left, key.right} {
		if part != nil {
			f.reach, f.generation = max(f.reach, part.reach), max(f.generation, part.generation)
			f.computes, f.decidable = f.computes || part.computes, f.decidable && part.decidable
		}
	}
	if key.op.IsQuantifier() {
		f.reach = max(0, f.reach-1)
	}
	t.formulas[key] = f
	return f
}

func (t *Table) connect(op kernel.Op, left, right *formula) *formula {
	return t.formula(formulaKey{op: op, left: left, right: right}, kernel.Symbol{})
}

func (t *Table) falsehood() *formula { return t.connect(kernel.OpFalse, nil, nil) }

func (t *Table) not(f *formula) *formula { return t.connect(kernel.OpImp, f, t.falsehood()) }

func (t *Table) quantify(op kernel.Op, binder kernel.Symbol, body *formula) *formula {
	return t.formula(formulaKey{op: op, left: body, over: binder.Type()}, binder)
}

func (t *Table) atomic(atom *term, decidable bool) *formula {
	if atom.atom == nil {
		t.count++
		atom.atom = &formula{
			number: t.count, formulaKey: formulaKey{atom: atom}, decidable: decidable,
			reach: atom.reach, generation: atom.generation, computes: atom.computes,
		}
	}
	return atom.atom
}

func (t *Table) readFormula(e kernel.Expr, bound []kernel.Symbol) *formula {
	isClosed := !slices.ContainsFunc(bound, e.Mentions)
	if known := t.read[e]; isClosed && known != nil {
		return known
	}
	var f *formula
	switch head := terms.Head(e); {
	case head.Op().IsTruth():
		f = t.connect(head.Op(), nil, nil)
	case head.Op().IsConnective():
		f = t.connect(head.Op(), t.readFormula(head.Part(0), bound), t.readFormula(head.Part(1), bound))
	case head.Op().IsQuantifier():
		f = t.quantify(head.Op(), head.Binders()[0], t.readFormula(head.Part(0), slices.Concat(bound, head.Binders())))
	default:
		f = t.atomic(t.readTerm(head, bound), head.IsDecidable())
	}
	if isClosed {
		t.read[e] = f
	}
	if isClosed && f.expr.Op() == 0 {
		f.expr = e
	}
	return f
}

// opened is the body of a closed quantifier at a term.
func (t *Table) opened(quantified *formula, at *term) *formula {
	done := map[*formula]*formula{} // a part that is shared has the same quantifiers around it, if it reaches this far
	var open func(f *formula, index int) *formula
	open = func(f *formula, index int) *formula {
		switch {
		case f.reach < index:
			return f
		case done[f] != nil:
		case f.atom != nil:
			done[f] = t.atomic(t.replaced(f.atom, index, at), f.decidable)
		case f.op.IsQuantifier():
			done[f] = t.quantify(f.op, f.binder, open(f.left, index+1))
		default:
			done[f] = t.connect(f.op, open(f.left, index), open(f.right, index))
		}
		return done[f]
	}
	return open(quantified.left, 1)
}

// Expr is a closed formula as the kernel has it.
func (f *formula) Expr() kernel.Expr { return f.asExpr(nil) }

func (f *formula) asExpr(bound []kernel.Symbol) (e kernel.Expr) {
	switch {
	case f.expr.Op() != 0:
		return f.expr
	case f.atom != nil:
		e = f.atom.asExpr(bound)
	case f.op == kernel.OpTrue:
		e = kernel.True()
	case f.op == kernel.OpFalse:
		e = kernel.False()
	case f.op.IsConnective():
		e = kernel.Binary(f.op, f.left.asExpr(bound), f.right.asExpr(bound))
	default:
		x, quantify := deduce.Copies([]kernel.Symbol{f.binder}), kernel.Forall
		if f.op == kernel.OpExists {
			quantify = kernel.Exists
		}
		e = quantify(x, f.left.asExpr(slices.Concat(bound, x)))
	}
	if f.reach == 0 {
		f.expr = e
	}
	return e
}

// visit calls f once on each part of the formulas.
func visit(formulas []*formula, f func(*formula)) {
	seen := map[*formula]bool{}
	var enter func(part *formula)
	enter = func(part *formula) {
		if part != nil && !seen[part] {
			seen[part] = true
			f(part)
			enter(part.left)
			enter(part.right)
		}
	}
	for _, whole := range formulas {
		enter(whole)
	}
}
