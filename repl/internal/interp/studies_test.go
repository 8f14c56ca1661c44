package interp

import (
	"fmt"
	"math/big"
	"strings"
	"testing"
)

// A function is the same in the script language and in Go.
type function struct {
	text string
	at   func(int) int
}

func (c chooser) function() function {
	a, b, m := c.IntN(6), c.IntN(30), 2+c.IntN(17)
	return []function{
		{fmt.Sprintf("(λn. (%d * n * n + n / 2 + %d) %% %d)", a, b, m), func(n int) int { return (a*n*n + n/2 + b) % m }},
		{fmt.Sprintf("(λn. %d - n / %d)", b, a+1), func(n int) int { return max(b-n/(a+1), 0) }},
		{fmt.Sprintf("(λn. n + %d)", a), func(n int) int { return n + a }},
	}[c.IntN(3)]
}

// Each study's output is checked against its statement in Go, apart from the kernel and the evaluator.
func TestStudiesMeetTheirStatements(t *testing.T) {
	t.Parallel()
	s := checked(t, "import studies")
	for seed := range 60 {
		c, word := seeded(seed), []string{"fwd", "witness"}[seed%2]
		f, g, a, b, r := c.function(), c.function(), 1+c.IntN(500), c.IntN(200), 1+c.IntN(5)
		last := ""
		eval := func(format string, args ...any) []int {
			format = strings.ReplaceAll(format, "fwd", word)
			last = fmt.Sprintf("eval "+format, args...)
			return s.numbers(t, format, args...)
		}
		holds := func(statement bool) {
			if !statement {
				t.Errorf("%s gives %s", last, s.ask(last))
			}
		}
		v := eval("fwd division %d %d", b, a)
		holds(b == a*v[0]+v[1] && v[1] < a)
		v = eval("fwd isqrt %d", a*b)
		holds(v[0]*v[0] <= a*b && a*b < (v[0]+1)*(v[0]+1))
		if n := f.at(0) + c.IntN(3); n < f.at(g.at(n)) {
			v = eval("fwd root %s %s %d", f.text, g.text, n)
			holds(f.at(v[0]) <= n && n < f.at(v[0]+1))
		}
		v = eval("fwd root (λm. m * m) suc %d", b)
		holds(v[0]*v[0] <= b && b < (v[0]+1)*(v[0]+1))
		v = eval("fwd primes %d", seed%11)
		holds(seed%11 < v[0] && big.NewInt(int64(v[0])).ProbablyPrime(0))
		v = eval("fwd drinker %s %s", f.text, g.text)
		holds(f.at(v[0]) != 0 || f.at(g.at(v[0])) == 0)
		if word == "fwd" { // it also gives a counter to the hypothesis
			v = eval("fwd hsh %s %s", f.text, g.text)
			holds(f.at(v[1]) == 0 || g.at(f.at(g.at(v[0]))) != v[0])
			v = eval("fwd metastable %s %s", f.text, g.text)
			holds(f.at(v[1]+1) > f.at(v[1]) || f.at(v[0]+g.at(v[0])) == f.at(v[0]))
		} else {
			v = eval("witness hsh (λn. %s n + 1) %s", f.text, g.text)
			holds(g.at(f.at(g.at(v[0]))+1) != v[0])
			v = eval("witness metastable (λn. %d / (n + 1)) %s", a, g.text)
			holds(a/(v[0]+g.at(v[0])+1) == a/(v[0]+1))
		}
		v = eval("let c, h := fwd infinite_pigeonhole %s %d (λc h. %s (h c)) in let n := %[3]s (h c) in (c, n, h n)", f.text, r, g.text)
		holds(v[1] <= v[2] && f.at(v[2])%r == v[0])
		v = eval("fwd pigeonhole %s %d", f.text, r)
		holds(v[0] < v[1] && f.at(v[0])%r == f.at(v[1])%r)
		v = eval("fwd tape %s", f.text)
		holds(v[0] < v[1] && f.at(v[0])%2 == f.at(v[1])%2)
		v = eval("fwd dickson %s %s", f.text, g.text)
		holds(v[0] < v[1] && f.at(v[0]) <= f.at(v[1]) && g.at(v[0]) <= g.at(v[1]))
		v = eval("let H := λp. %s (p (p %d %% 4) + p 1) %% 9 in let p, q, i := fwd no_injection H in (p i, q i, H p, H q)", f.text, r)
		holds(v[0] != v[1] && v[2] == v[3])

		x, y := new(big.Int).Exp(big.NewInt(int64(a)), big.NewInt(int64(seed%12)), nil), new(big.Int).Exp(big.NewInt(int64(b)), big.NewInt(int64(seed%13)), nil)
		last = fmt.Sprintf("eval %s bezout %v %v", word, x, y)
		var d, u, w big.Int
		_, err := fmt.Sscanf(s.ask(last), "%d, %d, %d", &d, &u, &w)
		holds(err == nil && d.Cmp(new(big.Int).GCD(nil, nil, x, y)) == 0 && u.Mul(&u, x).Cmp(w.Add(w.Mul(&w, y), &d)) == 0)
	}
}
