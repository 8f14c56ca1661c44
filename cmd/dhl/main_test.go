package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"dhl": main,
		// code runs dhl, and fails unless it ends with the given exit code.
		"code": func() {
			command := exec.Command("dhl", os.Args[2:]...)
			command.Stdin, command.Stdout, command.Stderr = os.Stdin, os.Stdout, os.Stderr
			if _ = command.Run(); fmt.Sprint(command.ProcessState.ExitCode()) != os.Args[1] {
				fmt.Fprintln(os.Stderr, "the exit code is", command.ProcessState.ExitCode())
				os.Exit(1)
			}
		},
	})
}

func TestCommandLine(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", Setup: func(e *testscript.Env) error {
		e.Setenv("DHL_HOME", filepath.Join(e.WorkDir, "home"))
		return nil
	}})
}
