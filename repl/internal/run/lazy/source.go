package lazy

import "embed"

// Source has the files of the machine, which the export to Go copies. They may use only the standard library of
// Go 1.22, each other, and a type host with the methods of this package's.
//
//go:embed arithmetic.go force.go heap.go inquiry.go loops.go memory.go thrift.go
var Source embed.FS
