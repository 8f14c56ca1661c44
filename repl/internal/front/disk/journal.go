package disk

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

// A Journal is a script with the unsaved work of one prompt. The prompt holds its lock for as long as it runs,
// so a journal that can be locked was left behind.
type Journal struct {
	Path    string
	Written time.Time
	lock    *flock.Flock
	text    string
}

func journalAt(path string) (*Journal, bool) {
	j := &Journal{Path: path, lock: flock.New(strings.TrimSuffix(path, ".dhl") + ".lock")}
	locked, _ := j.lock.TryLock()
	return j, locked
}

// NewJournal starts one in a folder. It writes no script until there is work.
func NewJournal(folder string) *Journal {
	j, _ := journalAt(filepath.Join(folder, "journal-"+uniqueName()+".dhl"))
	return j
}

// Abandoned locks and returns the newest journal whose prompt is gone, or nil.
func Abandoned(folder string) (newest *Journal) {
	entries, _ := os.ReadDir(folder)
	var all []*Journal
	for _, entry := range entries {
		stem, isLock := strings.CutSuffix(entry.Name(), ".lock")
		path := filepath.Join(folder, strings.TrimSuffix(stem, ".dhl")+".dhl")
		info, missing := os.Stat(path)
		if !strings.HasPrefix(stem, "journal-") || isLock != (missing != nil) {
			continue
		}
		if j, locked := journalAt(path); locked && isLock {
			j.Remove()
		} else if locked {
			j.Written, all = info.ModTime(), append(all, j)
		}
	}
	slices.SortFunc(all, func(a, b *Journal) int { return b.Written.Compare(a.Written) })
	for _, j := range all[min(1, len(all)):] {
		j.Release()
	}
	if len(all) == 0 {
		return nil
	}
	return all[0]
}

// Keep makes the journal hold text. Empty text means that nothing is unsaved.
func (j *Journal) Keep(text string) (err error) {
	if text != j.text && text == "" {
		err = os.Remove(j.Path)
	} else if text != j.text {
		err = Replace(j.Path, []byte(text), 0o600)
	}
	if err == nil {
		j.text = text
	}
	return err
}

// Release leaves the journal for the next prompt to find.
func (j *Journal) Release() {
	_ = j.lock.Unlock() // the end of the process releases it too
	_ = os.Remove(j.lock.Path())
}

// Remove deletes the journal.
func (j *Journal) Remove() {
	_ = os.Remove(j.Path) // there is none if all was saved
	j.Release()
}
