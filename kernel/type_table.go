package kernel

import (
	"runtime"
	"sync"
	"weak"
)

// arrows has the one type for each pair of types of terms, so that types compare with ==. It holds them weakly:
// a type that nothing refers to cannot be compared with anything, and is made anew if it is needed again.
var arrows sync.Map // from arrowKey to weak.Pointer[typ]

// An arrowKey has the ids of the two sides, which are never used again, and so keeps neither alive.
type arrowKey struct{ from, to uint64 }

// An arrowEntry is one version of a key's type.
type arrowEntry struct {
	key     arrowKey
	pointer weak.Pointer[typ]
}

func (e arrowEntry) remove() { arrows.CompareAndDelete(e.key, e.pointer) }

// sharedArrow looks first at the one arrow that its result type remembers, since the table is much slower.
func sharedArrow(from, to Type) Type {
	if latest := to.latest.Load(); latest != nil && latest.from == from {
		return Type{latest}
	}
	t := tabledArrow(from, to)
	to.latest.Store(t.typ)
	return t
}

func tabledArrow(from, to Type) Type {
	key := arrowKey{from.id, to.id}
	for {
		if stored, found := arrows.Load(key); found {
			entry := arrowEntry{key, stored.(weak.Pointer[typ])}
			if alive := entry.pointer.Value(); alive != nil {
				return Type{alive}
			}
			entry.remove()
		}
		t := newArrow(from, to)
		t.id = lastID.Add(1)
		entry := arrowEntry{key, weak.Make(t.typ)}
		_, overtaken := arrows.LoadOrStore(key, entry.pointer)
		if !overtaken {
			runtime.AddCleanup(t.typ, arrowEntry.remove, entry)
			return t
		}
	}
}
