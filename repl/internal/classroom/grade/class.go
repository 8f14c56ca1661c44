package grade

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"dialectica/repl/internal/front/disk"
	"dialectica/repl/internal/interp"
)

// Class finds the students. A file is one, and a folder has one for each entry, or for entries that are named as one person's.
// The assignment is none, even if it lies among them.
func Class(paths []string, assignment string) []Student {
	together := map[string][]string{}
	for _, path := range paths {
		together[submissionOf(path)] = append(together[submissionOf(path)], path)
	}
	var class []Student
	for _, path := range paths {
		name, all := filepath.Base(path), together[submissionOf(path)]
		delete(together, submissionOf(path))
		switch {
		case all == nil || IsLitter(name):
		case moodleName.MatchString(name):
			class = append(class, gathered(all))
		default:
			class = append(class, studentsAt(path, assignment)...)
		}
	}
	return class
}

// submissionOf is the same for two arguments that are one path, or that Moodle has made for one student.
func submissionOf(path string) string {
	folder, name := filepath.Split(filepath.Clean(path))
	return folder + cmp.Or(moodleName.FindString(name), name)
}

func studentsAt(path, assignment string) []Student {
	info, err := os.Stat(path)
	switch {
	case err == nil && info.IsDir():
		return studentsIn(path, assignment)
	case err == nil && archiveName.MatchString(path):
		return []Student{gathered([]string{path})}
	}
	return []Student{{Path: path, scripts: []string{path}}}
}

// studentsIn gives a folder with nobody in it a row of its own, since it may be a student's.
func studentsIn(folder, assignment string) []Student {
	names, err := namesIn(folder)
	if err != nil || len(names) == 0 {
		return []Student{gathered([]string{folder})}
	}
	var class []Student
	var owners []string
	handedIn, fromCanvas := map[string][]string{}, isFromCanvas(names)
	for _, name := range names {
		path := filepath.Join(folder, name)
		if isItself(path, assignment) {
			continue
		}
		if isDownload(path) {
			class = append(class, studentsIn(path, assignment)...)
			continue
		}
		info, err := os.Stat(path)
		who := owner(name, err == nil && info.IsDir(), fromCanvas)
		if handedIn[who] == nil {
			owners = append(owners, who)
		}
		handedIn[who] = append(handedIn[who], path)
	}
	for _, who := range owners {
		class = append(class, gathered(handedIn[who]))
	}
	return class
}

func namesIn(folder string) (names []string, err error) {
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if !isIgnored(entry.Name()) {
			names = append(names, entry.Name())
		}
	}
	return names, err
}

// isItself reports whether a path is a file, and not just a link to it.
func isItself(path, file string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode().IsRegular() && disk.Files{}.Identity(path) == disk.Files{}.Identity(file)
}

// isDownload reports whether a folder holds a class from Moodle or Canvas, and not one student's work.
func isDownload(path string) bool {
	info, err := os.Lstat(path)
	if err != nil || !info.IsDir() || moodleName.MatchString(info.Name()) {
		return false
	}
	names, _ := namesIn(path) // if it cannot be read, its row says so
	isWrapper := len(names) == 1 && isDownload(filepath.Join(path, names[0]))
	return isWrapper || slices.ContainsFunc(names, moodleName.MatchString) || isFromCanvas(names)
}

// gathered is the student with these files and folders. They may be links, which the teacher has put there.
func gathered(paths []string) Student {
	s := Student{Path: paths[0]}
	for _, path := range paths {
		info, err := os.Stat(path)
		name := filepath.Base(path)
		switch {
		case err != nil:
			s.addUnreadable(name, err)
		case !info.IsDir():
			s.add(path, name, info.Mode())
		case leadsUp(path):
			s.others = append(s.others, name+", a link to a folder that it is in")
		default:
			s.addFolder(path, "")
		}
	}
	return s
}

func leadsUp(path string) bool {
	info, err := os.Lstat(path)
	if err != nil || info.Mode()&fs.ModeSymlink == 0 {
		return false
	}
	down, err := filepath.Rel(disk.Files{}.Identity(path), disk.Files{}.Identity(filepath.Dir(path)))
	return err == nil && filepath.IsLocal(down)
}

// addFolder follows no link: a student's could lead to the solution, or to a classmate's work.
func (s *Student) addFolder(root, below string) {
	entries, err := os.ReadDir(filepath.Join(root, below))
	if err != nil {
		s.addUnreadable(filepath.Join(filepath.Base(root), below), err)
	}
	for _, entry := range entries {
		name := filepath.Join(below, entry.Name())
		switch {
		case isIgnored(entry.Name()):
		case entry.IsDir():
			s.addFolder(root, name)
		default:
			s.add(filepath.Join(root, name), name, entry.Type())
		}
	}
}

func (s *Student) addUnreadable(name string, err error) {
	s.others = append(s.others, name+", which cannot be read: "+interp.Reason(err))
}

func (s *Student) add(path, name string, mode fs.FileMode) {
	switch {
	case mode&fs.ModeSymlink != 0:
		s.others = append(s.others, name+", a link that is not followed")
	case !mode.IsRegular():
		s.others = append(s.others, name+", which is no ordinary file")
	case scriptName.MatchString(name):
		s.scripts = append(s.scripts, path)
	case mayBeScript(name):
		s.texts = append(s.texts, path)
	case archiveName.MatchString(name):
		s.others = append(s.others, name+", an archive to unpack first")
	default:
		s.others = append(s.others, name)
	}
}

// Alone takes a class for the files of one student. It reports false if more than one of them has a script.
func Alone(class []Student) (Student, bool) {
	one, authors := Student{Path: class[0].Path}, 0
	for _, s := range class {
		if len(s.scripts) > 0 {
			authors++
		}
		one.scripts = append(one.scripts, s.scripts...)
		one.texts = append(one.texts, s.texts...)
		one.others = append(one.others, s.others...)
	}
	return one, authors <= 1
}
