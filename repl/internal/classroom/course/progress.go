package course

import (
	"encoding/json"
	"errors"
	"io/fs"

	"dialectica/repl/internal/interp"
)

// Progress is what a student has done. Its fields are the format of its file.
type Progress struct {
	Version int                        `json:"version"`
	Current string                     `json:"current"`
	Lessons map[string]map[string]Work `json:"lessons"`

	files interp.Files
	path  string
}

// Work is the proof of one exercise, finished or not.
type Work struct {
	Solved bool   `json:"solved"`
	Proof  string `json:"proof"`
}

const formatVersion = 1

// LoadProgress reads a file that may be missing. If it fails, the result is empty and never writes, so the file stays as it is.
func LoadProgress(files interp.Files, path string) (*Progress, error) {
	p := &Progress{Version: formatVersion, files: files, path: path}
	if err := p.read(); err != nil {
		return &Progress{}, err
	}
	return p, nil
}

func (p *Progress) read() error {
	data, err := p.files.Read(p.path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err == nil {
		err = json.Unmarshal(data, p)
	}
	if err == nil && p.Version != formatVersion {
		return errors.New("it was written by a later dhl")
	}
	return err
}

func (p *Progress) work(lesson, exercise string) Work { return p.Lessons[lesson][exercise] }

// keep reads the file again first, so that two courses at once do not undo each other.
func (p *Progress) keep(lesson, exercise string, work Work) error {
	if p.files != nil {
		if err := p.read(); err != nil {
			return err
		}
	}
	if p.Lessons == nil {
		p.Lessons = map[string]map[string]Work{}
	}
	if p.Lessons[lesson] == nil {
		p.Lessons[lesson] = map[string]Work{}
	}
	if p.Current = lesson; exercise != "" {
		p.Lessons[lesson][exercise] = work
	}
	if p.files == nil {
		return nil
	}
	data, _ := json.MarshalIndent(p, "", "  ")
	return p.files.Write(p.path, append(data, '\n'))
}
