package normal

import (
	"slices"

	"dialectica/kernel"
)

// A scheduler visits the values after all their users, and gives each its sites.
type scheduler struct {
	*machine
	waiting map[*node]int // how many of its users are not placed yet
	uses    map[*node][]use
	ready   []*node
	copies  map[*node]int // how often each variable's λ is written
	tests   tests
	manner
	changed bool // another round has something to do
}

// A manner says what the term that is written is for.
type manner struct {
	improve    bool // another round may follow
	separately bool // it is the last, and computes no component of a function for the sake of another
}

// isAtom reports whether n needs no site.
func isAtom(n *node) bool { return n.op == kernel.OpVar || n.op == kernel.OpNumber }

// needs are the values that n is made from, looking through sequences and components.
func needs(n *node) (values []*node) {
	for _, part := range n.parts {
		for _, member := range part.members() {
			if owner, _ := member.owner(); !isAtom(owner) {
				values = append(values, owner)
			}
		}
	}
	return values
}

func (s *scheduler) schedule(values []*node) *operand {
	root := &node{parts: []*node{s.sequence(values)}}
	for pending := []*node{root}; len(pending) > 0; {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		s.tests.expect(n)
		for _, value := range needs(n) {
			if s.waiting[value]++; s.waiting[value] == 1 {
				pending = append(pending, value)
			}
		}
	}
	result := s.block(nil, &region{}, values)
	for s.release(root); ; {
		s.enter()
		s.leave()
		if last := len(s.ready) - 1; last >= 0 {
			n := s.ready[last]
			s.ready = s.ready[:last]
			s.place(n)
			s.release(n)
		} else if !s.closeTest() {
			return result
		}
	}
}

func (s *scheduler) hold(n *node) {
	for _, value := range needs(n) {
		s.waiting[value]++
	}
}

func (s *scheduler) release(n *node) {
	for _, value := range needs(n) {
		if s.waiting[value]--; s.waiting[value] == 0 {
			s.ready = append(s.ready, value)
		}
	}
}

// block is an operand with a region of its own.
func (s *scheduler) block(user *site, r *region, nodes []*node) *operand {
	r.sure = s.combine(union, r.sure, s.sureOf(nodes))
	return s.operand(user, r, nodes)
}

func (s *scheduler) operand(user *site, r *region, nodes []*node) *operand {
	o := &operand{user, r, slices.Clone(nodes), make([]source, len(nodes))}
	for i, n := range nodes {
		s.need(use{operand: o, position: i, region: r}, n)
	}
	return o
}

func (s *scheduler) need(u use, n *node) {
	owner, index := n.owner()
	if u.operand.nodes[u.position] = n; !isAtom(owner) {
		u.index = index
		s.uses[owner] = append(s.uses[owner], u)
	}
}

func (s *scheduler) place(n *node) {
	uses := s.uses[n]
	if n.op == kernel.OpIf {
		defer s.tests.arrive(n)
		uses = s.undecided(n, s.unlessRestated(n, uses))
	} else if n.op == opFields {
		uses = s.unmatched(n, uses)
	}
	if len(uses) == 0 {
		return
	}
	for _, p := range s.placements(n, uses) {
		if n.op == kernel.OpIf {
			s.postpone(n, p)
		} else {
			s.settle(n, p)
		}
	}
}

func (s *scheduler) placements(n *node, uses []use) (placements []placement) {
	if s.isRepeated(n, uses) {
		for _, group := range byOperand(n, uses) {
			placements = append(placements, placement{group[0].region, group})
		}
		return placements
	}
	named := len(uses) > 1 && (len(uses) != len(n.types) || !takesWhole(uses, len(uses)))
	// The ifs on one condition can be one if, and share their work, only where they stand together.
	named = named || n.op == kernel.OpIf && s.tests.hasOthers(n)
	for i := range uses {
		uses[i].region = uses[i].region.outside(n)
		if named || uses[i].region != uses[i].operand.region {
			uses[i].region = uses[i].region.beforeFormula(n, s.ByNeed)
		}
	}
	if n.free == nil || s.copies[n.free.newest()] < 2 {
		return s.cover(n, uses)
	}
	for _, group := range partition(uses, func(u use) *region { return u.region.binding(n.free.newest()) }) {
		placements = append(placements, s.cover(n, group.uses)...)
	}
	return placements
}

// byOperand divides the uses into those that take a value whole and those that take one component.
func byOperand(n *node, uses []use) (groups [][]use) {
	for len(uses) > 0 {
		width := 1
		if takesWhole(uses, len(n.types)) {
			width = len(n.types)
		}
		groups, uses = append(groups, uses[:width:width]), uses[width:]
	}
	return groups
}

// takesWhole reports whether the first uses are neighbours that take all the components in order.
func takesWhole(uses []use, width int) bool {
	if len(uses) < width {
		return false
	}
	for i, u := range uses[:width] {
		if u.index != i || u.operand != uses[0].operand || u.position != uses[0].position+i {
			return false
		}
	}
	return true
}

// isRepeated reports whether a value is written again at each use, because a name for it would not help.
func (s *scheduler) isRepeated(n *node, all []use) bool {
	uses := len(all)
	switch n.op {
	case opAsked: // a let shows a reader that it is computed once; several results are printed with one anyway
		return s.ByNeed || n.types[0].Sort() == kernel.SortArrow || n.index > 1
	case kernel.OpConstruct:
		return n.isShortLiteral() || !slices.ContainsFunc(n.parts, func(field *node) bool { return !field.isNamed() })
	case kernel.OpZero, kernel.OpConst, kernel.OpHole, kernel.OpTrue, kernel.OpFalse, kernel.OpMeasure:
		return true
	case kernel.OpAdd, kernel.OpSub:
		return (n.parts[0].op == kernel.OpVar || n.parts[0].op == kernel.OpProj) && n.parts[1].op == kernel.OpNumber
	case kernel.OpLam:
		return slices.ContainsFunc(all, use.isArm) || n.parts[0].weight <= smallWeight || n.isLogical() && (uses == 1 || isSmall(n, loopWeight-1))
	default:
	}
	return n.isLogical() && (uses == 1 || !n.isConnective() || connectives(n, 3) <= 3)
}

// connectives counts those of a formula, and stops at more than most.
func connectives(n *node, most int) int {
	if !n.isConnective() {
		return 0
	} else if most <= 0 {
		return 1
	}
	left := connectives(n.parts[0], most-1)
	return 1 + left + connectives(n.parts[1], most-1-left)
}

// isNamed reports whether n is written as one word.
func (n *node) isNamed() bool { return isAtom(n) || n.op == kernel.OpProj || n.isBare() }
