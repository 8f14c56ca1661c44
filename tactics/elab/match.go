package elab

import (
	"fmt"
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/syntax"
)

// A matchCase is what the variable of the recursion is known to be. Those from atZero on are numerals.
type matchCase int

const (
	atAny matchCase = iota
	atSuccessor
	atZero
)

// A recursion is what is known of the definition that is being read.
type recursion struct {
	name       string
	parameters []*local
	variables  []*local // the parameters that are not schematic
	result     []*guess
	outermost  *syntax.Match

	predecessorNames map[*local]string
	candidates       []int        // the variables that every call so far lowers; nil before the first call
	changes          map[int]bool // the variables that some call does not pass on as they are

	on          *local // the variable of the recursion
	depth       int    // how many small cases it has, and how many earlier values it keeps
	building    matchCase
	predecessor kernel.Symbol
	previous    [][]kernel.Symbol // the values at the predecessor k, at k + 1, and so on
	calls       []kernel.Expr
	symbol      kernel.Symbol // once it is defined
}

func (el *elaborator) localNamed(e syntax.Expr) *local {
	if name, ok := e.(*syntax.Name); ok {
		return el.locals[name.Name]
	}
	return nil
}

// A position is an argument that is a variable plus a numeral, or else has no variable.
type position struct {
	*local
	offset int
}

func (el *elaborator) positionOf(e syntax.Expr) position {
	if sum, ok := e.(*syntax.Binary); ok && sum.Op == syntax.Add {
		if n, ok := sum.Right.(*syntax.Number); ok && n.Value.BitLen() < 16 {
			return position{el.localNamed(sum.Left), int(n.Value.Int64())}
		}
	}
	return position{el.localNamed(e), 0}
}

func (el *elaborator) match(e *syntax.Match, hint *guess) draft {
	r, n := el.self, el.localNamed(e.Subject)
	subject := el.check(e.Subject, "the subject of match", natGuess)
	// The case _ may stand for several numbers, and is read once.
	values := map[syntax.Expr]draft{e.Small[0]: el.branch(e.Small[0], hint)}
	types := values[e.Small[0]].types
	read := func(value syntax.Expr) {
		if _, done := values[value]; !done {
			values[value] = el.check(value, "this case, like the case of 0", types...)
		}
	}
	if r != nil {
		r.note(e, n, types)
	}
	for _, value := range slices.Concat(e.Small, e.Unreached) {
		read(value)
	}
	k := &local{name: e.Predecessor.Name, typ: natGuess, predecessor: n, distance: len(e.Small)}
	el.bind(k)
	read(e.Successor)
	el.unbind(1)
	return draft{types, func() kernel.Expr {
		switch {
		case r == nil || r.on != n || r.building == atAny || r.depth != len(e.Small):
			return byCases(subject.build(), smallCases(e, values), el.symbols(k), values[e.Successor].build())
		case r.building >= atZero:
			return values[e.Small[r.building-atZero]].build()
		}
		k.symbol = r.predecessor
		return values[e.Successor].build()
	}}
}

// smallCases builds the value for each numeral. It is zero where the last case takes that number too.
func smallCases(e *syntax.Match, values map[syntax.Expr]draft) []kernel.Expr {
	small := make([]kernel.Expr, len(e.Small))
	for i, value := range e.Small {
		if first := slices.Index(e.Small, value); first < i {
			small[i] = small[first]
		} else if value != e.Successor {
			small[i] = values[value].build()
		}
	}
	return small
}

func numeral(n int) kernel.Expr { return kernel.Number(number.Of(int64(n))) }

// note records a match on n, which is nil unless the subject is a variable.
func (r *recursion) note(e *syntax.Match, n *local, types []*guess) {
	if r.predecessorNames[n] == "" {
		name := e.Predecessor.Name
		if name == "_" {
			name = "k"
		}
		put(&r.predecessorNames, n, name)
	}
	if e != r.outermost {
		return
	}
	if r.result == nil {
		r.result = types
	}
	if slices.Contains(r.variables, n) {
		r.on = n
		if r.candidates == nil {
			r.depth = len(e.Small)
		}
	}
}

// byCases is a match that takes constant time, where rec would count up to n.
func byCases(n kernel.Expr, small []kernel.Expr, k []kernel.Symbol, successor kernel.Expr) kernel.Expr {
	if n.Arity() > 0 {
		named := []kernel.Symbol{kernel.Variable("n", kernel.Nat())}
		return kernel.Let(named, n, byCases(named[0].Expr(), small, k, successor))
	}
	if successor.Mentions(k[0]) {
		successor = kernel.Let(k, kernel.Binary(kernel.OpSub, n, numeral(len(small))), successor)
	}
	for i, value := range slices.Backward(small) {
		if value.Op() != 0 {
			successor = choose(kernel.Binary(kernel.OpEq, n, numeral(i)), value, successor)
		}
	}
	return successor
}

// isRecursive reports whether the name is that of a definition which is being read.
func (el *elaborator) isRecursive(name string) bool {
	return slices.Contains(el.recursiveNames(), name) && el.locals[name] == nil
}

func (el *elaborator) recursiveNames() []string {
	if el.self == nil {
		return nil
	}
	return []string{el.self.name}
}

// recursiveCall reads a use of the definition in its own body.
func (el *elaborator) recursiveCall(e *syntax.Name, written []syntax.Expr) draft {
	r := el.self
	if r.result == nil {
		r.result = unknowns(1)
	}
	args := el.ordinaryArguments(written)
	types, arguments := el.arguments(e, arrows(typesOf(r.variables), r.result), args)
	var passed []position
	for i, arg := range args {
		passed = append(passed, slices.Repeat([]position{el.positionOf(arg)}, len(arguments[i].types))...)
	}
	r.guard(e, passed)
	if len(r.result) == 1 && r.result[0].logical {
		fail(e.Span, "a formula cannot be defined by recursion\ndefine a number that is 0 where %s holds, and compare it with 0", r.name)
	}
	var missing []*local
	for _, x := range r.variables[min(len(passed), len(r.variables)):] {
		missing = append(missing, &local{name: x.name, typ: x.typ})
	}
	return draft{types, func() kernel.Expr {
		if r.building == atAny {
			fail(e.Span, "a recursive call cannot stand in the argument for a schematic formula")
		}
		given := kernel.Seq(buildAll(arguments)...)
		if r.symbol.Kind() != 0 {
			return kernel.App(r.symbol.Expr(), given)
		}
		xs := el.symbols(missing...)
		return kernel.Lam(xs, r.valueAt(passed[slices.Index(r.variables, r.on)].offset, kernel.Seq(given, kernel.Vars(xs))))
	}}
}

// ordinaryArguments splices written sequences and drops the schematic parameters, which a call passes on unchanged.
func (el *elaborator) ordinaryArguments(written []syntax.Expr) (args []syntax.Expr) {
	var schematic []*local
	for _, x := range el.self.parameters {
		if x.isSchematic() {
			schematic = append(schematic, x)
		}
	}
	for _, arg := range written {
		if s, ok := arg.(*syntax.Sequence); ok {
			args = append(args, s.Items...)
		} else if len(schematic) > 0 && el.localNamed(arg) == schematic[0] {
			schematic = schematic[1:]
		} else {
			args = append(args, arg)
		}
	}
	return args
}

// guard checks that a call lowers a parameter which all earlier calls lower too. All calls must stand under matches
// with the same number of cases.
func (r *recursion) guard(call *syntax.Name, passed []position) {
	var lowered []int
	for i, x := range r.variables {
		if i >= len(passed) || passed[i] != (position{x, 0}) {
			put(&r.changes, i, true)
		}
		if i >= len(passed) || passed[i].local == nil || passed[i].predecessor != x || passed[i].offset >= passed[i].distance {
			continue
		}
		if r.candidates == nil && lowered == nil {
			r.depth = passed[i].distance
		}
		if passed[i].distance == r.depth && (r.candidates == nil || slices.Contains(r.candidates, i)) {
			lowered = append(lowered, i)
		}
	}
	if lowered != nil {
		r.candidates = lowered
		return
	}
	n := r.on
	if r.candidates != nil {
		n = r.variables[r.candidates[0]]
	}
	if n == nil {
		fail(call.Span, "%s calls itself, but not under a match on a parameter, so it might never stop\n"+
			"write: def %[1]s n := match n with 0 => … | k + 1 => … %[1]s k …\n"+
			"or, for any smaller argument: def %[1]s n := wfrec (λx again. … again (x / 2) …) n", r.name)
	}
	k, depth, allowed := r.predecessorNames[n], max(r.depth, 1), "just "+r.predecessorNames[n]
	if depth > 1 {
		allowed = fmt.Sprintf("one of %s to %[1]s + %d", k, depth-1)
	}
	fail(call.Span, "this call of %s might never stop: it must stand in the case %s + %d, with %s for %s\n"+
		"to use earlier values, match 0, 1 and k + 2; for other recursions use wfrec or for", r.name, k, depth, allowed, n.name)
}

// maxSharedCalls bounds the search for an equal call, which is quadratic.
const maxSharedCalls = 64

// valueAt is the recursion's previous value at the arguments that change. Equal calls are one node, which is computed once.
func (r *recursion) valueAt(offset int, arguments kernel.Expr) kernel.Expr {
	var changing []kernel.Expr
	for i, argument := range kernel.Components(arguments) {
		if i >= len(r.variables) || r.changes[i] && r.variables[i] != r.on {
			changing = append(changing, argument)
		}
	}
	call := kernel.App(kernel.Vars(r.previous[offset]), changing...)
	for _, earlier := range r.calls {
		if budget := 1000; identical(earlier, call, &budget) {
			return earlier
		}
	}
	if len(r.calls) < maxSharedCalls {
		r.calls = append(r.calls, call)
	}
	return call
}

// identical compares two expressions node by node, and says no when the budget is spent.
func identical(a, b kernel.Expr, budget *int) bool {
	if *budget--; a == b || *budget < 0 {
		return a == b
	}
	if a.Op() != b.Op() || a.Symbol() != b.Symbol() || a.Index() != b.Index() || a.Number().Cmp(b.Number()) != 0 {
		return false
	}
	return slices.Equal(a.Types(), b.Types()) && slices.Equal(a.Binders(), b.Binders()) &&
		slices.EqualFunc(a.Parts(), b.Parts(), func(p, q kernel.Expr) bool { return identical(p, q, budget) })
}
