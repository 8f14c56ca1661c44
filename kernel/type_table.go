package kernel

import (
	"runtime"
	"sync"
	"weak"
)

// A table has the one value for each pair of parts, so that values compare with ==. It holds them weakly:
// one that nothing refers to cannot be compared with anything, and is made anew if it is needed again.
type table[T any] struct {
	entries sync.Map // from pair to weak.Pointer[T]
}

// A pair has the ids of a type's two parts, which are never used again, or a list's hash. It keeps nothing alive.
type pair struct{ left, right uint64 }

var (
	lists      table[typeList]
	composites table[typ] // arrows and data types
)

// An entry is one version of a pair's value.
type entry[T any] struct {
	table   *table[T]
	key     pair
	pointer weak.Pointer[T]
}

func (e entry[T]) remove() { e.table.entries.CompareAndDelete(e.key, e.pointer) }

func (t *table[T]) get(key pair, create func() *T) *T {
	for {
		if stored, found := t.entries.Load(key); found {
			e := entry[T]{t, key, stored.(weak.Pointer[T])}
			if alive := e.pointer.Value(); alive != nil {
				return alive
			}
			e.remove()
		}
		value := create()
		e := entry[T]{t, key, weak.Make(value)}
		_, overtaken := t.entries.LoadOrStore(key, e.pointer)
		if !overtaken {
			runtime.AddCleanup(value, entry[T].remove, e)
			return value
		}
	}
}

// sharedArrow looks first at the one arrow that its result remembers, since the table is much slower.
func sharedArrow(arguments *typeList, result Type) Type {
	t := result.latest.Load()
	if t == nil || t.arguments != arguments {
		t = tabledArrow(arguments, result)
		result.latest.Store(t)
	}
	return Type{t}
}

func tabledArrow(arguments *typeList, result Type) *typ {
	return composites.get(pair{arguments.id, result.id}, func() *typ {
		t := newArrow(arguments, result)
		t.id = lastID.Add(1)
		return t.typ
	})
}
