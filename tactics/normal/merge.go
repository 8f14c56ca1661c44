package normal

import (
	"cmp"
	"container/heap"
	"slices"

	"dialectica/kernel"
)

// A test gathers the ifs of one region that have one condition, and whose users are all placed.
// So none of them needs another, and they can be one if.
type test struct {
	testKey
	members []*node
	uses    []use // their index is that of the member
	closed  bool
}

type testKey struct {
	region    *region
	condition *node
}

// tests are those that may still gain members.
type tests struct {
	open     map[testKey]*test
	expected map[*node]int // how many ifs on each condition have not arrived
	on       map[*node][]*test
	complete []*test
	queue    queue
}

func newTests() tests {
	return tests{open: map[testKey]*test{}, expected: map[*node]int{}, on: map[*node][]*test{}}
}

func (t *tests) expect(n *node) {
	if n.op == kernel.OpIf {
		t.expected[n.parts[0]]++
	}
}

// hasOthers reports whether another if has the condition of one that has not arrived.
func (t *tests) hasOthers(n *node) bool {
	return t.expected[n.parts[0]] > 1 || len(t.on[n.parts[0]]) > 0
}

func (t *tests) arrive(n *node) {
	if t.expected[n.parts[0]]--; t.expected[n.parts[0]] == 0 {
		t.complete = append(t.complete, t.on[n.parts[0]]...)
	}
}

// next is a test that can gain no member or, failing that, the one that others are most likely to wait for.
func (t *tests) next() *test {
	for len(t.complete)+len(t.queue) > 0 {
		var next *test
		if last := len(t.complete) - 1; last >= 0 {
			next, t.complete = t.complete[last], t.complete[:last]
		} else {
			next = heap.Pop(&t.queue).(*test)
		}
		if !next.closed {
			next.closed = true
			delete(t.open, next.testKey)
			return next
		}
	}
	return nil
}

// A queue is a heap with the innermost and newest test on top.
type queue []*test

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(t any)   { *q = append(*q, t.(*test)) }

func (q queue) Less(i, j int) bool {
	return cmp.Or(q[i].region.depth-q[j].region.depth, q[i].condition.id-q[j].condition.id) > 0
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// undecided hands the uses of an if to its branches where the enclosing tests decide it, and returns the others.
// While any are left, a branch that has work in it stays with the if, so as not to be computed twice.
func (s *scheduler) undecided(n *node, uses []use) (left []use) {
	if !s.improve {
		return uses
	}
	uses, branches := slices.Clone(uses), make([]*node, len(uses))
	for i, u := range uses {
		branches[i] = u.region.facts.branchOf(n)
		if branches[i] != nil && branches[i].costly { // its work stays outside a λ, with the if
			uses[i].region = u.region.outside(n)
			branches[i] = uses[i].region.facts.branchOf(n)
		}
	}
	all := !slices.Contains(branches, nil)
	for i, u := range uses {
		if branch := branches[i]; branch != nil && (all || isAtom(branch)) {
			branch.suggest(n.name)
			s.need(u, branch)
			s.changed = true
		} else {
			left = append(left, u)
		}
	}
	return left
}

func (s *scheduler) postpone(n *node, p placement) {
	key := testKey{p.region, n.parts[0]}
	t := s.tests.open[key]
	if t == nil {
		t = &test{testKey: key}
		s.tests.open[key], s.tests.on[key.condition] = t, append(s.tests.on[key.condition], t)
		heap.Push(&s.tests.queue, t)
	}
	for _, u := range p.uses {
		u.index = len(t.members)
		t.uses = append(t.uses, u)
	}
	t.members = append(t.members, n)
	s.hold(n)
}

// closeTest makes the site of the next test, and reports whether there was one.
func (s *scheduler) closeTest() bool {
	t := s.tests.next()
	if t == nil {
		return false
	}
	members, uses := t.arranged()
	here := s.newSite(t.members[0], members, placement{t.region, uses})
	var before *table
	for _, n := range t.members {
		before = s.combine(union, before, n.before)
	}
	yes, no := t.region.branch(t.condition, true, before), t.region.branch(t.condition, false, before)
	yes.twin, no.twin = no, yes
	then, otherwise := slices.Clone(members), slices.Clone(members)
	for i, n := range members {
		if n.op == kernel.OpIf {
			then[i], otherwise[i] = n.parts[1], n.parts[2]
		}
	}
	here.operands = []*operand{s.examined(here, t.condition, yes, no), s.block(here, yes, then), s.block(here, no, otherwise)}
	for _, n := range t.members {
		s.release(n)
	}
	return true
}

// arranged orders the members as they are used. If one sequence uses them all, with only variables and numerals
// between them, those join in, and the if can stand in the sequence.
func (t *test) arranged() (members []*node, uses []use) {
	o, first, last := t.uses[0].operand, t.uses[0].position, t.uses[0].position
	for _, u := range t.uses {
		if first, last = min(first, u.position), max(last, u.position); u.operand != o {
			return t.byAge()
		}
	}
	if len(t.uses) > len(t.members) || o.region != t.region {
		return t.byAge()
	}
	members = o.nodes[first : last+1]
	fillers := 0
	for i, n := range members {
		if uses = append(uses, use{o, first + i, i, o.region}); isAtom(n) {
			fillers++
		}
	}
	if fillers+len(t.members) < len(members) {
		return t.byAge()
	}
	return slices.Clone(members), uses
}

func (t *test) byAge() (members []*node, uses []use) {
	older := func(a, b *node) int { return a.id - b.id }
	members = slices.SortedFunc(slices.Values(t.members), older)
	for _, u := range t.uses {
		u.index, _ = slices.BinarySearchFunc(members, t.members[u.index], older)
		uses = append(uses, u)
	}
	return members, uses
}
