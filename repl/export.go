package repl

import (
	"context"
	"errors"
	"fmt"
	"go/token"
	"slices"
	"strings"
	"unicode"

	"dialectica/kernel"
	"dialectica/repl/internal/export/goexport"
	"dialectica/repl/internal/interp"
	"dialectica/tactics/elab"
	"dialectica/tactics/loopd"
	"dialectica/tactics/normal"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// replayed checks a file for an export, which has no use for what its queries print.
func (o Options) replayed(path string, adjust func(*interp.Config)) (*interp.Interpreter, error) {
	data, err := read(path)
	if err != nil {
		return nil, err
	}
	out := o.output()
	config := o.config(interp.Batch, out)
	config.Quiet = true
	if adjust != nil {
		adjust(&config)
	}
	in := interp.New(config)
	out.Busy(func() { in.Check(context.Background(), path, data) })
	return in, verdict(in)
}

// ExportGo writes the realisers of a theorem or program as Go, or else the value of a term.
// Package main, if that is asked for, runs the forward realiser on its command line.
func ExportGo(o Options, path, subject, packageName string) error {
	in, err := o.replayed(path, nil)
	if err != nil {
		return err
	}
	var functions []goexport.Function
	var doc string
	if refused := kernel.Catch(func() { functions, doc, err = exported(in.State().Scope(), subject) }); refused != nil || err != nil {
		return errors.Join(refused, err)
	}
	if packageName == "" {
		packageName = "extracted"
		if name := strings.ToLower(strings.ReplaceAll(subject, "_", "")); !strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLower(r) }) && !token.IsKeyword(name) && name != "main" {
			packageName = name
		}
	}
	source, err := goexport.Source(context.Background(), packageName, "Package "+packageName+" is a program extracted from "+syntax.Harmless(subject)+".\n\n"+doc, functions)
	if err == nil {
		_, err = o.Out.Write(source)
	}
	return err
}

func exported(scope elab.Scope, subject string) (functions []goexport.Function, doc string, err error) {
	entry, _ := scope.Lookup(subject)
	var realisers [2]kernel.Expr
	var parameters []kernel.Symbol
	switch entry := entry.(type) {
	case *elab.Theorem:
		realisers, parameters = interp.Realisers(context.Background(), interp.Derivation(entry), normal.Options{Unrun: true}), entry.Parameters
	case *loopd.Program:
		realisers[0], realisers[1] = entry.Variables.Realisers(entry.Body)
		parameters = entry.Parameters
	default:
		written, err := syntax.ParseExpr(subject)
		if err == nil {
			realisers[0], err = scope.Evaluable(written)
		}
		if err != nil {
			return nil, "", err
		}
		realisers[1] = kernel.Seq()
	}
	implicit := slices.DeleteFunc(slices.Clone(parameters), func(x kernel.Symbol) bool { return !x.Implicit() })
	parameters = slices.DeleteFunc(slices.Clone(parameters), kernel.Symbol.Implicit)
	if slices.ContainsFunc(parameters, func(x kernel.Symbol) bool { return x.Kind() != kernel.KindVariable }) {
		return nil, "", fmt.Errorf("%s is schematic, so it has no one program: export an instance, such as \"fwd %[1]s (λx. x = 0)\"", subject)
	}
	statement := subject
	if entry != nil {
		statement = interp.EntryText(subject, entry, pretty.Options{Width: 100, Scope: scope}).String()
	}
	statement = "\t" + strings.ReplaceAll(syntax.Harmless(statement), "\n", "\n\t")
	for i, name := range []string{"Forward", "Backward"} {
		role := name + " is the " + strings.ToLower(name) + " realiser of"
		if _, realised := entry.(elab.Realised); !realised {
			name, role = "Value", "Value computes"
		}
		if realisers[i].Len() > 0 {
			term := atNumbers(kernel.Lam(parameters, realisers[i]), implicit)
			functions = append(functions, goexport.Function{Name: name, Doc: role + "\n\n" + statement, Term: term})
		}
	}
	if functions == nil {
		return nil, "", fmt.Errorf("%s has no computational content: both its realisers are empty", subject)
	}
	return functions, syntax.Harmless(interp.Doc(entry)), nil
}

// atNumbers puts nat for implicit types, as the reader does where nothing says otherwise.
func atNumbers(e kernel.Expr, implicit []kernel.Symbol) kernel.Expr {
	if len(implicit) == 0 {
		return e
	}
	return kernel.Instantiate(e, implicit, slices.Repeat([]kernel.Expr{kernel.Zero(kernel.Nat())}, len(implicit)))
}
