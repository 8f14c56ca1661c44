package grade

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dialectica/repl/internal/classroom/sheet"
)

// A Student is all that one person has handed in.
type Student struct {
	Path    string   // of the first file or folder
	scripts []string // paths
	texts   []string // paths of what may be a script under another name
	others  []string // the rest, described for the teacher
}

func (s Student) markable() []string {
	if len(s.scripts) == 0 {
		return s.texts
	}
	return s.scripts
}

// IsEmpty reports whether the student's folder has nothing in it.
func (s Student) IsEmpty() bool { return len(s.markable()) == 0 && len(s.others) == 0 }

const maxNamed = 5

func (s Student) whyNoScript() string {
	if s.IsEmpty() {
		return "the folder is empty"
	}
	named := s.others
	if len(named) > maxNamed {
		named = append(slices.Clone(named[:maxNamed]), "…")
	}
	return "there is no script, only " + strings.Join(named, "; ")
}

// maxScripts bounds the time that one student can take.
const maxScripts = 20

// Report is the student's one row: the marks of the script that earns most.
func (s Student) Report(exercises []*sheet.Exercise, mark func(path string) Report) Report {
	scripts := s.markable()
	if len(scripts) == 0 {
		r := Unmarkable(s.Path, s.whyNoScript(), exercises)
		r.noScript = true
		return r
	}
	var reports []Report
	for _, path := range scripts[:min(len(scripts), maxScripts)] {
		reports = append(reports, mark(path))
	}
	// At equal marks a script with a reason for each exercise is of more use than one that could not be marked.
	slices.SortStableFunc(reports, func(a, b Report) int {
		return cmp.Or(cmp.Compare(b.total(exercises), a.total(exercises)), cmp.Compare(a.Unmarked, b.Unmarked))
	})
	best := reports[0]
	for _, other := range reports[1:] {
		reason := cmp.Or(other.Unmarked, "it would earn "+points(other.total(exercises)))
		best.passedOver = append(best.passedOver, other.Submission+" is not counted: "+reason)
	}
	for _, path := range scripts[len(reports):] {
		best.passedOver = append(best.passedOver, fmt.Sprintf("%s is not counted: only %d scripts of one student are marked", path, maxScripts))
	}
	return best
}
