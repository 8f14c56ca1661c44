package natural

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/syntax"
)

func identOf(p syntax.Pattern) syntax.Ident { return syntax.Ident{Name: p.Name, Pos: p.Pos} }

func variableFor(s *goal.Step, pattern syntax.Pattern, like kernel.Symbol) kernel.Symbol {
	if pattern.Parts != nil {
		s.FailAt(pattern.Span, "this stands for the variable %s, so it must be a name", like.Name())
	}
	return s.NewVariable(identOf(pattern), like)
}

// destruct takes a proof apart along a pattern. The last part of a pattern takes all that is left.
func destruct(s *goal.Step, pattern syntax.Pattern, p *deduce.Proof) {
	if pattern.Parts == nil {
		s.Know(identOf(pattern), p)
		return
	}
	first, rest := pattern.Parts[0], syntax.Pattern{Span: pattern.Span, Parts: pattern.Parts[1:]}
	if len(rest.Parts) == 1 {
		rest = rest.Parts[0]
	}
	switch head := kernel.Head(p.Formula); head.Op() {
	case kernel.OpExists:
		x := []kernel.Symbol{variableFor(s, first, head.Binders()[0])}
		h := deduce.Suppose(kernel.Opened(head, kernel.Vars(x)))
		s.Wrap(func(body *deduce.Proof) *deduce.Proof { return deduce.Unpack(p, x, h, body) })
		destruct(s, rest, h.Proof())
	case kernel.OpAnd:
		p = s.Shared(p)
		destruct(s, first, p.Side(0))
		destruct(s, rest, p.Side(1))
	default:
		s.FailAt(syntax.Span{Pos: first.Pos, End: pattern.End}, "this pattern needs ∃ or ∧, but what is left is %s%s", p.Formula, goal.AdviceLeft(head))
	}
}

// readPatterns reads the names after `with`, and fills them up to n with the given one.
func readPatterns(s *goal.Step, n int, name string) (patterns []syntax.Pattern) {
	if s.Args.Accept("with") || s.Args.Accept("as") {
		patterns = writtenPatterns(s, n)
	}
	for len(patterns) < n {
		patterns = append(patterns, syntax.Pattern{Name: name})
	}
	return patterns
}

// writtenPatterns reads at most n. Brackets that are not one pattern hold the branches, as in Coq: [| k ih].
func writtenPatterns(s *goal.Step, n int) (patterns []syntax.Pattern) {
	ahead := *s.Args
	_, notOne := ahead.Pattern()
	branches := notOne != nil && s.Args.Accept("[")
	if branches {
		s.Args.Accept("|")
	}
	for ; len(patterns) < n && (s.Args.AtIdent() || slices.ContainsFunc([]string{"⟨", "(", "["}, s.Args.Peek)); s.Args.Accept("|") {
		patterns = append(patterns, abort.Must(s.Args.Pattern()))
	}
	if branches {
		abort.Check(s.Args.Expect("]"))
	}
	return patterns
}
