package lazy

import (
	"math/bits"
	"slices"
)

// A memory has one object for each code and parts that it has met in a call. A call is such an object too, so it is
// made only once. An object that is like an earlier one is merged with it, and two suspensions then share their work.
//
// A part that was suspended may get a value, or be merged. Then its users are filed anew, and may be merged in turn.
// So two calls are seen to be one as soon as enough is known of their arguments.
type memory struct {
	entries []entry  // by the names of their objects
	index   []uint64 // an open hash table: the upper half of a hash, and a name
	indexed int
	uses    []use
	stale   []uint32 // lists of uses of objects that have changed
	key     []value
	nesting int

	dialogues map[*object]*dialogue // for each closure, from the start of its calls
	noted     int                   // the answers in them

	clock int64 // the work done
	depth int   // of the calls and suspensions that are running
	thrift
}

type entry struct {
	object *object
	uses   uint32 // the first in a list
	depth  uint32 // the least at which it was asked for, if it is a call
}

type use struct{ user, next uint32 }

const (
	// mostNesting bounds the descent into the parts of an object. Those further down are equal only to themselves.
	mostNesting = 2000
	lowerHalf   = 1<<32 - 1
)

// recalled is the call of a closure at some arguments, which is finished if it was made before.
func (m *memory) recalled(f *object, arguments []value) *object {
	m.tidy()
	m.refresh()
	m.key = append(append(m.key[:0], value{object: f}), arguments...)
	m.identify(m.key)
	hash := hashOf(callCode, m.key)
	call := m.find(hash, callCode, m.key, nil)
	if call == nil {
		call = suspension(callCode, m.key...).object
		m.register(call)
		m.file(call, hash)
		m.watch(call, call.parts...)
	}
	asked := &m.entries[call.name].depth
	*asked = min(*asked, uint32(m.depth))
	return call
}

func (m *memory) finish(o *object, result value) {
	o.state, o.result = finished, result
	if o.name == 0 {
		o.release()
	} else {
		m.outdate(o)
	}
}

// identify replaces each value by the one that stands for it in the memory.
func (m *memory) identify(values []value) {
	for i, v := range values {
		if v.object == nil || v.object.name != 0 && v.object.state < finished {
			continue
		}
		for v = v.resolved(); v.object != nil && v.object.name == 0; v = v.resolved() {
			m.enter(v.object)
		}
		values[i] = v
	}
}

// enter gives o a name, or merges it with an object that has one.
func (m *memory) enter(o *object) {
	// The name comes first, since a suspension may be among the parts of its own result.
	m.register(o)
	if m.nesting >= mostNesting {
		return
	}
	m.nesting++
	m.identify(o.parts)
	m.nesting--
	hash := hashOf(o.code, o.parts)
	if twin := m.find(hash, o.code, o.parts, o); twin != nil {
		last := len(m.entries) - 1
		isLast := int(o.name) == last
		if m.merge(o, twin); isLast {
			m.entries = m.entries[:last]
		}
		return
	}
	m.file(o, hash)
	m.watch(o, o.parts...)
}

func (m *memory) register(o *object) {
	o.name, o.open, o.holdsBar = uint32(len(m.entries)), o.state == suspended, o.code.isBar
	m.entries = append(doubled(m.entries), entry{object: o, depth: lowerHalf})
}

// doubled makes room in a slice that is full, where append would copy it more often.
func doubled[T any](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return slices.Grow(s, len(s))
}

// watch notes that o must be filed anew if one of these parts changes.
func (m *memory) watch(o *object, parts ...value) {
	for _, part := range parts {
		if part.object == nil {
			continue
		}
		if o.holdsBar = o.holdsBar || part.object.holdsBar; part.object.open {
			first := &m.entries[part.object.name].uses
			m.uses = append(doubled(m.uses), use{o.name, *first})
			*first, o.open = uint32(len(m.uses)-1), true
		}
	}
}

func (m *memory) merge(o, twin *object) {
	o.state, o.result = merged, value{object: twin}
	m.outdate(o)
	m.entries[o.name].object, o.name = nil, 0
}

func (m *memory) outdate(o *object) {
	if first := &m.entries[o.name].uses; *first != 0 {
		m.stale, *first = append(m.stale, *first), 0
	}
}

func (m *memory) refresh() {
	for len(m.stale) > 0 {
		last := len(m.stale) - 1
		at := m.stale[last]
		for m.stale = m.stale[:last]; at != 0; at = m.uses[at].next {
			if user := m.entries[m.uses[at].user].object; user != nil {
				m.refile(user)
			}
		}
	}
}

func (m *memory) refile(o *object) {
	changed := false
	for i, part := range o.parts {
		if part.object != nil && part.object.state >= finished {
			m.identify(o.parts[i : i+1])
			m.watch(o, o.parts[i])
			changed = true
		}
	}
	if !changed {
		return
	}
	hash := hashOf(o.code, o.parts)
	switch twin := m.find(hash, o.code, o.parts, o); {
	case twin == nil:
		m.file(o, hash)
	case o.state != finished:
		m.merge(o, twin)
	case twin.state != finished:
		m.merge(twin, o)
		m.file(o, hash)
	}
}

// hashOf leaves the lower half free.
func hashOf(c *code, parts []value) uint64 {
	hash := uint64(c.number)
	for _, part := range parts {
		word := uint64(part.word)
		if part.object != nil {
			word ^= uint64(part.object.name) << 32
		}
		high, low := bits.Mul64(hash^word^0x9e3779b97f4a7c15, 0xd6e8feb86659fd93)
		hash = high ^ low
	}
	return hash &^ lowerHalf
}

// find returns an object with the code and the parts, other than the given one, or nil.
func (m *memory) find(hash uint64, c *code, parts []value, other *object) *object {
	mask := uint64(len(m.index) - 1)
	for at := hash >> 32 & mask; m.index[at] != 0; at = (at + 1) & mask {
		if m.index[at]&^lowerHalf != hash {
			continue
		}
		if o := m.entries[m.index[at]&lowerHalf].object; o != nil && o != other && o.code == c && slices.Equal(o.parts, parts) {
			return o
		}
	}
	return nil
}

// file leaves any earlier mention of o in the index, where it does no harm.
func (m *memory) file(o *object, hash uint64) {
	if m.indexed++; 2*m.indexed > len(m.index) {
		earlier := m.index
		m.index = make([]uint64, 2*len(earlier))
		for _, mention := range earlier {
			if mention != 0 {
				m.mention(mention)
			}
		}
	}
	m.mention(hash | uint64(o.name))
}

func (m *memory) mention(mention uint64) {
	mask := uint64(len(m.index) - 1)
	at := mention >> 32 & mask
	for m.index[at] != 0 {
		at = (at + 1) & mask
	}
	m.index[at] = mention
}
