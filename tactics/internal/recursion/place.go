package recursion

import (
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

// maxDistance bounds how many earlier values a recursion on a number keeps.
const maxDistance = 65

// A place says which part of a parameter a value is. The zero value is no part of any.
type place struct {
	root     kernel.Symbol
	path     path // in a member of a data type
	distance int  // below a number
	reach    int  // the distance of the variable that it is written with
	isDirect bool // one match on the root, with just that depth, names that variable
}

// A path has two letters for each step down: the position of a constructor, and that of its field.
type path string

func (p path) then(constructor, field int) path {
	return p + path([]rune{rune(constructor), rune(field)})
}

func (p path) first() (constructor, field int, rest path) {
	steps := []rune(p)
	return int(steps[0]), int(steps[1]), path(steps[2:])
}

func (p place) isBelow(x kernel.Symbol) bool { return p.root == x && (p.path != "" || p.distance > 0) }

// lowered is the place of k, if this is that of k + d.
func (p place) lowered(d number.Int, split *Split) place {
	if d.Clamped() > int64(maxDistance-p.distance) {
		return place{}
	}
	distance := p.distance + int(d.Clamped())
	return place{root: p.root, distance: distance, reach: distance, isDirect: p.distance == 0 && distance == split.Depth}
}

// placeParts gives places to the recursive fields of a constructor with variables for its fields.
func (s *specialiser) placeParts(value kernel.Expr, at place) {
	for i, field := range value.Parts() {
		if field.Type(0) == value.Type(0) {
			s.places[field.Symbol()] = place{root: at.root, path: at.path.then(value.Index(), i)}
		}
	}
}

// placeOf also knows a part that is written out again, as y :: r is after the pattern x :: y :: r.
func (s *specialiser) placeOf(e kernel.Expr) place {
	if e.Op() == kernel.OpConstruct {
		for _, known := range s.shapes {
			if at := s.places[known.variable]; at.path != "" && s.same(known.value, e) {
				return at
			}
		}
	}
	base, n := offset(e)
	at := s.places[variableOf(base)]
	if n.Clamped() > int64(at.distance) {
		return place{}
	}
	at.distance -= int(n.Clamped())
	return at
}

func (s *specialiser) same(a, b kernel.Expr) bool {
	if a.Op() == kernel.OpVar && a.Symbol() == variableOf(b) {
		return true
	}
	a, b = s.shapeOf(a), s.shapeOf(b)
	return a.Op() == kernel.OpConstruct && b.Op() == kernel.OpConstruct && a.Symbol() == b.Symbol() && slices.EqualFunc(a.Parts(), b.Parts(), s.same)
}

// A survey has the places of the arguments of each call, and the parameters that some call does not pass on as they are.
type survey struct {
	calls   []surveyed
	changes map[kernel.Symbol]bool
}

type surveyed struct {
	site   int
	places []place
}

func (d *Definition) survey() survey {
	found, s := survey{changes: map[kernel.Symbol]bool{}}, d.specialiser()
	for _, x := range d.Parameters {
		s.places[x] = place{root: x}
	}
	s.call = func(site int, arguments []kernel.Expr) kernel.Expr {
		call := surveyed{site: site}
		for i, x := range d.Parameters {
			call.places = append(call.places, s.placeOf(arguments[i]))
			found.changes[x] = found.changes[x] || variableOf(arguments[i]) != x
		}
		found.calls = append(found.calls, call)
		return kernel.App(kernel.Vars(d.Sites[site]), arguments...)
	}
	s.walk(d.Body)
	slices.SortStableFunc(found.calls, func(a, b surveyed) int { return a.site - b.site })
	return found
}
