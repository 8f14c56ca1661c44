package sample

import (
	"slices"

	"dialectica/kernel"
)

// shrunk makes the data in a refutation smaller for as long as it stays one, within as many tries as the search had.
func shrunk(inputs []kernel.Expr, refutes func([]kernel.Expr) bool) []kernel.Expr {
	for left, progress := tries, true; progress; {
		progress = false
		for i, input := range inputs {
			if !isData(input.Type(0)) {
				continue
			}
			for _, candidate := range smaller(input) {
				changed := slices.Clone(inputs)
				changed[i] = candidate
				if left--; left >= 0 && refutes(changed) {
					inputs, progress = changed, true
					break
				}
			}
		}
	}
	return inputs
}

// smaller lists the values that differ in one place: a subtree stands for its parent, or a number is less.
func smaller(value kernel.Expr) (candidates []kernel.Expr) {
	if n := int(value.Number().Clamped()); value.Op() == kernel.OpNumber && n > 0 {
		for _, less := range slices.Compact([]int{0, n / 2, n - 1}) {
			candidates = append(candidates, numeral(less))
		}
	}
	if value.Op() != kernel.OpConstruct {
		return candidates
	}
	candidates = slices.DeleteFunc(value.Parts(), func(field kernel.Expr) bool { return field.Type(0) != value.Type(0) })
	for i, field := range value.Parts() {
		for _, less := range smaller(field) {
			fields := value.Parts()
			fields[i] = less
			candidates = append(candidates, value.Rebuilt(nil, fields))
		}
	}
	return candidates
}
