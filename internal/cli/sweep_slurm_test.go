package cli

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/programtest"
)

// needSlurm skips unless .ci/with-slurm has started its cluster, so that no test submits to a real one.
func needSlurm(t *testing.T) {
	t.Helper()
	switch {
	case os.Getenv("OVERLAP_TEST_SLURM") != "":
	case os.Getenv("CI") != "":
		t.Fatal("CI must run the tests under .ci/with-slurm")
	default:
		t.Skip("needs Slurm: run it under .ci/with-slurm")
	}
}

// submitter is a running overlap sweep --slurm. Its jobs are held until the test releases them.
type submitter struct {
	*testing.T
	cmd  *exec.Cmd
	news *bufio.Scanner
}

func submit(t *testing.T, program string, args ...string) submitter {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, append(args, "--slurm", "--sbatch=--hold")...)
	stderr, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	return submitter{t, cmd, bufio.NewScanner(stderr)}
}

// await reads standard error up to a line that matches, and returns the pattern's last group.
func (s submitter) await(pattern string) string {
	s.Helper()
	for s.news.Scan() {
		s.Log(s.news.Text())
		match := regexp.MustCompile(pattern).FindStringSubmatch(s.news.Text())
		if match != nil {
			return match[len(match)-1]
		}
		if strings.HasPrefix(s.news.Text(), "submitted") {
			break
		}
	}
	s.Fatalf("want %q", pattern)
	return ""
}

func (s submitter) requireStatus(want int) {
	s.Helper()
	for s.news.Scan() {
		s.Log(s.news.Text())
	}
	err := s.cmd.Wait()
	if s.cmd.ProcessState.ExitCode() != want {
		s.Fatalf("%v, want status %d", err, want)
	}
}

const submitted = `^submitted job (\d+)`

func TestSlurmGivesTheSameBytesWithATaskCancelled(t *testing.T) {
	needSlurm(t)
	t.Chdir(t.TempDir())
	putFile(t, "mine.toml", flatPension)
	succeed(t, manyCases(34, "--out", "here", "--quiet")...)

	s := submit(t, "overlap", manyCases(34, "--out", "there", "--slurm-tasks", "100")...)
	job := s.await(submitted + " .cases: 40, tasks: 4") // 34, and 6 for the tornado chart; the cluster's limit is 4
	putFile(t, "mine.toml", "edited while the job waits")
	programtest.Run(t, "", "scancel", job+"_1")
	programtest.Run(t, "", "scontrol", "release", job+"_[0,2,3]")
	s.await("lost 10 cases")
	programtest.Run(t, "", "scontrol", "release", s.await(submitted+" .cases: 10,"))
	s.requireStatus(statusDone)
	requireSameFolders(t, "there", "here")
}

func TestSlurmGetsPathsAndValuesAsText(t *testing.T) {
	needSlurm(t)
	root := t.TempDir()
	t.Chdir(root)
	const odd = "a b 'c' \"d\" $(touch expanded) `touch expanded`; %j"
	program, err := os.ReadFile(programtest.Path(t, "overlap"))
	if err == nil {
		err = os.Mkdir(odd, 0o777)
	}
	if err == nil {
		err = os.WriteFile(filepath.Join(odd, "overlap"), program, 0o777)
	}
	if err != nil {
		t.Fatal(err)
	}
	putFile(t, filepath.Join(odd, "r e.toml"), flatPension+"amount = 0.2\n")
	sweep := func(out string) []string {
		return []string{"sweep", "fk3-labour-pension", "--reform", filepath.Join(odd, "r e.toml"), "--set", "currency=" + odd, "--vary", "title=plain," + odd, "--out", out}
	}
	succeed(t, sweep("here")...)
	for _, out := range []string{filepath.Join(odd, "out"), filepath.Join(odd, `back\slash`)} {
		s := submit(t, filepath.Join(root, odd, "overlap"), append(sweep(out), "--sbatch=--comment="+odd, "--sbatch=--time=7", "--threads=2")...)
		job := s.await(submitted)
		got := programtest.Run(t, "", "squeue", "--noheader", "--jobs="+job, "--format=%k|%l|%c")
		if got != odd+"|7:00|2\n" {
			t.Errorf("the job's comment, time and CPUs are %q", got)
		}
		programtest.Run(t, "", "scontrol", "release", job)
		s.requireStatus(statusDone)
		requireSameFolders(t, out, "here")
	}
	got := csvRows(t, "here/cases.csv")[1]
	if got["title"] != odd || got["converged"] != "true" {
		t.Errorf("the second case is %q", got)
	}
	for name := range filesIn(t, root) {
		if filepath.Base(name) == "expanded" {
			t.Errorf("a shell made %s", name)
		}
	}
}

func TestSlurmJobsOutliveAKillButNotAnInterrupt(t *testing.T) {
	needSlurm(t)
	t.Chdir(t.TempDir())
	putFile(t, "mine.toml", flatPension)
	args := manyCases(3, "--out", "there")
	stop := func(signal os.Signal, status int) (job, queued string) {
		s := submit(t, "overlap", args...)
		job = s.await(submitted)
		if err := s.cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		s.requireStatus(status)
		return job, programtest.Run(t, "", "squeue", "--noheader", "--jobs="+job)
	}
	_, queued := stop(os.Interrupt, statusFailed)
	if queued != "" {
		t.Errorf("after an interrupt the queue has %s", queued)
	}
	job, _ := stop(os.Kill, -1)
	s := submit(t, "overlap", args...)
	s.await("job " + job + " is waiting")
	programtest.Run(t, "", "scontrol", "release", job)
	s.requireStatus(statusDone)
	succeed(t, manyCases(3, "--out", "here", "--quiet")...)
	requireSameFolders(t, "there", "here")
}

func TestSlurmJobsAreNotResubmittedForEver(t *testing.T) {
	needSlurm(t)
	t.Chdir(t.TempDir())
	putFile(t, "mine.toml", flatPension)
	s := submit(t, "overlap", manyCases(3, "--out", "there")...)
	for range 3 {
		programtest.Run(t, "", "scancel", s.await(submitted))
	}
	s.await("3 jobs in a row finished no case")
	s.requireStatus(statusFailed)

	s = submit(t, "overlap", manyCases(3, "--out", "there", "--sbatch=--partition=none")...)
	s.await("sbatch failed: .*invalid partition")
	s.requireStatus(statusFailed)
}
