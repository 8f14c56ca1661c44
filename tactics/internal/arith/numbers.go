package arith

import (
	"math/big"
	"math/bits"

	"dialectica/kernel/number"
)

var zero, one, two = number.Of(0), number.Of(1), number.Of(2)

func negative(n number.Int) number.Int { return zero.Sub(n) }

func magnitude(n number.Int) number.Int {
	if n.Sign() < 0 {
		return negative(n)
	}
	return n
}

// mul is a * b. It stays with words wherever the result fits one, which is where the simplex spends its time.
func mul(a, b number.Int) number.Int {
	x, smallX := a.Word()
	y, smallY := b.Word()
	if smallX && smallY && bits.Len64(uint64(max(x, -x)))+bits.Len64(uint64(max(y, -y))) < 64 {
		return number.Of(x * y)
	}
	return a.Mul(b)
}

// floor is a / b rounded down, for a positive b.
func floor(a, b number.Int) number.Int {
	x, smallX := a.Word()
	y, smallY := b.Word()
	if smallX && smallY && x < 0 && y > 0 {
		return number.Of((x+1)/y - 1)
	}
	quotient, _ := a.DivMod(b)
	return quotient
}

func divides(d, n number.Int) bool { return mul(floor(n, d), d).Cmp(n) == 0 }

func gcd(a, b number.Int) number.Int {
	x, smallX := magnitude(a).Word()
	y, smallY := magnitude(b).Word()
	if smallX && x > 0 && !smallY {
		_, remainder := b.DivMod(number.Of(x))
		y, smallY = remainder.Word()
	}
	if !smallX || !smallY {
		return number.OfBig(new(big.Int).GCD(nil, nil, a.Big(), b.Big()))
	}
	for y != 0 {
		x, y = y, x%y
	}
	return number.Of(x)
}
