package goexport

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

func constants(goType string, names []string) string {
	rest := strings.Join(names[1:], "\n")
	return fmt.Sprintf("// The values of %s.\nconst (\n%s %[1]s = iota\n%[3]s\n)", goType, names[0], rest)
}

func (d *declaration) enumeration(written string) string {
	var names, words []string
	for _, v := range d.variants {
		names, words = append(names, v.name), append(words, fmt.Sprintf("%q", v.written))
	}
	return fmt.Sprintf(`// %[1]s is the type %[2]s.
type %[1]s int

%[3]s

func (t %[1]s) String() string { return [...]string{%[4]s}[t] }

func (t %[1]s) parts() (string, []any) { return t.String(), nil }`, d.name, written, constants(d.name, names), strings.Join(words, ", "))
}

func (d *declaration) structure(written string) string {
	code := fmt.Sprintf("// A *%s is a member of the type %s. Members share their parts, so none may be changed.\ntype %[1]s struct {\n%[3]s\n}",
		d.name, written, strings.Join(d.fields, "\n"))
	if d.kindType == "" {
		return code
	}
	var kinds []string
	for _, v := range d.variants {
		if !v.isNil {
			kinds = append(kinds, v.kind)
		}
	}
	return fmt.Sprintf("%s\n\n// %s tells which constructor made a *%s that is not nil.\ntype %[2]s int\n\n%[4]s", code, d.kindType, d.name, constants(d.kindType, kinds))
}

func (f *file) constructor(d *declaration, v variant) string {
	if v.isNil {
		return fmt.Sprintf("// %s is the constructor %s. It is nil.\nvar %[1]s *%[3]s", v.name, v.written, d.name)
	}
	var names, parameters, fields []string
	if v.kind != "" {
		fields = []string{"Kind: " + v.kind}
	}
	for i, field := range v.fields {
		letters := []rune(field)
		name := freeName(string(unicode.ToLower(letters[0]))+string(letters[1:]), func(name string) bool { return slices.Contains(names, name) || f.global[name] })
		names = append(names, name)
		parameters, fields = append(parameters, name+" "+f.goType(v.types[i])), append(fields, field+": "+name)
	}
	doc, made := fmt.Sprintf("// %s is the constructor %s.\n", v.name, v.written), "&"+d.name+"{"+strings.Join(fields, ", ")+"}"
	if names == nil {
		return doc + "var " + v.name + " = " + made
	}
	return fmt.Sprintf("%sfunc %s(%s) *%s {\nreturn %s\n}", doc, v.name, strings.Join(parameters, ", "), d.name, made)
}

func (d *declaration) methods() string {
	var body string
	for n, i := range d.inTestingOrder() {
		v, fields := d.variants[i], "nil"
		if v.fields != nil {
			fields = "[]any{t." + strings.Join(v.fields, ", t.") + "}"
		}
		statement := fmt.Sprintf("return %q, %s\n", v.written, fields)
		if n < len(d.variants)-1 {
			statement = "if " + v.test("t") + " {\n" + statement + "}\n"
		}
		body += statement
	}
	return fmt.Sprintf("func (t *%s) String() string { return written(t) }\n\nfunc (t *%[1]s) parts() (string, []any) {\n%[2]s}", d.name, body)
}
