package tactics

import (
	"fmt"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// A step is one tactic at work on a copy of a goal. It changes that copy, noting with wrap how a proof of the
// new goal proves the old one, or closes it. A goal that it does not close is what the tactic leaves.
type step struct {
	*run
	goal
	original *goal
	tactic   *Tactic
	at       *syntax.Call
	args     *syntax.Cursor
	wraps    []func(*deduce.Proof) *deduce.Proof
	left     []*goal
	closed   bool
}

func (r *run) begin(call *syntax.Call, tactic *Tactic, g *goal) *step {
	return &step{run: r, goal: *g, original: g, tactic: tactic, at: call, args: call.Args.Cursor()}
}

func (s *step) wrap(f func(*deduce.Proof) *deduce.Proof) { s.wraps = append(s.wraps, f) }

func (s *step) wrapped(p *deduce.Proof) *deduce.Proof {
	for _, f := range slices.Backward(s.wraps) {
		p = f(p)
	}
	return p
}

func (s *step) close(p *deduce.Proof) {
	s.solved, s.closed = s.solved.Set(s.original.id, s.wrapped(p).As(s.original.target).Labelled(s.at.Name.Name)), true
}

// leave puts a goal among those that the tactic leaves.
func (s *step) leave(g goal) *deduce.Proof {
	s.count++
	g.id, g.parent = s.count, s.original
	s.left = append(s.left, &g)
	return deduce.Open(g.id, g.target)
}

// subgoal leaves a target under the present hypotheses.
func (s *step) subgoal(target kernel.Expr) *deduce.Proof {
	g := s.goal
	g.target, g.forward, g.backward, g.program = target, kernel.Expr{}, kernel.Expr{}, nil
	return s.leave(g)
}

// branch leaves the goal as f changes it, and then takes the changes back.
func (s *step) branch(f func()) *deduce.Proof {
	g, wraps := s.goal, s.wraps
	s.wraps = nil
	f()
	p := s.wrapped(s.subgoal(s.target))
	s.goal, s.wraps = g, wraps
	return p
}

// show makes it the task to prove a target that is the same up to computation.
func (s *step) show(target kernel.Expr) {
	old := s.target
	s.wrap(func(p *deduce.Proof) *deduce.Proof { return p.As(old) })
	s.target = target
}

// failf refuses the tactic. Expressions and types among the arguments are printed.
func (s *step) failf(format string, args ...any) { s.failAt(s.at.Span, format, args...) }

func (s *step) failAt(at syntax.Span, format string, args ...any) {
	var expressions []kernel.Expr
	for _, arg := range args {
		if e, ok := arg.(kernel.Expr); ok {
			expressions = append(expressions, e)
		}
	}
	printed, texts := slices.Clone(args), s.printer().Exprs(expressions...)
	for i, arg := range args {
		switch arg := arg.(type) {
		case kernel.Expr:
			printed[i], texts = texts[0], texts[1:]
		case []kernel.Type:
			printed[i] = s.printer().Types(arg...)
		}
	}
	check(at.Errorf("%s: %s", s.at.Name.Name, fmt.Sprintf(format, printed...)))
}

// printer suits a message about the goal.
func (s *step) printer() pretty.Options { return pretty.Options{Limit: 150, Scope: s.scope} }

// warnAt remarks on an argument that has no effect.
func (s *step) warnAt(at syntax.Span, format string, args ...any) {
	s.warnings = s.warnings.With(&syntax.Error{Pos: at.Pos, End: at.End, Message: s.at.Name.Name + ": " + fmt.Sprintf(format, args...)})
}

// needs refuses a tactic that lacks an argument.
func (s *step) needs(what string) {
	if s.args.Done() {
		s.failf("it needs %s\nthe form is: %s", what, s.tactic.Usage[0])
	}
}

func (s *step) ident() syntax.Ident { return must(s.args.Ident()) }

// reference reads a name that is in use, and so may be qualified.
func (s *step) reference() syntax.Ident { return must(s.args.Reference()) }

func (s *step) idents() []syntax.Ident { return s.several(s.ident) }

func (s *step) several(read func() syntax.Ident) (names []syntax.Ident) {
	for s.args.AtIdent() {
		names = append(names, read())
		s.args.Accept(",")
	}
	return names
}

func (s *step) formula() kernel.Expr {
	s.needs("a formula")
	return must(s.scope.Formula(must(s.args.Expr())))
}

// instances reads terms for the first of the given variables.
func (s *step) instances(xs []kernel.Symbol) kernel.Expr {
	s.needs("a term for " + xs[0].Name())
	written := must(s.args.Sequence())
	items := []syntax.Expr{written}
	if sequence, ok := written.(*syntax.Sequence); ok && len(sequence.Items) > 0 {
		items = sequence.Items
	}
	all := kernel.Seq()
	for _, item := range items {
		wanted := terms.Types(xs[all.Len():])
		if len(wanted) == 0 {
			s.failAt(item.Range(), "one term too many, for %s", plural(len(xs), "quantifier", "quantifiers"))
		}
		t, err := s.scope.Term(item, wanted[:1])
		if err != nil {
			if several, _ := s.scope.Term(item, nil); several.Op() != 0 && several.Len() > 1 && several.Len() <= len(wanted) {
				t, err = s.scope.Term(item, wanted[:several.Len()])
			}
		}
		all = kernel.Seq(all, must(t, err))
	}
	return all
}

func (s *step) named(name syntax.Ident) *hypothesis {
	h := s.hypothesis(name.Name)
	if h == nil {
		if entry, ok := s.scope.Lookup(name.Name); ok {
			s.failAt(name.Range(), "%s is %s, not a hypothesis", name.Name, entry.Describe())
		}
		check(s.scope.Unknown(name.Name, name.Range()))
	}
	return h
}

// newVariable declares a variable under a name that no other has.
func (s *step) newVariable(name syntax.Ident, like kernel.Symbol) kernel.Symbol {
	if name.Name == "" || name.Name == "_" {
		name.Name = s.freeName(like.Name())
	}
	s.claim(name)
	x := kernel.Variable(name.Name, like.Type())
	s.declare(x)
	return x
}

func (s *step) claim(name syntax.Ident) {
	if _, taken := s.variable(name.Name); taken {
		s.failAt(name.Range(), "the name %s is in use, and this one must be new\ntry %s", name.Name, s.freeName(name.Name))
	}
}

// know names a proof. Unless that only picks from a hypothesis, it is computed once, and only if it is used.
func (s *step) know(name syntax.Ident, p *deduce.Proof) {
	if name.Name == "" || name.Name == "_" {
		name.Name = s.freeName("h")
	}
	s.claim(name)
	s.suppose(name.Name, s.shared(p))
}

func (s *step) shared(p *deduce.Proof) *deduce.Proof {
	if p.IsAssumption() {
		return p
	}
	h := deduce.Suppose(p.Formula)
	s.wrap(func(body *deduce.Proof) *deduce.Proof { return deduce.Cut(p, h, body) })
	return h.Proof()
}

// restate gives a hypothesis a new proof, in its place.
func (s *step) restate(h *hypothesis, p *deduce.Proof) {
	s.replace(h, &hypothesis{name: h.name, proof: s.shared(p)})
}

var shapeNames = map[kernel.Op]string{
	kernel.OpAnd: "a conjunction", kernel.OpOr: "a disjunction", kernel.OpEither: "a disjunction", kernel.OpImp: "an implication",
	kernel.OpForall: "a ∀", kernel.OpExists: "an ∃", kernel.OpEq: "an equation", kernel.OpTrue: "⊤", kernel.OpFalse: "⊥",
}

// expect returns the head of the goal's conclusion, which must have the given shape.
func (s *step) expect(op kernel.Op) kernel.Expr {
	head := kernel.Head(s.target)
	if head.Op() != op {
		s.failf("it needs %s on the right, but the goal is %s%s", shapeNames[op], s.target, adviceRight(head))
	}
	return head
}

// expectLeft is expect for the precondition.
func (s *step) expectLeft(op kernel.Op) kernel.Expr {
	head := kernel.Head(s.pre())
	if head.Op() != op {
		s.failf("it needs %s on the left, but the precondition is %s%s", shapeNames[op], s.pre(), adviceLeft(head))
	}
	return head
}

func adviceRight(head kernel.Expr) string {
	advice := map[kernel.Op]string{
		kernel.OpAnd: "split or cond_r", kernel.OpOr: "left, right or or_r", kernel.OpImp: "intro or exp", kernel.OpForall: "intro or forall_r",
		kernel.OpExists: "exists or exists_r, with a witness", kernel.OpTrue: "top",
	}[head.Op()]
	if advice == "" && head.IsDecidable() {
		advice = "lia or tauto"
	} else if advice == "" {
		advice = "assumption or apply"
	}
	return "\ntry " + advice
}

func adviceLeft(head kernel.Expr) string {
	advice := map[kernel.Op]string{
		kernel.OpAnd: "obtain, and_l or swap_and_l", kernel.OpOr: "cases or cond_l", kernel.OpImp: "apply", kernel.OpForall: "specialize or forall_l",
		kernel.OpExists: "obtain or exists_l", kernel.OpFalse: "bot",
	}[head.Op()]
	if advice == "" {
		return "\nhint lists what fits"
	}
	return "\ntry " + advice
}
