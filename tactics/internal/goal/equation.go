package goal

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
)

// builtIn are the definitions that no scope has.
var builtIn = map[kernel.Symbol]*elab.Symbol{
	data.Append: {Symbol: data.Append, Equations: data.Equations(data.Append)},
	data.Member: {Symbol: data.Member, Equations: data.Equations(data.Member)},
}

// DefinitionOf finds the entry of a definition, even if a later name hides it. It is nil if there is none.
func (s *Step) DefinitionOf(symbol kernel.Symbol) (found *elab.Symbol) {
	if found = builtIn[symbol]; found != nil || symbol.Kind() != kernel.KindDefinition {
		return found
	}
	s.header.Scope.Spelling(symbol.Name(), func(entry elab.Entry) bool {
		if d, ok := entry.(*elab.Symbol); ok && d.Symbol == symbol {
			found = d
		}
		return found != nil
	})
	return found
}

// IsByCases reports whether a definition is used through [Step.EquationAt]: it is by cases on data or by a measure,
// or is a formula by recursion. A term by recursion on numbers is not.
func IsByCases(d *elab.Symbol) bool {
	if d == nil || d.Equations == nil {
		return false
	}
	body := d.Symbol.Body()
	return d.Proofs != nil || body.Len() == 1 && !terms.IsTerm(body) || terms.HasData(d.Equations[0]) || terms.HasData(body)
}

// An Equation is a case of a definition, at one call. That of a formula is an equivalence.
type Equation struct {
	Left, Right kernel.Expr
	// Computes says that the sides are the same up to computation.
	Computes bool
	// Proof proves Left = Right, or Left ↔ Right. A term must have equality.
	Proof func() *deduce.Proof
}

// EquationAt is the case of its definition that a call fits, or nil.
func (s *Step) EquationAt(call kernel.Expr) *Equation {
	f, _ := terms.Spine(call)
	if f.Op() != kernel.OpConst {
		return nil
	}
	d := s.DefinitionOf(f.Symbol())
	if !IsByCases(d) {
		return nil
	}
	for i := range d.Equations {
		if e := s.caseAt(d, i, call); e != nil {
			return e
		}
	}
	return nil
}

// A definingCase is an equation taken apart.
type definingCase struct {
	variables   []kernel.Symbol
	conditions  []kernel.Expr
	left, right kernel.Expr
}

func caseOf(equation kernel.Expr) (c definingCase, ok bool) {
	for ; equation.Op() == kernel.OpForall; equation = equation.Part(0) {
		c.variables = append(c.variables, equation.Binders()...)
	}
	for ; equation.Op() == kernel.OpImp; equation = equation.Part(1) {
		c.conditions = append(c.conditions, equation.Part(0))
	}
	if equation.Notation() == kernel.Iff {
		equation = equation.Part(0)
	} else if equation.Op() != kernel.OpEq {
		c.left, c.right, ok = sequencesIn(equation)
		return c, ok
	}
	c.left, c.right = equation.Part(0), equation.Part(1)
	return c, true
}

// sequencesIn undoes [kernel.Pointwise] for a call with several results, none of them a function.
func sequencesIn(equations kernel.Expr) (call, value kernel.Expr, ok bool) {
	var values []kernel.Expr
	for _, equation := range kernel.Conjuncts(equations) {
		if equation.Op() != kernel.OpEq || equation.Part(0).Op() != kernel.OpProj {
			return call, value, false
		}
		call, values = equation.Part(0).Part(0), append(values, equation.Part(1))
	}
	isPartOfFirst := func(e kernel.Expr, i int) bool {
		return e.Op() == kernel.OpProj && e.Index() == i && e.Part(0) == values[0].Part(0) && e.Part(0).Len() == len(values)
	}
	for i, e := range values {
		if !isPartOfFirst(e, i) {
			return call, kernel.Seq(values...), true
		}
	}
	return call, values[0].Part(0), true
}

// renamed has new variables, since the call may stand under a binder that came from this very case.
func (c definingCase) renamed() definingCase {
	xs := deduce.Copies(c.variables)
	rename := func(e kernel.Expr) kernel.Expr { return kernel.Substitute(e, c.variables, kernel.Vars(xs)) }
	fresh := definingCase{variables: xs, left: rename(c.left), right: rename(c.right)}
	for _, condition := range c.conditions {
		fresh.conditions = append(fresh.conditions, rename(condition))
	}
	return fresh
}

// hasConstructorsOf reports whether e begins with the constructors of a pattern.
func hasConstructorsOf(pattern, e kernel.Expr) bool {
	return pattern.Op() != kernel.OpConstruct ||
		e.Op() == kernel.OpConstruct && e.Symbol() == pattern.Symbol() && slices.EqualFunc(pattern.Parts(), e.Parts(), hasConstructorsOf)
}

func (s *Step) caseAt(d *elab.Symbol, i int, call kernel.Expr) *Equation {
	c, ok := caseOf(d.Equations[i])
	if !ok {
		return nil
	}
	f, arguments := terms.Spine(call)
	if _, patterns := terms.Spine(c.left); !slices.EqualFunc(patterns, arguments, hasConstructorsOf) {
		return nil
	}
	c = c.renamed()
	parameters := d.Symbol.Parameters()
	m := match.New(s.Checker, slices.Concat(parameters, c.variables)...)
	for j, x := range parameters {
		if !m.Assign(x, f.Part(j)) {
			return nil
		}
	}
	if _, patterns := terms.Spine(c.left); !slices.EqualFunc(patterns, arguments, m.Match) {
		return nil
	}
	var conditions []*deduce.Proof
	for _, condition := range c.conditions {
		known := s.tools.Arithmetic(s, m.Resolve(condition))
		if known == nil {
			return nil
		}
		conditions = append(conditions, known)
	}
	e := &Equation{Left: call, Right: terms.Tidy(m.Resolve(c.right))}
	e.Computes = d.Proofs == nil && conditions == nil && !call.IsFormula()
	e.Proof = func() *deduce.Proof {
		if d.Proofs == nil {
			return deduce.Evident(Sameness(e.Left, e.Right), conditions...)
		}
		p := deduce.Via(kernel.Specialise(d.Proofs[i], parameters, f.Parts())).At(m.Resolve(kernel.Vars(c.variables)))
		for _, condition := range conditions {
			p = p.Apply(condition)
		}
		return p.As(Sameness(e.Left, e.Right))
	}
	return e
}

// Sameness is the equation of two terms or sequences, or the ↔ of two formulas.
func Sameness(left, right kernel.Expr) kernel.Expr {
	if left.IsFormula() {
		return terms.Iff(left, right)
	}
	if left.Len() > 1 {
		return kernel.Pointwise(left, right)
	}
	return kernel.Binary(kernel.OpEq, left, right)
}
