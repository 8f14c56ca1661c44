// Mutate checks the kernel's tests. It removes each side condition and exchanges arguments in each rule,
// one change at a time, and reports the changes that the tests miss. Run it from the root of the project.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// harmless lists the mutants that change no behaviour, each with its reason.
const harmless = "cmd/mutate/harmless.txt"

func main() {
	log.SetFlags(0)
	only := regexp.MustCompile(strings.Join(os.Args[1:], "|"))
	excused, err := os.ReadFile(harmless)
	if err != nil {
		log.Fatal(err)
	}
	mutants, err := allMutants("kernel/*.go", "kernel/certificate/*.go")
	if err != nil {
		log.Fatal(err)
	}
	counts := map[string]int{}
	for _, m := range mutants {
		if !only.MatchString(m.name) {
			continue
		}
		fate, err := try(m)
		if err != nil {
			log.Fatal(err)
		} else if fate == "missed" && strings.Contains(string(excused), m.name+"\n") {
			fate = "harmless"
		} else if fate == "missed" {
			fmt.Println(m.name)
		}
		counts[fate]++
	}
	fmt.Printf("%d caught, %d harmless, %d missed; %d more did not compile\n", counts["caught"], counts["harmless"], counts["missed"], counts["invalid"])
	if counts["missed"] > 0 {
		os.Exit(1)
	}
}

// try runs the tests of the mutant's package with the mutant in place of its file, which stays as it is.
func try(m mutant) (fate string, err error) {
	folder, err := os.MkdirTemp("", "mutant")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(folder)
	source, overlay := filepath.Join(folder, "mutant.go"), filepath.Join(folder, "overlay.json")
	replace, _ := json.Marshal(map[string]map[string]string{"Replace": {m.path: source}})
	if err := os.WriteFile(source, []byte(m.source), 0o600); err != nil {
		return "", err
	} else if err := os.WriteFile(overlay, replace, 0o600); err != nil {
		return "", err
	}
	out, failed := exec.Command("go", "test", "-vet=off", "-failfast", "-timeout=60s", "-overlay", overlay, "./"+filepath.Dir(m.path)).CombinedOutput()
	switch {
	case failed == nil:
		return "missed", nil
	case strings.Contains(string(out), "[build failed]"):
		return "invalid", nil
	}
	return "caught", nil
}
