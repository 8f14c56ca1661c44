package lazy

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/elab"
	"dialectica/tactics/normal"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
	"dialectica/tactics/termtest"
)

// written is an evaluator whose values are texts, and whose strict loops the kernel runs.
var written = Evaluator[string]{
	Limits:    Limits{Depth: 100_000, Tape: 100_000, Steps: 1 << 40},
	Number:    number.Int.String,
	Construct: func(position int, fields []string) string { return fmt.Sprint(position, fields) },
	Stuck:     func(x kernel.Symbol) { panic(&kernel.Refusal{Reason: "stuck at " + x.Name()}) },
	Compile: func(inputs []kernel.Symbol, term kernel.Expr) Loop {
		return func(numbers []number.Int) []number.Int {
			var arguments []kernel.Expr
			for _, n := range numbers {
				arguments = append(arguments, kernel.Number(n))
			}
			results, _ := kernel.With(context.Background()).Numbers(kernel.Let(inputs, kernel.Seq(arguments...), term))
			return results
		}
	},
}

func read(t *testing.T, text string) kernel.Expr {
	tree, err := syntax.ParseExpr(text)
	if err != nil {
		t.Fatal(err)
	}
	e, err := elab.Scope{}.Any(tree)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// open gives a text the successor as g. The plan cannot see that, so it leaves no loop over g to the strict evaluator.
func open(t *testing.T, text string) kernel.Expr {
	return read(t, "(λ(g : nat → nat). "+text+") suc")
}

// run gives the values of e, and the machine that found them. A room of 0 is the usual one.
func run(ctx context.Context, e kernel.Expr, room int) (values string, m *machine, err error) {
	m = &machine{}
	m.room = room
	err = kernel.Catch(func() { values = strings.Join(written.runOn(ctx, m, e), " ") })
	return values, m, err
}

// Half of the terms skip the simplifier, so that the plan meets every form. A third have a memory that keeps overflowing.
func TestAgreesWithTheKernel(t *testing.T) {
	for seed := range uint64(termtest.Count(600)) {
		g := termtest.New(seed)
		g.Large, g.Data = seed%4 < 2, seed%5 < 2
		xs := g.Variables(g.Types(2))
		e := kernel.Let(xs, g.Term(kernel.Vars(xs).Types(), nil, 8), g.Saturated(g.Term(g.Types(2), xs, 30)))
		numbers, _ := kernel.With(t.Context()).Numbers(e)
		if seed%2 == 0 {
			e, _ = normal.Term(t.Context(), e, normal.Options{Inline: true, Unrun: true})
		}
		got, _, err := run(t.Context(), e, []int{0, 0, 8}[seed%3])
		if want := strings.Trim(fmt.Sprint(numbers), "[]"); got != want {
			t.Fatalf("seed %d: %s (%v), not %s, for\n%s", seed, got, err, want, pretty.Options{Width: 120}.Expr(e))
		}
	}
}

// Each of these fails, or never ends, unless what nothing looks at is left alone.
func TestWhatIsNotLookedAtIsNotComputed(t *testing.T) {
	const never = "2 ^ 2 ^ 60"
	for name, text := range map[string]string{
		"an argument":            "(λ(F : nat → nat → nat). F 7 (NEVER)) (λa b. a)",
		"a result":               "let a, b := (λn. (n + 6, NEVER)) 1 in a",
		"a field":                "match [7, NEVER] with [] => 0 | a :: _ => a",
		"a state":                "let f, b := rec (λk (f : nat → nat) b. (f, b + NEVER)) (g, 0) 5 in f 6",
		"the input of a loop":    "let x := NEVER in rec (λk r. if k = 5 then x else r + k) 1 4",
		"a choice":               "barrec (λs. 3) (λs n. s 2 + 5) (λs n r. r (if n = 2 then n else NEVER)) (λi. 0) 0",
		"the rest of a choice":   "barrec (λs. 10 ^ 30) (λs n. s) (λs n r. r (n + 4)) (λi. 0) 0 3",
		"a deeper bar recursion": "barrec (λs. 10 ^ 30) (λs n. 0) (λs n r. (λa b. if n = 3 then a else b) 7 (r 0)) (λi. 0) 0",
	} {
		if got, _, err := run(t.Context(), open(t, strings.ReplaceAll(text, "NEVER", never)), 0); got != "7" {
			t.Errorf("%s: %s gives %s (%v)", name, text, got, err)
		}
	}
}

// The results are like a choice sequence, but may differ from it at the places that were chosen.
func TestOnlyAnExtensionOfTheSequenceIsReadFromIt(t *testing.T) {
	for _, text := range []string{
		"barrec (λs. 3) (λs n i. s i + 1) (λs n r. r (n + 4)) (λi. 0) 0 1",
		"barrec (λs. 3) (λs n. s) (λs n r i. r (n + 4) (i + 1)) (λi. 0) 0 0",
		"barrec (λs. 3) (λs n. s) (λs n r. if n = 2 then λi. 9 else r (n + 4)) (λi. 0) 0 1",
		"barrec (λs. 3) (λs n. let s := suc in s) (λs n r. r (n + 4)) (λi. 0) 0 1",
		"barrec (λs. 3) (λs n. s) (λs n r. let r := λx i. x + i in r 8) (λi. 5) 2 1",
		"(barrec (λs t. 2) (λ(s t : nat → nat) n. (t, s)) (λs t n (r q : nat → nat → nat → nat). (r n 8, q n 8)) (λi. 0, λi. 1) 0) 1",
		"(barrec (λs t. 2) (λ(s t : nat → nat) n. (s, t)) (λs t n (r q : nat → nat → nat → nat). (q n 8, r n 8)) (λi. 0, λi. 1) 0) 1",
	} {
		numbers, _ := kernel.With(t.Context()).Numbers(read(t, text))
		if got, _, err := run(t.Context(), read(t, text), 0); got != strings.Trim(fmt.Sprint(numbers), "[]") {
			t.Errorf("%s gives %s (%v), not %v", text, got, err, numbers)
		}
	}
}

// Each of these takes 2⁸⁰ steps unless calls are remembered.
func TestRepeatedCallsAreComputedOnce(t *testing.T) {
	const power = "554286" // 2⁸⁰ % 1000003
	for name, text := range map[string]string{
		"numbers":                     "rec (λk f x. (f x + f (1 - x)) % 1000003) (λx. g 0) 80 0",
		"large numbers":               "rec (λk f x. (f x + f (2 ^ 70 - x)) % 1000003) (λx. g 0) 80 5",
		"rebuilt closures":            "rec (λk (F : (nat → nat) → nat) f. let a := f 0 in (F (λx. a + x) + F (λx. a * (x + 1))) % 1000003) (λf. f 0) 80 g",
		"rebuilt lists":               "rec (λk (F : list nat → nat) l. (F [k, 1] + F [k, 2]) % 1000003) (λl. if l = [] then 0 else g 0) 80 []",
		"equal choices":               "barrec (λs. 79) (λs n. 1) (λs n r. (r (g n) + r (g n)) % 1000003) (λi. 0) 0",
		"choices that turn out equal": "barrec (λs. 79 + s 100) (λs n. 1 + s 79) (λs n r. (s (n - 1) + r (g n % 1) + r (0 * g n)) % 1000003) (λi. 0) 0",
	} {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		if got, _, err := run(ctx, open(t, text), 0); got != power {
			t.Errorf("%s: %s gives %s (%v)", name, text, got, err)
		}
		cancel()
	}
}

func TestTheMemoryStaysInItsRoom(t *testing.T) {
	const room = 500
	got, m, err := run(t.Context(), open(t, "let h := λk. rec (λj a. g a) k 20 in rec (λk r. r + h k) 0 5000"), room)
	if got != "12597500" || len(m.entries) > room+10 || m.clock < 100*room {
		t.Errorf("%s (%v) after %d steps, with %d entries", got, err, m.clock, len(m.entries))
	}
}

func TestSmallCallsThatNeverRepeatAreSeldomKept(t *testing.T) {
	_, m, err := run(t.Context(), open(t, "let h := λx. g x in rec (λk r. h r) 0 200000"), 0)
	if err != nil || len(m.entries) > 10_000 {
		t.Errorf("%d calls are kept (%v)", len(m.entries), err)
	}
}

func TestLongLoopsAndDeepRecursions(t *testing.T) {
	for text, want := range map[string]string{
		"rec (λk r. g r) 0 1000000":                                   "1000000",
		"rec (λk a b. (b, g a)) (0, 0) 1000000":                       "500000 500000",
		"rec* (λk x. g x) (λk x v. v + x) 0 10000 0":                  "49995000",
		"for x, s := 500000, 0 while 0 < x measure x do (x - 1, g s)": "0 500000",
		"rec (λk f x. g (f x)) g 10000 0":                             "10001",
		"barrec (λs. 10000) (λs n. s 0) (λs n r. g (r n)) g 0":        "10001",
	} {
		if got, _, err := run(t.Context(), open(t, text), 0); got != want {
			t.Errorf("%s gives %s (%v)", text, got, err)
		}
	}
}

func TestLoopsOnNumbersAreLeftToTheStrictEvaluator(t *testing.T) {
	text := "let square := λx. x * x in barrec (λs. 2) (λs n. s 1) (λs n r. r (rec (λk a. a + square k) n 1000)) (λi. 0) 0"
	if got, m, err := run(t.Context(), read(t, text), 0); got != "332833501" || m.clock > 100 {
		t.Errorf("%s (%v) after %d steps", got, err, m.clock)
	}
}

func TestAStrictLoopRunsOnceForEachInput(t *testing.T) {
	counting, runs := written, 0
	counting.Compile = func(inputs []kernel.Symbol, term kernel.Expr) Loop {
		loop := written.Compile(inputs, term)
		return func(numbers []number.Int) []number.Int { runs++; return loop(numbers) }
	}
	got := counting.Run(t.Context(), open(t, "rec (λk r. r + rec (λj a. a + j) (g k % 2) 100) 0 50"))
	if got[0] != "247525" || runs != 2 {
		t.Errorf("%s after %d runs", got, runs)
	}
}

func TestLimitsAndInterruption(t *testing.T) {
	for text, cause := range map[string]error{
		"2 ^ 2 ^ 60":                                          kernel.ErrLimit,
		"rec (λk r. g r * r) 2 40":                            kernel.ErrLimit,
		"rec (λk r. g r) 0 (10 ^ 30)":                         kernel.ErrLimit,
		"rec* (λk x. g x) (λk x v. v + x) 0 200000 0":         kernel.ErrLimit,
		"barrec (λs. 10 ^ 9) (λs n. 0) (λs n r. r 0 + 1) g 0": ErrTooDeep,
	} {
		if _, _, err := run(t.Context(), open(t, text), 0); !errors.Is(err, cause) {
			t.Errorf("%s gives %v", text, err)
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	if _, _, err := run(ctx, open(t, "rec (λk r. g r) 0 (10 ^ 12)"), 0); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("an interrupted loop gives %v", err)
	}
}

func TestOnlyAConstantThatIsLookedAtStopsARun(t *testing.T) {
	unknown := kernel.Constant("unknown", kernel.Nat()).Expr()
	var errs []string
	for _, text := range []string{"λx. 1", "λx. x + 1"} {
		_, _, err := run(t.Context(), kernel.App(read(t, text), unknown), 0)
		errs = append(errs, fmt.Sprint(err))
	}
	if !slices.Equal(errs, []string{"<nil>", "stuck at unknown"}) {
		t.Error(errs)
	}
}
