package cli

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/overlap/overlap/internal/data/fault"
	"github.com/overlap/overlap/internal/data/scenario"
)

func initCommand(o *options) *cobra.Command {
	var preset string
	cmd := &cobra.Command{
		Use:   "init DIR --preset NAME",
		Short: "Make a commented, editable copy of a preset",
		Long:  "Copy a preset to DIR/scenario.toml, with its tables and DIR/reforms/. No file is overwritten.",
		Example: `  overlap init my-country --preset sweden
  overlap run my-country/scenario.toml --reform retire-at-68`,
		Args: arguments("DIR"),
		RunE: func(_ *cobra.Command, args []string) error {
			if args[0] == "" {
				return fault.At(fault.Place{}, "Name a folder, such as my-country.", "the folder's name is empty")
			}
			if preset == "" {
				return fault.At(fault.Place{File: "--preset"}, "Choose one of: "+strings.Join(presetNames(), ", ")+".", "no preset to copy was named")
			}
			if err := scenario.Init(args[0], preset); err != nil || o.quiet {
				return err
			}
			file := filepath.Join(args[0], "scenario.toml")
			_, err := fmt.Fprintf(o.stdout, "Wrote %s. Edit it, then check it with:\n  overlap check %s\n", file, shellWord(file))
			return err
		},
	}
	cmd.Flags().StringVar(&preset, "preset", "", "copy the preset `NAME`, one of those that 'overlap list' shows")
	_ = cmd.RegisterFlagCompletionFunc("preset", func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		return presetNames(), cobra.ShellCompDirectiveNoFileComp
	})
	return o.flags(cmd, quietFlag)
}

func presetNames() []string {
	var names []string
	for _, preset := range scenario.Presets() {
		names = append(names, preset.Name)
	}
	return names
}

// shellWord quotes a path that a shell would split.
func shellWord(path string) string {
	if strings.ContainsAny(path, " &;()'") {
		return `"` + path + `"`
	}
	return path
}
