package goal

import (
	"context"

	"github.com/benbjohnson/immutable"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/loopd"
	"dialectica/tactics/persistent"
	"dialectica/tactics/syntax"
)

// A Header is what a proof sets out to prove.
type Header struct {
	Name       string
	Parameters []kernel.Symbol
	Statement  elab.Statement
	Classical  bool
	Scope      elab.Scope // without the parameters
}

// A Proof is a stack of goals, with how the earlier goals were reduced to them.
type Proof struct {
	*origin
	goals    *persistent.List[*Goal] // the last is the first to prove
	solved   *immutable.Map[int, *deduce.Proof]
	count    int // of the goals so far
	bullets  *persistent.List[bullet]
	sorries  *persistent.List[syntax.Span]
	warnings *persistent.List[*syntax.Error] // of the last line

	lines, slots int                        // so far
	values       *immutable.Map[int, value] // by the slots of their witnesses
	ended        *persistent.List[*Goal]    // what was left of each calc that the last line completed
}

type origin struct {
	header Header
	tools  Tools
	given  *deduce.Hypothesis
	root   *deduce.Proof
}

// Begin opens a proof.
func Begin(h Header, tools Tools) Proof {
	st := h.Statement
	g := &Goal{id: 1, Scope: h.Scope, Target: st.Post, Classical: h.Classical, Forward: st.Forward, Backward: st.Backward}
	g.Program, _ = st.Program.(*loopd.Triple)
	for _, x := range h.Parameters {
		g.Declare(x)
	}
	given := deduce.Suppose(st.Pre)
	if st.Pre.Op() != kernel.OpTrue {
		g.suppose(g.FreeName("h"), given.Proof())
	}
	p := Proof{origin: &origin{h, tools, given, deduce.Open(g.id, g.Target)}, solved: immutable.NewMap[int, *deduce.Proof](nil), count: 1}
	p.goals, p.values = p.goals.With(g), immutable.NewMap[int, value](nil)
	return p
}

// Goals are the first few goals, in the order to prove them.
func (p Proof) Goals(most int) (goals []*Goal) {
	for l := p.goals; l != nil && len(goals) < most; l = l.Rest {
		goals = append(goals, l.Last)
	}
	return goals
}

// Tools are those that p began with.
func (p Proof) Tools() Tools { return p.tools }

// Header is what p sets out to prove.
func (p Proof) Header() Header { return p.header }

// Open is the number of goals left.
func (p Proof) Open() int { return p.goals.Len() }

// Sorries are the places where a goal was assumed.
func (p Proof) Sorries() []syntax.Span { return p.sorries.Slice() }

// Warnings are about the arguments in the last line that had no effect.
func (p Proof) Warnings() []*syntax.Error { return p.warnings.Slice() }

// Scope has the variables and hypotheses of the first goal.
func (p Proof) Scope() elab.Scope {
	if p.goals == nil {
		return p.header.Scope.Bind(p.header.Parameters...)
	}
	return p.goals.Last.Scope
}

// solution is the proof of a goal, or a hole if it is open.
func (p Proof) solution(id int) *deduce.Proof {
	if solution, ok := p.solved.Get(id); ok {
		return solution
	}
	for l := p.goals; l != nil; l = l.Rest {
		if g := l.Last; g.id == id && g.awaited == nil {
			return g.assumed(g.Name())
		}
	}
	return nil
}

func (p Proof) compiler(ctx context.Context) *deduce.Compiler {
	return deduce.NewCompiler(ctx, p.solution)
}

// withHoles lets each witness that is still open show as a variable.
func (p Proof) withHoles() Proof {
	for l := p.goals; l != nil; l = l.Rest {
		for _, w := range l.Last.witnesses {
			p.solved = p.solved.Set(w.slot, w.body)
		}
	}
	return p
}

// Partial is the theorem so far, with a hole for each open goal.
func (p Proof) Partial(ctx context.Context) (kernel.Theorem, error) {
	return p.closedBy(p.withHoles().compiler(ctx))
}

func (p Proof) closedBy(c *deduce.Compiler) (t kernel.Theorem, err error) {
	err = kernel.Catch(func() {
		if p.header.Classical {
			t = c.CloseClassical(p.root, p.given)
		} else {
			t = c.Close(p.root, p.given)
		}
	})
	return t, err
}

// Finish has the kernel derive the theorem, and compares it with the statement.
func (p Proof) Finish(ctx context.Context) (*elab.Theorem, error) {
	for without, ok := p.dismissed(ctx); ok; without, ok = p.dismissed(ctx) {
		p = without
	}
	if p.goals != nil {
		return nil, syntax.GoalsLeft.Errorf(syntax.Span{}, "the proof is not finished: %s left\nthe first is %s", Plural(p.Open(), "goal is", "goals are"), p.goals.Last.brief())
	}
	c := p.compiler(ctx)
	t, err := p.closedBy(c)
	if err != nil {
		return nil, err
	}
	h, k := p.header, kernel.With(ctx)
	theorem := &elab.Theorem{Name: h.Name, Parameters: h.Parameters, Statement: h.Statement, Classical: h.Classical}
	err = kernel.Catch(func() {
		pre, post := h.Statement.Pre, h.Statement.Post
		if h.Classical && (t.Pre() != pre || t.Post() != post) {
			pre, post = Translate(pre, post)
		}
		if t = k.Convert(t, pre, post); h.Statement.Forward.Op() != 0 && (t.Forward() != h.Statement.Forward || t.Backward() != h.Statement.Backward) {
			t = k.Ext(t, kernel.Theorem{}, h.Statement.Forward, h.Statement.Backward)
		}
		theorem.Proof, theorem.Forward, theorem.Backward = kernel.Name(t, h.Name, h.Parameters)
		theorem.Witness = p.extractionOf(t, c)
	})
	return theorem, err
}

// Translate is Kuroda's negative translation of pre ⊢ post.
func Translate(pre, post kernel.Expr) (kernel.Expr, kernel.Expr) {
	return deduce.Kuroda(pre), kernel.Not(kernel.Not(deduce.Kuroda(post)))
}
