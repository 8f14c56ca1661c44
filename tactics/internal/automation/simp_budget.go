package automation

import (
	"math"
	"slices"
	"strings"
	"sync"

	"dialectica/kernel"
	"dialectica/tactics/internal/allowance"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/walk"
)

const (
	// maxSimpSteps are allowed at each place, after the first, and as many rounds of simp_all.
	maxSimpSteps = 400
	// maxSimpWork counts the polls of the kernel and of lia, each weighed by the size of the formula.
	maxSimpWork = 1_000_000
	// pollWeight is the most that one poll weighs: the kernel polls again after so many steps.
	pollWeight = 1024
	// freeSimpSteps cost nothing, however much they compute.
	freeSimpSteps = 24
	// passesPerStep is how often a step goes through the formula, besides its polls.
	passesPerStep = 16
)

// What a step has used, if it is no fact.
const (
	byComputation = "computation"
	byLogic       = "logic"
)

// A simpBudget stops a simp that goes round in a circle, or on and on.
type simpBudget struct {
	step   *goal.Step
	effort int
	polls  int // counts down
	work   int
	rounds int
}

// startCounting counts the work that s does until stop is called.
func startCounting(s *goal.Step) (b *simpBudget, stop func()) {
	b = &simpBudget{step: s, effort: s.Effort(), polls: math.MaxInt}
	ctx, checker := s.Ctx, s.Checker
	s.Ctx = allowance.Of(ctx, &b.polls)
	s.Checker = kernel.With(s.Ctx)
	return b, func() { s.Ctx, s.Checker = ctx, checker }
}

func (b *simpBudget) endRound() {
	b.rounds++
	if b.rounds > maxSimpSteps*b.effort {
		b.step.GiveUpf("the hypotheses keep changing each other\nname those to use, as in simp [h] at k")
	}
}

// A course is the steps at one place.
type course struct {
	*simpBudget
	isCharged func() bool // whether growth costs work; if not, only the steps are counted
	used      []string
	startSize int
	lastPolls int
	// The landmark is the formula after the last step whose number is a power of 2. A circle comes back to one.
	landmark   kernel.Expr
	landmarkAt int
}

func (b *simpBudget) startCourse(p kernel.Expr, isCharged func() bool) *course {
	return &course{simpBudget: b, isCharged: sync.OnceValue(isCharged), startSize: sharedSize(p), lastPolls: b.polls, landmark: p}
}

// note takes the result of a step, and gives up if the steps lead nowhere.
func (c *course) note(by string, p kernel.Expr) {
	c.used = append(c.used, by)
	steps, size := len(c.used), sharedSize(p)
	if walk.Alike(p, c.landmark) {
		c.step.GiveUpf("it goes round in a circle with %s, back to %s\nleave one out, with simp only […], or use rewrite", c.usedSince(c.landmarkAt), p)
	}
	if steps >= 2*c.landmarkAt {
		c.landmark, c.landmarkAt = p, steps
	}
	grows := size > 2*c.startSize
	if grows && steps > freeSimpSteps && c.isCharged() {
		c.work += (c.lastPolls - c.polls + passesPerStep) * min(size, pollWeight)
	}
	c.lastPolls = c.polls
	if steps <= maxSimpSteps*c.effort+1 && c.work <= maxSimpWork*c.effort {
		return
	}
	reason := "it has not stopped after %d steps with %s"
	if grows {
		reason = "the formula still grows after %d steps with %s"
	}
	c.step.GiveUpf(reason+"\nuse rewrite for one step at a time, or %s for more steps", steps-1, c.usedSince(steps/2), c.step.Harder())
}

// usedSince names what the later steps have used, and computation or logic only if there is nothing else.
func (c *course) usedSince(step int) string {
	var names []string
	for _, name := range c.used[step:] {
		if name != byComputation && name != byLogic && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if names == nil {
		return c.used[step]
	}
	return strings.Join(names, " and ")
}

// sharedSize counts each shared part once.
func sharedSize(e kernel.Expr) (size int) {
	walk.Inspect(e, func(walk.Part) walk.Move {
		size++
		return walk.Enter
	})
	return size
}
