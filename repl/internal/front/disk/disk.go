// Package disk is the real file system behind the interpreter, and the folder where dhl keeps its own files.
package disk

import (
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"dialectica/tactics/syntax"
)

// Files reads and writes the files of the operating system.
type Files struct{}

// Read stops just beyond the size of the largest script, so that an endless file ends.
func (Files) Read(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, syntax.MaxFileSize+1))
}

// Write replaces a file atomically and keeps its permissions. Through a link it writes the file linked to.
func (Files) Write(path string, data []byte) error { return Replace(path, data, 0o666) }

// Replace is [Files.Write] with the permissions that a new file gets.
func Replace(path string, data []byte, permissions fs.FileMode) (err error) {
	path, err = followLinks(path)
	if err != nil {
		return err
	}
	old, missing := os.Stat(path)
	if missing == nil && !old.Mode().IsRegular() {
		return errors.New("it is not an ordinary file")
	} else if missing == nil && old.Mode().Perm()&0o222 == 0 {
		return errors.New("the file is read-only")
	}
	name := filepath.Join(filepath.Dir(path), ".dhl-"+uniqueName())
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, permissions)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil && missing == nil {
		err = file.Chmod(old.Mode().Perm())
	}
	if err == nil {
		err = file.Sync()
	}
	if closing := file.Close(); err == nil {
		err = closing
	}
	if err == nil {
		err = os.Rename(name, path)
	}
	if err != nil {
		_ = os.Remove(name) // the first error is the one to tell
	}
	return err
}

// Beside also understands ~ for the home folder.
func (Files) Beside(from, name string) string {
	if rest, ok := strings.CutPrefix(name, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(from), name)
}

// Identity is the absolute path, without links.
func (Files) Identity(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := followLinks(path); err == nil {
		return target
	}
	return path
}

// maxLinks is how many links may lead to each other before they are taken for a circle.
const maxLinks = 40

// followLinks is the path without links. Unlike [filepath.EvalSymlinks] it needs only the folder to exist.
func followLinks(path string) (string, error) {
	for range maxLinks {
		// Nothing here may clean the path, since .. after a link means the folder above the link's target.
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return "", err
		}
		path = filepath.Join(folder, name)
		target, err := os.Readlink(path)
		if err != nil {
			return path, nil // it is no link
		}
		path = target
		if !filepath.IsAbs(target) {
			path = folder + string(filepath.Separator) + target
		}
	}
	return "", errors.New("its links go round in a circle")
}

// Home is the folder for the history, the journals and the progress in the course. It makes the folder.
func Home() (string, error) {
	folder := os.Getenv("DHL_HOME")
	if state := os.Getenv("XDG_STATE_HOME"); folder == "" && state != "" {
		folder = filepath.Join(state, "dhl")
	} else if home, err := os.UserHomeDir(); folder == "" && err == nil && runtime.GOOS == "linux" {
		folder = filepath.Join(home, ".local", "state", "dhl")
	} else if folder == "" {
		config, err := os.UserConfigDir()
		if err != nil {
			return "", err
		}
		folder = filepath.Join(config, "dhl")
	}
	return folder, os.MkdirAll(folder, 0o700)
}

func uniqueName() string { return strconv.FormatUint(rand.Uint64(), 36) }
