package tactics_test

import (
	"context"
	"errors"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics"
	"dialectica/tactics/elab"
	"dialectica/tactics/normal"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

var ctx = context.Background()

func parsed(t *testing.T, text string) syntax.Command {
	t.Helper()
	sentence, _ := syntax.NewScanner(text).Next()
	if sentence.Err != nil {
		t.Fatalf("%s: %v", text, sentence.Err)
	}
	return sentence.Command
}

func begin(t *testing.T, header string) tactics.Proof {
	t.Helper()
	d := parsed(t, "example "+header).(*syntax.Theorem)
	parameters, statement, err := elab.Scope{}.Header(d.Parameters, d.Statement)
	if err != nil {
		t.Fatalf("%s: %v", header, err)
	}
	return tactics.Begin(tactics.Header{Name: "t", Parameters: parameters, Statement: statement})
}

func run(t *testing.T, p tactics.Proof, line string) (tactics.Proof, error) {
	t.Helper()
	return p.Run(ctx, parsed(t, line).(*syntax.Step), nil)
}

func TestEachGroupBuildsItsRealiser(t *testing.T) {
	for _, c := range []struct{ header, line, realisers string }{
		{": ∃x, x = 0 ⊢ ∃y, y = 1", "exists_l x; exists_r x + 1; lia", "λx. x + 1"},
		{": ∀x, 0 < x + 1 ⊢ ∀y, 0 < y + 2", "forall_r y; forall_l y + 1; lia", "λy. y + 1"},
		{": ∀n, ∃m, n < m", "intro n; exact ⟨n + 2, by lia⟩", "λn. n + 2"},
		{": ∀n, ∃m, n < m", "auto", "λn. n + 1"},
		{": ∃x, x = 0 ⟨λx. x | -⟩ ∃x, x = 0", "id", "λx. x"},
		{"(a) : ∀x, 0 < x → x = a ⊢ 2 = a", "exact h 2", "2"},
	} {
		p, err := run(t, begin(t, c.header), c.line)
		if err != nil {
			t.Fatalf("%s: %v", c.line, err)
		}
		proved, err := p.Finish(ctx)
		if err != nil {
			t.Fatalf("%s: %v", c.line, err)
		}
		simple, err := normal.Term(ctx, kernel.Seq(proved.Forward.Body(), proved.Backward.Body()), normal.Options{})
		if err != nil {
			t.Fatal(err)
		}
		written, _ := syntax.ParseExpr(c.realisers)
		want, _ := elab.Scope{}.Any(written)
		if !kernel.With(ctx).Convertible(simple, kernel.Lam(proved.Parameters, want)) {
			t.Errorf("%s builds %s", c.line, pretty.String(simple))
		}
	}
}

func TestAProofIsAValue(t *testing.T) {
	start := begin(t, ": ∀n, n = n ∧ ⊤")
	next, err := run(t, start, "intro n; split")
	if err != nil || next.Open() != 2 || start.Open() != 1 || len(start.Goals(1)[0].Variables) != 0 {
		t.Fatalf("%v; %d goals after, and %d before", err, next.Open(), start.Open())
	}
	failed, err := run(t, next, "refl; exists 3")
	if err != nil || failed.Open() != 1 {
		t.Errorf("a step after the last goal gives %v", err)
	}
	failed, err = run(t, next, "have h : ⊤; exists 3")
	if err == nil || failed != next {
		t.Errorf("a line that fails (%v) changes the proof", err)
	}
}

func TestAnUnfinishedProofRestsOnItsGoals(t *testing.T) {
	p, _ := run(t, begin(t, ": (∃x, x = 0) ∧ ∃y, y = 1"), "split")
	partial, err := p.Partial(ctx)
	if err != nil || len(partial.Assumptions()) != 2 {
		t.Errorf("%v; %d assumptions", err, len(partial.Assumptions()))
	}
	_, err = p.Finish(ctx)
	if d, ok := errors.AsType[*syntax.Error](err); !ok || d.Code != syntax.GoalsLeft {
		t.Errorf("Finish gives %v", err)
	}
}

func TestABanReachesASideConditionAndIsNotPassedOver(t *testing.T) {
	noLia := func(name string) error {
		if name == "lia" {
			return errors.New("lia is not allowed")
		}
		return nil
	}
	p := begin(t, "(n) (A : formula) : n < n + n + 1 → A ⊢ A")
	for _, line := range []string{"exact h", "try lia", "first (lia) (sorry)"} {
		_, err := p.Run(ctx, parsed(t, line).(*syntax.Step), noLia)
		if d, ok := errors.AsType[*syntax.Error](err); !ok || d.Code != syntax.Forbidden {
			t.Errorf("%s gives %v", line, err)
		}
	}
}
