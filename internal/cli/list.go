package cli

import (
	"github.com/spf13/cobra"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/report/tabular"
)

func listCommand(o *options) *cobra.Command {
	return o.flags(&cobra.Command{
		Use:   "list",
		Short: "List the presets and their reforms",
		Example: `  overlap list
  overlap list --format json`,
		Args: arguments(),
		RunE: func(*cobra.Command, []string) error {
			return o.print(presetTable(scenario.Presets()))
		},
	}, formatFlag)
}

// presetTable has a row for each preset, followed by one for each of its reforms.
func presetTable(presets []scenario.Preset) *tabular.Table {
	t := &tabular.Table{
		Name: "presets", Title: "Presets and their reforms",
		Notes: []string{"Solve one with: overlap run PRESET --reform REFORM"},
		Columns: []tabular.Column{
			tabular.Text("preset", "Preset"), tabular.Text("reform", "Reform"), tabular.Text("title", "Title"),
		},
	}
	for _, preset := range presets {
		t.Row().Text(preset.Name).Blank().Text(preset.Title)
		for _, reform := range preset.Reforms {
			t.Row().Text(preset.Name, reform.Name, reform.Title)
		}
	}
	return t
}
