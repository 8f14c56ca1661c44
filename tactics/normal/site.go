package normal

import "dialectica/kernel"

// A site is one place in the result where a value is computed. The site of an if has a component for each
// of the ifs that were merged.
type site struct {
	node     *node
	members  []*node // its components
	region   *region
	operands []*operand
	uses     []use
	used     []bool          // which components are
	names    []kernel.Symbol // once a let or a λ binds them
	deferred bool            // its region is its own, and its names are functions that compute it
	matching *matching       // of a test for a constructor
	variants []*variant      // of the subject of a fold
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

// isArm reports whether a use is as an arm of a fold, which must be a λ on the spot to take its results by need.
func (u use) isArm() bool {
	user := u.operand.user
	return user != nil && user.node.op == kernel.OpFold && u.operand != user.operands[0]
}

// settle makes the site of anything but an if.
func (s *scheduler) settle(n *node, p placement) {
	if s.improve && len(n.types) == 1 && n.types[0] == decidable[0] && !n.isTruthValue() {
		if holds, known := p.region.facts.decide(n); known {
			n, s.changed = s.truth(holds), true
		}
	}
	here := s.newSite(n, s.split(n), p)
	if n.op == kernel.OpLam {
		s.settleBody(here)
		return
	}
	if n.op == kernel.OpFold {
		here.variants = s.variantsOf(n.parts[0].types[0])
	}
	for i, part := range n.parts {
		if n.isConnective() && i == 1 {
			here.operands = append(here.operands, s.block(here, p.region.rightOf(n), s.componentsOf(part)))
		} else {
			here.operands = append(here.operands, s.operand(here, p.region, s.componentsOf(part)))
		}
	}
}

func (s *scheduler) settleBody(lambda *site) {
	n := lambda.node
	for _, x := range n.binders {
		s.copies[x]++
	}
	body := lambda.region.under(n)
	if u := lambda.uses[0]; u.isArm() {
		body.fold = u.operand.user.node
	}
	if s.ByNeed && s.isSeparable(lambda) {
		s.separate(lambda, body)
	} else {
		lambda.operands = []*operand{s.block(lambda, body, s.componentsOf(n.parts[0]))}
	}
}

func (s *scheduler) componentsOf(part *node) []*node {
	if part.op == kernel.OpSeq {
		return part.parts
	}
	return s.split(part)
}

func (s *scheduler) newSite(n *node, members []*node, p placement) *site {
	here := &site{node: n, members: members, region: p.region, uses: p.uses, deferred: p.region.vacant}
	here.used = make([]bool, len(members))
	for _, u := range p.uses {
		u.operand.from[u.position] = source{here, u.index}
		here.used[u.index] = true
	}
	switch r := p.region; {
	case here.deferred:
		r.vacant, r.sure = false, s.combine(union, r.sure, n.sure)
		r.parent.sites = append(r.parent.sites, here)
	case !here.isInline():
		r.sites = append(r.sites, here)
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
