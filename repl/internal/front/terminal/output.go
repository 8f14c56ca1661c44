// Package terminal shows replies and reads lines. It is the only package that uses readline and color.
package terminal

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/fatih/color"
	"golang.org/x/term"

	"dialectica/repl/internal/interp"
)

// IsTerminal reports whether a stream is one.
func IsTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// An Output writes replies to two streams, each in colour only if it is a terminal.
type Output struct {
	Out, Err io.Writer
	Plain    bool // no colour anywhere

	mu       sync.Mutex
	progress bool // a line of progress is on the screen
}

var palette = map[interp.Style][]color.Attribute{
	interp.Forward: {color.FgCyan}, interp.Backward: {color.FgMagenta}, interp.Strong: {color.Bold},
	interp.Faint: {color.Faint}, interp.Good: {color.FgGreen}, interp.Bad: {color.FgRed},
}

// Width is that of the terminal, or 100.
func (o *Output) Width() int {
	if file, ok := o.Out.(*os.File); ok {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width >= 20 {
			return width - 1
		}
	}
	return 100
}

// Reply sends errors and warnings to Err, and the rest to Out.
func (o *Output) Reply(r interp.Reply) {
	stream := o.Out
	if r.Kind == interp.Error || r.Kind == interp.Warning {
		stream = o.Err
	}
	coloured := !o.Plain && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && IsTerminal(stream)
	var text strings.Builder
	for _, span := range r.Styled() {
		if attributes := palette[span.Style]; coloured && attributes != nil {
			style := color.New(attributes...)
			style.EnableColor()
			span.Text = style.Sprint(span.Text)
		}
		text.WriteString(span.Text)
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	o.clear()
	fmt.Fprintln(stream, text.String())
}

func (o *Output) clear() {
	if o.progress {
		fmt.Fprint(o.Err, "\r\x1b[K")
		o.progress = false
	}
}

// Progress replaces the line of progress, if Err is a terminal. The empty text removes it.
func (o *Output) Progress(text string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.clear(); text != "" && IsTerminal(o.Err) {
		fmt.Fprint(o.Err, text)
		o.progress = true
	}
}

// Busy runs f, and shows how long it has taken once that is more than a second.
func (o *Output) Busy(f func()) {
	start, done, ticker := time.Now(), make(chan struct{}), time.NewTicker(time.Second)
	var watcher sync.WaitGroup
	watcher.Go(func() {
		for {
			select {
			case <-done:
				o.Progress("")
				return
			case <-ticker.C:
				o.Progress(fmt.Sprintf("running for %v; Ctrl-C stops it", time.Since(start).Round(time.Second)))
			}
		}
	})
	f()
	ticker.Stop()
	close(done)
	watcher.Wait()
}
