package tactics

import (
	"slices"
	"testing"

	"dialectica/tactics/internal/hoare"
)

func TestTheManualAndTheCodeHaveTheSameTactics(t *testing.T) {
	owners := map[string]int{}
	for _, group := range append(slices.Clip(groups), hoare.Variants) {
		for name := range group {
			if page := Lookup(name); page == nil || page.Name != name {
				t.Errorf("%s has code, but no page", name)
			}
		}
	}
	for _, group := range groups {
		for name := range group {
			owners[name]++
		}
	}
	for _, page := range Catalogue() {
		isCombinator := slices.Contains([]string{";", "try", "repeat", "first", "all_goals", "any_goals"}, page.Name)
		if want := map[bool]int{false: 1}[isCombinator]; owners[page.Name] != want {
			t.Errorf("%s is in %d groups", page.Name, owners[page.Name])
		}
	}
}

func TestNoNameIsGivenTwice(t *testing.T) {
	names := Names()
	slices.Sort(names)
	if distinct := slices.Compact(slices.Clone(names)); !slices.Equal(names, distinct) {
		t.Errorf("%d names stand for two tactics", len(names)-len(distinct))
	}
}
