package sheet

import (
	"slices"
	"strings"

	"dialectica/tactics/syntax"
)

// Blank is the script that students get: sorry for each exercise's proof, and no hidden block.
// The settings stay, and so do the hints if they are wanted.
func (s Sheet) Blank(hints bool) string {
	private := func(l line) bool { return l.secret || l.isHint() && !hints || l.setting.key == "hidden" }
	var text strings.Builder
	for _, b := range s.Blocks {
		text.WriteString(b.blank(private))
	}
	return blankLines.ReplaceAllString(text.String()+without(s.rest, private), "\n\n")
}

func (b Block) blank(private func(line) bool) string {
	if b.Hidden {
		goesWithIt := func(l line) bool { return private(l) || l.touches && !l.general }
		// The blank line keeps the general settings apart from the next block.
		return without(b.comments.all(), goesWithIt) + "\n"
	}
	above, head := without(b.comments.above, private), b.Head()
	if !b.withheld {
		return above + b.Text()
	}
	reachesIntoProof := len(b.comments.beside) > 1
	beside := without(b.comments.beside, func(l line) bool {
		return private(l) || reachesIntoProof && l.setting.key == "" && !l.poses()
	})
	beside = strings.TrimSuffix(beside, "\n")
	if order, ok := head.Command.(*syntax.WellFounded); ok {
		return above + "wellfounded " + order.Relation.Name + " assumed" + beside + "\n"
	}
	return above + head.Text + beside + "\n  sorry\nqed\n"
}

// without is the text of some comments, less the lines to drop.
func without(lines []line, drop func(line) bool) string {
	var text strings.Builder
	start := 0
	for i, l := range lines {
		if !l.open || i == len(lines)-1 {
			text.WriteString(commentWithout(lines[start:i+1], drop))
			start = i + 1
		}
	}
	return text.String()
}

// commentWithout is one comment less the lines to drop. If anything is left of it, so are its `/-` and `-/`.
func commentWithout(comment []line, drop func(line) bool) string {
	stays := func(l line) bool { return !drop(l) && strings.TrimSpace(l.text) != "" }
	if slices.ContainsFunc(comment, drop) && !slices.ContainsFunc(comment, stays) {
		return ""
	}
	var text strings.Builder
	for _, l := range comment {
		if !drop(l) {
			text.WriteString(l.raw)
		} else if markers := commentMarker.FindAllString(l.raw, -1); markers != nil {
			text.WriteString(strings.TrimSpace(strings.Join(markers, " ")) + "\n")
		}
	}
	return text.String()
}
