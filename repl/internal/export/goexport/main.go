package goexport

import (
	"fmt"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/data"
)

func (f *file) mainFor(function Function) string {
	types, sequence := sharedArguments(function.Term), kernel.Arrow(kernel.Nat(), kernel.Nat())
	var usage, arguments, shown []string
	for i, t := range types {
		if t == kernel.Nat() {
			usage, arguments = append(usage, "NUMBER"), append(arguments, fmt.Sprintf("Parse(os.Args[%d])", i+1))
		} else if t == sequence {
			usage, arguments = append(usage, "VALUE,VALUE,..."), append(arguments, fmt.Sprintf("table(os.Args[%d])", i+1))
		} else if !holdsFunction(t) {
			usage, arguments = append(usage, f.usage(t)), append(arguments, fmt.Sprintf("%s(phraseOf(os.Args[%d]))", f.reader(t), i+1))
		} else {
			refuse("a command line cannot give an argument of higher type\nexport a definition that supplies it, such as def demo n := fwd t (λf. f 0) n")
		}
	}
	for i, t := range kernel.App(function.Term, kernel.Zero(types...)).Types() {
		if shown = append(shown, fmt.Sprintf("fmt.Sprint(r%d)", i+1)); t.Sort() == kernel.SortArrow {
			refuse("a command line cannot show a result that is a function\nexport a definition that applies it")
		} else if holdsFunction(t) {
			refuse("a command line cannot show a result that holds functions\nexport a definition that applies them")
		}
	}
	code := fmt.Sprintf(`func main() {
if len(os.Args) != %d {
fmt.Fprintln(os.Stderr, "usage:", os.Args[0], %q)
os.Exit(2)
}
%s := %s(%s)
fmt.Println(strings.Join([]string{%s}, ", "))
}`, len(types)+1, strings.Join(usage, " "), numbered("r#", len(shown)), function.Name, strings.Join(arguments, ", "), strings.Join(shown, ", "))
	if !slices.Contains(types, sequence) {
		return code
	}
	return code + `

// table reads a function as its first values. The last one is repeated for ever.
func table(text string) func(Nat) Nat {
values := strings.Split(text, ",")
return func(n Nat) Nat {
if n.Cmp(N(int64(len(values)))) >= 0 {
return Parse(values[len(values)-1])
}
return Parse(values[n.word])
}
}`
}

// reader is the Go function that makes a member of t from a phrase on the command line.
func (f *file) reader(t kernel.Type) string {
	f.readsData = true
	if t == kernel.Nat() {
		return "readNat"
	} else if data.IsList(t) {
		return "readList(" + f.reader(t.Arguments()[0]) + ")"
	}
	d := f.declaration(t)
	if d.reader != "" {
		return d.reader
	}
	d.reader = f.globalName("read" + d.name)
	var cases string
	for _, v := range d.variants {
		made, fields := v.name, make([]string, len(v.types))
		for i, field := range v.types {
			fields[i] = fmt.Sprintf("%s(p.parts[%d])", f.reader(field), i)
		}
		if len(fields) > 0 {
			made += "(" + strings.Join(fields, ", ") + ")"
		}
		cases += fmt.Sprintf("case p.is(%q, %d):\nreturn %s\n", v.written, len(fields), made)
	}
	f.later = append(f.later, fmt.Sprintf("func %s(p phrase) (t %s) {\nswitch {\n%s}\np.refuse(%q)\nreturn t\n}", d.reader, d.goType(), cases, d.forms()))
	return d.reader
}

// forms shows the constructors, as in leaf | node _ _ _.
func (d *declaration) forms() string {
	forms := make([]string, len(d.variants))
	for i, v := range d.variants {
		forms[i] = v.written + strings.Repeat(" _", len(v.types))
	}
	return strings.Join(forms, " | ")
}

func (f *file) usage(t kernel.Type) string {
	if t == kernel.Nat() {
		return "NUMBER"
	} else if data.IsList(t) {
		return "[" + f.usage(t.Arguments()[0]) + ",...]"
	}
	return "(" + f.declaration(t).forms() + ")"
}
