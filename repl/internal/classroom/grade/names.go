package grade

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const archives = `zip|tar|tgz|gz|bz2|xz|7z|rar`

var (
	scriptName  = regexp.MustCompile(`(?i)\.dhl(\.txt)?$`)
	archiveName = regexp.MustCompile(`(?i)\.(` + archives + `)$`)

	// endings are the known ones only, since j.smith and j.doe are two students.
	endings = regexp.MustCompile(`(?i)(\.(dhl|txt|md|tex|pdf|docx?|odt|rtf|pages|html?|png|jpe?g|heic|bak|` + archives + `)|~)+$`)

	// Moodle writes "Ann Lee_123_assignsubmission_file", as a folder or before each file's name.
	moodleName = regexp.MustCompile(`^(.+_\d+)_assignsubmission_`)
	// Canvas writes "leeann_123_4567_work.dhl", with the numbers of the student and of the file, and perhaps LATE.
	canvasName = regexp.MustCompile(`^([^_]+)_(?:(?i:late)_)?(\d+)_(?:\d+_|text\.html$|link\.html$)`)
)

// IsLitter reports whether a name is one that a system or an editor leaves beside people's files.
func IsLitter(name string) bool {
	known := []string{"__macosx", ".ds_store", "thumbs.db", "desktop.ini"}
	hasPrefix := func(prefix string) bool { return strings.HasPrefix(name, prefix) }
	isAutosave := hasPrefix("#") && strings.HasSuffix(name, "#")
	return slices.Contains(known, strings.ToLower(name)) || slices.ContainsFunc([]string{"._", ".#", "~$"}, hasPrefix) || isAutosave
}

// isIgnored also covers hidden things such as .git, but no hidden script.
func isIgnored(name string) bool {
	return IsLitter(name) || strings.HasPrefix(name, ".") && !scriptName.MatchString(name)
}

// mayBeScript is for a student who has nothing that is named like a script.
func mayBeScript(path string) bool {
	ending := strings.ToLower(filepath.Ext(path))
	return ending == ".txt" || ending == ""
}

// isFromCanvas asks for two students, since hw_2024_1001_ann.dhl and hw_2024_1002_bob.dhl would pass for the files of one.
func isFromCanvas(names []string) bool {
	students := map[string]bool{}
	for _, name := range names {
		if m := canvasName.FindStringSubmatch(name); m != nil {
			students[m[1]] = true
		}
	}
	return len(students) > 1
}

// owner is the part of a name that is the same for all of one student's files.
func owner(name string, isFolder, fromCanvas bool) string {
	if m := moodleName.FindStringSubmatch(name); m != nil {
		return m[1]
	}
	if m := canvasName.FindStringSubmatch(name); m != nil && fromCanvas {
		return m[1] + "_" + m[2]
	}
	if isFolder {
		return name
	}
	return endings.ReplaceAllString(name, "")
}
