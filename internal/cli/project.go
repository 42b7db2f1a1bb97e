package cli

import (
	"github.com/spf13/cobra"

	"github.com/overlap/overlap/internal/replay"
	"github.com/overlap/overlap/internal/report/actuarial"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
)

func projectCommand(o *options) *cobra.Command {
	return o.flags(&cobra.Command{
		Use:   "project SCENARIO",
		Short: "Project the pension schemes at given wages and interest, as an actuary does",
		Example: `  overlap project ilo --reform retire-at-65
  overlap project lithuania --reform retire-at-65-pay-24 --out results
  overlap project my-scheme/scenario.toml --set projection.reserve_interest=0.02`,
		Args: arguments("SCENARIO"),
		RunE: func(cmd *cobra.Command, args []string) error {
			q, _, err := o.askOrReplay(cmd, args[0])
			if err != nil {
				return err
			}
			all, err := q.Project(cmd.Context(), study.Options{Threads: o.threads})
			if err != nil {
				return err
			}
			for _, v := range all {
				o.warn(v.Warnings...)
			}
			if o.out != "" {
				if err := folder.Write(cmd.Context(), o.out, append(actuarial.Files(all, version()), replay.OfQuestion(q, version()).Files()...)); err != nil {
					return err
				}
			}
			return o.printWith(actuarial.Figures(all), actuarial.Tables(all)...)
		},
	}, reformFlag, setFlag, outFlag, formatFlag, threadsFlag, quietFlag)
}

// checkProjection is the check command for a scenario that has members but no economy.
func (o *options) checkProjection(cmd *cobra.Command, q study.Question) error {
	all, err := q.Project(cmd.Context(), study.Options{Threads: o.threads})
	if err != nil {
		return err
	}
	t := &tabular.Table{
		Name: "check", Title: "No errors found",
		Columns: []tabular.Column{tabular.Text("name", "Name"), tabular.Text("title", "Title"), tabular.Year("from", "From")},
		Notes:   []string{"It serves overlap project only. An equilibrium needs calibration.gdp, and household types by sex."},
	}
	for _, v := range all {
		o.warn(v.Warnings...)
		t.Row().Text(v.Name, v.Title).Int(int(max(v.BaseYear, v.Announced)))
	}
	return o.print(t)
}
