package eval

import (
	"math/bits"
	"slices"
)

// A table maps rows of words to a word and some values. It has two generations: when the young one is full, the old
// one is dropped. An entry that is found moves to the young one, so what is in use stays.
type table struct {
	young, old generation
	room       int // the words that a generation may take
}

// A generation is an open hash table. Only its values have pointers for the collector to follow.
type generation struct {
	index   []uint64 // the upper half of a hash, and where the entry starts in words
	words   []uint64 // for each entry its word, where its values start and how many they are, and then its key
	values  []Value
	entries int
}

const (
	entryHead = 2
	lowerHalf = 1<<32 - 1
)

// hashOf leaves the lower half free.
func hashOf(key []uint64) uint64 {
	hash := uint64(len(key))
	for _, word := range key {
		high, low := bits.Mul64(hash^word^0x9e3779b97f4a7c15, 0xd6e8feb86659fd93)
		hash = high ^ low
	}
	return hash &^ lowerHalf
}

// find lends the values until the table next changes. The first word of a key must determine its length.
func (t *table) find(key []uint64, hash uint64) (word uint64, values []Value, found bool) {
	if word, values, found = t.young.find(key, hash); found {
		return word, values, true
	}
	if word, values, found = t.old.find(key, hash); found {
		t.add(key, hash, word, values)
	}
	return word, values, found
}

func (t *table) add(key []uint64, hash, word uint64, values []Value) {
	if len(t.young.words)+2*len(t.young.values) >= t.room {
		t.young, t.old = generation{}, t.young
	}
	t.young.add(key, hash, word, values)
}

func (t *table) forget() { t.young, t.old = generation{}, generation{} }

func (g *generation) find(key []uint64, hash uint64) (word uint64, values []Value, found bool) {
	if g.entries == 0 {
		return 0, nil, false
	}
	mask := uint64(len(g.index) - 1)
	for at := hash >> 32 & mask; g.index[at] != 0; at = (at + 1) & mask {
		if g.index[at]&^lowerHalf != hash {
			continue
		}
		start := int(g.index[at] & lowerHalf)
		if slices.Equal(g.words[start:min(start+len(key), len(g.words))], key) {
			place := g.words[start-1]
			return g.words[start-entryHead], g.values[place>>32:][:place&lowerHalf], true
		}
	}
	return 0, nil, false
}

func (g *generation) add(key []uint64, hash, word uint64, values []Value) {
	if g.entries++; 2*g.entries > len(g.index) {
		g.grow()
	}
	g.words = append(roomy(g.words, entryHead+len(key)), word, uint64(len(g.values))<<32|uint64(len(values)))
	g.place(hash | uint64(len(g.words)))
	g.words, g.values = append(g.words, key...), append(roomy(g.values, len(values)), values...)
}

// roomy doubles a slice that is full, where append would copy it more often.
func roomy[T any](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return slices.Grow(s, len(s)+more)
}

func (g *generation) grow() {
	before := g.index
	g.index = make([]uint64, max(2*len(before), 64))
	for _, entry := range before {
		if entry != 0 {
			g.place(entry)
		}
	}
}

func (g *generation) place(entry uint64) {
	mask := uint64(len(g.index) - 1)
	at := entry >> 32 & mask
	for g.index[at] != 0 {
		at = (at + 1) & mask
	}
	g.index[at] = entry
}
