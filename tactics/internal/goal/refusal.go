package goal

import (
	"fmt"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// Plural puts a number before the form that goes with it.
func Plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// Failf refuses the tactic. Expressions and types among the arguments are printed.
func (s *Step) Failf(format string, args ...any) { s.FailAt(s.At.Span, format, args...) }

// FailAt is [Step.Failf] about one part of the line.
func (s *Step) FailAt(at syntax.Span, format string, args ...any) {
	s.refuse(syntax.TacticFailed, at, format, args...)
}

func (s *Step) refuse(code syntax.Code, at syntax.Span, format string, args ...any) {
	var expressions []kernel.Expr
	for _, arg := range args {
		if e, ok := arg.(kernel.Expr); ok {
			expressions = append(expressions, e)
		}
	}
	printed, texts := slices.Clone(args), s.Printer().Exprs(expressions...)
	for i, arg := range args {
		switch arg := arg.(type) {
		case kernel.Expr:
			printed[i], texts = texts[0], texts[1:]
		case []kernel.Type:
			printed[i] = s.Printer().Types(arg...)
		}
	}
	message := fmt.Sprintf(format, printed...)
	if code == syntax.Refuted {
		message += s.adviceOnWitness()
	}
	abort.Check(code.Errorf(at, "%s: %s", s.At.Name.Name, message))
}

// Printer suits a message about the goal.
func (s *Step) Printer() pretty.Options { return pretty.Options{Limit: 150, Scope: s.Scope} }

// WarnAt remarks on an argument that has no effect.
func (s *Step) WarnAt(at syntax.Span, format string, args ...any) {
	s.warnings = s.warnings.With(syntax.NoEffect.Errorf(at, "%s: %s", s.At.Name.Name, fmt.Sprintf(format, args...)))
}

// ShapeNames say what a tactic expects.
var ShapeNames = map[kernel.Op]string{
	kernel.OpAnd: "a conjunction", kernel.OpOr: "a disjunction", kernel.OpEither: "a disjunction", kernel.OpImp: "an implication",
	kernel.OpForall: "a ∀", kernel.OpExists: "an ∃", kernel.OpEq: "an equation", kernel.OpTrue: "⊤", kernel.OpFalse: "⊥",
}

// Expect returns the head of the goal's conclusion, which must have the given shape.
func (s *Step) Expect(op kernel.Op) kernel.Expr {
	head := kernel.Head(s.Target)
	if head.Op() != op {
		s.Failf("it needs %s on the right, but the goal is %s%s", ShapeNames[op], s.Target, AdviceRight(head))
	}
	return head
}

// ExpectLeft is [Step.Expect] for the precondition.
func (s *Step) ExpectLeft(op kernel.Op) kernel.Expr {
	head := kernel.Head(s.Pre())
	if head.Op() != op {
		s.Failf("it needs %s on the left, but the precondition is %s%s", ShapeNames[op], s.Pre(), AdviceLeft(head))
	}
	return head
}

// AdviceHidden says how to write an entry of the wanted kind that a name hides, if there is one.
func (s *Step) AdviceHidden(name string, isWanted func(elab.Entry) bool) string {
	if hidden := s.Scope.Spelling(name, isWanted); hidden != "" {
		return "\nthe one that it hides is " + hidden
	}
	return ""
}

// AdviceRight says what to try on a goal with the given head.
func AdviceRight(head kernel.Expr) string {
	advice := map[kernel.Op]string{
		kernel.OpAnd: "split or cond_r", kernel.OpOr: "left, right or or_r", kernel.OpImp: "intro or exp", kernel.OpForall: "intro or forall_r",
		kernel.OpExists: "exists or exists_r, with a witness", kernel.OpTrue: "top",
	}[head.Op()]
	denied, isNegation := deduce.Negated(head)
	_, isDouble := deduce.Negated(denied)
	if isNegation && isDouble && !head.IsDecidable() {
		advice = "N, which turns ¬¬ into a ∀, or intro"
	} else if advice == "" && head.IsDecidable() {
		advice = "lia or tauto"
	} else if advice == "" {
		advice = "assumption or apply"
	}
	return "\ntry " + advice
}

// AdviceLeft says what to try on a hypothesis with the given head.
func AdviceLeft(head kernel.Expr) string {
	advice := map[kernel.Op]string{
		kernel.OpAnd: "obtain, and_l or swap_and_l", kernel.OpOr: "cases or cond_l", kernel.OpImp: "apply", kernel.OpForall: "specialize or forall_l",
		kernel.OpExists: "obtain or exists_l", kernel.OpFalse: "bot",
	}[head.Op()]
	if advice == "" {
		return "\nhint lists what fits"
	}
	return "\ntry " + advice
}
