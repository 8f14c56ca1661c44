package terminal

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"unicode"

	"github.com/chzyer/readline"

	"dialectica/repl/internal/front/disk"
	"dialectica/repl/internal/interp"
	"dialectica/tactics/syntax"
)

// An editor is readline with completion, symbol input, and a history that several prompts can share.
type editor struct {
	*readline.Instance
	feed    *feed
	session Session
	history string // the file, or empty
	ended   bool   // readline has seen the true end of input, after which it would wait for ever

	length atomic.Int64 // of the line, in characters
}

const (
	lineBreak   = "⏎" // stands for a line end in an entry of the history
	historyKept = 2000
)

func newEditor(s Session, home string) (e *editor, err error) {
	e = &editor{feed: newFeed(&keyboard{}), session: s}
	e.Instance, err = readline.NewEx(&readline.Config{
		Stdin: e.feed, AutoComplete: e, Listener: e, FuncFilterInputRune: e.safeKey,
		DisableAutoSaveHistory: true, HistoryLimit: historyKept, HistorySearchFold: true, EOFPrompt: "\n",
	})
	if err == nil && home != "" {
		e.history = filepath.Join(home, "history")
		e.recall()
	}
	return e, err
}

func (e *editor) close() { _ = e.Terminal.ExitRawMode() }

func (e *editor) read(prompt string) (string, error) {
	if e.ended {
		return "", io.EOF
	}
	e.SetPrompt(prompt)
	line, err := e.Readline()
	e.ended = err == io.EOF && e.feed.isExhausted()
	if err == readline.ErrInterrupt {
		return "", errCancelled
	}
	return strings.ReplaceAll(line, lineBreak, "\n"), err
}

// recall shortens the file only when it has grown tenfold, which makes it rare that another prompt adds a line just then.
func (e *editor) recall() {
	file, err := os.Open(e.history)
	if err != nil {
		return
	}
	var entries []string
	for lines := bufio.NewScanner(file); lines.Scan(); {
		entries = append(entries, syntax.Harmless(lines.Text()))
	}
	file.Close()
	recent := entries[max(0, len(entries)-historyKept):]
	for _, entry := range recent {
		_ = e.SaveHistory(entry) // it has no file to fail on
	}
	if len(entries) > 10*historyKept {
		_ = disk.Replace(e.history, []byte(strings.Join(recent, "\n")+"\n"), 0o600) // a long history does no harm
	}
}

// remember appends with one write, so that the entries of two prompts do not mix. A history that cannot be kept is no reason to stop.
func (e *editor) remember(text string) {
	entry := strings.ReplaceAll(strings.TrimSpace(text), "\n", lineBreak)
	if entry == "" || len(entry) > bufio.MaxScanTokenSize/2 {
		return
	}
	_ = e.SaveHistory(entry)
	if file, err := os.OpenFile(e.history, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600); err == nil {
		_, _ = file.WriteString(entry + "\n")
		file.Close()
	}
}

// escape is the symbol that the text before the cursor asks for, and where its backslash stands.
func escape(line []rune) (symbol string, start int) {
	text := string(line)
	at := strings.LastIndexByte(text, '\\')
	if at < 0 || at == len(text)-1 {
		return "", 0
	}
	for _, s := range interp.Symbols {
		if name := text[at+1:]; s.Name == name || symbol == "" && strings.HasPrefix(s.Name, name) {
			symbol = s.Text
		}
	}
	return symbol, len([]rune(text[:at]))
}

// Do completes the word before the cursor.
func (e *editor) Do(line []rune, pos int) (endings [][]rune, length int) {
	start := pos
	for start > 0 && (unicode.IsLetter(line[start-1]) && line[start-1] != 'λ' || unicode.IsNumber(line[start-1]) || line[start-1] == '_' || line[start-1] == '\'') {
		start--
	}
	if symbol, _ := escape(line[:pos]); symbol != "" {
		return nil, 0
	}
	prefix := string(line[start:pos])
	for _, word := range e.session.Completions(string(line[:start]), prefix) {
		endings = append(endings, []rune(word[len(prefix):]+" "))
	}
	return endings, pos - start
}

// safeKey keeps Ctrl-T from a line of one character, where readline would move past the end and panic.
func (e *editor) safeKey(key rune) (rune, bool) {
	if key == readline.CharTranspose && e.length.Load() < 2 {
		return readline.CharLineEnd, true
	}
	return key, true
}

// OnChange follows each key.
func (e *editor) OnChange(line []rune, pos int, key rune) ([]rune, int, bool) {
	changed, cursor, ok := edited(line, pos, key)
	if ok {
		line = changed
	}
	e.length.Store(int64(len(line)))
	return changed, cursor, ok
}

// edited replaces \forall by ∀ at a Tab, which a completer cannot do. It also carries out Delete:
// as a filtered key, that would leave readline one line ahead of the prompt for good.
func edited(line []rune, pos int, key rune) ([]rune, int, bool) {
	if key == deleteKey && pos > 0 && line[pos-1] == deleteKey {
		return slices.Concat(line[:pos-1], line[min(pos+1, len(line)):]), pos - 1, true
	} else if key == readline.CharTab {
		if symbol, start := escape(line[:pos]); symbol != "" {
			return []rune(string(line[:start]) + symbol + string(line[pos:])), start + 1, true
		}
	}
	return nil, 0, false
}
