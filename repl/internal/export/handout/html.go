package handout

import (
	_ "embed"
	"html/template"
	"io"

	"dialectica/repl/internal/interp"
)

//go:embed page.html
var page string

// A Row is a sentence with the comments before it, and what came of it.
type Row struct {
	Before, Sentence, After string
	Results                 []interp.Text
	Failed                  bool
}

// HTML writes a page that needs nothing else.
func HTML(out io.Writer, title string, rows []Row) error {
	return template.Must(template.New("page").Parse(page)).Execute(out, map[string]any{"Title": title, "Rows": rows})
}
