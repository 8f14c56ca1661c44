package interp

import (
	"errors"
	"io/fs"
	"slices"

	"dialectica/tactics/syntax"
)

// maxChain bounds how deeply files load and import each other.
const maxChain = 100

// The contents of a file are what one reading of it gave.
type contents struct {
	path, identity string
	data           []byte
	text           string
}

func (in *Interpreter) identity(path string) string {
	if in.config.Files == nil {
		return path
	}
	return in.config.Files.Identity(path)
}

// isReplaying reports whether a file is being replayed.
func (in *Interpreter) isReplaying(path string) bool {
	return slices.Contains(in.chain, in.identity(path))
}

// read reads a file that is about to be replayed.
func (in *Interpreter) read(path string) (contents, error) {
	switch {
	case in.config.Files == nil:
		return contents{}, errors.New("there are no files here")
	case in.isReplaying(path):
		return contents{}, FileFault.Errorf(nowhere, "%s loads or imports itself, perhaps through other files", path)
	case len(in.chain) >= maxChain:
		return contents{}, syntax.BeyondLimit.Errorf(nowhere, "files load or import each other more than 100 deep, which is the limit")
	}
	data, err := in.config.Files.Read(path)
	if err != nil {
		return contents{}, unreadable{path, err}
	}
	decoded, err := syntax.Decode(data)
	if err != nil {
		return contents{}, unreadable{path, err}
	}
	return contents{path, in.identity(path), data, decoded.Text}, nil
}

type unreadable struct {
	path  string
	cause error
}

func (u unreadable) Error() string { return "cannot read " + u.path + ": " + Reason(u.cause) }

func (u unreadable) Is(target error) bool { return errors.Is(u.cause, target) }

// Reason is what went wrong with a file, without the operation and the path.
func Reason(err error) string {
	for inner := errors.Unwrap(err); inner != nil; inner = errors.Unwrap(err) {
		err = inner
	}
	if errors.Is(err, fs.ErrNotExist) {
		return "no such file or folder"
	}
	return err.Error()
}

// neighbours lists the scripts beside which the sentence looks for a file. One that stands in no file
// looks beside those that were loaded or saved, the latest first, and then in the working folder.
func (c *Call) neighbours() []string {
	if c.source.file != "" {
		return []string{c.source.file}
	}
	return append(slices.Clone(c.in.saved.recent), "")
}

func failOnFile(format string, args ...any) { check(FileFault.Errorf(nowhere, format, args...)) }

func (c *Call) needsFiles() {
	if c.in.config.Files == nil {
		c.Failf("there are no files here")
	}
}
