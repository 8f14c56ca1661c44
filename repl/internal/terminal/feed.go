package terminal

import (
	"bytes"
	"io"
	"sync"
	"time"
)

// A feed reads ahead, so that the prompt can see whether the next line of a paste or a pipe goes on with a sentence.
// It hands out at most one line at a time.
type feed struct {
	mu      sync.Mutex
	pending []byte
	ended   bool
	arrived chan struct{}
}

// maxPending makes the reader wait, so that endless input cannot fill the memory.
const maxPending = 32 << 20

func newFeed(source io.Reader, filter func([]byte) []byte) *feed {
	f := &feed{arrived: make(chan struct{}, 1)}
	go func() {
		for chunk := make([]byte, 1<<16); ; {
			n, err := source.Read(chunk)
			f.mu.Lock()
			f.pending, f.ended = append(f.pending, filter(chunk[:n])...), err != nil
			full := len(f.pending) > maxPending
			f.mu.Unlock()
			select {
			case f.arrived <- struct{}{}:
			default:
			}
			if err != nil {
				return
			} else if full {
				time.Sleep(100 * time.Millisecond)
			}
		}
	}()
	return f
}

func lineLength(data []byte) int {
	if end := bytes.IndexByte(data, '\n'); end >= 0 {
		return end + 1
	}
	return len(data)
}

func (f *feed) Read(p []byte) (int, error) {
	for {
		f.mu.Lock()
		n := copy(p, f.pending[:lineLength(f.pending[:min(len(p), len(f.pending))])])
		f.pending = f.pending[n:]
		ended := f.ended
		f.mu.Unlock()
		if n > 0 {
			return n, nil
		} else if ended {
			return 0, io.EOF
		}
		<-f.arrived
	}
}

func (f *feed) Close() error { return nil }

// peek is what has arrived of the next line.
func (f *feed) peek() string {
	f.mu.Lock()
	defer f.mu.Unlock()
	return string(f.pending[:lineLength(f.pending[:min(200, len(f.pending))])])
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
