package kernel_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"strings"
	"testing"

	. "dialectica/kernel"
	"dialectica/kernel/number"
)

// The tests use the public interface only, and write expressions in prefix notation: (λ x y (+ x (f y))).

var (
	k    = With(context.Background())
	nat  = Nat()
	fun  = Arrow(nat, nat)
	none = Seq()
)

// A scope gives names to expressions. A name for a sequence of variables can be bound.
type scope map[string]Expr

var common = func() scope {
	s := scope{"-": none, "⊤": True(), "⊥": False()}
	for names, t := range map[string]Type{"x y z n m i u v w": nat, "f g h": fun, "F G": Arrow(fun, nat), "b c": Arrow(nat, fun)} {
		for name := range strings.FieldsSeq(names) {
			s[name] = Variable(name, t).Expr()
		}
	}
	s["<ₙ"] = s.read("(measure (λ x x))")
	s.addData()
	return s
}()

func read(text string) Expr { return common.read(text) }

func symbols(text string) []Symbol { return symbolsOf(read("(, " + text + ")")) }

func symbolsOf(e Expr) (xs []Symbol) {
	for _, x := range Components(e) {
		xs = append(xs, x.Symbol())
	}
	return xs
}

func (s scope) with(more scope) scope {
	s = maps.Clone(s)
	maps.Copy(s, more)
	return s
}

func (s scope) read(text string) Expr {
	stack := [][]any{nil}
	for word := range strings.FieldsSeq(strings.NewReplacer("(", " ( ", ")", " ) ").Replace(text)) {
		switch top := len(stack) - 1; word {
		case "(":
			stack = append(stack, nil)
		case ")":
			stack[top-1] = append(stack[top-1], s.form(stack[top]))
			stack = stack[:top]
		default:
			stack[top] = append(stack[top], word)
		}
	}
	if len(stack) != 1 || len(stack[0]) != 1 {
		panic("unbalanced: " + text)
	}
	return s.atom(stack[0][0])
}

func (s scope) atom(item any) Expr {
	word, isWord := item.(string)
	if !isWord {
		return item.(Expr)
	}
	if n, ok := new(big.Int).SetString(word, 10); ok {
		return Number(number.OfBig(n))
	}
	if e, ok := s[word]; ok {
		return e
	}
	panic("unknown name " + word)
}

var binaries = map[string]Op{
	"+": OpAdd, "∸": OpSub, "*": OpMul, "/": OpDiv, "%": OpMod, "^": OpPow,
	"=": OpEq, "<": OpLt, "≤": OpLe, "∧": OpAnd, "∨": OpOr, "||": OpEither, "→": OpImp,
}

func (s scope) form(items []any) Expr {
	var p []Expr
	for _, item := range items[1:] {
		p = append(p, s.atom(item))
	}
	head, _ := items[0].(string)
	if op, ok := binaries[head]; ok {
		return Binary(op, p[0], p[1])
	}
	switch last := len(p) - 1; head {
	case ",":
		return Seq(p...)
	case "λ":
		return Lam(symbolsOf(Seq(p[:last]...)), p[last])
	case "∀":
		return Forall(symbolsOf(Seq(p[:last]...)), p[last])
	case "∃":
		return Exists(symbolsOf(Seq(p[:last]...)), p[last])
	case "let":
		return Let(symbolsOf(p[0]), p[1], p[2])
	case "¬":
		return Not(p[0])
	case "∨[]":
		return GuardedOr(p[0], p[1], p[2])
	case "if":
		return If(p[0], p[1], p[2])
	case "zero":
		return Zero(p[0].Types()...)
	case "first":
		return Proj(p[0], 0)
	case "second":
		return Proj(p[0], 1)
	case "matrix":
		return Matrix(p[0], p[1], p[2])
	case "measure":
		return Measure(Seq(p...))
	case "rec":
		return Rec(p[0], p[1], p[2])
	case "rec*":
		return RecStar(p[0], p[1], p[2], p[3], p[4])
	case "whilerec":
		return WhileRec(p[0], p[1], p[2], p[3], p[4], p[5])
	case "while+":
		return WhileForward(p[0], p[1], p[2], p[3])
	case "while-":
		return WhileBackward(p[0], p[1], p[2], p[3], p[4], p[5])
	case "case":
		return Case(p[0], p[1:]...)
	case "fold":
		return Fold(p[0], p[1:]...)
	case "wfrec":
		return WfRec(p[0], p[1], p[2])
	case "barrec":
		return BarRec(p[0], p[1], p[2], p[3], p[4])
	}
	return App(s.atom(items[0]), p...)
}

var heads = map[Op]string{
	OpHole: "?", OpZero: "zero", OpSeq: ",", OpProj: "component", OpLam: "λ", OpLet: "let", OpIf: "if", OpRec: "rec", OpRecStar: "rec*",
	OpWhileRec: "whilerec", OpWfRec: "wfrec", OpBarRec: "barrec", OpMeasure: "measure", OpTrue: "⊤", OpFalse: "⊥",
	OpForall: "∀", OpExists: "∃", OpMatrix: "matrix", OpCase: "case", OpFold: "fold",
}

// show prints the top of an expression, for messages.
func show(e Expr) string { return showTo(e, 8) }

func showTo(e Expr, depth int) string {
	head := heads[e.Op()]
	for name, op := range binaries {
		if op == e.Op() {
			head = name
		}
	}
	switch {
	case depth == 0:
		return "…"
	case e.Op() == OpNumber:
		return e.Number().String()
	case e.Symbol().Kind() != 0:
		head += e.Symbol().Name()
	}
	if e.Arity() == 0 {
		return head
	}
	words := []string{head}
	for _, x := range e.Binders() {
		words = append(words, x.Name())
	}
	for _, part := range e.Parts() {
		words = append(words, showTo(part, depth-1))
	}
	return "(" + strings.TrimSpace(strings.Join(words, " ")) + ")"
}

func showTriple(t Theorem) string {
	return fmt.Sprintf("%s ⟨%s | %s⟩ %s", show(t.Pre()), show(t.Forward()), show(t.Backward()), show(t.Post()))
}

func numeral(n int) Expr { return Number(number.Of(int64(n))) }

// assumeRealised is a premise with the given realisers.
func assumeRealised(pre, forward, backward, post Expr) Theorem {
	x, v := Variables("x", pre.Witnesses()), Variables("v", post.Counters())
	assumed, shown := Obligation(pre, forward, backward, post, Vars(x), Vars(v))
	return k.Verify(Hole("premise", assumed, shown), pre, forward, backward, post, x, v)
}

func mustConvert(t *testing.T, got, want Expr) {
	t.Helper()
	if !k.Convertible(got, want) {
		t.Errorf("got  %s\nwant %s", show(got), show(want))
	}
}

// mustRefuse checks that f is refused, with a reason that contains the given words.
func mustRefuse(t *testing.T, reason string, f func()) {
	t.Helper()
	var refusal *Refusal
	if err := Catch(f); !errors.As(err, &refusal) || !strings.Contains(err.Error(), reason) {
		t.Errorf("got %v, want a refusal that says %q", err, reason)
	}
}
