package eval

import (
	"math"
	"testing"

	"dialectica/kernel"
)

// eager is a machine that looks up every call, in tables so small that they keep dropping entries.
func eager(t testing.TB) *Machine {
	m := machine(t)
	m.allowance, m.calls.room, m.known.room, m.leastKept = math.MaxInt64, 60, 200, 0
	m.nursery = nursery{size: 50}
	return m
}

// Each of these takes at least 2⁸⁰ steps unless calls are remembered.
func TestRepeatedCallsAreComputedOnce(t *testing.T) {
	const power = "554286" // 2⁸⁰ % 1000003
	for name, text := range map[string]string{
		"two numbers":      "rec (λk f x. (f x + f (1 - x)) % 1000003) (λx. 1) 80 0",
		"large numbers":    "rec (λk f x. (f x + f (2 ^ 70 - x)) % 1000003) (λx. 1) 80 5",
		"many arguments":   "rec (λk f a b c d. (f b a c d + f a b d c) % 1000003) (λa b c d. 1) 80 1 2 3 4",
		"two functions":    "rec (λk (F : (nat → nat) → (nat → nat) → nat) f g. (F f g + F g f) % 1000003) (λf g. f 1 * g 1) 80 (λx. x) (λx. 1)",
		"rebuilt closures": "rec (λk (F : (nat → nat) → nat) f. let a := f 0 in (F (λx. a + x) + F (λx. a * (x + 1))) % 1000003) (λf. f 0) 80 (λx. 1)",
		"rebuilt lists":    "rec (λk (F : list nat → nat) l. (F [k, 1] + F [k, 2]) % 1000003) (λl. if l = [] then 0 else 1) 80 []",
		"rebuilt callees":  "rec (λk (F : nat → nat → nat) a. let f := F 0 in let g := F (1 - a) in λx. (f x + g (1 - x)) % 1000003) (λa x. 1) 80 0 0",
	} {
		if got := machine(t).Run(read(t, text))[0].String(); got != power {
			t.Errorf("%s: %s gives %s", name, text, got)
		}
	}
}

func TestCallsThatNeverRepeatAreSeldomKept(t *testing.T) {
	m := machine(t)
	m.Run(read(t, "rec (λk g x. g (g x)) (λx. x + 1) 21 0"))
	if kept := int64(m.calls.young.entries + m.calls.old.entries); kept == 0 || kept > m.clock/100 {
		t.Errorf("%d of %d calls are kept", kept, m.clock)
	}
}

func TestATableKeepsWhatIsInUseAndStaysSmall(t *testing.T) {
	calls, used := table{room: 100}, []uint64{0}
	calls.add(used, hashOf(used), 7, []Value{{word: 8}})
	for i := range uint64(1000) {
		key := []uint64{i + 1}
		calls.add(key, hashOf(key), i, nil)
		if word, values, found := calls.find(used, hashOf(used)); !found || word != 7 || values[0].word != 8 {
			t.Fatalf("after %d entries the first gives %d, %v", i, word, values)
		}
	}
	if entries := calls.young.entries + calls.old.entries; entries > 70 {
		t.Errorf("there are %d entries", entries)
	}
}

func TestEqualValuesAndOnlyThoseShareAName(t *testing.T) {
	m, n := machine(t), kernel.Variable("n", kernel.Nat())
	for _, text := range []string{"λn. [n, 2]", "λn. [[n], []]", "λn. 2 ^ 70 + n", "λn x. x + n", "λn. rec (λk f x. f (x + k)) suc n"} {
		build := m.Compile([]kernel.Symbol{n}, kernel.App(read(t, text), n.Expr()))
		name := func(n int64) uint64 { return m.word(build(Value{word: n})[0]) }
		if first, again, other := name(3), name(3), name(4); first != again || first == other {
			t.Errorf("%s has the names %x, %x and %x", text, first, again, other)
		}
	}
}
