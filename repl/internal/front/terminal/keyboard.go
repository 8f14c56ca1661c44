package terminal

import (
	"bytes"
	"errors"
	"io"
	"os"

	"github.com/chzyer/readline"
)

// A keyboard reads the terminal's keys in the form that readline needs.
type keyboard struct{ mended bytes.Buffer }

const ctrlD = readline.CharDelete

// errCtrlD is that key during a computation. The terminal is then in its line mode, and reports it as the end of input.
var errCtrlD = errors.New("the key Ctrl-D")

// Read returns io.EOF only when the terminal has gone away.
func (k *keyboard) Read(p []byte) (int, error) {
	for k.mended.Len() == 0 {
		n, err := readline.Stdin.Read(p)
		if err == io.EOF && IsTerminal(os.Stdin) {
			return 0, errCtrlD
		} else if err != nil {
			return 0, err
		}
		k.mended.Write(keystrokes(p[:n]))
	}
	return k.mended.Read(p)
}

// deleteKey stands for Delete, which readline would take for the end of input on an empty line.
const deleteKey = '\uE000'

// keystrokes mends what readline gets wrong: Delete, Ctrl-Space, and tabs in a paste.
func keystrokes(chunk []byte) []byte {
	if len(bytes.Trim(chunk, "\t")) > 0 && bytes.ContainsAny(chunk, "\r\n") {
		chunk = bytes.ReplaceAll(chunk, []byte("\t"), []byte("  "))
	}
	for _, r := range [][2]string{{"\x1b[3~", string(deleteKey)}, {"\x00", ""}, {"\r\n", "\n"}, {"\r", "\n"}} {
		chunk = bytes.ReplaceAll(chunk, []byte(r[0]), []byte(r[1]))
	}
	return chunk
}
