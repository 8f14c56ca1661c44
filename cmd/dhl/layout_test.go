package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// layers are folders from the bottom up. A package may import from its own folder and from the layers below it.
// So the folders of one layer know nothing of each other.
var layers = [][]string{
	{"kernel", "library"},
	{"tactics/internal/allowance", "tactics/internal/sat"},
	{"tactics/data"},
	{"tactics/persistent", "tactics/walk", "tactics/termtest", "tactics/internal/escape"},
	{"tactics/syntax", "tactics/internal/terms"},
	{"tactics/internal/abort", "tactics/internal/match", "tactics/internal/patterns", "tactics/internal/recursion"},
	{"tactics/elab", "tactics/normal", "tactics/internal/arith"},
	{"tactics/pretty", "tactics/internal/deduce"},
	{"tactics/loopd", "tactics/internal/descent", "tactics/internal/refute", "tactics/internal/prover"},
	{"tactics/internal/goal"},
	{"tactics/internal/rules"},
	{"tactics/internal/natural"},
	{"tactics/internal/automation"},
	{"tactics/internal/reshape", "tactics/internal/hoare"},
	{"tactics"},
	{"repl/internal/run"},
	{"repl/internal/classroom/explain"},
	{"repl/internal/classroom/game"},
	{"repl/internal/interp"},
	{"repl/internal/front/disk"},
	{"repl/internal/export", "repl/internal/classroom"},
	{"repl/internal/front"},
	{"repl/web"},
	{"repl"},
	{"cmd"},
}

// layerOf finds the longest listed folder that has the package. A root stands only for itself and its files.
func layerOf(t *testing.T, folder string) (layer int, listed string) {
	for listed = folder; listed != "."; listed = path.Dir(listed) {
		layer = slices.IndexFunc(layers, func(folders []string) bool { return slices.Contains(folders, listed) })
		if layer >= 0 && (listed == folder || listed != "tactics" && listed != "repl") {
			return layer, listed
		}
	}
	t.Fatalf("%s is in no layer", folder)
	return 0, ""
}

func TestImportsPointDown(t *testing.T) {
	project, imports := os.DirFS("../.."), 0
	err := fs.WalkDir(project, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && (entry.Name() == "node_modules" || name != "." && strings.HasPrefix(entry.Name(), ".")) {
			return fs.SkipDir
		}
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../"+name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		layer, listed := layerOf(t, path.Dir(name))
		for _, spec := range file.Imports {
			full, _ := strconv.Unquote(spec.Path.Value)
			imported, isOurs := strings.CutPrefix(full, "dialectica/")
			if !isOurs {
				continue
			}
			imports++
			below, other := layerOf(t, imported)
			if other != listed && below >= layer || imported == "library" && strings.HasPrefix(name, "tactics/") {
				t.Errorf("%s imports %s", name, imported)
			}
		}
		return nil
	})
	if err != nil || imports == 0 {
		t.Fatalf("%d imports were read: %v", imports, err)
	}
}

func TestTheTacticsThemselvesAreInFolders(t *testing.T) {
	entries, err := os.ReadDir("../../tactics")
	if files := slices.DeleteFunc(entries, fs.DirEntry.IsDir); err != nil || len(files) > 6 {
		t.Errorf("tactics has %d files of its own: %v", len(files), err)
	}
}
