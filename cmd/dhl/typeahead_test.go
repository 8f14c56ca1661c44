//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

const endless = "eval rec (fun k r => (r + k) % 7) 0 (10 ^ 12)"

// withUnsavedWork is a prompt that Ctrl-D does not end at once.
func withUnsavedWork(t *testing.T) *screen {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "slow.dhl"), []byte("eval 1000 + 1\n"+endless+"\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	s := start(t, folder)
	s.after("", "dhl> ")
	s.after("def mine := 6\reval mine * 8\r", "48")
	s.after("", "dhl> ")
	return s
}

// interrupt stops a computation without the key, which would also drop what the terminal still holds.
func (s *screen) interrupt() {
	s.Helper()
	if err := s.command.Process.Signal(os.Interrupt); err != nil {
		s.Fatal(err)
	}
}

// duringAComputation types keys, and then stops the computation.
func (s *screen) duringAComputation(keys string) {
	s.Helper()
	s.after("load slow.dhl\r", "1001")
	s.after(keys, "")
	time.Sleep(50 * time.Millisecond) // the outcome is the same if the keys come later, but then they test nothing
	s.interrupt()
	s.after("", "interrupted")
}

func TestEnterAndCtrlDDuringAnEval(t *testing.T) {
	s := withUnsavedWork(t)
	s.after("load slow.dhl\r", "1001")
	s.after("\r\x04\x04\x04\x04", "Ctrl-C stops it")
	s.after("\x03", "interrupted")
	s.after("", "unsaved work")
	s.after("eval mine * 7777\r", "46662")
	s.after("", "dhl> ")
	s.after("\x04", "\n")
	if err := s.command.Wait(); err != nil {
		t.Error(err)
	}
}

func TestThePromptReadsOnAfterTypeAhead(t *testing.T) {
	for name, keys := range map[string]string{
		"Ctrl-D":                  "\x04",
		"after half a line":       "-- half\x04\x04\r",
		"in an unfinished line":   "eval (1 +\r\x04",
		"in a dialogue":           "play forall x, exists y, x < y\r\x04",
		"among keys that edit":    "\x1b[3~\x00\x1b[A\x1b[B\x1b\r\x04",
		"before another sentence": "\x04eval 1\r",
	} {
		t.Run(name, func(t *testing.T) {
			s := withUnsavedWork(t)
			s.duringAComputation("\r" + keys + "\r")
			s.after("\reval mine * 7777\r", "46662")
		})
	}
}

func TestALateCtrlCDoesNotEndThePrompt(t *testing.T) {
	s := withUnsavedWork(t)
	s.duringAComputation("")
	s.after("", "dhl> ")
	s.interrupt()
	s.after("eval mine * 7777\r", "46662")
}

func TestAPromptWhoseTerminalGoesAwayEndsAndKeepsItsJournal(t *testing.T) {
	folder := t.TempDir()
	// As under nohup, only the end of input tells dhl of it.
	s := startCommand(t, exec.Command("sh", "-c", "trap '' HUP; exec dhl"), folder)
	s.after("", "dhl> ")
	s.after("def mine := 6\reval mine * 8\r", "48")
	s.after("", "dhl> ")
	s.hangUp()
	hung := time.AfterFunc(time.Minute, func() { _ = s.command.Process.Kill() })
	defer hung.Stop()
	err := s.command.Wait()
	journals, _ := filepath.Glob(filepath.Join(folder, "journal*.dhl"))
	if err != nil || len(journals) != 1 {
		t.Errorf("dhl ended with %v, and left the journals %v", err, journals)
	}
}

// hangUp types a key, whose echo ends the read that would keep the terminal open.
func (s *screen) hangUp() {
	s.Helper()
	s.stopReading.Store(true)
	if _, err := s.terminal.WriteString(" "); err != nil {
		s.Fatal(err)
	}
	for range s.chunks {
	}
	s.terminal.Close()
}
