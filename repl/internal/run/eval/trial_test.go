package eval

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/normal"
	"dialectica/tactics/pretty"
	"dialectica/tactics/termtest"
)

var trialsOf = sync.OnceValue(func() map[termtest.Theme][]termtest.Trial {
	trials := map[termtest.Theme][]termtest.Trial{}
	for _, theme := range slices.Concat(termtest.Themes, termtest.DataThemes[:2]) {
		trials[theme] = termtest.Trials(theme, 150)
	}
	return trials
})

// try runs the trials of a theme, and shows the shortest that fails.
func try(t *testing.T, theme termtest.Theme, run func(termtest.Trial) []Value) {
	t.Run(theme.String(), func(t *testing.T) {
		trials := trialsOf()[theme]
		var failed int
		var shortest string
		for _, trial := range trials {
			var got string
			err := kernel.Catch(func() { got = strings.Trim(fmt.Sprint(run(trial)), "[]") })
			if err == nil && got == trial.Want {
				continue
			}
			failed++
			report := fmt.Sprintf("seed %d: %s (%v), not %s, for\n%s", trial.Seed, got, err, trial.Want, pretty.Options{Width: 120}.Expr(trial.Term))
			if shortest == "" || len(report) < len(shortest) {
				shortest = report
			}
		}
		if failed > 0 {
			t.Errorf("%d of %d trials fail, such as %s", failed, len(trials), shortest)
		}
	})
}

// Half of the trials run as they do under trace, a third look up every call, and a third have a tiny nursery.
func TestTrialsOfEval(t *testing.T) {
	for _, theme := range slices.Concat(termtest.Themes, termtest.DataThemes[:2]) {
		try(t, theme, func(trial termtest.Trial) []Value {
			m := machine(t)
			if trial.Seed%3 == 0 {
				m = eager(t)
			} else if trial.Seed%3 == 1 {
				m = cramped(t, 1+int(trial.Seed%7))
			}
			if trial.Seed%2 == 1 {
				m.Observer = &stops{}
			}
			return m.Compile(termtest.Inputs(), trial.Term)(m.Run(termtest.Arguments())...)
		})
	}
}

// A normal form is run as it is printed: each let and argument at once, and all the components of a λ together.
func TestTrialsOfNormalForms(t *testing.T) {
	m := machine(t)
	for _, theme := range []termtest.Theme{termtest.HigherTypes, termtest.GuardedWork, termtest.UnreadValues, termtest.Uncalled} {
		try(t, theme, func(trial termtest.Trial) []Value {
			printed, err := normal.Term(t.Context(), trial.Term, normal.Options{Unfold: trial.Seed%2 == 0})
			if err != nil {
				panic(err)
			}
			return m.asWritten(nil, kernel.Let(termtest.Inputs(), termtest.Arguments(), printed))()
		})
	}
}
