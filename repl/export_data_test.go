package repl

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The names List, Cons and Equal are also those of helpers in the export.
const dataScript = `
data tree := leaf | node (left : tree) (key : nat) (right : tree)
data option (X : type) := none | some (value : X)
data suit := clubs | diamonds | hearts | spades
data expr := literal (kind : nat) | negated (inner : expr) | both (inner : expr) (kind : suit) | unknown | absent
data List := Cons (Head : nat)

def Equal n := Cons n
def insert x t := match t with
  | leaf => node leaf x leaf
  | node l k r => if x < k then node (insert x l) k r else node l k (insert x r)
def grown l t := match l with [] => t | x :: r => grown r (insert x t)
def keys t := match t with leaf => [] | node l k r => keys l ++ k :: keys r
def first {X : type} (l : list X) := match l with [] => none | x :: _ => some x
def suits e := match e with negated a => suits a | both a s => s :: suits a | _ => []
def demo l t (es : list expr) :=
  let whole := grown l t in
  (whole, keys whole, first es, first [l], first (keys leaf), suits (both (negated (both absent clubs)) hearts),
   if 2 ∈ l ∧ es ≠ [unknown] ∧ ∀x ∈ l, x < 9 then Equal 1 else Equal 0)

def down n := match n with 0 => [] | k + 1 => k :: down k
def up a b measure b - a := if a < b then a :: up (a + 1) b else []
def onto {X : type} (l m : list X) := match l with [] => m | x :: r => onto r (x :: m)
def total l := match l with [] => 0 | x :: r => x + total r
def slanted l := match l with [] => leaf | x :: r => node leaf x (slanted r)
def full n := match n with 0 => leaf | k + 1 => let t := full k in node t k t
def deepest t := match t with leaf => 0 | node l k r => if k % 2 = 0 then deepest l + 1 else deepest r + 1
theorem light (f : nat → nat) (l : list nat) : ∀x, f x = 0 ⊢ (let rec go l := match l with [] => 0 | x :: r => f x + go r in go l) = 0
  induction l with x r ih
  · lia
  · lia h x
qed
def long n :=
  let l := down n in
  (total (l ++ l), if onto l [] = up 0 n ∧ slanted l = slanted (onto (up 0 n) []) then 1 else 0,
   bwd light (λx. if x = 7 then 1 else 0) l, deepest (full (100 + n % 2)), l)

theorem named {X : type} : ∀(s : suit) (l : list X), ∃m, m = l ++ l
  intro s l
  induction s
  all_goals (exists l ++ l; refl)
qed
`

// exportedCommand builds the export of a subject as a command, and returns a function that runs it.
func exportedCommand(t *testing.T, subject string) func(arguments ...string) (string, error) {
	folder := t.TempDir()
	script := write(t, filepath.Join(folder, "data.dhl"), dataScript)
	write(t, filepath.Join(folder, "main.go"), output(t, func(o Options) error { return ExportGo(o, script, subject, "main") }))
	binary := filepath.Join(folder, "exported.exe")
	if out, err := exec.Command("go", "build", "-o", binary, filepath.Join(folder, "main.go")).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%.3000s", err, out)
	}
	return func(arguments ...string) (string, error) {
		out, err := exec.Command(binary, arguments...).CombinedOutput()
		return string(out), err
	}
}

func TestAnExportedCommandReadsAndPrintsDataAsEvalDoes(t *testing.T) {
	t.Parallel()
	run := exportedCommand(t, "demo")
	for _, arguments := range [][]string{
		{"[3,1, 2]", "node leaf 100000000000000000000 leaf", "[both (negated (literal 4)) spades, absent]"},
		{"[]", "(leaf)", "[unknown]"},
	} {
		query := write(t, filepath.Join(t.TempDir(), "query.dhl"), dataScript+"eval demo ("+strings.Join(arguments, ") (")+")")
		want := output(t, func(o Options) error { return Check(o, []string{query}, false) })
		if got, err := run(arguments...); err != nil || got != strings.Join(strings.Fields(want), " ")+"\n" {
			t.Errorf("Go gives %s (%v), and eval %s", got, err, want)
		}
	}
	for want, arguments := range map[string][]string{
		"[NUMBER,...] (leaf | node _ _ _)":               {},
		"expected a comma or ], but found nothing":       {"[1", "leaf", "[]"},
		"expected a number, but found 1 _":               {"[1 2]", "leaf", "[]"},
		"expected a list such as [1, 2], but found 3":    {"3", "leaf", "[]"},
		"expected leaf | node _ _ _, but found node _ _": {"[]", "node leaf 1", "[]"},
		"expected its end, but found )":                  {"[]", "leaf)", "[]"},
		"expected a value, but found nothing":            {"[]", "", "[]"},
	} {
		if got, err := run(arguments...); err == nil || !strings.Contains(got, want) {
			t.Errorf("%q gives %s", arguments, got)
		}
	}
}

func TestAnExportTakesAMillionMembers(t *testing.T) {
	t.Parallel()
	got, err := exportedCommand(t, "long")("1000000")
	if err != nil || !strings.HasPrefix(got, "999999000000, 1, 7, 100, [999999, 999998, ") || !strings.HasSuffix(got, ", 1, 0]\n") {
		t.Errorf("got %.500s: %v", got, err)
	}
}

func TestAnImplicitTypeIsExportedAsNumbers(t *testing.T) {
	t.Parallel()
	if got, err := exportedCommand(t, "named")("hearts", "[1,2]"); got != "[1, 2, 1, 2]\n" {
		t.Errorf("got %s: %v", got, err)
	}
}

func TestLaTeXSetsData(t *testing.T) {
	t.Parallel()
	script := write(t, filepath.Join(t.TempDir(), "data.dhl"), dataScript)
	document := output(t, func(o Options) error { return ExportLaTeX(o, script, nil) })
	for _, want := range []string{
		`\mathbf{data}`, `\mathbin{::}`, `\mathbin{+\!\!+}`, `\in l`, `\{X`, `[\,]\Rightarrow`, `\mathsf{match}`, `\textit{ind\_data}`, `\quad \mathcal{D}`,
	} {
		if !strings.Contains(document, want) {
			t.Errorf("the document lacks %s", want)
		}
	}
	if strings.Contains(document, "[U+") {
		t.Error("some symbol is not set")
	}
}
