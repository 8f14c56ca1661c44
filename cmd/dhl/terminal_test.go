//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/creack/pty"
)

// A screen is dhl on a real pseudo-terminal.
type screen struct {
	*testing.T
	command  *exec.Cmd
	terminal *os.File
	chunks   chan string
	unread   string

	stopReading atomic.Bool
}

func start(t *testing.T, folder string, environment ...string) *screen {
	return startCommand(t, exec.Command("dhl"), folder, environment...)
}

func startCommand(t *testing.T, command *exec.Cmd, folder string, environment ...string) *screen {
	s := &screen{T: t, command: command, chunks: make(chan string, 1000)}
	s.command.Dir, s.command.Env = folder, append(os.Environ(), append([]string{"DHL_HOME=" + folder, "TERM=xterm", "NO_COLOR="}, environment...)...)
	var err error
	if s.terminal, err = pty.StartWithSize(s.command, &pty.Winsize{Rows: 40, Cols: 100}); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.kill)
	go func() {
		defer close(s.chunks)
		for chunk := make([]byte, 4096); !s.stopReading.Load(); {
			n, err := s.terminal.Read(chunk)
			if s.chunks <- string(chunk[:n]); err != nil {
				return
			}
		}
	}()
	return s
}

func (s *screen) kill() {
	_ = s.command.Process.Kill()
	_ = s.command.Wait()
	s.terminal.Close()
}

// after types keys, waits for some text, and returns all that came up to it.
func (s *screen) after(keys, want string) string {
	s.Helper()
	if _, err := s.terminal.WriteString(keys); err != nil {
		s.Fatal(err)
	}
	for hung := time.After(time.Minute); !strings.Contains(s.unread, want); {
		select {
		case chunk, open := <-s.chunks:
			if s.unread += chunk; !open {
				s.Fatalf("dhl has ended without %q:\n%q", want, s.unread)
			}
		case <-hung:
			s.Fatalf("%q does not come:\n%q", want, s.unread)
		}
	}
	before, rest, _ := strings.Cut(s.unread, want)
	s.unread = rest
	return before
}

func TestPromptOnATerminal(t *testing.T) {
	folder := t.TempDir()
	s := start(t, folder)
	s.after("", "dhl> ")
	s.after("\x1b[3~\x00theor\t", "theorem ")
	s.after("t : \\forall\t", "∀")
	s.after("n?,\x1b[D\x1b[D\x1b[3~\r", "| ")
	s.after("exists m, n < m\r", "\x1b[36m?a₁")
	s.after("", "t> ")
	s.after("intro n\r\texists n\r\t  + 1\r", "n < n + 1")
	s.after("eval rec (fun k r => (r + k) % 7) 0 (10 ^ 12)\r", "Ctrl-C stops it")
	s.after("\x03", "interrupted")
	s.after("", "t> ")
	s.after("\x04", "unsaved work")
	s.after("", "t> ")

	other := start(t, folder, "NO_COLOR=1")
	if said := other.after("", "dhl> ") + other.after("eval nothing\r", "^^^"); strings.Contains(said, "unsaved") || strings.Contains(said, "\x1b[31m") {
		t.Errorf("a second prompt takes the first one's journal, or has colour:\n%q", said)
	}

	s.kill()
	s = start(t, folder)
	s.after("", "Take it up again?")
	s.after("yes\r", "n < n + 1")
	s.after("", "t> ")
	s.after("\x1b[A", "eval nothing")
	s.after("\x15lia\rqed\rsave out.dhl\r", "saved to")
	s.after("quit\r", "quit")
	if err := s.command.Wait(); err != nil {
		t.Error(err)
	}
	saved, _ := os.ReadFile(filepath.Join(folder, "out.dhl"))
	history, _ := os.Stat(filepath.Join(folder, "history"))
	journals, _ := filepath.Glob(filepath.Join(folder, "journal*.dhl"))
	if !strings.HasPrefix(string(saved), "theorem t : ∀n,\nexists m, n < m\nintro n\n") || history.Mode().Perm() != 0o600 || len(journals) > 0 {
		t.Errorf("saved %q, with the history as %v and the journals %v", saved, history.Mode(), journals)
	}
}

// A limit on the size of files stands in for a full disk.
func TestSaveOnAFullDisk(t *testing.T) {
	folder, old := t.TempDir(), "def one := 1\n"
	if err := os.WriteFile(filepath.Join(folder, "work.dhl"), []byte(old), 0o600); err != nil {
		t.Fatal(err)
	}
	command := exec.Command("sh", "-c", "ulimit -f 1; exec dhl work.dhl")
	command.Dir, command.Stdin = folder, strings.NewReader("def big := "+strings.Repeat("9", 5000)+"\nsave\neval one\n")
	said, _ := command.CombinedOutput()
	now, _ := os.ReadFile(filepath.Join(folder, "work.dhl"))
	entries, _ := os.ReadDir(folder)
	if string(now) != old || len(entries) != 1 || !strings.Contains(string(said), "nothing on disk has changed") || !strings.Contains(string(said), "\n1\n") {
		t.Errorf("the file holds %.40q, the folder %v, and dhl said %s", now, entries, said)
	}
}

func TestCtrlTOnASingleCharacter(t *testing.T) {
	s := start(t, t.TempDir())
	s.after("", "dhl> ")
	s.after("e\x14\x14\x14val 6 * 7777\r", "\n46662\r")
	s.after("", "dhl> ")
	s.after("eval 1234\x14 + 1\r", "\n1244\r")
}

func TestCasesCanBeTypedLineByLine(t *testing.T) {
	s := start(t, t.TempDir())
	s.after("", "dhl> ")
	s.after("def total l := match l with\r", "   | ")
	s.after("| [] => 0\r", "\n")
	s.after("", "   | ")
	s.after("| x :: r => x + total r\r", "\n")
	s.after("", "   | ")
	s.after("\r", "list nat → nat")
	s.after("", "dhl> ")
	s.after("eval total [40, 2]\r", "\n42\r")
}
