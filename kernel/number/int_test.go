package number

import (
	"math/big"
	"testing"
)

func TestAgreesWithBigIntegersAroundTheWord(t *testing.T) {
	var values []*big.Int
	for _, bits := range []uint{0, 31, 32, 62, 63, 64, 100} {
		for offset := range int64(3) {
			n := new(big.Int).Add(new(big.Int).Lsh(big.NewInt(1), bits), big.NewInt(offset-1))
			values = append(values, n, new(big.Int).Neg(n))
		}
	}
	for _, x := range values {
		for _, y := range values {
			a, b := OfBig(x), OfBig(y)
			quotient, remainder := a.DivMod(b)
			wantQuotient, wantRemainder := new(big.Int), x
			if y.Sign() != 0 {
				wantQuotient, wantRemainder = new(big.Int).DivMod(x, y, new(big.Int))
			}
			for i, want := range []*big.Int{new(big.Int).Add(x, y), new(big.Int).Sub(x, y), new(big.Int).Mul(x, y), wantQuotient, wantRemainder} {
				got := []Int{a.Add(b), a.Sub(b), a.Mul(b), quotient, remainder}[i]
				if _, fits := got.Word(); got.Big().Cmp(want) != 0 || fits != want.IsInt64() {
					t.Fatalf("operation %d on %v and %v gives %v, not %v", i, x, y, got, want)
				}
			}
			if a.Cmp(b) != x.Cmp(y) || (string(a.AppendKey(nil)) == string(b.AppendKey(nil))) != (x.Cmp(y) == 0) {
				t.Fatalf("%v and %v compare wrongly", x, y)
			}
		}
	}
}

func TestPowers(t *testing.T) {
	huge := Of(2).Pow(Of(100))
	for _, c := range [][3]Int{{Of(0), Of(0), Of(1)}, {Of(0), huge, Of(0)}, {Of(1), huge, Of(1)}, {Of(3), Of(4), Of(81)}} {
		if got := c[0].Pow(c[1]); got.Cmp(c[2]) != 0 {
			t.Errorf("%v ^ %v is %v", c[0], c[1], got)
		}
	}
	for _, tooLarge := range []func(){func() { Of(2).Pow(huge) }, func() { n := Of(2).Pow(Of(MaxBits - 1)); n.Add(n) }} {
		func() {
			defer func() {
				if recover() != ErrTooLarge {
					t.Error("a number passes the limit")
				}
			}()
			tooLarge()
		}()
	}
}
