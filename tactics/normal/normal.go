// Package normal turns a raw realiser into the program that a person would have written. It is not trusted:
// its results are for display and export, and prove nothing.
//
// A round has three stages. Evaluation turns the term into a graph in which equal values are one node.
// Scheduling decides where each value is computed, and merges the ifs on one condition. Writing makes a term
// again, with a let for what is shared. Scheduling and writing also find decided tests and needless parts
// of a loop's state, and leave the tidying to another round.
//
// No stage moves work, such as a call, a loop or a power, out of the if, the connective or the λ that guards it.
package normal

import (
	"context"
	"fmt"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/normal/internal/outline"
	"dialectica/tactics/normal/internal/unread"
)

// Options say which definitions are unfolded.
type Options struct {
	// Unfold also unfolds the user's definitions, writes out short recursions and computes closed parts.
	Unfold bool
	// Inline unfolds the user's definitions and nothing else of that.
	Inline bool
	// Unrun computes no closed loop or call, which is then left to whatever runs the result.
	Unrun bool
	// Folded leaves the realisers of proved theorems as "fwd t" and "bwd t".
	Folded bool
	// Routines leaves only those that are recursions over data; see [Cited].
	Routines bool
	// ByNeed is for a result that is run and not read. Work that only some branches need, or only some components
	// of a function, is put off until it is needed; see [IsDeferred].
	ByNeed bool
	// Traced keeps what tells why a while loop stops: its guard is false, or its step does not descend.
	Traced bool
	// Outline is for a result that is read and not run. What occurs several times becomes one function with a name,
	// and the large functions of a long program stand at its top.
	Outline bool
}

const (
	maxDepth       = 200_000
	maxRounds      = 12
	baseFuel       = 300_000 // evaluation steps in a round, besides fuelPerNode for each node of the term
	fuelPerNode    = 30
	maxUnrolling   = 1000 // steps of one loop
	maxFoldedPower = 8
	maxLookalikes  = 8  // λs that a new one is compared with
	loopWeight     = 16 // what a loop counts for in the size of a function
)

// A job is what the rounds for one term share.
type job struct {
	Options
	ctx           context.Context
	steps, depth  int
	polls         int                  // left for closed computations. The kernel polls once in 1,024 steps.
	outer         []kernel.Symbol      // the free variables of the term
	guardsAsIfs   bool                 // the result is for the kernel
	sharedLambdas map[kernel.Expr]bool // those known to be large and called more than once
	routines      map[kernel.Symbol]bool
}

// Term returns an expression with the value and the types of e, in a form that is easy to read.
// It takes open terms, holes and formulas too, and fails only if it is interrupted or e is nested too deeply.
func Term(ctx context.Context, e kernel.Expr, o Options) (result kernel.Expr, err error) {
	j := &job{Options: o, ctx: ctx, polls: 100, sharedLambdas: map[kernel.Expr]bool{}}
	if o.Unfold {
		j.polls = 30_000
	} else if o.Unrun {
		j.polls = 0
	}
	err = kernel.Catch(func() {
		j.poll()
		result = j.expression(e, map[kernel.Expr]kernel.Expr{})
	})
	return result, err
}

// expression keeps the connectives and quantifiers of a formula that is not decidable, since they make its signature.
func (j *job) expression(e kernel.Expr, done map[kernel.Expr]kernel.Expr) kernel.Expr {
	if e.Op() == 0 || e.Len() == 0 {
		return e
	}
	if known, ok := done[e]; ok {
		return known
	}
	j.enter()
	defer j.leave()
	f := e
	if e.Op() == kernel.OpApp {
		f = e.Part(0)
	}
	switch _, result := e.Type(0).Uncurried(); {
	case result.Sort() != kernel.SortFormula || result == decidable[0]:
		if done[e] = j.optimise(e); j.Outline {
			done[e] = outline.Term(done[e], j.step)
		}
	case f.Op() == kernel.OpConst && j.unfolds(f.Symbol()) || f.Op() == kernel.OpLet || f != e && f.Op() == kernel.OpLam:
		done[e] = j.expression(kernel.Head(e), done)
	default:
		parts := e.Parts()
		for i, part := range parts {
			parts[i] = j.expression(part, done)
		}
		done[e] = e.Rebuilt(e.Binders(), parts).Written(kernel.Usual)
		if done[e].Op() == e.Op() && keepsNotation(e, done[e]) {
			done[e] = done[e].Written(e.Notation())
		}
	}
	return done[e]
}

// keepsNotation reports whether a formula with simpler parts still has the shape that its notation is for.
func keepsNotation(before, after kernel.Expr) bool {
	return before.Notation() == kernel.Literal || before.Notation() == kernel.Iff ||
		before.Notation() == kernel.Bounded && after.Part(0).Op() == before.Part(0).Op()
}

func (j *job) optimise(e kernel.Expr) kernel.Expr {
	j.outer = e.Free()
	if j.Unfold {
		e = j.pruned(e)
	}
	for round := 1; ; round++ {
		m := newMachine(j)
		values := m.normalForm(e)
		if j.Unfold && m.fuel <= 0 { // half an unfolding is worse to read than none
			j.Unfold, j.Inline = false, true
			continue
		}
		more := round < maxRounds && m.fuel > 0
		if more && m.regret {
			continue
		}
		var changed bool
		e, changed = m.write(values, manner{improve: more})
		if more && !j.Traced {
			var leaner bool
			e, leaner = unread.Removed(e, j.step, j.keepShared)
			changed = changed || leaner
		}
		if !changed && j.ByNeed {
			e, _ = m.write(values, manner{separately: true})
		}
		if !changed {
			return e
		}
	}
}

func (j *job) unfolds(s kernel.Symbol) bool {
	if s.Kind() == kernel.KindConstant {
		return false
	} else if isRealiser(s) {
		return isInner(s) || !j.Folded && !(j.Routines && j.isRoutine(s))
	}
	return j.Unfold || j.Inline || j.ByNeed && s.Kind() == kernel.KindDefinition && mayWaste(s.Body())
}

// mayWaste reports whether a call of a definition may compute a result, or take an argument, that nobody needs.
func mayWaste(body kernel.Expr) bool {
	for ; body.Op() == kernel.OpLam; body = body.Part(0) {
		ignored := func(x kernel.Symbol) bool { return !body.Part(0).Mentions(x) }
		if slices.ContainsFunc(body.Binders(), ignored) {
			return true
		}
	}
	return body.Len() > 1
}

// inlineLimit is the size up to which a function is inlined at each of its calls.
func (j *job) inlineLimit() int {
	if j.Unfold {
		return 5 * loopWeight
	}
	return 3 * loopWeight
}

// keepShared notes that a λ has been rewritten.
func (j *job) keepShared(before, after kernel.Expr) {
	if j.sharedLambdas[before] {
		j.sharedLambdas[after] = true
	}
}

func (j *job) step() {
	if j.steps++; j.steps%1024 == 0 {
		j.poll()
	}
}

func (j *job) enter() {
	j.step()
	if j.depth++; j.depth > maxDepth {
		panic(&kernel.Refusal{Reason: fmt.Sprintf("the depth of a term to normalise is beyond the limit of %d", maxDepth), Cause: kernel.ErrLimit})
	}
}

func (j *job) leave() { j.depth-- }

func (j *job) poll() { abort.IfInterrupted(j.ctx) }
