package grade

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"dialectica/repl/internal/classroom/sheet"
	"dialectica/tactics/syntax"
)

func (r Report) earned(e *sheet.Exercise) float64 {
	if r.Faults[e.Name] != "" {
		return 0
	}
	return e.Points
}

func (r Report) total(exercises []*sheet.Exercise) (total float64) {
	for _, e := range exercises {
		total += r.earned(e)
	}
	return math.Round(total*1e6) / 1e6
}

func points(p float64) string { return strconv.FormatFloat(p, 'f', -1, 64) }

func rows(exercises []*sheet.Exercise, reports []Report, text func(string) string) [][]string {
	header := []string{"submission"}
	for _, e := range exercises {
		header = append(header, text(e.Name))
	}
	all := [][]string{append(header, "total")}
	for _, r := range reports {
		row := []string{text(r.Submission)}
		for _, e := range exercises {
			row = append(row, points(r.earned(e)))
		}
		all = append(all, append(row, points(r.total(exercises))))
	}
	return all
}

func oneLine(text string) string {
	return strings.NewReplacer("\n", " ", "\t", " ").Replace(syntax.Harmless(text))
}

// Table writes the marks, and then a reason for each point that is lost.
func Table(out io.Writer, exercises []*sheet.Exercise, reports []Report) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for i, row := range rows(exercises, reports, oneLine) {
		if i > 0 {
			row[len(row)-1] += " of " + points(Report{}.total(exercises))
		}
		fmt.Fprintln(w, strings.Join(row, "\t"))
	}
	for _, r := range reports {
		reasons := ""
		if r.Unmarked != "" {
			reasons = "  " + unmarkedLabel + oneLine(r.Unmarked) + "\n"
		}
		for _, e := range exercises {
			if fault := r.Faults[e.Name]; fault != "" && !r.unjudged {
				reasons += "  " + e.Name + ": " + oneLine(fault) + "\n"
			}
		}
		for _, remark := range slices.Concat(r.passedOver, r.Remarks) {
			reasons += "  remark: " + oneLine(remark) + "\n"
		}
		if reasons != "" {
			fmt.Fprintf(w, "\n%s\n%s", oneLine(r.Submission), reasons)
		}
	}
	return w.Flush()
}

// CSV writes the marks. A text that a spreadsheet would take for a formula gets an apostrophe first.
// There is no column for reasons, so where there is no script to name, the first cell says why.
func CSV(out io.Writer, exercises []*sheet.Exercise, reports []Report) error {
	reports = slices.Clone(reports)
	for i, r := range reports {
		if r.noScript {
			reports[i].Submission += " (" + r.Unmarked + ")"
		}
	}
	return csv.NewWriter(out).WriteAll(rows(exercises, reports, func(text string) string {
		text = oneLine(text)
		for _, separator := range []string{";", ","} { // a spreadsheet may split at either, quoted or not
			cells := strings.Split(text, separator)
			for i, cell := range cells {
				if strings.IndexAny(strings.TrimLeft(cell, ` "`), "=+-@＝＋－＠") == 0 {
					cells[i] = "'" + cell
				}
			}
			text = strings.Join(cells, separator)
		}
		return text
	}))
}

// Gradescope writes the results.json of one submission.
func Gradescope(out io.Writer, exercises []*sheet.Exercise, r Report) error {
	tests := make([]map[string]any, len(exercises))
	for i, e := range exercises {
		status := "passed"
		if r.Faults[e.Name] != "" {
			status = "failed"
		}
		tests[i] = map[string]any{"name": e.Name, "score": r.earned(e), "max_score": e.Points, "status": status, "output": r.Faults[e.Name], "output_format": "text"}
	}
	encoder := json.NewEncoder(out)
	encoder.SetIndent("", "  ")
	return encoder.Encode(map[string]any{"score": r.total(exercises), "output": strings.Join(slices.Concat(r.Notices(), r.Remarks), "\n"), "output_format": "text", "tests": tests})
}
