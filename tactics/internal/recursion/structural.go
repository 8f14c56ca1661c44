package recursion

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/walk"
)

// An Obstacle is a call that keeps a recursion from being structural.
type Obstacle struct {
	Site int
	// Parameter is the one that the earlier calls lower, or else the first that is matched on, if there is one.
	Parameter kernel.Symbol
	// LowersAnother says that the call does lower some other parameter.
	LowersAnother bool
}

// Structural is the value of the definition at its parameters, by a fold or by rec. For a formula it is its [Bit].
// The parameters that the calls change become arguments of what the recursion gives. The others stay outside it.
func (d *Definition) Structural() (kernel.Expr, *Obstacle) {
	found := d.survey()
	index, obstacle := d.choose(found)
	if obstacle != nil {
		return kernel.Expr{}, obstacle
	} else if index < 0 {
		return asTerm(d.Body), nil
	}
	d.on = d.Parameters[index]
	b := builder{Definition: d, index: index}
	for i, x := range d.Parameters {
		if i != index && (found.changes[x] || d.IsLocal && i > index) {
			b.changing = append(b.changing, x)
		}
	}
	for _, call := range found.calls {
		b.lowered = append(b.lowered, call.places[index])
	}
	build := b.fold
	if d.on.Type() == kernel.Nat() {
		build = b.rec
	}
	return kernel.App(kernel.Slice(build(), 0, asTerm(d.Body).Len()), kernel.Vars(b.changing)), nil
}

// On is the parameter that [Definition.Structural] recurs on, or the zero Symbol.
func (d *Definition) On() kernel.Symbol { return d.on }

// choose finds a parameter that every call lowers. It prefers data, since rec counts all the way up to a number.
// With no calls the index is -1, except that a let rec folds over what it matches, so that a printed fold reads back.
func (d *Definition) choose(found survey) (int, *Obstacle) {
	if len(found.calls) == 0 && d.IsLocal && d.Body.Op() == kernel.OpCase {
		return slices.Index(d.Parameters, variableOf(d.Body.Part(0))), nil
	} else if len(found.calls) == 0 {
		return -1, nil
	}
	var all []int
	for i := range d.Parameters {
		all = append(all, i)
	}
	candidates := all
	for n, call := range found.calls {
		lowers := func(i int) bool { return call.places[i].isBelow(d.Parameters[i]) }
		if slices.ContainsFunc(candidates, lowers) {
			candidates = slices.DeleteFunc(slices.Clone(candidates), func(i int) bool { return !lowers(i) })
		} else if n > 0 {
			return 0, &Obstacle{call.site, d.Parameters[candidates[0]], slices.ContainsFunc(all, lowers)}
		} else {
			matched := d.firstMatch(func(x kernel.Symbol) bool { return slices.Contains(d.Parameters, x) })
			return 0, &Obstacle{Site: call.site, Parameter: subjectOf(matched)}
		}
	}
	isData := func(i int) bool { return d.Parameters[i].Type() != kernel.Nat() }
	return candidates[max(0, slices.IndexFunc(candidates, isData))], nil
}

// firstMatch finds a case, or the test of a match, on one of some variables.
func (d *Definition) firstMatch(isWanted func(kernel.Symbol) bool) (found kernel.Expr) {
	walk.Inspect(d.Body, func(p walk.Part) walk.Move {
		if (p.Op() == kernel.OpCase || d.Marks.splitOf(p.Expr) != nil) && isWanted(subjectOf(p.Expr)) {
			found = p.Expr
			return walk.Stop
		}
		return walk.Enter
	})
	return found
}

func subjectOf(match kernel.Expr) kernel.Symbol {
	if match.Op() == 0 {
		return kernel.Symbol{}
	}
	return variableOf(match.Part(0))
}

func (d *Definition) matchOnParameter() kernel.Expr {
	return d.firstMatch(func(x kernel.Symbol) bool { return x == d.on })
}

// A builder makes the recursor.
type builder struct {
	*Definition
	index    int
	changing []kernel.Symbol
	lowered  []place // what each call has for the parameter of the recursion
}

// at is the body for one pattern, as a function of the parameters that change. Earlier gives that function for a smaller value.
func (b builder) at(value kernel.Expr, earlier func(*specialiser, kernel.Expr) kernel.Expr) kernel.Expr {
	s := b.specialiser()
	s.values[b.on] = value
	if value.Op() == kernel.OpConstruct {
		s.placeParts(value, place{root: b.on})
	}
	var calls sharing
	s.call = func(_ int, arguments []kernel.Expr) kernel.Expr {
		var passed []kernel.Expr
		for i, argument := range arguments {
			if i >= len(b.Parameters) || slices.Contains(b.changing, b.Parameters[i]) {
				passed = append(passed, argument)
			}
		}
		return calls.once(kernel.App(earlier(s, arguments[b.index]), passed...))
	}
	return kernel.Lam(b.changing, asTerm(s.walk(b.Body)))
}

// rec keeps the values at k, k + 1 and so on, as far as the calls reach.
func (b builder) rec() kernel.Expr {
	for _, at := range b.lowered {
		b.depth = max(b.depth, at.reach)
	}
	b.isExact = b.IsTable && !slices.ContainsFunc(b.lowered, func(at place) bool { return !at.isDirect || at.reach != b.depth })
	var base []kernel.Expr
	var previous [][]kernel.Symbol
	for i := range b.depth {
		base = append(base, b.at(numeral(i), func(_ *specialiser, n kernel.Expr) kernel.Expr { return base[above(n)] }))
		previous = append(previous, kernel.Variables(b.resultName(), base[i].Types()))
	}
	k := kernel.Variable(b.Marks.splitOf(b.matchOnParameter()).Name, kernel.Nat())
	next := b.at(kernel.Binary(kernel.OpAdd, k.Expr(), numeral(b.depth)), func(_ *specialiser, n kernel.Expr) kernel.Expr {
		return kernel.Vars(previous[above(n)])
	})
	step := kernel.Lam(slices.Concat([]kernel.Symbol{k}, slices.Concat(previous...)), kernel.Seq(kernel.Vars(previous[1:]...), next))
	return kernel.Rec(step, kernel.Seq(base...), b.on.Expr())
}

// above is the i of i or of k + i.
func above(n kernel.Expr) int64 {
	_, i := offset(n)
	return i.Clamped()
}

func (b builder) resultName() string {
	if slices.ContainsFunc(b.Parameters, func(x kernel.Symbol) bool { return x.Name() == "r" }) {
		return "previous"
	}
	return "r"
}

// fold gives the value at a tree, and beside it those at the parts that a call from above will ask for.
// So a call on a deeper part costs no more than one on a field.
func (b builder) fold() kernel.Expr {
	kept := []path{""}
	for _, at := range b.lowered {
		for _, _, rest := at.path.first(); !slices.Contains(kept, rest); _, _, rest = rest.first() {
			kept = append(kept, rest)
		}
	}
	var arms []kernel.Expr
	for _, value := range constructorsAt(b.on.Type(), b.matchOnParameter()) {
		arms = append(arms, b.arm(value, kept))
	}
	return kernel.Fold(b.on.Expr(), arms...)
}

func (b builder) arm(value kernel.Expr, kept []path) kernel.Expr {
	types := kernel.Lam(b.changing, asTerm(b.Body)).Types()
	var fields, results []kernel.Symbol
	below := map[path][]kernel.Symbol{}
	for i, field := range value.Parts() {
		if fields = append(fields, field.Symbol()); field.Type(0) != b.on.Type() {
			continue
		}
		for _, rest := range kept {
			result := kernel.Variables("rest", types)
			below[path("").then(value.Index(), i)+rest], results = result, append(results, result...)
		}
	}
	values := []kernel.Expr{b.at(value, func(s *specialiser, part kernel.Expr) kernel.Expr { return kernel.Vars(below[s.placeOf(part).path]) })}
	for _, p := range kept[1:] {
		if result, isThere := below[p]; isThere {
			values = append(values, kernel.Vars(result))
		} else {
			values = append(values, kernel.Zero(types...))
		}
	}
	return kernel.Lam(slices.Concat(fields, results), kernel.Seq(values...))
}

// constructorsAt applies each constructor of t to new variables, which are named as in the arms of a match.
func constructorsAt(t kernel.Type, match kernel.Expr) (values []kernel.Expr) {
	for i, constructor := range t.Constructors() {
		types, fields := t.Fields(constructor), constructor.Parameters()
		written, _, _ := opened(match.Part(1+i), len(types))
		for j := range fields {
			name := fields[j].Name()
			if written != nil && written[j].Name() != "_" {
				name = written[j].Name()
			}
			fields[j] = kernel.Variable(name, types[j])
		}
		values = append(values, kernel.Construct(t, constructor, kernel.Vars(fields)))
	}
	return values
}
