package normal_test

import (
	"fmt"
	"strings"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/normal"
	"dialectica/tactics/pretty"
	"dialectica/tactics/termtest"
)

// The kernel takes the recursive results of a fold by need, and fails at once on work that was not asked for.
func TestResultsStayByNeed(t *testing.T) {
	for _, theme := range []termtest.Theme{termtest.PlainData, termtest.UnaskedResults} {
		for _, trial := range termtest.Trials(theme, 150) {
			o := []normal.Options{{}, {Unfold: true}, {Inline: true, Unrun: true, ByNeed: true}}[trial.Seed%3]
			simpler, err := normal.Term(t.Context(), trial.Term, o)
			if err != nil {
				t.Fatalf("%v, seed %d: %v", theme, trial.Seed, err)
			}
			var got string
			err = kernel.Catch(func() {
				values, _ := kernel.With(t.Context()).Numbers(kernel.Let(termtest.Inputs(), termtest.Arguments(), simpler))
				got = strings.Trim(fmt.Sprint(values), "[]")
			})
			if got != trial.Want {
				t.Fatalf("%v, seed %d: %s (%v), not %s, from\n%s\nfor\n%s", theme, trial.Seed, got, err, trial.Want, pretty.String(simpler), pretty.String(trial.Term))
			}
		}
	}
}
