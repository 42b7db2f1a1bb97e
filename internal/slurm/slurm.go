// Package slurm runs a program as a job array, through Slurm's own commands. It knows nothing of
// what the program does. No argument passes through a shell's parser, so all arrive as they are.
package slurm

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/overlap/overlap/internal/fault"
)

// script runs its arguments, and adds the number of the task.
const script = "#!/bin/sh\nexec \"$@\" \"${SLURM_ARRAY_TASK_ID:-0}\"\n"

// LogName is the file, in a job's folder, to which its tasks write.
const LogName = "slurm.log"

// Cluster is a Slurm cluster, with the user's options for sbatch.
type Cluster struct {
	options []string
	// ArrayLimit is the most tasks in one job. It is 1 where the cluster allows no arrays.
	ArrayLimit int
}

// Connect checks the options and asks for the limit of the cluster, or of each that SBATCH_CLUSTERS names.
func Connect(ctx context.Context, options []string) (*Cluster, error) {
	for _, option := range options {
		if err := checkOption(option); err != nil {
			return nil, err
		}
	}
	if _, err := exec.LookPath("sbatch"); err != nil {
		return nil, fault.At(fault.Place{File: "--slurm"}, "Run it on the cluster's login node, or leave out --slurm.", "sbatch is not installed here")
	}
	c := &Cluster{options, math.MaxInt}
	for name := range strings.SplitSeq(cmp.Or(os.Getenv("SBATCH_CLUSTERS"), os.Getenv("SLURM_CLUSTERS")), ",") {
		if name == "all" { // scontrol takes one at a time, so the local one stands for them
			name = ""
		}
		config, err := run(ctx, "scontrol", on(name, "show", "config")...)
		if err != nil {
			return nil, err
		}
		c.ArrayLimit = min(c.ArrayLimit, arrayLimit(config))
	}
	return c, nil
}

// on returns a command's arguments for a named cluster, or for the local one if the name is empty.
func on(cluster string, args ...string) []string {
	if cluster == "" {
		return args
	}
	return append([]string{"--clusters=" + cluster}, args...)
}

// arrayLimit reads MaxArraySize, and the scheduler's max_array_tasks, from Slurm's configuration.
func arrayLimit(config string) int {
	limit := 1001 // Slurm's default
	settings := regexp.MustCompile(`(?i)\b(MaxArraySize|max_array_tasks)\s*=\s*(\d+)`).FindAllStringSubmatch(config, -1)
	for i, setting := range settings {
		if n, err := strconv.Atoi(setting[2]); err == nil && (i == 0 || n < limit) {
			limit = n
		}
	}
	return max(1, limit)
}

// Job is a submitted job. Its script lies in a folder of its own, which tells it from a later job with the same number.
type Job struct {
	ID      string
	Cluster string // to which sbatch sent it; empty for the local one
	Dir     string
}

// Reference returns the job's number and cluster, as sbatch --parsable gives them.
func (j Job) Reference() string { return strings.TrimSuffix(j.ID+";"+j.Cluster, ";") }

// JobIn returns the job with that reference whose folder is dir.
func JobIn(dir, reference string) Job {
	id, cluster, _ := strings.Cut(strings.TrimSpace(reference), ";")
	return Job{ID: id, Cluster: cluster, Dir: dir}
}

func (j Job) script() string { return filepath.Join(j.Dir, "job.sh") }

// Submit runs command as so many tasks. Each gets its number, from 0, as one more argument.
// The folder dir must have an absolute path, and be shared with the nodes.
func (c *Cluster) Submit(ctx context.Context, dir string, tasks, cpus int, command ...string) (Job, error) {
	job := Job{Dir: dir}
	if err := os.WriteFile(job.script(), []byte(script), 0o666); err != nil {
		return job, err
	}
	args := []string{
		"--parsable", "--job-name=overlap-sweep", "--nodes=1", "--ntasks=1", "--cpus-per-task=" + strconv.Itoa(cpus),
		"--output=" + literal(filepath.Join(dir, LogName)), "--open-mode=append",
	}
	if tasks > 1 {
		args = append(args, fmt.Sprintf("--array=0-%d", tasks-1))
	}
	// An interrupt must not come between the job's start and our knowing its number.
	reply, err := run(context.WithoutCancel(ctx), "sbatch", slices.Concat(args, c.options, []string{"--", job.script()}, command)...)
	if err != nil {
		return job, err
	}
	lines := strings.Split(strings.TrimSpace(reply), "\n")
	job = JobIn(dir, lines[len(lines)-1])
	if _, err := strconv.Atoi(job.ID); err != nil {
		return job, fmt.Errorf("sbatch gave no job number, but: %s", reply)
	}
	return job, nil
}

// literal keeps Slurm from reading a file's name as a pattern. A backslash turns all patterns off.
func literal(name string) string {
	if strings.Contains(name, `\`) {
		return strings.ReplaceAll(name, `\`, `\\`)
	}
	return strings.ReplaceAll(name, "%", "%%")
}

// Wait returns once no task of the job is queued or running. Meanwhile it calls watch with Slurm's
// reason for holding the job back, or "" if a task runs. It sits out a controller's short absence.
func (j Job) Wait(ctx context.Context, watch func(reason string)) error {
	const first, longest, patience = 250 * time.Millisecond, 20 * time.Second, 10 * time.Minute
	heard := time.Now()
	for pause := first; ; pause = min(longest, pause*9/8) {
		queued, reason, err := j.state(ctx)
		switch {
		case err != nil && (ctx.Err() != nil || time.Since(heard) > patience):
			return err
		case err != nil:
			watch("no answer from Slurm")
		case !queued:
			return nil
		default:
			heard = time.Now()
			watch(reason)
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
}

func (j Job) state(ctx context.Context) (queued bool, reason string, err error) {
	list, err := run(ctx, "squeue", on(j.Cluster, "--noheader", "--all", "--jobs="+j.ID, "--format=%T|%r|%o")...)
	if err != nil && strings.Contains(err.Error(), "Invalid job id") {
		return false, "", nil
	}
	if err != nil || !strings.Contains(list, j.script()) {
		return false, "", err
	}
	for line := range strings.Lines(list) {
		fields := strings.SplitN(line, "|", 3)
		switch {
		case len(fields) < 3:
		case fields[0] != "PENDING":
			return true, "", nil
		default:
			reason = fields[1]
		}
	}
	return true, reason, nil
}

// Cancel ends the job, if it is still in the queue. It works after ctx is done.
func (j Job) Cancel(ctx context.Context) error {
	ctx, stop := context.WithTimeout(context.WithoutCancel(ctx), time.Minute)
	defer stop()
	queued, _, err := j.state(ctx)
	if queued {
		_, err = run(ctx, "scancel", on(j.Cluster, j.ID)...)
	}
	return err
}

// run returns what one of Slurm's commands prints. Variables that would hide a job from it are unset.
func run(ctx context.Context, program string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, program, args...)
	unset := []string{"SQUEUE_", "SCANCEL_", "SBATCH_ARRAY_INX=", "SBATCH_WAIT=", "SLURM_ARRAY_"}
	if program != "sbatch" {
		unset = append(unset, "SLURM_CLUSTERS=") // the others are told where the job went
	}
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool {
		return slices.ContainsFunc(unset, func(prefix string) bool { return strings.HasPrefix(v, prefix) })
	})
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && ctx.Err() == nil {
		return "", fmt.Errorf("%s failed: %s", program, bytes.TrimSpace(slices.Concat(exit.Stderr, out)))
	}
	return string(out), cmp.Or(ctx.Err(), err)
}
