package goal

import (
	"hash/maphash"
	"math"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/syntax"
)

const (
	maxRepeats = 100_000
	// unwatchedRepeats are the first steps, which are not worth measuring.
	unwatchedRepeats = 8
	// idleWork bounds the sum of the sizes of the goals that make no progress and grow steadily.
	idleWork = 1_000_000
	// unsteadyDiscount is how much less a goal counts if it grows by fits and starts, as when a product is multiplied out.
	unsteadyDiscount = 200
	// Growth is steady if the last steadySteps steps repeat with a short period, or each add more than the one before.
	steadySteps, longestPeriod = 48, 8
	largestSize                = math.MaxInt32 / 2
	witnessSize                = 20 // an open witness costs each step about as much as so many parts of a goal
)

// A repetition is one repeat at work. A step makes progress if its goal is smaller than before, or has a new numeral
// below the largest at the start, as when a recursion is unrolled.
type repetition struct {
	*run
	tactic          *syntax.Repeat
	steps           int
	idle, allowance float64
	sizes           []int           // along the path
	path            map[uint64]bool // the goals that the present one came from
	outlines        map[kernel.Expr]outline
	numerals        map[uint64]bool
	largest         uint64
	countsDown      bool // the goal measured last has such a numeral
}

// An outline is what is left of an expression to compare it with others.
type outline struct {
	hash uint64
	size int
}

var seed = maphash.MakeSeed()

func (o outline) with(part outline) outline {
	return outline{maphash.Comparable(seed, [2]uint64{o.hash, part.hash}), min(o.size+part.size, largestSize)}
}

func newRepetition(r *run, t *syntax.Repeat) *repetition {
	return &repetition{run: r, tactic: t, path: map[uint64]bool{}, outlines: map[kernel.Expr]outline{}, numerals: map[uint64]bool{}}
}

// from goes on with every goal that is left, and stops where the tactic fails or changes nothing.
func (r *repetition) from(g *Goal) []*Goal {
	r.steps++
	if r.steps > maxRepeats {
		abort.Check(forbidden{syntax.BeyondLimit.Errorf(r.tactic.Span, "repeat has not stopped after %d steps", maxRepeats)})
	}
	left, err := r.try(r.tactic.Body, g)
	if err != nil || len(left) == 1 && left[0].Target == g.Target && left[0].Hypotheses == g.Hypotheses {
		return left
	}
	if len(left) > 0 && (r.steps == 1 || r.steps > unwatchedRepeats) {
		now := r.watch(g)
		r.path[now.hash], r.sizes = true, append(r.sizes, now.size)
		defer func() {
			delete(r.path, now.hash)
			r.sizes = r.sizes[:len(r.sizes)-1]
		}()
	}
	return r.each(left, r.from)
}

// watch gives up on a goal that has come back, or once too much work has led nowhere.
func (r *repetition) watch(g *Goal) outline {
	r.countsDown = false
	now := r.outline(g.Target)
	for l := g.Hypotheses; l != nil; l = l.Rest {
		now = now.with(r.outline(l.Last.Proof.Formula)).with(outline{hash: maphash.String(seed, l.Last.Name)})
	}
	now = now.with(outline{uint64(g.variables.Len()), len(g.witnesses) * witnessSize})
	if g.IsGiven() {
		now = now.with(r.outline(g.Forward)).with(r.outline(g.Backward)).with(outline{hash: maphash.Comparable(seed, g.Program)})
	}
	if r.path[now.hash] {
		r.giveUp("it goes round in a circle, and comes back to " + g.brief() + "\nrun the tactic as often as it is needed, or give it arguments that say where")
	}
	size := float64(now.size)
	if r.steps == 1 { // a large goal may well need a step for each of its parts
		r.allowance = (idleWork + 4*size*size) * float64(effortOf(r.tactic.Marks))
	} else if now.size >= r.sizes[len(r.sizes)-1] && !r.countsDown {
		r.idle += r.cost(size)
	}
	if r.idle > r.allowance {
		r.giveUp("the goal gets no smaller\nrun the tactic as often as it is needed; repeat" + strings.Repeat("!", min(r.tactic.Marks+1, maxMarks)) + " goes on for longer")
	}
	return now
}

func (r *repetition) cost(size float64) float64 {
	if r.isSteady() {
		return size
	}
	return min(size, idleWork) / unsteadyDiscount
}

func (r *repetition) isSteady() bool {
	last := len(r.sizes) - 1
	growth := func(back int) int { return r.sizes[last-back] - r.sizes[last-back-1] }
	always := func(steps int, holds func(back int) bool) bool {
		for back := range steps {
			if back+longestPeriod+1 > last || !holds(back) {
				return false
			}
		}
		return true
	}
	for period := 1; period <= longestPeriod; period++ {
		if always(steadySteps, func(back int) bool { return growth(back) == growth(back+period) }) {
			return true
		}
	}
	return r.sizes[last] == largestSize || always(steadySteps/4, func(back int) bool { return growth(back) > growth(back+1) })
}

// giveUp is not for a try around the repeat to pass over.
func (r *repetition) giveUp(why string) {
	abort.Check(forbidden{syntax.GaveUp.Errorf(r.tactic.Span, "repeat: gave up, because %s", why)})
}

func (r *repetition) outline(e kernel.Expr) outline {
	o, known := r.outlines[e]
	if known {
		return o
	}
	type label struct {
		op       kernel.Op
		text     string
		index    int
		notation kernel.Notation
	}
	root := label{op: e.Op(), index: e.Index(), notation: e.Notation()}
	if e.Op() == kernel.OpNumber {
		root.text = e.Number().String()
		r.meetNumeral(e)
	} else if e.Symbol().Kind() != 0 {
		root.text = e.Symbol().Name()
	}
	for _, x := range e.Binders() {
		root.text += " " + x.Name()
	}
	o = outline{maphash.Comparable(seed, root), 1}
	for i := range e.Arity() {
		o = o.with(r.outline(e.Part(i)))
	}
	r.outlines[e] = o
	return o
}

func (r *repetition) meetNumeral(e kernel.Expr) {
	word, fits := e.Number().Word()
	n := uint64(word)
	if !fits || r.numerals[n] {
		return
	}
	r.numerals[n] = true
	if r.steps > 1 {
		r.countsDown = r.countsDown || n < r.largest
	} else {
		r.largest = max(r.largest, n)
	}
}
