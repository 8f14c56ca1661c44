package prover

import (
	"context"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/sat"
)

// extraMembers is how many numbers a countermodel may have beside those that the problem names.
const extraMembers = 3

// A Countermodel gives truth values to schematic formulas. It was checked on the hypotheses and the goal.
type Countermodel struct {
	Atoms  []kernel.Expr
	Values []bool
	// Members are what the quantifiers range over, if there are any. They differ, and any other number is like the last.
	Members []kernel.Expr
}

// isSchematic reports whether a term is made of variables and numerals alone, so that it can differ from any other.
func (t *term) isSchematic() bool {
	switch {
	case t.function != nil:
		return t.function.isSchematic() && t.argument.isSchematic()
	case t.index > 0:
		return true
	}
	if _, result := t.typ.Uncurried(); result.Symbol().Kind() == kernel.KindAbstractType || result.Sort() == kernel.SortData {
		return false // it may have only one member
	}
	return t.expr.Op() == kernel.OpVar || t.expr.Op() == kernel.OpNumber
}

// schematicAtoms lists the atoms of some formulas, if they can be true or false regardless of each other.
func schematicAtoms(formulas []*formula) (atoms []*formula, hasQuantifiers, ok bool) {
	ok = true
	visit(formulas, func(f *formula) {
		if f.op.IsQuantifier() {
			hasQuantifiers, ok = true, ok && f.over == kernel.Nat()
		} else if f.atom != nil {
			isFlat := !slices.ContainsFunc(f.atom.arguments(), func(t *term) bool { return t.reach > 0 && t.function != nil })
			atoms, ok = append(atoms, f), ok && isFlat && f.atom.isSchematic()
		}
	})
	return atoms, hasQuantifiers, ok
}

// Falsify looks for a small countermodel of a problem that speaks only of schematic formulas. It may return nil.
func Falsify(ctx context.Context, hypotheses []kernel.Expr, target kernel.Expr, work int) (found *Countermodel) {
	t := newTable(ctx, newMeter(ctx, work))
	t.within(work, func() {
		formulas := []*formula{t.not(t.readFormula(target, nil))}
		for _, h := range hypotheses {
			formulas = slices.Insert(formulas, len(formulas)-1, t.readFormula(h, nil))
		}
		found = t.satisfy(formulas)
	})
	return found
}

func (t *Table) satisfy(formulas []*formula) *Countermodel {
	atoms, hasQuantifiers, ok := schematicAtoms(formulas)
	if !ok {
		return nil
	} else if !hasQuantifiers {
		return t.satisfyOver(nil, formulas)
	}
	var members []*term
	for _, f := range atoms {
		members = withClosedArguments(members, f.atom)
	}
	members = slices.DeleteFunc(members, func(member *term) bool { return member.typ != kernel.Nat() })
	for n, most := 0, len(members)+extraMembers; len(members) <= most; n++ {
		if len(members) > 0 {
			if found := t.satisfyOver(members, formulas); found != nil {
				return found
			}
		}
		members = withTerm(members, t.readTerm(deduce.Numeral(n), nil))
	}
	return nil
}

// A grounding puts a question about a finite model to the solver.
type grounding struct {
	*Table
	members   []*term
	solver    *sat.Solver
	variables map[*formula]sat.Literal
	atoms     []*formula
	values    map[*formula]bool
}

func (t *Table) satisfyOver(members []*term, formulas []*formula) *Countermodel {
	g := &grounding{Table: t, members: members, solver: sat.New(t.spend), variables: map[*formula]sat.Literal{}, values: map[*formula]bool{}}
	for _, f := range formulas {
		g.solver.Add(g.literal(f))
	}
	if g.solver.Solve(nil) != nil || slices.ContainsFunc(formulas, g.fails) {
		return nil
	}
	model := &Countermodel{}
	for _, atom := range g.atoms {
		model.Atoms, model.Values = append(model.Atoms, atom.Expr()), append(model.Values, g.holds(atom))
	}
	for _, member := range members {
		model.Members = append(model.Members, member.asExpr(nil))
	}
	return model
}

// parts are the two sides of a connective, or the instances of a quantifier.
func (g *grounding) parts(f *formula) (parts []*formula) {
	if f.op.IsConnective() {
		return []*formula{f.left, f.right}
	}
	for i := 0; f.op.IsQuantifier() && i < len(g.members); i++ {
		parts = append(parts, g.opened(f, g.members[i]))
	}
	return parts
}

func (f *formula) isConjunctive() bool {
	return f.op == kernel.OpAnd || f.op == kernel.OpForall || f.op == kernel.OpTrue
}

func (g *grounding) literal(f *formula) sat.Literal {
	if g.variables[f] != 0 {
		return g.variables[f]
	}
	g.spend(3 * ruleWork)
	v, sign := g.solver.Variable(), sat.Literal(1)
	g.variables[f] = v
	if f.atom != nil {
		g.atoms = append(g.atoms, f)
		return v
	} else if f.isConjunctive() {
		sign = -1
	}
	clause := []sat.Literal{-sign * v}
	for i, part := range g.parts(f) {
		l := sign * g.literal(part)
		if f.op == kernel.OpImp && i == 0 {
			l = -l
		}
		g.solver.Add(sign*v, -l)
		clause = append(clause, l)
	}
	g.solver.Add(clause...)
	return v
}

func (g *grounding) fails(f *formula) bool { return !g.holds(f) }

// holds evaluates a formula from the values of the atoms alone.
func (g *grounding) holds(f *formula) bool {
	value, isKnown := g.values[f]
	switch {
	case isKnown:
	case f.atom != nil:
		value = g.solver.Holds(g.variables[f])
	case f.op == kernel.OpImp:
		value = g.fails(f.left) || g.holds(f.right)
	case f.isConjunctive():
		value = !slices.ContainsFunc(g.parts(f), g.fails)
	default:
		value = slices.ContainsFunc(g.parts(f), g.holds)
	}
	g.values[f] = value
	return value
}
