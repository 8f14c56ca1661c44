package eval

// A namer numbers objects, so that those with one name are equal: they have the same code or constructor, and equal
// parts. An object is named when a call is first looked up by it, so a program that needs no table pays nothing.
type namer struct {
	known table
	last  uint64
	key   []uint64 // a stack of the keys that are being put together
	spent int64    // how many objects were named for the call at hand
}

const (
	// mostNamed bounds the objects that one call names by their parts. Any others are equal only to themselves.
	mostNamed = 2000
	nameBits  = 40
	itself    = 1 << nameBits // stands for a recursive function among what it has captured
)

// word is a number itself, and the name of anything else with its component or constructor.
func (n *namer) word(v Value) uint64 {
	if !v.isBoxed() {
		return uint64(v.word)
	} else if v.object.name == 0 {
		v.object.name = n.name(v.object)
	}
	return 1<<63 | uint64(v.tag())<<(nameBits+1) | v.object.name
}

func (n *namer) name(o *object) uint64 {
	if n.spent++; n.spent > mostNamed {
		return n.fresh()
	}
	start := len(n.key)
	n.describe(o)
	key := n.key[start:]
	n.key = n.key[:start]
	hash := hashOf(key)
	name, _, found := n.known.find(key, hash)
	if !found {
		name = n.fresh()
		n.known.add(key, hash, name, nil)
	}
	return name
}

func (n *namer) fresh() uint64 {
	if n.last++; n.last == itself {
		beyond("a program would make more than 10^12 values, which is the limit")
	}
	return n.last
}

// These start the keys of objects, beside a length or the number of the code.
const (
	closureKey = iota << 32
	largeKey
	cellKey
)

func (n *namer) describe(o *object) {
	switch {
	case o.function != nil && o.function.number > 0:
		n.key = append(n.key, closureKey|o.function.number)
		for i := range o.function.captures {
			if v := *o.field(i); v.object == o {
				n.key = append(n.key, 1<<63|uint64(v.tag())<<(nameBits+1)|itself)
			} else {
				n.push(v)
			}
		}
	case !o.isLarge():
		n.key = append(n.key, cellKey|uint64(len(o.further())))
		n.push(o.fields[:]...)
		n.push(o.further()...)
	default:
		digits := o.large.Big().Bits()
		n.key = append(n.key, largeKey|uint64(len(digits)))
		for _, digit := range digits {
			n.key = append(n.key, uint64(digit))
		}
	}
}

func (n *namer) push(values ...Value) {
	for _, v := range values {
		word := n.word(v)
		n.key = append(n.key, word)
	}
}
