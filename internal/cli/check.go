package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
)

func checkCommand(o *options) *cobra.Command {
	return o.flags(&cobra.Command{
		Use:   "check SCENARIO",
		Short: "Check a scenario and its reforms without solving",
		Example: `  overlap check my-country/scenario.toml
  overlap check sweden --reform my-reform.toml`,
		Args: arguments("SCENARIO"),
		RunE: func(cmd *cobra.Command, args []string) error {
			q, err := o.ask(args[0])
			if err != nil {
				return err
			}
			if q.OnlyProjects() {
				return o.checkProjection(cmd, q)
			}
			if err := q.CheckSize(study.Options{}); err != nil {
				return err
			}
			outline, err := calibration.Check(q.Scenario, q.Reforms...)
			if err != nil {
				return err
			}
			o.warn(outline.Warnings...)
			o.warn(q.Foresee()...)
			c := outline.Calendar
			t := &tabular.Table{
				Name: "check", Title: "No errors found",
				Columns: []tabular.Column{tabular.Text("name", "Name"), tabular.Text("title", "Title"), tabular.Year("from", "From")},
				Notes: []string{fmt.Sprintf("Periods: %d, to %d. Adult ages: %d. Household types: %d. Pension schemes: %d. Calibration targets: %d.",
					c.Horizon, c.Year(c.Horizon)-1, c.AgeGroups, outline.Types, outline.Schemes, outline.Targets)},
			}
			t.Row().Text(q.Scenario.Name(), q.Scenario.Title).Int(int(c.BaseYear))
			for _, r := range q.Reforms {
				t.Row().Text(r.Name, r.Title).Int(int(r.Announced))
			}
			return o.print(t)
		},
	}, reformFlag, setFlag, formatFlag, quietFlag)
}
