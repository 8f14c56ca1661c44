package eval

// A nursery is where closures and cells start out. Most of them die young, and Go's allocator would cost more than all
// that is done with them. When it is full, those that a frame or the stack still reaches move to Go's heap.
//
// The same happens before a value goes anywhere else: to a table, an observer, another run or the caller.
// So no old object refers to a young one, apart from the holes of chains.
type nursery struct {
	open     []object // all the room, or none while it rests
	used     int
	room     []object
	rares    []rare // for the objects with further fields
	further  []Value
	holes    []*Value
	moved    int
	resting  int // how many objects are to be made old from the start
	size     int
	patience int // how long it rests, for each object that it moved in vain
}

const (
	nurserySize    = 1 << 14
	largestNursery = 1 << 17
	// These stand in the place of an object's name. One that has moved has its new self for its first field.
	young, moved = 1 << 63, 1<<63 + 1
)

// newNursery rests at first, so that a short run does not pay for it.
func newNursery() nursery { return nursery{size: nurserySize, resting: nurserySize, patience: 16} }

// build makes a closure or a cell when the short way cannot.
func (m *Machine) build(in *instruction, r []Value) {
	if m.used == m.size {
		m.settle(in, r)
	}
	o := m.allocate(len(in.slots))
	o.function = in.function
	for i, from := range in.slots {
		*o.field(i) = r[from].bare()
	}
	if r[in.to] = (Value{in.a, o}); in.function != nil {
		for i := 1; i < in.function.results; i++ {
			r[int(in.to)+i] = boxed(i, o)
		}
	}
}

func (n *nursery) allocate(fields int) *object {
	if n.resting > 0 {
		n.resting--
		return newObject(fields)
	} else if n.room == nil {
		n.room = make([]object, n.size)
	}
	o := &n.room[n.used]
	n.open, n.used, o.name = n.room, n.used+1, young
	if fields > inlineFields {
		o.rare = n.rareWith(fields - inlineFields)
	}
	return o
}

// rareWith takes from two arrays, which are replaced by larger ones when they are full.
func (n *nursery) rareWith(fields int) *rare {
	if len(n.rares) == cap(n.rares) {
		n.rares = make([]rare, 0, 2*len(n.rares)+1)
	}
	if len(n.further)+fields > cap(n.further) {
		n.further = make([]Value, 0, max(min(2*len(n.further), 4*n.size), fields))
	}
	start := len(n.further)
	n.further, n.rares = n.further[:start+fields], n.rares[:len(n.rares)+1]
	taken := &n.rares[len(n.rares)-1]
	taken.more = n.further[start:]
	return taken
}

// fill gives a cell of a chain the field that was left open.
func (n *nursery) fill(cell Value, v Value) {
	hole := cell.object.field(cell.tag())
	if *hole = v.bare(); n.used > 0 && cell.object.name != young {
		n.holes = append(n.holes, hole)
	}
}

// settle makes all values old, at an instruction with the frame r.
func (m *Machine) settle(in *instruction, r []Value) {
	if m.used > 0 {
		m.evacuate(m.floor[:len(m.floor)-len(r)+int(in.frame)])
	}
}

// evacuate moves what some slots and the stack reach. If that was a bad bargain, the nursery grows or rests.
func (m *Machine) evacuate(slots []Value) {
	for i := range slots {
		m.promote(&slots[i])
	}
	for _, hole := range m.holes {
		m.promote(hole)
	}
	for i, o := range m.objects {
		m.objects[i] = m.promoted(o)
	}
	const overhead, slotsPerObject = 8, 16
	cost, used := overhead+m.moved+(len(slots)+len(m.objects))/slotsPerObject, m.used
	m.empty()
	if used == m.size && cost > used/16 && m.size < largestNursery && m.patience > 0 {
		m.open, m.room, m.size = nil, nil, 2*m.size
	} else if cost > used*2/3 {
		m.open, m.resting = nil, m.patience*cost
	}
}

func (n *nursery) empty() {
	clear(n.room[:n.used])
	clear(n.further)
	n.used, n.moved, n.holes, n.rares, n.further = 0, 0, n.holes[:0], n.rares[:0], n.further[:0]
}

// promote may meet a slot that is no longer in use, and then moves some object for nothing.
func (n *nursery) promote(v *Value) {
	if v.isBoxed() {
		v.object = n.promoted(v.object)
	} else {
		v.object = nil
	}
}

func (n *nursery) promoted(o *object) *object {
	if o.name == moved {
		return o.fields[0].object
	} else if o.name != young {
		return o
	}
	old := newObject(inlineFields + len(o.further()))
	old.function, old.fields, old.gauged = o.function, o.fields, o.gauged
	copy(old.further(), o.further())
	o.name, o.fields[0].object = moved, old
	n.moved++
	for i := range inlineFields + len(old.further()) {
		n.promote(old.field(i))
	}
	return old
}
