package interp

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"

	"dialectica/tactics/termtest"
)

type chooser struct{ *rand.Rand }

func seeded(seed int) chooser { return chooser{rand.New(rand.NewPCG(uint64(seed), 7))} }

func (c chooser) one(choices ...string) string { return choices[c.IntN(len(choices))] }

// fill replaces each $ and letter by what the function of that letter gives.
func fill(template string, parts map[byte]func() string) string {
	pieces := strings.Split(template, "$")
	for i, piece := range pieces[1:] {
		pieces[i+1] = parts[piece[0]]() + piece[1:]
	}
	return strings.Join(pieces, "")
}

func (c chooser) formula(depth int) string {
	if depth == 0 {
		return c.one("(∃x, ∀y, (x + f y) % 3 ≠ n % 3)", "(∀x, ∃y, f x < y % 4)", "(∀x, f x ≠ n)", "(∃x, f x = 1)", "(f n < 2)", "(n = m)", "(∃x, ∀y, (x + f y) % 3 ≠ n % 3)")
	}
	return fill(c.one("($F ∧ $F)", "($F ∨ $F)", "($F → $F)", "¬$F", "$F", "(∀n, $F)", "(∃n, $F)", "($F ∨[n < 2] $F)"), map[byte]func() string{'F': func() string { return c.formula(depth - 1) }})
}

var (
	tautologies = []string{
		"$A ∧ $B ⊢ $B ∧ $A ∧ $A", "$A ∨ $B ⊢ ($A → $C) → $C ∨ $B", "($A → $B) ∧ $A ⊢ $A ∧ $B", "$A ⊢ ¬¬$A ∨ $C", "∀n, $A ∧ $B ⊢ ∀n, $B", "n = m ∧ $A ⊢ ∃n, $A",
		"∃n, $A ∧ $B ⊢ (∃n, $A) ∧ ∃n, $B", "$A ∧ ¬$A ⊢ $C", "$A ⊢ ∀k, $A ∧ k < k + 1", "$A ↔ $B ⊢ $B ∧ $C → $A", "$A → $B ⊢ ¬$B → ¬$A",
	}
	moves = []string{
		"intro", "intro", "intros", "split", "split", "left", "right", "cases $H", "cases $H", "obtain ⟨_, _⟩ := $H", "apply $H", "specialize $H $T", "exists $T", "by_cases $C", "by_cases $F",
		"by_contra", "have : $F", "have := $H", "induction n", "induction m generalizing n", "strong_induction n", "induction n m measure n + m", "cases n", "rewrite $H", "rewrite ← $H", "subst $H",
		"revert $H", "revert m", "simp", "simp [$H]", "exfalso", "minimise z := $T measure f z", "choose ⟨g, _⟩ := $H", "loop i := $T invariant i ≤ $T + i while 0 < i do i / 2", "clear $H",
		"cond_r", "cond_l", "swap_and_l", "swap_and_r", "swap_or_l", "swap_or_r", "and_l", "or_r", "imp", "exp", "comp $F", "par", "CP", "CP_inv", "N", "comp_neg $F", "forall_l $T", "exists_l", "forall_r", "dns",
	}
)

// Random tactics work on true statements, and automation closes what is left. After each step the
// kernel must accept the proof so far, and the realiser of a finished proof must pass on random inputs.
func TestRandomProofsAreSound(t *testing.T) {
	t.Parallel()
	finished, used := 0, map[string]int{}
	proofs := termtest.Count(75)
	for seed := range proofs {
		c, s := seeded(seed), newSession(Batch)
		s.config.Timeout = 20 * time.Second
		a, b, d := c.formula(c.IntN(2)), c.formula(c.IntN(2)), c.formula(0)
		parts := map[byte]func() string{
			'A': func() string { return a }, 'B': func() string { return b }, 'C': func() string { return d }, 'F': func() string { return c.one(a, b, d) },
			'H': func() string { return c.one("h", "h", "h₁", "h₂", "ih") }, 'T': func() string { return c.one("n", "m", "0", "f n") },
		}
		script := c.one("", "", "classical ") + "theorem t (f : nat → nat) (n m) : " + fill(c.one(tautologies...), parts)
		s.ask(script)
		for range 14 {
			move, errors := c.one(moves...), s.Errors()
			line := fill(move, parts)
			if said := s.ask(line); strings.Contains(said, "internal error") {
				t.Fatalf("%s\n%s\n%s", script, line, said)
			} else if s.Errors() > errors {
				continue
			}
			script += "\n" + line
			used[move]++
			if _, err := s.state.open.Partial(context.Background()); err != nil {
				t.Fatalf("%s\n%v", script, err)
			} else if _, err := s.state.open.Witness(context.Background()); err != nil {
				t.Fatalf("%s\nno witness: %v", script, err)
			}
		}
		for errors := s.Errors(); s.Errors() == errors && s.state.open.Open() > 0; {
			s.ask("first (tauto) (lia) (exists n; tauto) (intros; exact h)")
		}
		if s.state.open.Open() > 0 {
			continue
		}
		if said := s.ask("qed") + s.ask("test t"); !strings.HasPrefix(said, "passed") {
			t.Fatalf("%s\n%s", script, said)
		}
		finished++
	}
	if finished < proofs/8 || len(used) < len(moves)*3/4 {
		t.Errorf("only %d proofs were finished, with %d kinds of step", finished, len(used))
	}
}

func (c chooser) command(depth int) string {
	parts := map[byte]func() string{
		'V': func() string { return c.one("x", "y", "z") }, 'D': func() string { return c.one("s", "t") }, 'N': func() string { return strconv.Itoa(c.IntN(4)) },
		'C': func() string { return c.command(depth - 1) },
	}
	if depth == 0 {
		return fill(c.one("skip", "$V := ($V + $N) % 7", "⟨$V := $V - 1 | $D := (3 * $D + $V) % 1009⟩", "⟨x, y := y, x / 2 | s, t := t + $V, s⟩",
			"⟨λx y z. (z, x, y - $N) | λx y z s t. ((s * 2 + $V) % 997, t + 1)⟩"), parts)
	}
	return fill(c.one("$C; $C", "$C; $C; $C", "if $V < $V + $N then { $C } else { $C }", "while $N < x measure x do { $C; x := x - 1 }", "while 0 < $V measure y, $V do { $C }"), parts)
}

// The paper's theorem: the machine of Figure 7 computes the terms of Figure 5.
func TestMachineAgreesWithTheRealisers(t *testing.T) {
	t.Parallel()
	for seed := range 300 {
		c := seeded(seed)
		script := "program p (x y z | s t) := { " + c.command(1+c.IntN(3)) + " }"
		s := checked(t, script)
		for range 3 {
			state, dual := fmt.Sprint(c.IntN(7), c.IntN(7), c.IntN(7)), fmt.Sprint(c.IntN(9), c.IntN(9))
			values := strings.Split(s.ask("eval fwd p "+state+", bwd p "+state+" "+dual), ", ")
			want := fmt.Sprintf("fwd x = %s, y = %s, z = %s\nbwd s = %s, t = %s", values[0], values[1], values[2], values[3], values[4])
			if got := s.ask("run p " + state + " | " + dual); !strings.HasPrefix(got+"\n", want+"\n") {
				t.Fatalf("%s\nfrom %s | %s the machine gives\n%s\nand the terms\n%s", script, state, dual, got, want)
			}
		}
	}
}

// A symbolic polynomial maps the exponents of x, y and z to a coefficient.
type symbolic map[[3]int]*big.Int

func (p symbolic) plus(q symbolic) symbolic {
	sum := symbolic{}
	for _, side := range []symbolic{p, q} {
		for monomial, coefficient := range side {
			if sum[monomial] == nil {
				sum[monomial] = new(big.Int)
			}
			sum[monomial].Add(sum[monomial], coefficient)
		}
	}
	return sum
}

func (p symbolic) times(q symbolic) (product symbolic) {
	for m, a := range p {
		shifted := symbolic{}
		for n, b := range q {
			shifted[[3]int{m[0] + n[0], m[1] + n[1], m[2] + n[2]}] = new(big.Int).Mul(a, b)
		}
		product = product.plus(shifted)
	}
	return product
}

func (p symbolic) derivativeAt(variable int, at [3]int64) *big.Int {
	total := new(big.Int)
	for monomial, coefficient := range p {
		term := new(big.Int).Mul(coefficient, big.NewInt(int64(monomial[variable])))
		monomial[variable]--
		for i, exponent := range monomial {
			term.Mul(term, new(big.Int).Exp(big.NewInt(at[i]), big.NewInt(int64(exponent)), nil))
		}
		total.Add(total, term)
	}
	return total
}

func (c chooser) polynomial(state []symbolic, depth int) (string, symbolic) {
	if i := c.IntN(4); depth == 0 && i < 3 {
		return "xyz"[i : i+1], state[i]
	} else if depth == 0 {
		return "3", symbolic{{}: big.NewInt(3)}
	}
	left, p := c.polynomial(state, depth-1)
	right, q := c.polynomial(state, 0)
	switch c.IntN(4) {
	case 0:
		return "(" + left + ") * " + right, p.times(q)
	case 1:
		return "(" + left + ") ^ 2", p.times(p)
	}
	return left + " + " + right, p.plus(q)
}

func TestBackwardPassIsTheGradient(t *testing.T) {
	for seed := range 150 {
		c, one := seeded(seed), big.NewInt(1)
		state, script := []symbolic{{{1, 0, 0}: one}, {{0, 1, 0}: one}, {{0, 0, 1}: one}}, "program p (x y z | dx dy dz) := {\n"
		for range 3 {
			i := c.IntN(3)
			text, value := c.polynomial(state, 1+c.IntN(2))
			state[i], script = value, script+"diff "+"xyz"[i:i+1]+" := "+text+"\n"
		}
		at := [3]int64{c.Int64N(5), c.Int64N(5), c.Int64N(5)}
		output := state[0].plus(state[1].times(symbolic{{}: big.NewInt(10)})).plus(state[2].times(symbolic{{}: big.NewInt(100)}))
		want := fmt.Sprintf("%v, %v, %v", output.derivativeAt(0, at), output.derivativeAt(1, at), output.derivativeAt(2, at))
		if got := checked(t, script+"}").ask(fmt.Sprintf("eval bwd p %d %d %d 1 10 100", at[0], at[1], at[2])); got != want {
			t.Fatalf("%s}\nat %v has the gradient %s, not %s", script, at, want, got)
		}
	}
}
