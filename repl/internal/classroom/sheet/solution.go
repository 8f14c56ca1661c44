package sheet

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"dialectica/repl/internal/interp"
	"dialectica/tactics"
	"dialectica/tactics/syntax"
)

// A Note tells the teacher what became of a proof in a solution.
type Note struct {
	Line int
	Text string
}

func (s *Sheet) note(line int, format string, args ...any) {
	s.Notes = append(s.Notes, Note{line, fmt.Sprintf(format, args...)})
}

// poseSolution decides what students get of each block.
func (s *Sheet) poseSolution(all []marks) error {
	selective, afterProof := false, false
	for i, b := range s.Blocks {
		selective = selective || all[i].bareExercise && !all[i].hidden && b.IsProof()
	}
	for i := range s.Blocks {
		b := &s.Blocks[i]
		head := b.Head()
		if afterProof && interp.IsUndoOrRedo(head) {
			return head.Errorf("%s after a proof would mean something else in the sheet: remove it, with what it takes back", interp.CommandName(head))
		}
		afterProof = afterProof || b.IsProof()
		s.hideCommentedProofs(b.comments.above)
		b.Hidden = all[i].hidden
		if b.Hidden || !b.IsProof() {
			continue
		}
		if err := s.decide(i, all[i], selective); err != nil {
			return err
		}
	}
	s.hideCommentedProofs(s.rest)
	return nil
}

// decide settles one proof. A selective teacher has marked the exercises, and so has said that the rest is given.
func (s *Sheet) decide(i int, m marks, selective bool) error {
	b := &s.Blocks[i]
	line := b.Head().Pos.Line
	order, isOrder := b.Head().Command.(*syntax.WellFounded)
	unposed := !m.posed && !b.HasSorry()
	switch {
	case isOrder && m.bareExercise:
		return order.Errorf("wellfounded cannot be an exercise: state the descent as a theorem")
	case m.bareGiven && b.HasSorry():
		s.note(line, "kept the proof of %s, with its sorry: it is marked given", b.title())
		err := b.pose(m)
		b.withheld = false
		return err
	case m.bareGiven && !m.bareExercise:
		s.note(line, "kept the proof of %s: it is marked given", b.title())
	case b.isAbandoned() && (isOrder || !m.posed):
		b.Hidden = true
		s.note(line, "left out an abandoned attempt")
	case selective && unposed:
		s.note(line, "kept the proof of %s: others are marked exercise, and it is not", b.title())
	case isOrder:
		return s.assume(i, order)
	case unposed && len(b.Names()) == 0:
		b.Hidden = true
		s.note(line, "left out an example; mark it given to hand it out, or name it to make it an exercise")
	default:
		if m.given && !m.bareGiven {
			s.note(line, "%s is an exercise: only `-- given`, alone and directly above it, hands out its proof", b.title())
		} else if b.HasSorry() && !b.isOnlySorry() {
			s.note(line, "left out the unfinished proof of %s; mark it given to let students start from it", b.title())
		}
		return b.pose(m)
	}
	return nil
}

func (b Block) title() string {
	if names := b.Names(); len(names) > 0 {
		return names[0]
	}
	return "an example"
}

func (b Block) isOnlySorry() bool {
	return len(b.Sentences) == 3 && len(Calls(b.Sentences[1])) == 1
}

// assume withholds the proof that a relation is well founded. Loops can do without it, but induction cannot.
func (s *Sheet) assume(i int, order *syntax.WellFounded) error {
	name := order.Relation.Name
	for _, later := range s.Blocks[i+1:] {
		for _, sentence := range later.Sentences {
			if inductsAlong(sentence, name) {
				return order.Errorf("the induction on line %d needs this proof, so students do too: mark it given", sentence.Pos.Line)
			}
		}
	}
	s.Blocks[i].withheld = true
	s.note(order.Pos.Line, "wellfounded %s is assumed in the sheet; mark it given to hand out its proof", name)
	return nil
}

func inductsAlong(s syntax.Sentence, relation string) bool {
	isInduction := func(call string) bool { return tactics.Lookup(call) == tactics.Lookup("induction") }
	return slices.ContainsFunc(Calls(s), isInduction) && slices.Contains(syntax.Names(s.Text), relation)
}

// passOnToRetries moves the comments at an abandoned attempt to the next proof of the same thing, for which they are meant.
func passOnToRetries(blocks []Block) {
	for i := range blocks {
		attempt := &blocks[i]
		isSettled := func(l line) bool { return l.isBare("given") || l.setting.key == "hidden" }
		if !attempt.isAbandoned() || slices.ContainsFunc(attempt.comments.all(), isSettled) {
			continue
		}
		next := slices.IndexFunc(blocks[i+1:], func(b Block) bool { return b.IsProof() && b.subject() == attempt.subject() })
		if next < 0 {
			continue
		}
		retry := &blocks[i+1+next]
		var moved []line
		for _, lines := range [][]line{attempt.comments.above, attempt.comments.beside} {
			for j, l := range lines {
				switch {
				case !l.touches || l.blank:
				case l.general:
					moved = append(moved, l.emptied())
				default:
					moved, lines[j] = append(moved, l), l.emptied()
				}
			}
		}
		retry.comments.above = slices.Insert(retry.comments.above, attached(retry.comments.above), moved...)
	}
}

// emptied says nothing and is not handed out, but still opens or closes its comment.
func (l line) emptied() line {
	return line{raw: l.raw, number: l.number, open: l.open, touches: l.touches, secret: true}
}

// subject is the name of a proof, or the statement of an example.
func (b Block) subject() string {
	return cmp.Or(strings.Join(b.Names(), " "), strings.Join(strings.Fields(b.Head().Text), " "))
}

var commentedHeader = regexp.MustCompile(`^\s*(?:(?:classical|theorem|lemma|example)\b.*:|wellfounded\s)`)

// hideCommentedProofs makes secret each stretch of comment that ends in qed, from its header or else from the start of its paragraph.
func (s *Sheet) hideCommentedProofs(lines []line) {
	header, paragraph := -1, 0
	for i, l := range lines {
		text := strings.TrimSpace(l.text)
		switch {
		case l.secret || l.setting.key != "":
		case text == "":
			paragraph = i + 1
		case commentedHeader.MatchString(text):
			header = i
		case text == "qed" || text == "qed.":
			start := paragraph
			if header >= 0 {
				start = header
			}
			for j := start; j <= i; j++ {
				lines[j].secret = lines[j].setting.key == "" && !lines[j].blank
			}
			s.note(lines[start].number, "left out a proof that is commented out")
			header, paragraph = -1, i+1
		}
	}
}
