package kernel_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var importLine = regexp.MustCompile(`(?m)^(?:import |\t)"(.*)"$`)

func TestTheKernelIsSmallAndStandsAlone(t *testing.T) {
	top, _ := filepath.Glob("*.go")
	below, _ := filepath.Glob("*/*.go")
	lines := 0
	for _, path := range append(top, below...) {
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		} else if strings.HasSuffix(path, "_test.go") {
			continue
		}
		for line := range strings.Lines(string(source)) {
			if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "//") {
				lines++
			}
		}
		for _, found := range importLine.FindAllStringSubmatch(string(source), -1) {
			if first, _, _ := strings.Cut(found[1], "/"); strings.Contains(first, ".") || first == "dialectica" && !strings.HasPrefix(found[1], "dialectica/kernel/") {
				t.Errorf("%s imports %s", path, found[1])
			}
		}
	}
	if lines == 0 || lines > 3800 {
		t.Errorf("the kernel has %d lines of code", lines)
	}
}
