package repl

import "testing"

// No result is found without laziness or remembered calls. The names cell, value and m are also those of the machine.
const needScript = `
import studies
import combinatorics
data rose := bud | fork (value : nat) (left right : rose)

def cell n := fwd pigeonhole (λk. k) n
def value n := fwd[3] no_injection (λf. 25 * n + f 0)
def m n := rec (λk (F : (nat → nat) → nat) f. let a := f 0 in (F (λx. a + x) + F (λx. a * (x + 1))) % 1000003) (λf. f 0) n (λx. 1)
def grown n := barrec (λs. n) (λs k. bud) (λs k r. fork k (r 0) (if k + 2 < n then r 0 else bud)) (λi. 0) 0
def height t := match t with bud => 0 | fork _ l _ => height l + 1
def long n := barrec (λs. s 0) (λs k. range (s 0)) (λs k r. r n) (λi. 0) 0
def last l := match l with [] => 0 | [a] => a | _ :: r => last r
`

func TestExportsByNeedAgreeWithEval(t *testing.T) {
	t.Parallel()
	compareWithEval(t, needScript, []exportedCall{
		{"cell", "show(Value(N(40)))", "cell 40"},
		{"λn. (value n, m n)", "show(Value(N(80)))", "value 80, m 80"},
		{"witness triangle", "show(Value(func(i, j Nat) Nat { return j.Div(next(i)) }))", "witness triangle (λi j. j / (i + 1))"},
		{"witness higman", "show(Value(func(n Nat) *List[Nat] { return ListOf(n.Mod(N(2)), N(1)) }))", "witness higman (λn. [n % 2, 1])"},
		{"grown", "fmt.Println(Value(N(2)))", "grown 2"},
		{"grown", "h := 0; for t := Value(N(80)); t != nil; t = t.Left { h++ }; show(h)", "height (grown 80)"},
		{"long", "show(len(Value(N(20000)).Slice()) - 1)", "last (long 20000)"},
	})
}
