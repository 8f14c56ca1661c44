package normal

import (
	"encoding/binary"
	"hash/maphash"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

// The forms that the graph has besides the kernel's, which have the lower half of the numbers.
const (
	opClosure  kernel.Op = 128 + iota // a λ with the values of its free variables
	opPartial                         // closure, too few arguments
	opForward                         // while⁺: ≺, φ, a, x
	opBackward                        // while⁻: ≺, φ, a, v, α, x
	opHas                             // the subject of a match has the constructor
	opFields                          // the fields of the subject
	opAsked                           // the variable for a recursive result of a fold
	opDelayed                         // a value that is bound to such a variable
)

// A node is a term or formula in a graph. A source node mirrors the kernel's expression. A value is hash-consed,
// so that equal values are ==, and has no let. Each part of a value is one component or an OpSeq of them, except
// that the function of an application may have several. An if chooses a single component.
type node struct {
	op       kernel.Op
	notation kernel.Notation
	types    []kernel.Type
	parts    []*node
	binders  []*node
	index    int         // of an OpProj, or of a variable among its binders; an if may be sealed; a measure has its notation
	number   number.Int  // of an OpNumber
	expr     kernel.Expr // of a free variable, or of anything opaque; its part holds the values of its variables
	lambda   *node       // of a closure, with the values of its variables; or what is delayed
	env      *table
	variant  *variant // of a constructor, a test for it, or its fields

	id         int // 0 in the source. Values are numbered as they arise, so a value is older than its users.
	free       *table
	shape      uint64 // a hash that ignores which variables occur
	weight     int    // the size as a tree, up to maxWeight
	heavy      int    // the id of the newest loop in it, or call of anything but a variable
	opaque     bool   // it mentions a constant or a hole
	tag        bool   // it is an if among numerals
	waits      int    // the arity of an if between functions
	components []*node
	subjects   *table // of the matches that it has to stay in

	costly bool   // computing it may take long
	reach  *table // the costly values in it
	sure   *table // those that are computed whenever it is
	before *table // those that the source computed before this λ or closure, or before the test of this if or connective

	name   name
	shared bool // a λ that is called more than once
	called bool
}

const maxWeight = 1 << 20

// A graph makes nodes.
type graph struct {
	*job
	tables
	values       map[string]*node
	environments map[*table]*table // the work in each
	key          []byte
	seed         maphash.Seed
	clock        int // the last id given out
	lastCostly   int // the id of the newest call or loop
}

func (g *graph) tick() int {
	g.clock++
	return g.clock
}

// variable returns a new variable.
func (g *graph) variable(t kernel.Type, index int) *node {
	x := &node{op: kernel.OpVar, types: []kernel.Type{t}, index: index, id: g.tick(), shape: uint64(index), weight: 1}
	x.free = g.leaf(x, x)
	return x
}

// complete works out what a node inherits from its parts.
func (g *graph) complete(n node) *node {
	n.weight = 1
	for i, part := range n.parts {
		free := part.free
		if i == len(n.parts)-1 {
			free = g.combine(without, free, g.setOf(n.binders))
		}
		n.free = g.combine(union, n.free, free)
		n.weight = min(n.weight+part.weight, maxWeight)
		n.heavy, n.opaque = max(n.heavy, part.heavy), n.opaque || part.opaque
		n.shape = (n.shape<<7|n.shape>>57)*0x9E3779B97F4A7C15 + part.shape + 1
	}
	return &n
}

// value returns the one value with the form and parts of n.
func (g *graph) value(n node) *node {
	key := n.number.AppendKey(binary.AppendUvarint(append(g.key[:0], byte(n.op)), uint64(n.index)))
	n.shape = maphash.Bytes(g.seed, key)
	for _, part := range n.parts {
		key = binary.AppendUvarint(key, uint64(part.id))
	}
	if g.key = key; g.values[string(key)] == nil {
		g.values[string(key)] = g.born(n)
	}
	return g.values[string(key)]
}

// born makes a value that is equal to no other.
func (g *graph) born(n node) *node {
	v := g.complete(n)
	if v.id = g.tick(); v.op == kernel.OpApp || v.isLoop() {
		g.lastCostly = v.id
		if v.isLoop() || v.parts[0].op != kernel.OpVar {
			v.heavy = v.id
		}
	}
	g.account(v)
	v.subjects = g.subjectsOf(v)
	return v
}

func (n *node) isLoop() bool {
	return n.op.IsRecursor() || n.op == opForward || n.op == opBackward
}

// sequence is the part that holds the given components.
func (g *graph) sequence(components []*node) *node {
	if len(components) == 1 {
		return components[0]
	}
	return g.value(node{op: kernel.OpSeq, parts: components})
}

// members are the components that a part of a value holds.
func (n *node) members() []*node {
	if n.op == kernel.OpSeq {
		return n.parts
	}
	return []*node{n}
}

// split returns the components of a value.
func (g *graph) split(n *node) []*node {
	if n.components == nil && len(n.types) == 1 {
		n.components = []*node{n}
	}
	for i := len(n.components); i < len(n.types); i++ {
		n.components = append(n.components, g.born(node{op: kernel.OpProj, index: i, shape: uint64(i), types: n.types[i : i+1], parts: []*node{n}}))
	}
	return n.components
}

// owner is the value that n is a component of, and which one.
func (n *node) owner() (*node, int) {
	if n.op == kernel.OpProj {
		return n.parts[0], n.index
	}
	return n, 0
}

// whole is the value whose components are exactly the given ones, if there is one.
func whole(components []*node) *node {
	if len(components) == 0 {
		return nil
	}
	first, _ := components[0].owner()
	for i, c := range components {
		if owner, index := c.owner(); owner != first || index != i || len(owner.types) != len(components) {
			return nil
		}
	}
	return first
}

func typesOf(components []*node) []kernel.Type {
	types := make([]kernel.Type, len(components))
	for i, c := range components {
		types[i] = c.types[0]
	}
	return types
}

func (n *node) mentions(x *node) bool { return n.free.find(x) != nil }

// dependsOn reports whether a value under a λ mentions its variables, or those of a λ further in.
func (n *node) dependsOn(lambda *node) bool {
	return n.free != nil && n.free.newest().id >= lambda.binders[0].id
}

// isLogical reports whether n is a formula or a predicate, which no let can name.
func (n *node) isLogical() bool { return isLogical(n.types[0]) }

func isLogical(t kernel.Type) bool {
	_, result := t.Uncurried()
	return result.Sort() == kernel.SortFormula
}
