package unread

import (
	"slices"

	"dialectica/kernel"
)

// A delay is a function that computes its body only when it has so many arguments. Without the last of them it
// would do so earlier, and perhaps for nothing.
type delay struct {
	function  *shape
	arguments int
	body      kernel.Expr // zero if it is a loop's own
}

// hastened is the last argument of a delay, if some term would set off the body without it. Otherwise it is nil.
func (d delay) hastened() *slot {
	stages := []*shape{d.function.find()}
	for len(stages) < d.arguments {
		stages = append(stages, stages[len(stages)-1].result.find())
	}
	for i, stage := range slices.Backward(stages[:d.arguments]) {
		if stage.argument.isKept() {
			break
		} else if stage.held || i == 0 {
			return stages[d.arguments-1].argument.find()
		}
	}
	return nil
}

// keepDelays keeps an argument for each function that would otherwise work too early.
func (f *flow) keepDelays() {
	needed := func(d delay) *slot {
		if s := d.hastened(); s != nil && (d.body.Op() == 0 || !f.byNeed.IsLight(d.body)) {
			return s
		}
		return nil
	}
	for again := true; again; {
		again = false
		for _, d := range f.delays {
			if s := needed(d); s != nil && s.inLoop {
				f.read(s)
				f.run()
				again = true
			}
		}
	}
	for _, d := range f.delays {
		if s := needed(d); s != nil {
			s.idle = true
		}
	}
}
