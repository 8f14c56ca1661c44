package interp

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"dialectica/tactics/termtest"
)

// A point has values for x, y and z.
type point [3]int64

// A riddle is the text of a term or formula with its meaning. Truth is 1.
type riddle struct {
	text  string
	value func(point) *big.Int
}

type riddler struct{ *rand.Rand }

func truthOf(holds bool) *big.Int {
	if holds {
		return big.NewInt(1)
	}
	return new(big.Int)
}

func remainder(a, b *big.Int) *big.Int {
	if b.Sign() == 0 {
		return a
	}
	return new(big.Int).Mod(a, b)
}

var meanings = map[string]func(a, b *big.Int) *big.Int{
	"+": func(a, b *big.Int) *big.Int { return new(big.Int).Add(a, b) },
	"*": func(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) },
	"^": func(a, b *big.Int) *big.Int { return new(big.Int).Exp(a, b, nil) },
	"%": remainder,
	"-": func(a, b *big.Int) *big.Int { return new(big.Int).Mul(new(big.Int).Sub(a, b), truthOf(a.Cmp(b) > 0)) },
	"/": func(a, b *big.Int) *big.Int {
		if b.Sign() == 0 {
			return b
		}
		return new(big.Int).Div(a, b)
	},
	"=": func(a, b *big.Int) *big.Int { return truthOf(a.Cmp(b) == 0) },
	"≠": func(a, b *big.Int) *big.Int { return truthOf(a.Cmp(b) != 0) },
	"≤": func(a, b *big.Int) *big.Int { return truthOf(a.Cmp(b) <= 0) },
	"→": func(a, b *big.Int) *big.Int { return truthOf(a.Cmp(b) <= 0) },
	"∨": func(a, b *big.Int) *big.Int { return truthOf(a.Sign()+b.Sign() > 0) },
	"∣": func(a, b *big.Int) *big.Int { return truthOf(remainder(b, a).Sign() == 0) },
}

func (r riddler) joined(a riddle, operators string, b riddle) riddle {
	choices := strings.Fields(operators)
	op := choices[r.IntN(len(choices))]
	return riddle{fmt.Sprintf("(%s %s %s)", a.text, op, b.text), func(p point) *big.Int { return meanings[op](a.value(p), b.value(p)) }}
}

func (r riddler) term(depth int) riddle {
	switch n := r.Int64N(4); {
	case depth == 0 && n < 3:
		return riddle{"xyz"[n : n+1], func(p point) *big.Int { return big.NewInt(p[n]) }}
	case depth == 0:
		n = r.Int64N(5)
		return riddle{fmt.Sprint(n), func(point) *big.Int { return big.NewInt(n) }}
	case depth == 1 && n == 0:
		return r.joined(r.term(0), "^", r.term(0))
	}
	return r.joined(r.term(depth-1), "+ + * * - / %", r.term(r.IntN(depth)))
}

func (r riddler) relation() riddle {
	return r.joined(r.term(r.IntN(3)), "= ≠ ≤ ≤ ∣", r.term(1+r.IntN(2)))
}

// hypothesis may have a quantifier, whose meaning needs none.
func (r riddler) hypothesis() riddle {
	a, b := r.term(1), r.term(1)
	switch r.IntN(5) {
	case 0:
		return riddle{fmt.Sprintf("(∃k, %s = %s * k)", b.text, a.text), r.joined(a, "∣", b).value}
	case 1:
		return riddle{fmt.Sprintf("(∀k, %s ≤ %s + k)", a.text, b.text), r.joined(a, "≤", b).value}
	case 2:
		return r.joined(r.relation(), "∨", r.relation())
	}
	return r.relation()
}

func TestArithmeticAnswersTruly(t *testing.T) {
	assignment := regexp.MustCompile(`\b([xyz]) = (\d+)`)
	s, problems, proved, refuted := newSession(Piped), termtest.Count(60), 0, 0
	for seed := range uint64(problems) {
		r := riddler{rand.New(rand.NewPCG(seed, 0))}
		claim := r.joined(r.hypothesis(), "→", r.joined(r.hypothesis(), "→", r.relation()))
		s.ask("example (x y z : nat) : " + claim.text)
		answer, _, _ := strings.Cut(s.ask([]string{"lia", "intros; nia"}[seed%2]), "\n")
		switch {
		case strings.Contains(answer, "false for") || strings.Contains(answer, "is false"):
			var at point
			for _, pair := range assignment.FindAllStringSubmatch(answer, -1) {
				fmt.Sscan(pair[2], &at[pair[1][0]-'x'])
			}
			if refuted++; claim.value(at).Sign() != 0 {
				t.Errorf("%s holds at %v, but: %s", claim.text, at, answer)
			}
		case strings.Contains(answer, "gave up"):
		default:
			if said := s.ask("qed"); strings.Contains(said, "error") {
				t.Errorf("%s: %s\n%s", claim.text, answer, said)
			}
			proved++
			for i := range int64(216) {
				if at := (point{i % 6, i / 6 % 6, i / 36}); claim.value(at).Sign() == 0 {
					t.Fatalf("%s is proved, but fails at %v", claim.text, at)
				}
			}
		}
		s.ask("abort")
	}
	if proved < problems/10 || proved+refuted < problems*4/5 {
		t.Errorf("of %d problems %d are proved and %d refuted", problems, proved, refuted)
	}
}
