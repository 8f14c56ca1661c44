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

func newFeed(source io.Reader) *feed {
	f := &feed{arrived: make(chan struct{}, 1)}
	go f.fill(source)
	return f
}

func (f *feed) fill(source io.Reader) {
	chunk := make([]byte, 1<<16)
	for {
		n, err := source.Read(chunk)
		full := f.add(chunk[:n], err)
		select {
		case f.arrived <- struct{}{}:
		default:
		}
		if err != nil && err != errCtrlD {
			return
		}
		if full {
			time.Sleep(100 * time.Millisecond)
		}
	}
}

// add lets only one Ctrl-D wait, since a second would answer the warning about unsaved work before it is shown.
func (f *feed) add(chunk []byte, err error) (full bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.pending = append(f.pending, chunk...)
	if err != errCtrlD {
		f.ended = err != nil
	} else if bytes.IndexByte(f.pending, ctrlD) < 0 {
		f.pending = append(f.pending, ctrlD)
	}
	return len(f.pending) > maxPending
}

// isExhausted reports whether nothing more will ever be read.
func (f *feed) isExhausted() bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.ended && len(f.pending) == 0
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
