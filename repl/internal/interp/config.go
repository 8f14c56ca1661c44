package interp

import (
	"time"

	"dialectica/tactics/syntax"
)

// A Mode says who is listening.
type Mode uint8

// The modes.
const (
	Batch    Mode = iota // only queries answer, and a sorry is an error
	Piped                // typed sentences show what they did, and commands may hold a dialogue
	Terminal             // a person is there, who can also be asked for consent
)

// Config is all that an interpreter knows of the world. Every field may be left zero.
type Config struct {
	Mode    Mode
	Files   Files         // nil: only the library can be imported, and nothing saved
	Width   func() int    // the columns to break lines at; nil: 100
	Sorry   bool          // a sorry is no error, even in Batch mode
	Quiet   bool          // queries and save are passed over, as in a module
	ASCII   bool          // replies avoid Unicode
	Timeout time.Duration // for each sentence
	Memory  uint64        // a sentence is stopped when the heap of the whole process outgrows this many bytes

	Reply func(Reply)

	// Allow may refuse a command, a tactic or an import; its error becomes the sentence's.
	// It is not asked about what library modules do.
	Allow func(Use) error

	// After is told of each sentence that was typed or stands in the script given to Check or Load.
	After func(Event)
}

// Files is the file system.
type Files interface {
	// Read returns a file's bytes. A missing file gives an error that wraps fs.ErrNotExist.
	Read(path string) ([]byte, error)
	// Write replaces or creates a file. If it fails, the old file is whole.
	Write(path string, data []byte) error
	// Beside is the path that name means in the script at the path from, which is empty for what was typed.
	Beside(from, name string) string
	// Identity is the same for all paths of one file.
	Identity(path string) string
}

// A Use is something that a sentence is about to use.
type Use struct {
	Kind UseKind
	Name string // of a command or tactic: its main name, whichever alias was written
}

// A UseKind is what Config.Allow is asked about.
type UseKind uint8

// The kinds of use. The combinators are no tactics.
const (
	UseCommand UseKind = iota
	UseTactic
	UseImport
)

// An Event tells what became of a sentence. Its replies have been sent.
type Event struct {
	File          string
	Sentence      syntax.Sentence
	Before, After State
	Err           error // why it failed
	Skipped       bool  // it is in a proof that had failed, so Check did not run it
}

// Declared lists what the sentence declared. A theorem is declared by its qed.
func (e Event) Declared() []Declaration { return e.After.declaredSince(e.Before) }
