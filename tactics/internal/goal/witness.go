package goal

import (
	"slices"
	"strconv"

	"dialectica/kernel"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/persistent"
	"dialectica/tactics/syntax"
)

// A witness that is left open is a variable. The proof that it is open in stands in a slot, as `let x := value in …`,
// and the goals are restated by the equation x = value once that is known. It is zero if nothing ever fixes it.
type witness struct {
	variable kernel.Symbol
	scope    *persistent.List[kernel.Symbol] // the variables before it
	slot     int
	body     *deduce.Proof
}

// A value is that of a witness, with the hypothesis x = term.
type value struct {
	*witness
	term  kernel.Expr
	equal *deduce.Proof
}

// IsLeftOpen reports whether e is _ or ?_.
func IsLeftOpen(e syntax.Expr) bool {
	hole, isHole := e.(*syntax.Hole)
	return isHole && hole.Name == "_" || isBlank(e)
}

// canStayOpen reports whether equality is decidable at the type of x, as restating a goal by an equation needs.
func canStayOpen(x kernel.Symbol) bool {
	return x.Kind() == kernel.KindVariable && x.Type().HasEquality()
}

// OpenWitness returns a variable that stands for a term which a later tactic will fix.
func (s *Step) OpenWitness(like kernel.Symbol) kernel.Expr {
	if !canStayOpen(like) {
		s.Failf("%s is a function, and that cannot be left open\ngive it now", like.Name())
	}
	w := &witness{scope: s.variables, slot: s.newSlot()}
	w.variable = s.NewVariable(syntax.Ident{}, like)
	inner := s.newSlot()
	w.body = deduce.Open(inner, s.Target)
	s.bindWitness(w, kernel.Zero(like.Type()))
	s.witnesses = append(slices.Clip(s.witnesses), w)
	s.Wrap(func(p *deduce.Proof) *deduce.Proof {
		s.solved = s.solved.Set(inner, p)
		return deduce.Open(w.slot, w.body.Formula)
	})
	return w.variable.Expr()
}

// bindWitness fills the slot of w, and returns the hypothesis that its body may use.
func (r *run) bindWitness(w *witness, term kernel.Expr) *deduce.Proof {
	x := []kernel.Symbol{w.variable}
	h := deduce.Suppose(kernel.Binary(kernel.OpEq, w.variable.Expr(), term))
	r.solved = r.solved.Set(w.slot, deduce.Unpack(deduce.Witness(kernel.Exists(x, h.Formula), term, deduce.Via(kernel.Refl(term))), x, h, w.body))
	return h.Proof()
}

func (r *run) fix(w *witness, term kernel.Expr) {
	r.values = r.values.Set(w.slot, value{w, term, r.bindWitness(w, term)})
}

// OpenWitnesses are the variables of g that stand for terms still to be fixed.
func (g *Goal) OpenWitnesses() (xs []kernel.Symbol) {
	for _, w := range g.witnesses {
		xs = append(xs, w.variable)
	}
	return xs
}

// wanted are the open witnesses that the goal or a hypothesis mentions, oldest first.
func (g *Goal) wanted() []*witness {
	if len(g.witnesses) == 0 {
		return nil
	}
	whole := kernel.And(g.Pre(), g.Target)
	return slices.DeleteFunc(slices.Clone(g.witnesses), func(w *witness) bool { return !whole.Mentions(w.variable) })
}

// updated is g with the values that its witnesses have got since it was stated.
func (r *run) updated(g *Goal) *Goal {
	for _, w := range slices.Backward(g.witnesses) { // a value may mention an older witness
		v, isFixed := r.values.Get(w.slot)
		if !isFixed {
			continue
		}
		s := r.begin(&syntax.Call{}, nil, g)
		s.put(v)
		s.finished()[0].role = g.role
		if r.block != nil && r.block[0].id == g.id {
			r.block = slices.Concat(s.left, r.block[1:])
		}
		g = s.left[0]
	}
	return g
}

func (s *Step) put(v value) {
	x := v.variable.Expr()
	predicate := func(p kernel.Expr) kernel.Expr { return kernel.Lam([]kernel.Symbol{v.variable}, p) }
	for _, h := range s.Hypotheses.Slice() {
		if h.Proof.Formula.Mentions(v.variable) {
			moved := deduce.Transport(v.equal, predicate(h.Proof.Formula), x, v.term, h.Proof)
			s.Restate(h, moved.As(terms.Tidy(moved.Formula)))
		}
	}
	if s.Target.Mentions(v.variable) {
		target := predicate(s.Target)
		s.Wrap(func(p *deduce.Proof) *deduce.Proof {
			return deduce.Transport(deduce.Symmetric(v.equal), target, v.term, x, p)
		})
		s.Target = terms.Tidy(kernel.Reduced(target, v.term))
		s.chosen = &choice{v.term, s.lines}
	}
	if declared, _ := s.Variable(v.variable.Name()); declared == v.variable {
		s.Forget(v.variable)
	}
	s.witnesses = slices.DeleteFunc(slices.Clone(s.witnesses), func(w *witness) bool { return w == v.witness })
}

// outOfScope is a variable of the term that came after the witness, if there is one.
func (w *witness) outOfScope(term kernel.Expr) (kernel.Symbol, bool) {
	scope := w.scope.Slice()
	for _, x := range term.Free() {
		if !slices.Contains(scope, x) {
			return x, true
		}
	}
	return kernel.Symbol{}, false
}

const tooLate = "the witness %s cannot be %s: it was left open before %s was known\nundo, and introduce or obtain that first"

// GiveWitness reads the arguments as the value of the oldest open witness, if there is one and they are a term.
func (s *Step) GiveWitness() bool {
	wanted, ahead := s.wanted(), *s.Args
	if len(wanted) == 0 {
		return false
	}
	written, err := ahead.Expr()
	if err != nil {
		return false
	}
	w := wanted[0]
	term, err := s.Scope.Term(written, []kernel.Type{w.variable.Type()})
	if err != nil {
		return false
	}
	if x, found := w.outOfScope(term); found {
		s.FailAt(written.Range(), tooLate, w.variable.Name(), term, x.Name())
	}
	*s.Args, s.gaveWitness = ahead, true
	s.fix(w, term)
	return true
}

// A choice is the witness that a goal is about, with the number of lines that had been run when it was given.
type choice struct {
	term kernel.Expr
	line int
}

// Choose is [Step.Witness] for terms that the user has picked, and so may have picked wrongly.
func (s *Step) Choose(witnesses kernel.Expr) {
	s.Witness(witnesses)
	s.chosen = &choice{witnesses, s.lines}
}

// adviceOnWitness follows a counterexample.
func (s *Step) adviceOnWitness() string {
	if s.chosen == nil {
		return ""
	}
	doubt := "\nif the witness " + s.Printer().Expr(s.chosen.term) + " is wrong, "
	switch back := s.lines - s.chosen.line; back {
	case 0:
		return doubt + "give another"
	case 1:
		return doubt + "undo takes it back"
	default:
		return doubt + "undo " + strconv.Itoa(back) + " takes it back"
	}
}
