package goexport

import (
	"fmt"
	"slices"
	"strings"

	"dialectica/kernel"
)

// canBeCached reports whether a function's arguments are all numbers, which can be the key of a map.
func canBeCached(arguments []kernel.Type) bool {
	return !slices.ContainsFunc(arguments, func(t kernel.Type) bool { return t != kernel.Nat() })
}

// cached wraps the code of a function of numbers in a helper that remembers its results.
func (f *file) cached(code string, arguments, results int) string {
	f.caches[[2]int{arguments, results}] = true
	return cacheName(arguments, results) + "(" + code + ")"
}

func cacheName(arguments, results int) string {
	if arguments == 0 {
		return fmt.Sprintf("cached%d", results)
	}
	return fmt.Sprintf("cached%dto%d", arguments, results)
}

func once(results int) string {
	signature := fmt.Sprintf("func() (%s)", numbered("R#", results))
	return fmt.Sprintf(`// %[1]s computes f once, when it is first needed.
func %[1]s[%[2]s any](f %[3]s) %[3]s {
%[4]s
return %[3]s {
if f != nil {
%[5]s = f()
f = nil
}
return %[5]s
}
}`, cacheName(0, results), numbered("R#", results), signature, strings.ReplaceAll(numbered("var r# R#", results), ",", "\n"), numbered("r#", results))
}

func cache(arguments, results int) string {
	if arguments == 0 {
		return once(results)
	}
	signature := fmt.Sprintf("func(%s Nat) (%s)", numbered("x#", arguments), numbered("R#", results))
	return fmt.Sprintf(`// %[1]s remembers the results of f. It has two maps, and drops the older when the newer is full.
func %[1]s[%[2]s any](f %[3]s) %[3]s {
type results struct{ %[4]s }
known := map[[%[5]d]Nat]results{}
var older map[[%[5]d]Nat]results
return %[3]s {
key := [...]Nat{%[6]s}
r, ok := known[key]
if !ok {
if r, ok = older[key]; !ok {
%[7]s = f(%[6]s)
}
if len(known) >= 1<<21 {
known, older = map[[%[5]d]Nat]results{}, known
}
known[key] = r
}
return %[7]s
}
}`, cacheName(arguments, results), numbered("R#", results), signature, strings.ReplaceAll(numbered("r# R#", results), ",", "\n"), arguments, numbered("x#", arguments), numbered("r.r#", results))
}
