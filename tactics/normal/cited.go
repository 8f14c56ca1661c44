package normal

import (
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/walk"
)

func isRealiser(s kernel.Symbol) bool {
	return s.Kind() == kernel.KindDefinition && (strings.HasPrefix(s.Name(), "fwd ") || strings.HasPrefix(s.Name(), "bwd "))
}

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
