// Package library embeds the modules that `import` finds, and the lessons of `dhl learn`.
// They are scripts like any other, and the kernel checks them when they are used.
package library

import (
	"embed"
	"io/fs"
	"path"
	"strings"
)

//go:embed *.dhl lessons/*.dhl
var files embed.FS

func names(pattern string) []string {
	matches, _ := fs.Glob(files, pattern)
	for i, match := range matches {
		matches[i] = strings.TrimSuffix(path.Base(match), ".dhl")
	}
	return matches
}

func text(name string) (string, bool) {
	data, err := files.ReadFile(name + ".dhl")
	return string(data), err == nil
}

// Modules lists the names of the modules.
func Modules() []string { return names("*.dhl") }

// Module is the script of a module.
func Module(name string) (script string, found bool) {
	if strings.Contains(name, "/") {
		return "", false
	}
	return text(name)
}

// Lessons lists the names of the lessons, in order.
func Lessons() []string { return names("lessons/*.dhl") }

// Lesson is the script of a lesson.
func Lesson(name string) (script string, found bool) { return text("lessons/" + name) }
