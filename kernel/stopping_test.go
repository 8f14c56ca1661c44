package kernel_test

import (
	"context"
	"errors"
	"testing"

	. "dialectica/kernel"
)

func TestLimitsAndInterruption(t *testing.T) {
	endless := AssumeWellFounded("any", read("(λ x y ⊤)")).Expr()
	for name, f := range map[string]func(){
		"a tower":           func() { k.Numbers(read("(^ 2 (^ 2 60))")) },
		"an open recursion": func() { k.Numbers(read("(rec b 0 (+ x (^ 10 30)))")) },
		"a false relation":  func() { k.Numbers(WhileForward(endless, read("(λ x ⊤)"), read("(λ x x)"), numeral(0))) },
		"an interpretation": func() {
			for p := games["P"]; ; {
				p = Imp(p, p)
			}
		},
	} {
		if err := Catch(f); !errors.Is(err, ErrLimit) {
			t.Errorf("%s: %v", name, err)
		}
	}
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if err := Catch(func() { With(ctx).Numbers(read("(rec b 0 1000000000)")) }); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupted computation gives %v", err)
	}
}
