package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/tabular"
)

// options holds the two streams and the flags that commands share.
type options struct {
	stdout, stderr io.Writer

	sets    []string // each KEY=VALUE, as typed
	reforms []string
	out     string // empty if nothing is to be written
	format  tabular.Output
	threads int // at least 1 while a command runs
	quiet   bool
}

// flags adds shared flags to a command: o.flags(cmd, setFlag, formatFlag).
func (o *options) flags(cmd *cobra.Command, flags ...func(*options, *cobra.Command)) *cobra.Command {
	for _, add := range flags {
		add(o, cmd)
	}
	return cmd
}

func setFlag(o *options, cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&o.sets, "set", nil, "change the baseline with `KEY=VALUE`; VALUE is TOML or a bare word (repeatable)")
}

func reformFlag(o *options, cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&o.reforms, "reform", nil, "apply reform `R`: one of the scenario's by name, or a TOML file")
}

// outFlag adds --out DIR. The folder is checked before the command runs.
func outFlag(o *options, cmd *cobra.Command) {
	cmd.Flags().StringVar(&o.out, "out", "", "write the results to the folder `DIR`")
	_ = cmd.MarkFlagDirname("out") // fails only for a flag that does not exist
}

func quietFlag(o *options, cmd *cobra.Command) {
	cmd.Flags().BoolVarP(&o.quiet, "quiet", "q", false, "show no progress and no warnings")
}

var formats = []string{
	string(tabular.Terminal), string(tabular.JSON), string(tabular.CSV), string(tabular.Markdown), string(tabular.LaTeX),
}

func formatFlag(o *options, cmd *cobra.Command) {
	o.format = tabular.Terminal
	choices := strings.Join(formats, ", ")
	cmd.Flags().Func("format", "print the results as `FORMAT`: "+choices+" (default table)", func(name string) error {
		if !slices.Contains(formats, name) {
			return errors.New("choose one of " + choices)
		}
		o.format = tabular.Output(name)
		return nil
	})
	_ = cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(formats, cobra.ShellCompDirectiveNoFileComp))
}

const mostThreads = 1024

func threadsFlag(o *options, cmd *cobra.Command) {
	cmd.Flags().Func("threads", "use `N` threads; results do not depend on it (default one for each core)", func(s string) (err error) {
		o.threads, err = strconv.Atoi(s)
		if err != nil || o.threads < 1 || o.threads > mostThreads {
			return fmt.Errorf("give a whole number from 1 to %d", mostThreads)
		}
		return nil
	})
}

// limitThreads holds the whole process to --threads, and returns a function that lifts the limit.
func (o *options) limitThreads() (restore func()) {
	available := runtime.GOMAXPROCS(0)
	if o.threads == 0 {
		o.threads = available
	}
	if o.threads >= available {
		return func() {}
	}
	runtime.GOMAXPROCS(o.threads)
	return func() { runtime.GOMAXPROCS(available) }
}

// checkOut finds an unusable --out folder before time is spent on solving.
func (o *options) checkOut(cmd *cobra.Command) error {
	flag := cmd.Flags().Lookup("out")
	if flag == nil || !flag.Changed || !isFolder(flag) {
		return nil // no folder, though perhaps a command's own --out FILE
	}
	return folder.Check(o.out)
}

// print writes tables to standard output in the chosen --format.
func (o *options) print(tables ...*tabular.Table) error { return o.printWith(nil, tables...) }

// printWith is print with figures for the top level of the JSON output. Other formats show only the tables.
func (o *options) printWith(figures []tabular.Figure, tables ...*tabular.Table) error {
	if o.format == tabular.JSON {
		return tabular.WriteJSON(o.stdout, figures, tables...)
	}
	return tabular.Write(o.stdout, o.format, tables...)
}

// warn writes warnings to standard error, unless --quiet is given.
func (o *options) warn(warnings ...string) {
	if o.quiet {
		return
	}
	for _, warning := range warnings {
		fmt.Fprintln(o.stderr, "warning:", warning)
	}
}

// progress returns where a progress bar goes: standard error if it is a terminal and --quiet is not given, else nowhere.
func (o *options) progress() io.Writer {
	if file, ok := o.stderr.(*os.File); ok && !o.quiet && term.IsTerminal(int(file.Fd())) {
		return file
	}
	return io.Discard
}

func isFolder(flag *pflag.Flag) bool {
	_, marked := flag.Annotations[cobra.BashCompSubdirsInDir]
	return marked
}
