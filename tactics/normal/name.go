package normal

import (
	"slices"
	"strconv"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/data"
)

// A name is the user's, or else a hint from the rule that made the variable.
type name struct {
	text  string
	given bool
}

var unused = name{text: "_"}

func nameOf(x kernel.Symbol) name {
	if x.Name() == unused.text {
		return name{}
	}
	return name{x.Name(), !x.Invented()}
}

// suggest names a value after a variable that it is bound to. The first name from the user stays.
func (n *node) suggest(suggestion name) {
	if n.op == opAsked {
		n.parts[0].suggest(suggestion)
	}
	if n.name.text == "" && n.op == kernel.OpVar || suggestion.given && !n.name.given && n.expr.Op() != kernel.OpVar {
		n.name = suggestion
	}
}

// state returns the variables that stand for each component of a loop in its steps, and for each component of the
// state that it passes through.
func (n *node) state() (results, states [][]*node) {
	binders := func(part, from, count int) []*node {
		if lambda := lambdaOf(n.parts[part]); lambda != nil && lambda.op == kernel.OpLam {
			return lambda.binders[from : from+count]
		}
		return nil
	}
	width := len(n.types)
	switch n.op {
	case kernel.OpRec:
		results = [][]*node{binders(0, 1, width)}
	case kernel.OpRecStar:
		x := len(n.parts[2].members())
		return [][]*node{binders(1, 1+x, width)}, [][]*node{binders(0, 0, 1+x), binders(1, 0, 1+x)}
	case opForward:
		results = [][]*node{binders(1, 0, width), binders(2, 0, width)}
	case opBackward, kernel.OpWhileRec:
		x := len(n.parts[5].members())
		return [][]*node{binders(4, x, width)}, [][]*node{binders(1, 0, x), binders(2, 0, x), binders(4, 0, x)}
	default:
	}
	return results, results
}

// best is the best of the names that the rows have in one column.
func best(first name, rows [][]*node, column int) name {
	for _, row := range rows {
		if row != nil && !first.given && (row[column].name.given || first.text == "") {
			first = row[column].name
		}
	}
	return first
}

func letNames(s *site) []name {
	names := make([]name, len(s.members))
	results, _ := s.node.state()
	for i, used := range s.used {
		if names[i] = best(s.members[i].name, results, i); !used {
			names[i] = unused
		} else if s.node.isLogical() {
			names[i] = name{text: "c"}
		}
	}
	return names
}

// fieldNames are for the fields of a constructor, in a match.
func fieldNames(v *variant, fields *site) []name {
	names := make([]name, len(v.fields))
	for i, used := range fields.used {
		if names[i] = unused; used {
			names[i] = fields.members[i].name
		}
	}
	return names
}

// binderNames gives the steps of one loop the same names for its state.
func binderNames(s *site) []name {
	lambda, user := s.node, s.uses[0].operand.user
	if user != nil && user.node.op == kernel.OpMeasure {
		user = user.uses[0].operand.user
	}
	names := make([]name, len(lambda.binders))
	for i, x := range lambda.binders {
		names[i] = x.name
	}
	var states [][]*node
	if user != nil && s.isInline() && s.isStep(user) {
		_, states = user.node.state()
	}
	for i, x := range lambda.binders {
		if len(states) > 0 && i < len(states[len(states)-1]) && user.node.op != kernel.OpRec {
			names[i] = best(best(name{}, states, i), [][]*node{lambda.binders}, i)
			if user.node.op == opForward {
				continue
			}
		}
		if !names[i].given && !lambda.parts[0].mentions(x) {
			names[i] = unused
		} else if !names[i].given && i == 0 && len(states) > 0 && (user.node.op == kernel.OpRec || user.node.op == kernel.OpRecStar) {
			names[i] = name{text: "k"}
		}
	}
	return names
}

// isStep reports whether a λ is one of a loop's functions of its state, and not a part of that state.
func (s *site) isStep(loop *site) bool {
	position := slices.Index(loop.operands, s.uses[0].operand)
	switch loop.node.op {
	case kernel.OpRec:
		return position == 0
	case kernel.OpRecStar:
		return position == 0 || position == 1
	case opForward, opBackward, kernel.OpWhileRec:
		return position <= 2 || position == 4
	default:
	}
	return false
}

// A namer makes up names that clash neither with each other nor with the user's.
type namer struct {
	taken   map[string]int
	inScope []string
	serial  map[string]int
}

func newNamer(s *scheduler) namer {
	n := namer{taken: map[string]int{}, serial: map[string]int{}}
	for value := range s.waiting {
		for _, x := range slices.Concat(value.binders, value.components) {
			if x.name.given && (x.op == kernel.OpVar || len(s.uses[value]) > 1) {
				n.taken[x.name.text]++
			}
		}
		if value.op == kernel.OpConst {
			n.taken[value.expr.Symbol().Name()]++
		}
	}
	for _, x := range s.outer {
		n.taken[x.Name()]++
	}
	return n
}

func (n *namer) scope() int { return len(n.inScope) }

func (n *namer) leaveScope(scope int) {
	for _, text := range n.inScope[scope:] {
		n.taken[text]--
		if stem := strings.TrimRight(text, subscripts); stem != text {
			n.serial[stem]--
		}
	}
	n.inScope = n.inScope[:scope]
}

func (n *namer) symbols(names []name, types []kernel.Type) []kernel.Symbol {
	xs := make([]kernel.Symbol, len(names))
	for i, name := range names {
		if name.given {
			xs[i] = kernel.Variable(name.text, types[i])
			continue
		}
		if name != unused {
			name.text = n.invent(family(name.text, types[i]))
		}
		xs[i] = kernel.Variables(name.text, types[i:i+1])[0]
	}
	return xs
}

// family lists names for a variable, the best first. Counters keep the paper's v and w.
func family(hint string, t kernel.Type) []string {
	switch {
	case t.Sort() == kernel.SortArrow && t.From().Sort() == kernel.SortArrow:
		return []string{"F", "G", "H"}
	case t.Sort() == kernel.SortArrow:
		return []string{"f", "g", "h"}
	case data.IsList(t):
		return []string{"l", "m", "r", "s"}
	case t.Sort() == kernel.SortData:
		return []string{"t", "s", "u"}
	case hint == "k" || hint == "i" || hint == "j":
		return []string{"k", "i", "j"}
	case hint == "c":
		return []string{"c", "d"}
	case strings.HasPrefix(hint, "v") || hint == "w":
		return []string{"v", "w"}
	case hint == "" || strings.HasPrefix(hint, "a") || hint == "b":
		return []string{"a", "b"}
	}
	return []string{"x", "y", "z", "u"}
}

const subscripts = "₀₁₂₃₄₅₆₇₈₉"

func (n *namer) invent(family []string) string {
	text := family[max(0, slices.IndexFunc(family, func(text string) bool { return n.taken[text] == 0 }))]
	if stem := text; n.taken[text] > 0 {
		n.serial[stem]++
		for i := n.serial[stem]; n.taken[text] > 0; i++ {
			text = stem + strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, strconv.Itoa(i))
		}
	}
	n.taken[text]++
	n.inScope = append(n.inScope, text)
	return text
}
