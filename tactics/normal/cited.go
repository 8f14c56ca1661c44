package normal

import (
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/walk"
)

// isRealiser reports whether s is "fwd t", "bwd t" or "witness t". No other name has a space.
func isRealiser(s kernel.Symbol) bool {
	return s.Kind() == kernel.KindDefinition && strings.Contains(s.Name(), " ")
}

// isInner reports whether a realiser is that of a lemma within a witness, for which the user has no name.
func isInner(s kernel.Symbol) bool { return strings.Count(s.Name(), " ") > 1 }

// Cited are the realisers of theorems that e has by name, in the order in which they occur.
func Cited(e kernel.Expr) (cited []kernel.Symbol) {
	seen := map[kernel.Symbol]bool{}
	walk.Inspect(e, func(p walk.Part) walk.Move {
		if s := p.Symbol(); isRealiser(s) && !seen[s] {
			seen[s], cited = true, append(cited, s)
		}
		return walk.Enter
	})
	return cited
}

// isRoutine reports whether a realiser is a recursion over data, which reads best as a function of its own.
func (j *job) isRoutine(s kernel.Symbol) bool {
	if routine, known := j.routines[s]; known {
		return routine
	}
	var recurs, hasData bool
	walk.Inspect(s.Body(), func(p walk.Part) walk.Move {
		recurs = recurs || p.Op().IsRecursor()
		hasData = hasData || p.Len() > 0 && p.Type(0).Sort() == kernel.SortData
		return walk.Enter
	})
	if j.routines == nil {
		j.routines = map[kernel.Symbol]bool{}
	}
	j.routines[s] = recurs && hasData
	return j.routines[s]
}
