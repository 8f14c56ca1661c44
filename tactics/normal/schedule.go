package normal

import (
	"slices"

	"dialectica/kernel"
)

// A site is one place in the result where a value is computed. The site of an if has a component for each
// of the ifs that were merged.
type site struct {
	node     *node
	members  []*node // its components
	region   *region
	operands []*operand
	uses     []use
	names    []kernel.Symbol // once a let or a λ binds them
}

// An operand is a sequence of components that a site needs.
type operand struct {
	user   *site
	region *region
	nodes  []*node
	from   []source
}

// A source is a component of a site.
type source struct {
	site  *site
	index int
}

// A use is a position in an operand that needs a component of a value.
type use struct {
	operand  *operand
	position int
	index    int
	region   *region // where the value has to be available
}

// A scheduler visits the values after all their users, and gives each its sites.
type scheduler struct {
	*machine
	waiting map[*node]int // how many of its users are not placed yet
	uses    map[*node][]use
	ready   []*node
	copies  map[*node]int // how often each variable's λ is written
	tests   tests
	improve bool // another round may follow
	changed bool // and has something to do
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
	result := s.operand(nil, &region{}, values)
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

func (s *scheduler) operand(user *site, r *region, nodes []*node) *operand {
	o := &operand{user, r, slices.Clone(nodes), make([]source, len(nodes))}
	for i, n := range nodes {
		s.need(use{operand: o, position: i}, n)
	}
	return o
}

func (s *scheduler) need(u use, n *node) {
	owner, index := n.owner()
	if u.operand.nodes[u.position] = n; !isAtom(owner) {
		u.index, u.region = index, u.operand.region
		s.uses[owner] = append(s.uses[owner], u)
	}
}

func (s *scheduler) place(n *node) {
	uses := s.uses[n]
	if n.op == kernel.OpIf {
		defer s.tests.arrive(n)
		uses = s.undecided(n, uses)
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
	if isRepeated(n, len(uses)) {
		for _, group := range byOperand(n, uses) {
			placements = append(placements, placement{group[0].region, group})
		}
		return placements
	}
	for i := range uses {
		if !n.isLogical() {
			uses[i].region = uses[i].region.outside(n)
		}
	}
	if n.free == nil || s.copies[n.free.newest()] < 2 {
		return cover(n, uses)
	}
	for _, group := range partition(uses, func(u use) *region { return u.region.binding(n.free.newest()) }) {
		placements = append(placements, cover(n, group.uses)...)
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
func isRepeated(n *node, uses int) bool {
	switch n.op {
	case kernel.OpZero, kernel.OpConst, kernel.OpHole, kernel.OpTrue, kernel.OpFalse, kernel.OpMeasure:
		return true
	case kernel.OpAdd, kernel.OpSub:
		return (n.parts[0].op == kernel.OpVar || n.parts[0].op == kernel.OpProj) && n.parts[1].op == kernel.OpNumber
	case kernel.OpLam:
		return n.parts[0].weight <= smallWeight || n.isLogical() && (uses == 1 || isSmall(n, loopWeight-1))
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

// settle makes the site of anything but an if.
func (s *scheduler) settle(n *node, p placement) {
	if s.improve && len(n.types) == 1 && n.types[0] == decidable[0] && !n.isTruthValue() {
		if holds, known := p.region.facts.decide(n); known {
			n, s.changed = s.truth(holds), true
		}
	}
	here := s.newSite(n, s.split(n), p)
	inner := p.region
	if n.op == kernel.OpLam {
		inner = inner.under(n)
		for _, x := range n.binders {
			s.copies[x]++
		}
	}
	for _, part := range n.parts {
		components := part.parts
		if part.op != kernel.OpSeq {
			components = s.split(part)
		}
		here.operands = append(here.operands, s.operand(here, inner, components))
	}
}

func (s *scheduler) newSite(n *node, members []*node, p placement) *site {
	here := &site{node: n, members: members, region: p.region, uses: p.uses}
	for _, u := range p.uses {
		u.operand.from[u.position] = source{here, u.index}
	}
	if !here.isInline() {
		p.region.sites = append(p.region.sites, here)
	}
	return here
}

// isInline reports whether a site is written where it is used, without a let.
func (s *site) isInline() bool {
	if op := s.node.op; op == kernel.OpConst || op == kernel.OpHole {
		return true
	}
	return len(s.uses) == len(s.members) && takesWhole(s.uses, len(s.members)) && s.uses[0].operand.region == s.region
}
