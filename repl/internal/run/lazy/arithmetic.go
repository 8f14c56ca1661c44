package lazy

import (
	"math/big"
	"math/bits"
)

func fromBig(n *big.Int) value {
	if n.IsInt64() {
		return value{word: n.Int64()}
	}
	digits := make([]value, len(n.Bits()))
	for i, digit := range n.Bits() {
		digits[i].word = int64(digit)
	}
	return value{object: &object{code: digitsCode, parts: digits}}
}

func (v value) toBig() *big.Int {
	if v.object == nil {
		return big.NewInt(v.word)
	}
	digits := make([]big.Word, len(v.object.parts))
	for i, digit := range v.object.parts {
		digits[i] = big.Word(digit.word)
	}
	return new(big.Int).SetBits(digits)
}

// compare is negative, zero or positive as x is below, at or above y.
func compare(x, y value) int64 {
	if x.object == nil && y.object == nil {
		return x.word - y.word
	}
	return int64(x.toBig().Cmp(y.toBig()))
}

func (m *machine) add(x, y value) value {
	if sum := x.word + y.word; x.object == nil && y.object == nil && sum >= 0 {
		return value{word: sum}
	}
	return m.large(new(big.Int).Add(x.toBig(), y.toBig()))
}

func (m *machine) sub(x, y value) value {
	if compare(x, y) <= 0 {
		return value{}
	} else if x.object == nil {
		return value{word: x.word - y.word}
	}
	return m.large(new(big.Int).Sub(x.toBig(), y.toBig()))
}

func (m *machine) mul(x, y value) value {
	if high, low := bits.Mul64(uint64(x.word), uint64(y.word)); x.object == nil && y.object == nil && high|low>>63 == 0 {
		return value{word: int64(low)}
	}
	return m.large(new(big.Int).Mul(x.toBig(), y.toBig()))
}

func (m *machine) div(x, y value) value {
	if y == (value{}) {
		return y
	} else if x.object == nil && y.object == nil {
		return value{word: x.word / y.word}
	}
	return m.large(new(big.Int).Quo(x.toBig(), y.toBig()))
}

func (m *machine) mod(x, y value) value {
	if y == (value{}) {
		return x
	} else if x.object == nil && y.object == nil {
		return value{word: x.word % y.word}
	}
	return m.large(new(big.Int).Rem(x.toBig(), y.toBig()))
}

func (m *machine) pow(x, y value) value { return m.large(m.power(x.toBig(), y.toBig())) }

// large counts the digits of a result as work, since they fill the heap as other work does.
func (m *machine) large(n *big.Int) value {
	m.admit(n)
	m.clock += int64(len(n.Bits()))
	return fromBig(n)
}
