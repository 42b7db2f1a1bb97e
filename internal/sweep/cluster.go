package sweep

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/slurm"
)

// TaskCommand is the hidden command that a task runs, with a batch's file and its own number.
const TaskCommand = "sweep-task"

const jobName = "job" // in the journal: the number and the cluster of the last job

// Remote solves a sweep's cases on a Slurm cluster, whose nodes share the journal and this program.
type Remote struct {
	Cluster *slurm.Cluster
	Tasks   int // in an array; 0 leaves it to the number of cases
	CPUs    int // for each task
	// Tell receives news of the jobs, and Progress the number of finished cases.
	Tell     func(news string)
	Progress func(done int)
}

// Solve submits the missing cases, and again those that get lost, until the journal has them all.
// It first waits for a job that an earlier, killed process left behind. An interrupt cancels the job.
func (r Remote) Solve(ctx context.Context, p *Plan, j *Journal) error {
	const mostInVain = 3 // jobs in a row that finish no case
	dir, err := filepath.Abs(j.dir)
	if err != nil {
		return err
	}
	if id, err := os.ReadFile(filepath.Join(dir, jobName)); err == nil {
		if err := r.wait(ctx, slurm.JobIn(dir, string(id)), j); err != nil {
			return err
		}
	}
	missing := p.Missing(j)
	inVain := 0
	for len(missing) > 0 {
		job, err := r.submit(ctx, p, j, dir, missing)
		if err == nil {
			err = r.wait(ctx, job, j)
		}
		if err != nil {
			return err
		}
		before := len(missing)
		missing = p.Missing(j)
		inVain++
		if len(missing) < before {
			inVain = 0
		}
		if inVain == mostInVain {
			return fmt.Errorf("%d jobs in a row finished no case, and %d are left. %s\n  Check the time and memory limits, and that the nodes see this program and the folder. Then run the same command again.", //nolint:staticcheck,revive // sentences for the user
				mostInVain, len(missing), logEnd(dir))
		}
		if len(missing) > 0 {
			r.Tell(fmt.Sprintf("job %s lost %d cases", job.ID, len(missing)))
		}
	}
	return nil
}

func (r Remote) submit(ctx context.Context, p *Plan, j *Journal, dir string, cases []int) (job slurm.Job, err error) {
	const casesATask, mostTasks = 20, 200 // a task takes seconds to start, and solves its own baseline
	tasks := cmp.Or(r.Tasks, min(mostTasks, (len(cases)+casesATask-1)/casesATask))
	batch := p.split(cases, min(tasks, r.Cluster.ArrayLimit))
	tasks = len(batch)
	text, err := json.Marshal(batch)
	if err != nil {
		return job, err
	}
	name := fmt.Sprintf("batch-%d-%d.json", len(cases), tasks)
	program, err := os.Executable()
	if err := errors.Join(err, j.keep(name, text), ctx.Err()); err != nil {
		return job, err
	}
	job, err = r.Cluster.Submit(ctx, dir, tasks, r.CPUs, program, TaskCommand, filepath.Join(dir, name))
	if err != nil {
		return job, err
	}
	if err := j.keep(jobName, []byte(job.Reference())); err != nil {
		return job, errors.Join(err, job.Cancel(ctx))
	}
	r.Tell(fmt.Sprintf("submitted job %s (cases: %d, tasks: %d)", job.ID, len(cases), tasks))
	return job, nil
}

func (r Remote) wait(ctx context.Context, job slurm.Job, j *Journal) error {
	told := []string{"", "None"}
	err := job.Wait(ctx, func(reason string) {
		r.Progress(j.count())
		if !slices.Contains(told, reason) {
			told = append(told, reason)
			r.Tell(fmt.Sprintf("job %s is waiting: %s", job.ID, reason))
		}
	})
	if ctx.Err() == nil {
		r.Progress(j.count())
		return err
	}
	if err := job.Cancel(ctx); err != nil {
		r.Tell(fmt.Sprintf("job %s may still be running: %v", job.ID, err))
	}
	return ctx.Err()
}

// logEnd quotes the last lines that the tasks wrote.
func logEnd(dir string) string {
	const most = 5
	name := filepath.Join(dir, slurm.LogName)
	text, _ := os.ReadFile(name)
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	if lines[0] != "" {
		return name + " ends:\n    " + strings.Join(lines[max(0, len(lines)-most):], "\n    ")
	}
	return "They wrote nothing to " + name + "."
}

// Task solves one task's share of a batch, apart from the cases that are finished already.
func Task(ctx context.Context, batchFile string, task, threads int) error {
	p, j, err := readJournal(filepath.Dir(batchFile))
	if err != nil {
		return err
	}
	text, err := os.ReadFile(batchFile)
	if err != nil {
		return err
	}
	var batch [][]int
	if err := json.Unmarshal(text, &batch); err != nil {
		return fmt.Errorf("%s: %w", batchFile, err)
	}
	if task < 0 || task >= len(batch) {
		return fmt.Errorf("%s has no task %d", batchFile, task)
	}
	cases := slices.DeleteFunc(batch[task], func(i int) bool {
		_, finished := j.get(i)
		return finished || i < 0 || i >= p.Solves()
	})
	return p.Solve(ctx, cases, threads, j, func() {})
}
