package data

import (
	"strings"

	"dialectica/kernel"
)

// Named is what list, nil or cons stands for where a script has nothing of that name, and dhl.list and so on anywhere.
// It is zero for any other name.
func Named(name string) kernel.Symbol {
	switch strings.TrimPrefix(name, "dhl.") {
	case "list":
		return List
	case "nil":
		return Nil
	case "cons":
		return Cons
	}
	return kernel.Symbol{}
}
