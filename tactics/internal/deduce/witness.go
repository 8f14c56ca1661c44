package deduce

import (
	"context"
	"errors"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/data"
)

// A Witnessed is a theorem H ⊢ A or H ⊢ ¬¬A, where A is the conclusion of a statement and H are its hypotheses.
// The leading variables of the statement are free in it.
type Witnessed struct {
	Theorem   kernel.Theorem
	Arguments []Argument
}

// An Argument of a witness is a leading variable, or else a hypothesis.
type Argument struct {
	Variable   kernel.Symbol
	Hypothesis kernel.Expr
}

// An opening is a statement taken apart down to its conclusion.
type opening struct {
	arguments  []Argument
	hypotheses []*Hypothesis
	proof      *Proof
}

func opened(k kernel.Checker, p *Proof) (o opening) {
	for {
		head := kernel.Head(p.Formula)
		_, isNegation := Negated(head)
		inner, isDouble := UnderTwoNegations(head)
		switch {
		case head.Op() == kernel.OpForall:
			x := Copies(head.Binders())
			o.arguments, p = append(o.arguments, Argument{Variable: x[0]}), p.At(kernel.Vars(x))
		case isDouble:
			p = Indirect(p, inner)
		case head.Op() == kernel.OpImp && !isNegation:
			h := Suppose(head.Part(0))
			o.arguments, o.hypotheses = append(o.arguments, Argument{Hypothesis: h.Formula}), append(o.hypotheses, h)
			p = &Proof{Formula: head.Part(1), form: application, premises: []*Proof{p, h.Proof()}}
		default:
			o.proof = Reread(k, p, foremost(p.Formula))
			return o
		}
	}
}

// foremost keeps the witnesses at the front of a conclusion. Behind them it reads bounded quantifiers and ∨ as tests.
func foremost(p kernel.Expr) kernel.Expr {
	if p.IsDecidable() {
		return p
	}
	switch head := kernel.Head(p); head.Op() {
	case kernel.OpAnd, kernel.OpOr:
		return kernel.Binary(head.Op(), foremost(head.Part(0)), foremost(head.Part(1)))
	case kernel.OpExists:
		body := head.Part(0)
		if data.IsBounded(head) && kernel.Head(body.Part(1)).Op() == kernel.OpExists {
			body = kernel.And(body.Part(0), foremost(body.Part(1)))
		} else if kernel.Head(body).Op() == kernel.OpExists {
			body = foremost(body)
		} else {
			body = Searching(body)
		}
		return kernel.Exists(head.Binders(), body)
	default:
		return Searching(p)
	}
}

// Witness translates the proof in each way, and has the kernel derive the one with the fewest shifts.
// The hypotheses and the conclusion are in their value forms only if no program has the types of the statement.
func (s *Source) Witness(ctx context.Context) Witnessed {
	o := opened(kernel.With(ctx), s.proof)
	best, err := s.attempt(ctx, o, asStated, asStated)
	if err != nil || best.shifts > 0 {
		if other, refused := s.attempt(ctx, o, asValue, asStated); refused == nil && (err != nil || other.shifts < best.shifts) {
			best, err = other, nil
		}
	}
	if err != nil {
		if best, err = s.attempt(ctx, o, asValue, asValue); err != nil {
			panic(err)
		}
	}
	return best.compiled(o)
}

type attempt struct {
	*sparing
	result outcome
}

func (s *Source) attempt(ctx context.Context, o opening, inner, outer policy) (a attempt, err error) {
	a.sparing = newSparing(NewCompiler(ctx, s.solved), outer)
	for _, h := range o.hypotheses {
		a.assume(h, a.usual(h.Formula))
	}
	wanted := a.usual(o.proof.Formula)
	a.policy = inner
	err = kernel.Catch(func() { a.result = a.marked(a.translate(o.proof, wanted), wanted) })
	if ctx.Err() != nil || errors.Is(err, kernel.ErrLimit) {
		panic(err)
	}
	return a, err
}

func (a attempt) compiled(o opening) Witnessed {
	w := Witnessed{Arguments: slices.Clone(o.arguments)}
	var given []*Hypothesis
	for i, argument := range w.Arguments {
		if argument.Variable.Kind() == 0 {
			h := a.hypotheses[o.hypotheses[len(given)]].Hypothesis
			given, w.Arguments[i].Hypothesis = append(given, h), h.Formula
		}
	}
	p := a.result.doublyNegated()
	if a.result.formula.IsExistential() {
		p, _ = a.result.settled()
	}
	w.Theorem = a.Close(p, given...)
	return w
}
