// Package cli is the command line. Each command has its own file, with a function of the shared
// options that returns it, and one line in rootCommand. A command does its work in RunE, under
// cmd.Context(), which Ctrl-C cancels.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/study"
)

// The exit statuses.
const (
	statusDone          = 0
	statusFailed        = 1
	statusBadInput      = 2
	statusNoEquilibrium = 3
)

// release is set by the linker in a release build: -X github.com/overlap/overlap/internal/cli.release=v1.0.0.
var release string

// Main runs the command line, without the program's name, and returns the exit status.
func Main(args []string, stdout, stderr io.Writer) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once
	o := &options{stdout: stdout, stderr: stderr}
	return execute(ctx, rootCommand(o), o, args)
}

func rootCommand(o *options) *cobra.Command {
	root := &cobra.Command{
		Use:   "overlap",
		Short: "Solve overlapping-generations economies and their pension reforms",
		Long: `overlap solves an economy of overlapping generations, with its pension system, and shows what a
reform does to output, to the public finances and to each generation.

Exit status: 0 done, 2 bad input or usage, 3 no equilibrium found, 1 anything else.`,
		Example: `  overlap list
  overlap run sweden --reform retire-at-68
  overlap serve sweden
  overlap init my-country --preset sweden`,
		Version: version(),
	}
	root.AddCommand(listCommand(o))
	root.AddCommand(initCommand(o))
	root.AddCommand(checkCommand(o))
	root.AddCommand(calibrateCommand(o))
	root.AddCommand(runCommand(o))
	root.AddCommand(serveCommand(o))
	root.AddCommand(findCommand(o))
	root.AddCommand(sweepCommand(o), sweepTaskCommand(o))
	root.AddCommand(projectCommand(o))
	root.AddCommand(populationCommand(o))
	root.AddCommand(readCommand(o))
	root.AddCommand(samCommand(o))
	addCompletion(root)
	return root
}

// execute runs the command that args name, and reports its error.
func execute(ctx context.Context, root *cobra.Command, o *options, args []string) int {
	root.SilenceErrors = true
	root.SilenceUsage = true
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.SetOut(o.stdout)
	root.SetErr(o.stderr)
	root.InitDefaultCompletionCmd(args...)
	started := false
	for _, cmd := range root.Commands() {
		prepare(cmd, o, &started)
	}
	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return statusDone
	case !started:
		fmt.Fprintf(o.stderr, "overlap: %s\n  Usage: %s\n  See '%s --help'.\n", strings.TrimSpace(err.Error()), usageLine(cmd), cmd.CommandPath())
		return statusBadInput
	case ctx.Err() != nil && errors.Is(err, context.Canceled):
		fmt.Fprintln(o.stderr, "overlap: interrupted")
		return statusFailed
	}
	fmt.Fprintln(o.stderr, "overlap:", err)
	return status(err)
}

// prepare makes a command and those under it note that they have started, so that any earlier
// error is known to be one of usage, and apply the shared flags.
func prepare(cmd *cobra.Command, o *options, started *bool) {
	var names []string
	for _, child := range cmd.Commands() {
		prepare(child, o, started)
		names = append(names, child.Name())
	}
	run := cmd.RunE
	if run != nil {
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			*started = true
			if err := o.checkOut(cmd); err != nil {
				return err
			}
			defer o.limitThreads()()
			return run(cmd, args)
		}
	} else if !cmd.Runnable() {
		cmd.RunE = func(cmd *cobra.Command, _ []string) error {
			return fmt.Errorf("%s needs one of: %s", cmd.Name(), strings.Join(names, ", "))
		}
	}
}

func usageLine(cmd *cobra.Command) string {
	if cmd.HasSubCommands() {
		return cmd.CommandPath() + " COMMAND"
	}
	return cmd.UseLine()
}

// arguments accepts exactly the named arguments, and says which is missing or extra.
func arguments(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("%s is missing", names[len(args)])
		case len(args) > len(names):
			return fmt.Errorf("unexpected argument %q", args[len(names)])
		}
		return nil
	}
}

// unsolved is an error that may mean that no equilibrium was found.
type unsolved interface {
	error
	NoEquilibrium() bool
}

func status(err error) int {
	if _, ok := errors.AsType[*fault.Input](err); ok {
		return statusBadInput
	}
	if e, ok := errors.AsType[unsolved](err); ok && e.NoEquilibrium() || study.NoEquilibrium(err) {
		return statusNoEquilibrium
	}
	return statusFailed
}

// version returns the release, or else the module's version as the go command recorded it.
func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
