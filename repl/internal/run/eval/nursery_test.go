package eval

import (
	"math"
	"testing"

	"dialectica/kernel"
)

// cramped is a machine whose nursery is tiny and never rests. It looks up no call, since that would empty it.
func cramped(t testing.TB, size int) *Machine {
	m := machine(t)
	m.nursery, m.nextTrial, m.headStart = nursery{size: size}, math.MaxInt64, 0
	return m
}

func TestObjectsThatDieYoungTakeNoAllocation(t *testing.T) {
	m, n := machine(t), kernel.Variable("n", kernel.Nat())
	text := "λn. rec (λk (F : (nat → nat) → nat) f. F (λx. f (x + k)) + F (λx. f x + 1)) (λf. f 0) n (λx. x)"
	run := m.Compile([]kernel.Symbol{n}, kernel.App(read(t, text), n.Expr()))
	const closures = 1 << 17
	if allocations := testing.AllocsPerRun(2, func() { run(Value{word: 16}) }); allocations > closures/4 {
		t.Errorf("%d closures take %v allocations", closures, allocations)
	}
}

// These outgrow a block of the stack, a segment of frames, a goroutine and the nursery.
func TestDeepProgramsKeepTheirValues(t *testing.T) {
	const down = "let l := rec (λk l. k :: l) [] 30000 in "
	const total = "let rec total (l : list nat) := match l with [] => 0 | x :: r => (x + 2 * total r) % 1009 in "
	over := func(empty, step string) string {
		return "let rec go (l : list nat) := match l with [] => " + empty + " | x :: r => " + step + " in "
	}
	for _, c := range []struct {
		text string
		step func(k, r int64) int64
	}{
		{down + total + "total l", func(k, r int64) int64 { return (k + 2*r) % 1009 }},
		{down + total + over("[]", "3 * x :: go r") + "total (go l)", func(k, r int64) int64 { return (3*k + 2*r) % 1009 }},
		{down + over("0", "if x % 3 = 0 then 2 * go r % 7 else go r + x") + "go l", func(k, r int64) int64 {
			if k%3 == 0 {
				return 2 * r % 7
			}
			return r + k
		}},
		{"rec (λk f x. (2 * f x + k) % 1009) (λx. x) 30000 0", func(k, r int64) int64 { return (k + 2*r) % 1009 }},
		{"let f, g := rec (λk (f g : nat → nat) x. ((f (1 - x) + g (1 - x) + k) % 1009, (2 * g (1 - x) + k) % 1009)) (λx. 0, λx. 0) 30000 in f 0",
			func(k, r int64) int64 { return (k + 2*r) % 1009 }},
		{"rec* (λk (l : list nat). [k + 1]) (λk (l : list nat) v. (2 * v + 29999 - (match l with [] => 0 | x :: _ => x)) % 1009) [0] 30000 0",
			func(k, r int64) int64 { return (k + 2*r) % 1009 }},
	} {
		var want int64
		for k := range int64(30000) {
			want = c.step(k, want)
		}
		for _, m := range []*Machine{machine(t), eager(t), cramped(t, 1000)} {
			if got := m.asWritten(nil, read(t, c.text))()[0]; got.word != want {
				t.Errorf("%s gives %v, not %d", c.text, got, want)
			}
		}
	}
}
