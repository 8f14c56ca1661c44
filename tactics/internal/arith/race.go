package arith

import (
	"iter"
	"slices"

	"dialectica/kernel/certificate"
)

// workPerTurn is what one strategy does before it is the next one's turn.
var workPerTurn = [...]int{factoring: 90_000, ordering: 30_000, enumerating: 90_000}

// refuteCase adds a clause against the bounds on the trail. It reports false if the model stands or it gives up.
func (s *solver) refuteCase() bool {
	start := &algebra{meter: s.meter, meanings: map[monomial]polynomial{}}
	for u := range s.unknowns {
		x := certificate.Variable(u)
		start.coordinates = append(start.coordinates, coordinate{meaning: s.built(x), natural: derived(x, nil)})
	}
	given := &system{}
	for _, l := range s.trail {
		if s.atoms[atomOf(l)].variable != nil {
			start.add(given, start.newFact(s.stated(l), &evidence{stated: s.stated(l), given: l}))
		}
	}
	start.mergeDifferences(given)
	winner := start.race(given)
	switch {
	case winner == nil:
		s.gaveUp = s.obstacle()
		return false
	case winner.found != nil:
		winner.renew, winner.limit = nil, winner.done+s.plan.Work*s.plan.effort()/2
		s.lemma(winner.write(s, winner.found))
		return true
	}
	s.solution = winner.solution
	if !s.equateApplications() {
		return false
	}
	s.solution = nil
	return true
}

// A runner is one strategy at work.
type runner struct {
	*algebra
	found  *refutation
	resume func() (struct{}, bool)
}

// race lets the strategies take turns, and returns the first that has a refutation or a solution, or else nil.
func (a *algebra) race(given *system) *runner {
	strategies := []strategy{factoring, enumerating, ordering}
	if a.nonlinearVariables(given) == nil {
		strategies = []strategy{factoring, enumerating}
	}
	var runners []*runner
	for _, strategy := range strategies {
		r := &runner{algebra: &algebra{
			meter: &meter{ctx: a.ctx, maxWords: a.maxWords}, strategy: strategy,
			coordinates: slices.Clone(a.coordinates), meanings: map[monomial]polynomial{},
		}}
		resume, stop := iter.Pull(func(yield func(struct{}) bool) {
			r.renew = func() bool { return yield(struct{}{}) }
			r.finishes(func() {
				r.found = r.search(given.clone(), allowance{probes: maxProbesInRow, failed: map[string]bool{}})
			})
		})
		defer stop()
		r.resume, runners = resume, append(runners, r)
	}
	for ; len(runners) > 0; runners = runners[1:] {
		a.poll()
		r, before := runners[0], runners[0].done
		r.limit += workPerTurn[r.strategy]
		_, goesOn := r.resume()
		a.spend(r.done - before)
		if goesOn {
			runners = append(runners, r)
		} else if r.found != nil || r.solution != nil {
			return r
		}
	}
	return nil
}
