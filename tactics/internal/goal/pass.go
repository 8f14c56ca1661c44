package goal

import (
	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/match"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/syntax"
)

// pass gives a fact its next argument. Terms go to parameters and ∀, and proofs to →.
func (s *Step) pass(f *Fact, arg syntax.Expr) {
	if sequence, ok := arg.(*syntax.Sequence); ok && len(sequence.Items) > 0 && !s.Scope.IsType(arg) {
		for _, item := range sequence.Items {
			s.pass(f, item)
		}
		return
	} else if named, ok := arg.(*syntax.Named); ok {
		s.passType(f, named)
		return
	} else if s.isWrittenProof(f, arg) {
		s.passWritten(f, arg)
		return
	} else if s.isProof(arg) {
		s.PassProof(f, s.FactFrom(arg, false))
		return
	}
	_, blank := arg.(*syntax.Placeholder)
	for f.given < len(f.parameters) {
		x := f.parameters[f.given]
		if f.given++; !x.Implicit() && (blank || s.passValue(f, x, arg)) {
			return
		}
	}
	for whole := f.Resolve(f.Formula); ; {
		if f.expose(0); !f.strip() {
			s.FailAt(arg.Range(), "one argument too many: %s shows %s", f.Name, terms.Tidy(whole))
		} else if x := f.Steps[len(f.Steps)-1].unknown; blank || x.Kind() != 0 && s.passValue(f, x, arg) {
			return
		}
	}
}

// passValue reports false if x is schematic and the argument is of another kind, so that x is left to be inferred.
func (s *Step) passValue(f *Fact, x kernel.Symbol, arg syntax.Expr) bool {
	if x.Kind() == kernel.KindTypeVariable {
		if s.Scope.IsType(arg) {
			s.giveType(f, x, arg)
		}
		return s.Scope.IsType(arg)
	}
	types := []kernel.Type{x.Type()}
	if x.Kind() == kernel.KindPredicate {
		types, _ = x.Type().Uncurried()
	}
	value, err := s.Scope.Any(arg)
	if err == nil && x.Kind() == kernel.KindPredicate && (terms.IsTerm(value) || value.Len() != 1) {
		return false
	}
	if zeros := f.Resolve(kernel.Zero(types...)); len(f.Open(zeros)) == 0 && x.Kind() == kernel.KindPredicate {
		value, err = s.Scope.Predicate(arg, zeros.Types())
	} else if len(f.Open(zeros)) == 0 {
		value, err = s.Scope.Term(arg, zeros.Types())
	} else if general, ok := s.atOpenTypes(f, x, arg); ok {
		value, err = general, nil
	}
	if abort.Check(err); x.Kind() == kernel.KindPredicate && !match.FitsClass(x, value) {
		if decided, ok := elab.Searched(value); ok {
			value = decided
		}
	}
	if !f.Match(x.Expr(), value) {
		s.RefuseUnfitType(f, arg.Range())
		s.FailAt(arg.Range(), "%s does not fit the parameter %s : %s of %s", value, x.Name(), s.Printer().Kind(x), f.Name)
	}
	return true
}

// PassProof gives a fact the proof of its next premise.
func (s *Step) PassProof(f, argument *Fact) {
	whole := f.Resolve(f.Formula)
	f.stripVariables()
	if f.Head().Op() == kernel.OpAnd && f.Head().Notation() == kernel.Iff {
		f.project(map[bool]int{true: 0, false: 1}[!argument.isKnown() || f.Match(f.Head().Part(0).Part(0), argument.Resolve(argument.Formula))])
	}
	if f.Head().Op() != kernel.OpImp {
		s.FailAt(argument.At, "%s takes no proof here: it shows %s", f.Name, terms.Tidy(whole))
	}
	f.strip()
	last := &f.Steps[len(f.Steps)-1]
	if last.argument = argument; argument.isKnown() && f.Match(last.premise, argument.Resolve(argument.Formula)) {
		last.proof = s.ProofOf(argument, s.PremiseOrGoal)
	}
}
