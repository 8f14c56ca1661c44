// Package number has exact integers that live in a machine word until they outgrow it.
package number

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"strconv"
)

// MaxBits bounds every number, so that no single operation takes long or much memory.
const MaxBits = 1 << 22

// ErrTooLarge is the value that an operation panics with when its result would pass MaxBits.
var ErrTooLarge = errors.New("a number would have more than 4,194,304 binary digits, which is the limit")

// Int is an immutable integer. Its zero value is 0.
type Int struct {
	word int64    // the value, or the nearest word to it
	big  *big.Int // nil exactly when the value fits a word
}

// Of returns n as an Int.
func Of(n int64) Int { return Int{word: n} }

// OfBig returns a copy of n as an Int.
func OfBig(n *big.Int) Int { return owning(new(big.Int).Set(n)) }

func owning(n *big.Int) Int {
	if n.IsInt64() {
		return Int{word: n.Int64()}
	}
	if n.BitLen() > MaxBits {
		panic(ErrTooLarge)
	}
	return Int{word: int64(n.Sign()) * math.MaxInt64, big: n}
}

func (a Int) wide() *big.Int {
	if a.big != nil {
		return a.big
	}
	return big.NewInt(a.word)
}

// Big returns a copy of a as a big.Int.
func (a Int) Big() *big.Int { return new(big.Int).Set(a.wide()) }

// Word returns a as an int64, and whether it fits.
func (a Int) Word() (int64, bool) { return a.word, a.big == nil }

// Clamped is a as an int64, or the nearest one.
func (a Int) Clamped() int64 { return a.word }

// Is reports whether a equals n.
func (a Int) Is(n int64) bool { return a.big == nil && a.word == n }

// Sign is -1, 0 or 1.
func (a Int) Sign() int { return cmp.Compare(a.word, 0) }

// Cmp is -1, 0 or 1 as a is below, at or above b.
func (a Int) Cmp(b Int) int {
	if a.big == nil && b.big == nil {
		return cmp.Compare(a.word, b.word)
	}
	return a.wide().Cmp(b.wide())
}

// Add returns a + b.
func (a Int) Add(b Int) Int {
	sum := a.word + b.word
	wrapped := (sum > a.word) != (b.word > 0)
	if a.big == nil && b.big == nil && !wrapped {
		return Int{word: sum}
	}
	return owning(new(big.Int).Add(a.wide(), b.wide()))
}

// Sub returns a - b, which may be negative.
func (a Int) Sub(b Int) Int {
	diff := a.word - b.word
	wrapped := (diff < a.word) != (b.word > 0)
	if a.big == nil && b.big == nil && !wrapped {
		return Int{word: diff}
	}
	return owning(new(big.Int).Sub(a.wide(), b.wide()))
}

// Mul returns a * b.
func (a Int) Mul(b Int) Int {
	if a.word == int64(int32(a.word)) && b.word == int64(int32(b.word)) {
		return Int{word: a.word * b.word}
	}
	return owning(new(big.Int).Mul(a.wide(), b.wide()))
}

// DivMod is Euclidean division, with a / 0 = 0 and a % 0 = a.
func (a Int) DivMod(b Int) (quotient, remainder Int) {
	if b.Is(0) {
		return Int{}, a
	}
	if a.big == nil && b.big == nil && a.word >= 0 && b.word > 0 {
		return Int{word: a.word / b.word}, Int{word: a.word % b.word}
	}
	q, r := new(big.Int).DivMod(a.wide(), b.wide(), new(big.Int))
	return owning(q), owning(r)
}

// Pow returns a ^ b for natural numbers, with 0 ^ 0 = 1.
func (a Int) Pow(b Int) Int {
	switch {
	case b.Is(0):
		return Of(1)
	case a.Is(0) || a.Is(1):
		return a
	case b.Cmp(Of(int64(MaxBits/max(a.wide().BitLen()-1, 1)))) > 0:
		panic(ErrTooLarge)
	}
	return owning(new(big.Int).Exp(a.wide(), b.wide(), nil))
}

// AppendKey appends bytes that identify a, and are no prefix of another number's.
func (a Int) AppendKey(key []byte) []byte {
	if a.big == nil {
		return append(strconv.AppendInt(key, a.word, 32), ';')
	}
	return append(a.big.Append(key, 32), ';')
}

// String is a in decimal.
func (a Int) String() string { return a.wide().String() }
