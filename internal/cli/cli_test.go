package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/sharedtest"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"overlap": func() { os.Exit(Main(os.Args[1:], os.Stdout, os.Stderr)) },
	})
}

// TestScripts runs testdata/script. Beyond testscript's own commands, a script has
//
//	status N overlap ARGS...   run overlap and require exit status N
//	[!shared] skip             skip where $SHARED, the folder of reference data, is absent
func TestScripts(t *testing.T) {
	shared := ""
	found := t.Run("shared folder", func(t *testing.T) { shared = sharedtest.Path(t) })
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join("testdata", "script"),
		Setup: func(env *testscript.Env) error {
			env.Setenv("SHARED", shared)
			return nil
		},
		Condition: func(name string) (bool, error) {
			switch {
			case name != "shared":
				return false, fmt.Errorf("unknown condition %q", name)
			case !found:
				return false, errors.New("CI needs the shared folder beside the repository")
			}
			return shared != "", nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": requireStatus},
	})
}

func requireStatus(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N PROGRAM ARGS...")
	}
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[interface {
		error
		ExitCode() int
	}](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// probe runs a command that has every shared flag, and whose work is run.
func probe(ctx context.Context, run func(*options) error, args ...string) (status int, stdout, stderr string) {
	var out, errs bytes.Buffer
	o := &options{stdout: &out, stderr: &errs}
	root := rootCommand(o)
	cmd := &cobra.Command{Use: "probe", Args: arguments(), RunE: func(*cobra.Command, []string) error { return run(o) }}
	root.AddCommand(o.flags(cmd, setFlag, reformFlag, outFlag, formatFlag, threadsFlag, quietFlag))
	status = execute(ctx, root, o, append([]string{"probe"}, args...))
	return status, out.String(), errs.String()
}

type stalled bool

func (stalled) Error() string         { return "stalled" }
func (s stalled) NoEquilibrium() bool { return bool(s) }

func TestExitStatusFollowsTheError(t *testing.T) {
	for want, errs := range map[int][]error{
		1: {errors.New("disk on fire"), stalled(false)},
		2: {fmt.Errorf("reading: %w", fault.At(fault.Place{File: "a.toml", Line: 3}, "Mend it.", "broken"))},
		3: {fmt.Errorf("reform: %w", stalled(true)), errors.Join(io.EOF, stalled(true))},
	} {
		for _, err := range errs {
			got, stdout, stderr := probe(t.Context(), func(*options) error { return err })
			if got != want || stdout != "" || stderr != "overlap: "+err.Error()+"\n" {
				t.Errorf("%v: status %d, want %d; stdout %q, stderr %q", err, got, want, stdout, stderr)
			}
		}
	}
}

func TestInterruptionIsReportedInAWord(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	got, _, stderr := probe(ctx, func(*options) error {
		cancel()
		return fmt.Errorf("solving: %w", ctx.Err())
	})
	if got != 1 || stderr != "overlap: interrupted\n" {
		t.Errorf("status %d, stderr %q", got, stderr)
	}
}

func TestBadFlagsStopTheCommandBeforeItRuns(t *testing.T) {
	for _, args := range [][]string{
		{"--threads", "0"}, {"--threads", "two"}, {"--threads", "99999"}, {"--format", "html"},
		{"--out", ""}, {"--out", "cli_test.go"}, {"--out", "cli_test.go/results"}, {"--set"}, {"extra"},
	} {
		got, _, stderr := probe(t.Context(), func(*options) error { return errors.New("it ran") }, args...)
		if got != 2 {
			t.Errorf("%q: status %d, stderr %q", args, got, stderr)
		}
	}
}

func TestSharedFlagsReachTheCommand(t *testing.T) {
	got, stdout, stderr := probe(t.Context(), func(o *options) error {
		if !slices.Equal(o.sets, []string{"a={ 1 = 2, 3 = 4 }", `b="c"`}) || !slices.Equal(o.reforms, []string{"x,y"}) {
			t.Errorf("sets %q, reforms %q", o.sets, o.reforms)
		}
		if o.threads != 1 || runtime.GOMAXPROCS(0) != 1 || o.progress() != io.Discard {
			t.Errorf("threads %d, GOMAXPROCS %d, progress to %v", o.threads, runtime.GOMAXPROCS(0), o.progress())
		}
		o.warn("short horizon")
		return o.printWith([]tabular.Figure{{Key: "value", Value: 67.25}})
	}, "--set", "a={ 1 = 2, 3 = 4 }", "--set", `b="c"`, "--reform", "x,y", "--threads", "1", "--format", "json")
	var result struct{ Value float64 }
	if err := json.Unmarshal([]byte(stdout), &result); err != nil || got != 0 || result.Value != 67.25 || stderr != "warning: short horizon\n" {
		t.Errorf("status %d, stdout %q, stderr %q", got, stdout, stderr)
	}
	_, _, stderr = probe(t.Context(), func(o *options) error { o.warn("w"); return nil }, "--quiet")
	if stderr != "" {
		t.Errorf("--quiet left %q", stderr)
	}
}

func TestEveryCommandHasAnExample(t *testing.T) {
	for commands := []*cobra.Command{rootCommand(&options{})}; len(commands) > 0; {
		cmd := commands[0]
		commands = append(commands[1:], cmd.Commands()...)
		if cmd.Short == "" || !strings.Contains(cmd.Example, cmd.CommandPath()) {
			t.Errorf("%s needs a summary and an example of its use", cmd.CommandPath())
		}
	}
}
