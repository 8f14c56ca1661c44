// Package handout writes a script as LaTeX or as one HTML page.
package handout

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/repl/internal/interp"
	"dialectica/tactics/elab"
	"dialectica/tactics/normal"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

const preamble = `\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{amsmath,amssymb,bussproofs,graphicx}
\usepackage[margin=2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\EnableBpAbbreviations
\newsavebox{\fitbox}
\newcommand{\fit}[1]{\par\sbox{\fitbox}{#1}\ifdim\wd\fitbox>\linewidth\resizebox{\linewidth}{!}{\usebox{\fitbox}}\else\usebox{\fitbox}\fi\par}
\begin{document}
`

// The measures of a page, in characters and in lines.
const (
	textWidth     = 95
	treeWidth     = 135
	treeHeight    = 34
	sequentWidth  = 100
	realiserWidth = 44
	treeNodes     = 400
)

// LaTeX is a document with the declarations, and the realisers and derivation of each theorem.
func LaTeX(ctx context.Context, title string, scope elab.Scope, declarations []interp.Declaration) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s\\section*{%s}\n", preamble, latexText(title))
	for _, d := range declarations {
		b.WriteString("\n\\bigskip\\filbreak\n" + latexText(interp.Doc(d.Entry)) + "\n\n")
		b.WriteString(display(interp.EntryText(cmp.Or(d.Name, "example"), d.Entry, pretty.Options{Width: textWidth, Scope: scope}).String()))
		t, ok := d.Entry.(*elab.Theorem)
		if !ok || t.Axiom {
			continue
		} else if interp.RestsOnSorry(t) {
			b.WriteString("This rests on \\textsf{sorry}.\n\n")
		}
		f := &forest{ctx: ctx, scope: scope.Bind(t.Parameters...)}
		program := func(name string, e kernel.Expr) {
			if e.Len() > 0 {
				b.WriteString(display(name + " := " + pretty.Options{Width: textWidth, Indent: 5, Scope: f.scope}.Expr(e)))
			}
		}
		if t.Classical {
			program("witness", interp.Witness(ctx, t, normal.Options{Outline: true}))
		}
		for i, e := range interp.Realisers(ctx, interp.Derivation(t), normal.Options{}) {
			program([]string{"a", "α"}[i], e)
		}
		f.name(f.layOut(interp.Tree(interp.Derivation(t), f.scope, treeNodes)))
		for i, tree := range slices.Backward(f.trees) {
			label := ""
			if i < len(f.trees)-1 {
				label = fmt.Sprintf("$\\mathcal{D}_{%d}$:\\quad", i+1)
			}
			fmt.Fprintf(&b, "\\medskip\\fit{\\footnotesize %s\n%s\\DisplayProof}\n", label, tree)
		}
	}
	return b.String() + "\\end{document}\n"
}

// display sets each line by itself, so that a long one can break across pages.
func display(text string) (lines string) {
	for line := range strings.Lines(text) {
		lines += "\\fit{$" + latexMath(strings.TrimSuffix(line, "\n")) + "$}\\vspace{-\\parskip}\n"
	}
	return lines + "\\smallskip\n"
}

// A forest is the pieces of one derivation. Each is named after its position, and the last is the root.
type forest struct {
	ctx   context.Context
	scope elab.Scope
	trees []string
}

type box struct {
	code          string
	width, height int
}

func (f *forest) name(b box) box {
	return f.row([]box{b})
}

// row sets derivations apart, and gives their names side by side as one premise.
func (f *forest) row(boxes []box) box {
	names := make([]string, len(boxes))
	for i, b := range boxes {
		f.trees = append(f.trees, b.code)
		names[i] = fmt.Sprintf(`\mathcal{D}_{%d}`, len(f.trees))
	}
	return box{"\\AXC{$" + strings.Join(names, `\quad `) + "$}\n", 4 * len(boxes), 1}
}

// inferences are the commands of bussproofs, by the number of premises.
var inferences = []string{"UIC", "UIC", "BIC", "TIC"}

// layOut splits off the largest premises until the rest fits a page.
func (f *forest) layOut(n *interp.Node) box {
	sequent, width, lines := f.sequent(n.Theorem)
	premises := make([]box, len(n.Premises))
	for i, premise := range n.Premises {
		if premises[i] = f.layOut(premise); premises[i].height+lines > treeHeight {
			premises[i] = f.name(premises[i])
		}
	}
	if len(premises) >= len(inferences) {
		premises = []box{f.row(premises)}
	}
	above := box{}
	for {
		above = box{}
		widest := 0
		for i, p := range premises {
			if above = (box{above.code + p.code, above.width + p.width + 3, max(above.height, p.height)}); p.width > premises[widest].width {
				widest = i
			}
		}
		if above.width <= treeWidth || len(premises) == 1 {
			break
		}
		premises[widest] = f.name(premises[widest])
	}
	if n.Cut {
		above.code = "\\AXC{$\\vdots$}\n"
	} else if len(premises) == 0 {
		above.code = "\\AXC{}\n"
	}
	rule := strings.NewReplacer("_¬", "¬", "condL", "cond L", "condR", "cond R").Replace(n.Rule)
	code := fmt.Sprintf("%s\\RightLabel{\\scriptsize $%s$}\\%s{$%s$}\n", above.code, latexMath(rule), inferences[len(premises)], sequent)
	return box{code, max(above.width, width+syntax.Width(n.Rule)), above.height + lines}
}

// sequent is P ⟨a | α⟩ Q, with dots for a realiser that is long.
func (f *forest) sequent(t kernel.Theorem) (code string, width, lines int) {
	o := pretty.Options{Width: sequentWidth, Limit: 120, Scope: f.scope}
	var realisers [2]string
	for i, e := range interp.Realisers(f.ctx, t, normal.Options{Folded: true}) {
		realisers[i] = pretty.Options{Limit: 150, Scope: f.scope}.Expr(e)
		if syntax.Width(realisers[i]) > realiserWidth {
			realisers[i] = "…"
		}
	}
	sides := o.Exprs(t.Pre(), t.Post())
	parts, separator := []string{sides[0], "⟨" + realisers[0] + " | " + realisers[1] + "⟩", sides[1]}, " "
	if syntax.Width(strings.Join(parts, " ")) > sequentWidth {
		separator = "\n"
	}
	var rows []string
	for _, line := range strings.Split(strings.Join(parts, separator), "\n") {
		rows, width = append(rows, latexMath(line)), max(width, syntax.Width(line))
	}
	if len(rows) == 1 {
		return rows[0], width, 1
	}
	return "\\begin{array}[b]{@{}l@{}}" + strings.Join(rows, "\\\\{}") + "\\end{array}", width, len(rows)
}
