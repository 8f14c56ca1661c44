package lazy

import (
	"cmp"
	"maps"
	"runtime/debug"
	"runtime/metrics"
	"slices"
)

// A thrift keeps the memory in bounds, and away from the functions for which it does not pay.
type thrift struct {
	room         int     // the objects that the memory may hold
	debts        []int32 // for each code, how many of its last lookups were in vain
	setbacks     []int32 // for each code, its inquiries that spared nothing, less those that did
	nextWeighing int64
	collections  uint64
}

const (
	mostRoom = 1 << 21
	// bytesPerObject is of the limit on the heap. An object takes under a third of that, with what it holds.
	bytesPerObject = 1 << 10
	// A lookup is in vain if it finds nothing, and the call then takes less than leastWork.
	leastWork = 16
	mostDebt  = 1 << 10
	// A function with too much debt is still looked up once in so many calls.
	probation      = 64
	weighingPeriod = 1 << 17
)

// start prepares the memory for a program with so many codes.
func (m *memory) start(codes int) {
	m.room = cmp.Or(m.room, int(min(mostRoom, debug.SetMemoryLimit(-1)/bytesPerObject)))
	m.debts = make([]int32, firstNumber+codes)
	m.setbacks, m.index = slices.Clone(m.debts), make([]uint64, 64)
	m.forget(0)
}

func (t *thrift) isWorthALookup(c *code) bool {
	debt := &t.debts[c.number]
	if *debt <= mostDebt {
		return true
	}
	*debt--
	return false
}

func (t *thrift) credit(c *code, paid bool) {
	switch debt := &t.debts[c.number]; {
	case paid:
		*debt = max(min(*debt, mostDebt)-probation, 0)
	case *debt < mostDebt:
		*debt++
	default:
		*debt = mostDebt + probation
	}
}

// tidy makes room if the memory is full. It empties it if the heap is, since a result may hold any amount of data.
func (m *memory) tidy() {
	if len(m.entries) >= m.room || m.indexed >= 2*m.room || len(m.uses) >= 8*m.room || m.noted >= m.room/4 {
		m.forget(m.room / 4)
	} else if m.clock >= m.nextWeighing {
		if m.nextWeighing = m.clock + weighingPeriod; m.isHeapFull() {
			m.forget(0)
		}
	}
}

// isHeapFull is true only once for each collection.
func (t *thrift) isHeapFull() bool {
	samples := []metrics.Sample{{Name: "/gc/cycles/total:gc-cycles"}, {Name: "/gc/heap/live:bytes"}}
	metrics.Read(samples)
	isNews := samples[0].Value.Uint64() != t.collections
	t.collections = samples[0].Value.Uint64()
	return isNews && samples[1].Value.Uint64() > uint64(min(debug.SetMemoryLimit(-1)/3, 1<<30))
}

// forget keeps about so many objects: the calls that were asked for nearest to the top, which stand for the most work.
func (m *memory) forget(kept int) {
	var calls []entry
	for _, e := range m.entries {
		if e.object != nil {
			if e.object.name = 0; e.object.code == callCode && kept > 0 {
				calls = append(calls, e)
			}
		}
	}
	earlier := m.entries
	m.entries, m.uses, m.stale = make([]entry, 1, 1+4*kept), append(m.uses[:0], use{}), nil // 0 stands for none
	clear(m.index)
	m.indexed = 0
	slices.SortFunc(calls, func(a, b entry) int { return cmp.Compare(a.depth, b.depth) })
	for i := 0; i < len(calls) && len(m.entries) < kept; i++ {
		call := calls[i].object
		if m.enter(call); call.state != merged {
			m.entries[call.name].depth = calls[i].depth
		}
	}
	for _, e := range earlier {
		if o := e.object; o != nil && o.name == 0 && o.state == finished {
			o.release()
		}
	}
	if kept == 0 || m.noted >= m.room/4 {
		m.dialogues, m.noted = map[*object]*dialogue{}, 0
	}
	maps.DeleteFunc(m.dialogues, func(f *object, _ *dialogue) bool { return f.name == 0 })
}
