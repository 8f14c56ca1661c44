// Package explain builds the Dialectica interpretation of a formula clause by clause, as Definition 1 does,
// and gives the witnesses and counters names that say where they come from.
package explain

import (
	"errors"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"dialectica/kernel"
)

// maxClauses is far more than a person would read. It also bounds the recursion.
const maxClauses = 200

var errLarge = errors.New("the formula has more than " + strconv.Itoa(maxClauses) +
	" quantifiers and connectives to go through\n`dialectica` shows its interpretation at once")

// A Variable is a witness or a counter.
type Variable struct {
	Symbol kernel.Symbol
	origin string   // "the y of ∀y"
	given  []string // what it is a function of
}

// A Clause is the interpretation of one subformula.
type Clause struct {
	Formula             kernel.Expr
	Witnesses, Counters []Variable
	rule                rule
	remark              string
	parts               []int // the clauses that it is built from
}

// Clauses interprets each subformula of a, the smaller ones first, so that a itself is the last.
func Clauses(a kernel.Expr) ([]Clause, error) {
	b := builder{taken: map[string]bool{}}
	for _, x := range a.Free() {
		b.taken[x.Name()] = true
	}
	if err := kernel.Catch(func() { b.interpret(a) }); err != nil {
		return nil, err
	}
	if b.visited > maxClauses {
		return nil, errLarge
	}
	return b.clauses, nil
}

type builder struct {
	clauses []Clause
	taken   map[string]bool
	visited int
}

// interpret appends the clauses of a, and returns the position of the last.
func (b *builder) interpret(a kernel.Expr) int {
	c := Clause{Formula: a, rule: decidable}
	if b.visited++; !a.IsDecidable() && b.visited <= maxClauses {
		switch head := kernel.Head(a); head.Op() {
		case kernel.OpAnd, kernel.OpOr, kernel.OpImp:
			c = b.connective(head)
		case kernel.OpExists, kernel.OpForall:
			c = b.quantifier(head)
		default:
			c = b.schematic(head)
		}
	}
	c.Formula = a
	b.clauses = append(b.clauses, c)
	return len(b.clauses) - 1
}

func (b *builder) connective(a kernel.Expr) Clause {
	c := Clause{parts: []int{b.interpret(a.Part(0))}}
	p, q := b.clauses[c.parts[0]], Clause{}
	negated := a.Op() == kernel.OpImp && a.Part(1).Op() == kernel.OpFalse
	if !negated {
		c.parts = append(c.parts, b.interpret(a.Part(1)))
		q = b.clauses[c.parts[1]]
	}
	c.rule, c.Witnesses, c.Counters = conjunction, slices.Concat(p.Witnesses, q.Witnesses), slices.Concat(p.Counters, q.Counters)
	switch a.Op() {
	case kernel.OpOr:
		side := b.variable("b", kernel.Nat(), "the side of ∨: 0 for left")
		c.rule, c.Witnesses = disjunction, slices.Concat([]Variable{side}, c.Witnesses)
	case kernel.OpImp:
		c.rule, c.Counters = implication, slices.Concat(p.Witnesses, q.Counters)
		c.Witnesses = slices.Concat(b.functions(q.Witnesses, p.Witnesses), b.functions(p.Counters, c.Counters))
		if negated {
			c.rule = negation
		}
	default:
	}
	return c
}

func (b *builder) quantifier(a kernel.Expr) Clause {
	bound, sign := a.Binders()[0], "∀"
	if a.Op() == kernel.OpExists {
		sign = "∃"
	}
	z := []Variable{b.variable(bound.Name(), bound.Type(), "the "+bound.Name()+" of "+sign+bound.Name())}
	i := b.interpret(kernel.Opened(a, z[0].Symbol.Expr()))
	p := b.clauses[i]
	c := Clause{parts: []int{i}, remark: remarkOn(a)}
	if a.Op() == kernel.OpExists {
		c.rule, c.Witnesses, c.Counters = existential, slices.Concat(z, p.Witnesses), p.Counters
	} else {
		c.rule, c.Witnesses, c.Counters = universal, b.functions(p.Witnesses, z), slices.Concat(z, p.Counters)
	}
	return c
}

func (b *builder) schematic(a kernel.Expr) Clause {
	c := Clause{rule: schematic}
	for _, t := range a.Witnesses() {
		c.Witnesses = append(c.Witnesses, b.variable("u", t, "the witnesses of "+t.Symbol().Name()))
	}
	for _, t := range a.Counters() {
		c.Counters = append(c.Counters, b.variable("v", t, "the counters of "+t.Symbol().Name()))
	}
	return c
}

// functions makes each result a function of the arguments. The function that gives m is called M.
func (b *builder) functions(results, arguments []Variable) []Variable {
	if len(arguments) == 0 {
		return results
	}
	var names []string
	for _, x := range arguments {
		names = append(names, x.Symbol.Name())
	}
	var functions []Variable
	for _, y := range results {
		first, size := utf8.DecodeRuneInString(y.Symbol.Name())
		t := kernel.Arrows(Terms(arguments).Types(), []kernel.Type{y.Symbol.Type()})[0]
		if len(y.given) > 0 {
			delete(b.taken, y.Symbol.Name()) // it takes the place of the function that it extends
		}
		f := b.variable(string(unicode.ToUpper(first))+y.Symbol.Name()[size:], t, y.origin)
		f.given = slices.Concat(names, y.given)
		functions = append(functions, f)
	}
	return functions
}

func (b *builder) variable(name string, t kernel.Type, origin string) Variable {
	if name == "_" || name == "" {
		name = "z"
	}
	free := name
	for n := 2; b.taken[free]; n++ {
		free = name + strconv.Itoa(n)
	}
	b.taken[free] = true
	return Variable{Symbol: kernel.Variable(free, t), origin: origin}
}

// Symbols are the symbols of the variables.
func Symbols(variables []Variable) []kernel.Symbol {
	symbols := make([]kernel.Symbol, len(variables))
	for i, x := range variables {
		symbols[i] = x.Symbol
	}
	return symbols
}

// Terms is the sequence of the variables.
func Terms(variables []Variable) kernel.Expr { return kernel.Vars(Symbols(variables)) }

// Matrix is |A|(x; y) for the clause's own witnesses and counters. The kernel computes it, so the names
// and types chosen here cannot make it differ from the one that proofs use.
func (c Clause) Matrix() kernel.Expr {
	return kernel.Matrix(c.Formula, Terms(c.Witnesses), Terms(c.Counters))
}
