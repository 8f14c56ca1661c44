package grade

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"os/exec"
	"runtime"
	"slices"
	"sync"
	"time"

	"dialectica/repl/internal/classroom/sheet"
	"dialectica/repl/internal/interp"
)

// A Report is the marks of one submission.
type Report struct {
	Submission string
	Faults     map[string]string // by exercise; empty if it earns its points
	Remarks    []string
	Unmarked   string // why nothing could be marked; empty if something could

	unjudged   bool     // no exercise has a reason of its own
	noScript   bool     // Submission is not the path of a script
	passedOver []string // a remark on each other script of the student's
}

// Unmarkable is the report of a submission in which nothing can be marked.
func Unmarkable(path, reason string, exercises []*sheet.Exercise) Report {
	r := allLost(path, reason, exercises)
	r.Unmarked, r.unjudged = reason, true
	return r
}

// Notices are what a teacher must know of a report, beyond its marks.
func (r Report) Notices() []string {
	if r.Unmarked == "" {
		return r.passedOver
	}
	return append([]string{unmarkedLabel + r.Unmarked}, r.passedOver...)
}

const unmarkedLabel = "nothing could be marked: "

func allLost(path, reason string, exercises []*sheet.Exercise) Report {
	r := Report{Submission: path, Faults: map[string]string{}}
	for _, e := range exercises {
		r.Faults[e.Name] = reason
	}
	return r
}

// Serve is the process that judges one submission: it reads a job, and writes findings.
func Serve(in io.Reader, out io.Writer, files interp.Files) error {
	var job Job
	if err := json.NewDecoder(in).Decode(&job); err != nil {
		return err
	}
	findings := json.NewEncoder(out)
	return Judge(job, files, func(f Finding) { _ = findings.Encode(f) }) // if the reader is gone, so is the need
}

const maxRemarks = 20

// Isolated judges a submission in a process of its own, which the command starts. If that dies or hangs,
// it starts again without the block that was running.
func Isolated(command []string, job Job, exercises []*sheet.Exercise) Report {
	for restarts := 0; ; restarts++ {
		report := allLost(job.Submission.Path, "the checker stopped before this exercise", exercises)
		report.Unmarked = "the checker stopped before the first exercise"
		running, err := attempt(command, job, &report)
		if err == nil || running == 0 || restarts > len(exercises) {
			return report
		}
		job.Fatal = append(job.Fatal, running)
	}
}

func attempt(command []string, job Job, report *Report) (running int, err error) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	patience := 2*job.Time + 30*time.Second
	silence := time.AfterFunc(patience, cancel)
	defer silence.Stop()
	input, _ := json.Marshal(job)
	process := exec.CommandContext(ctx, command[0], command[1:]...)
	process.Stdin = bytes.NewReader(input)
	output, err := process.StdoutPipe()
	if err == nil {
		err = process.Start()
	}
	if err != nil {
		report.Unmarked = "the checker could not be started: " + err.Error()
		return 0, err
	}
	attempted := false
	for findings := json.NewDecoder(output); ; silence.Reset(patience) {
		var f Finding
		if findings.Decode(&f) != nil {
			return running, process.Wait()
		} else if f.Begins > 0 {
			running = f.Begins
		} else if f.Exercise != "" {
			report.Faults[f.Exercise], report.Unmarked = f.Fault, ""
			attempted = attempted || !f.Absent
			if !attempted {
				report.Unmarked = "it has none of the assignment's theorems"
			}
		} else if len(report.Remarks) < maxRemarks && !slices.Contains(report.Remarks, f.Remark) {
			report.Remarks = append(report.Remarks, f.Remark)
		}
	}
}

// All marks the students on all cores, and calls progress with the number done.
func All(class []Student, mark func(Student) Report, progress func(done int)) []Report {
	reports, slots := make([]Report, len(class)), make(chan struct{}, runtime.NumCPU())
	var workers sync.WaitGroup
	var mu sync.Mutex
	done := 0
	for i, student := range class {
		slots <- struct{}{}
		workers.Go(func() {
			reports[i] = mark(student)
			<-slots
			mu.Lock()
			defer mu.Unlock()
			done++
			progress(done)
		})
	}
	workers.Wait()
	return reports
}
