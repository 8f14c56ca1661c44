// Package trace records what loops do, as tables with a forward and a backward pass.
package trace

import (
	"fmt"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/repl/internal/run/eval"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// A Recorder keeps the first and last rows of each pass of the first few loops. It is an [eval.Observer].
type Recorder struct {
	Printer pretty.Options // for the names of constructors
	Kept    int            // rows at each end of a pass
	Tables  []*Table
	Others  int // the loops beyond the first few

	current *Table
}

const maxTables = 4

// A Table is one run of a loop or a program.
type Table struct {
	Kind              string
	State, Carried    []kernel.Symbol
	Forward, Backward Pass
	Remarks           []string
	last              row
	printer           pretty.Options
}

// A Pass is rows, of which those in the middle may be gone.
type Pass struct {
	Count      int
	head, tail []row
}

type row struct {
	number int
	values []eval.Value
	note   string
}

func (p *Pass) add(kept, number int, note string, state, carried []eval.Value) {
	if p.Count++; len(p.head) < kept {
		p.head = append(p.head, row{number, slices.Concat(state, carried), note})
		return
	} else if len(p.tail) < kept {
		p.tail = append(p.tail, row{})
	}
	r := &p.tail[(p.Count-1-kept)%kept]
	*r = row{number, append(append(r.values[:0], state...), carried...), note}
}

func (p *Pass) rows() (head, tail []row, gone int) {
	oldest := 0
	if gone = p.Count - len(p.head) - len(p.tail); gone > 0 {
		oldest = gone % len(p.tail)
	}
	return p.head, slices.Concat(p.tail[oldest:], p.tail[:oldest]), gone
}

func names(xs []kernel.Symbol) (texts []string) {
	for _, x := range xs {
		texts = append(texts, x.Name())
	}
	return texts
}

// Begin starts a table.
func (r *Recorder) Begin(kind string, state, carried []kernel.Symbol) {
	if r.current = (&Table{Kind: kind, State: state, Carried: carried, printer: r.Printer}); len(r.Tables) < maxTables {
		r.Tables = append(r.Tables, r.current)
	} else {
		r.Others++
	}
}

// Forward adds a state that is left.
func (r *Recorder) Forward(state []eval.Value) { r.Push(state, "") }

// Push is Forward with a note.
func (r *Recorder) Push(state []eval.Value, note string) {
	r.current.Forward.add(r.Kept, r.current.Forward.Count+1, note, state, nil)
}

// Refused notes a step that does not descend.
func (r *Recorder) Refused(next []eval.Value) {
	r.Remark("the loop stops because the next state, " + Assignment(r.Printer, r.current.State, next, LongestNote) + ", does not descend")
}

// Remark adds a line under the table.
func (r *Recorder) Remark(text string) { r.current.Remarks = append(r.current.Remarks, text) }

// Turn ends the forward pass.
func (r *Recorder) Turn(state, carried []eval.Value) {
	r.current.last.values = slices.Concat(state, carried)
}

// Backward adds a state that comes off the stack, with what is carried on from it.
func (r *Recorder) Backward(state, carried []eval.Value) { r.Pop(state, carried, "") }

// Pop is Backward with a note.
func (r *Recorder) Pop(state, carried []eval.Value, note string) {
	t := r.current
	t.Backward.add(r.Kept, t.Forward.Count-t.Backward.Count, note, state, carried)
}

// LongestNote is the number of bytes after which a remark cuts a value of a data type short.
const LongestNote = 60

// Assignment writes values beside their names. Data is cut short after so many bytes.
func Assignment(o pretty.Options, xs []kernel.Symbol, values []eval.Value, longest int) string {
	if len(xs) == 0 {
		return "-"
	}
	texts := make([]string, len(xs))
	for i, x := range xs {
		text, _ := values[i].Text(x.Type(), o, longest)
		texts[i] = x.Name() + " = " + text
	}
	return strings.Join(texts, ", ")
}

// A Line is a row of a table as text.
type Line struct {
	Text              string
	Backward, Heading bool
}

const widestNumber, widestData = 24, 36

func (t *Table) cell(v eval.Value, x kernel.Symbol) string {
	text, _ := v.Text(x.Type(), t.printer, widestData)
	if x.Type() == kernel.Nat() && len(text) > widestNumber {
		return text[:10] + "…" + text[len(text)-10:]
	}
	return text
}

// Lines lays the table out. In a while loop each state is shown with the one that replaces it.
func (t *Table) Lines() []Line {
	var lines []Line
	var cells [][]string
	var notes []string
	columns := slices.Concat(t.State, t.Carried)
	add := func(l Line, label string, values []eval.Value, note string) {
		texts := []string{label}
		for i, v := range values {
			texts = append(texts, t.cell(v, columns[i]))
		}
		lines, cells, notes = append(lines, l), append(cells, texts), append(notes, note)
	}
	pass := func(p *Pass, backward bool, verb string) {
		head, tail, gone := p.rows()
		all := slices.Concat(head, tail, []row{t.last})
		for i, r := range all[:len(all)-1] {
			if i == len(head) && gone > 0 {
				add(Line{Backward: backward}, "…", nil, fmt.Sprintf("%d more steps", gone))
			}
			if t.Kind == "while" && !backward && (i+1 != len(head) || gone == 0) {
				r.note = "is corrected to " + Assignment(t.printer, t.State, all[i+1].values, LongestNote)
			}
			add(Line{Backward: backward}, fmt.Sprintf("%s %d", verb, r.number), r.values, r.note)
		}
	}
	verb := "step"
	if len(t.Carried) > 0 || t.Kind == "program" {
		verb = "push"
	}
	lines, cells, notes = []Line{{Heading: true}}, [][]string{append([]string{"forward"}, names(t.State)...)}, []string{""}
	pass(&t.Forward, false, verb)
	add(Line{}, "end", t.last.values[:len(t.State)], "")
	if len(t.Carried) > 0 {
		lines, cells, notes = append(lines, Line{Heading: true, Backward: true}), append(cells, append([]string{"backward"}, names(columns)...)), append(notes, "")
		add(Line{Backward: true}, "start", t.last.values, "")
		pass(&t.Backward, true, "pop")
	}
	widths := make([]int, 1+len(t.State)+len(t.Carried))
	for _, texts := range cells {
		for i, text := range texts {
			widths[i] = max(widths[i], syntax.Width(text))
		}
	}
	for i, texts := range cells {
		text := texts[0] + strings.Repeat(" ", widths[0]-syntax.Width(texts[0]))
		for j, c := range texts[1:] {
			if j == len(t.State) {
				text += " |"
			}
			text += strings.Repeat(" ", 2+widths[j+1]-syntax.Width(c)) + c
		}
		lines[i].Text = strings.TrimRight(text+"   "+notes[i], " ")
	}
	return lines
}
