package cli

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/replay"
	"github.com/overlap/overlap/internal/study"
)

// replays reports whether SCENARIO means a folder of a command's results. A preset comes first, and
// so does a folder's scenario.toml.
func replays(name, command string) bool {
	if !replay.Holds(name, command) {
		return false
	}
	_, err := os.Stat(filepath.Join(name, "scenario.toml"))
	return err != nil && !slices.ContainsFunc(scenario.Presets(), func(p scenario.Preset) bool { return p.Name == name })
}

// askOrReplay is ask, unless SCENARIO is a folder of results. Then it returns the question that they
// answer, and whether they are compensated.
func (o *options) askOrReplay(cmd *cobra.Command, name string) (q study.Question, compensate bool, err error) {
	if !replays(name, replay.RunCommand) {
		q, err = o.ask(name)
		return q, false, err
	}
	if err := refuseOnReplay(cmd, "reform", "set"); err != nil {
		return q, false, err
	}
	record, err := replay.Read[replay.Run](name, replay.RunCommand)
	if err != nil {
		return q, false, err
	}
	q, err = record.Question.Ask(record.Archive)
	if err == nil {
		o.warn(slices.Concat(record.Warnings(version()), q.Warnings())...)
	}
	return q, record.Question.Compensate, err
}

// refuseOnReplay refuses the flags that would change a stored question.
func refuseOnReplay(cmd *cobra.Command, flags ...string) error {
	for _, flag := range flags {
		if cmd.Flags().Changed(flag) {
			return fault.At(fault.Place{File: "--" + flag}, "Leave it out, or name the scenario itself.", "a folder of results is solved again just as it was")
		}
	}
	return nil
}
