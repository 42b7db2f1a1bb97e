package cli

import (
	"github.com/spf13/cobra"

	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/results"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
)

func runCommand(o *options) *cobra.Command {
	var compensate bool
	cmd := &cobra.Command{
		Use:   "run SCENARIO",
		Short: "Solve the baseline and each reform, and show who gains and who pays",
		Example: `  overlap run sweden --reform retire-at-68
  overlap run sweden --reform more-funding --compensate --out results
  overlap run my-country/scenario.toml --set world.open=false`,
		Args: arguments("SCENARIO"),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, err := o.solve(cmd, args[0], compensate)
			if err != nil {
				return err
			}
			if o.out != "" {
				if err := folder.Write(cmd.Context(), o.out, results.Files(s, version())); err != nil {
					return err
				}
			}
			shown := []*tabular.Table{tables.Baseline(s.Baseline)}
			for _, r := range s.Reforms {
				shown = append(shown, tables.Effects(r), tables.Welfare(r))
				shown = append(shown, tables.SecondPillar(r)...)
			}
			return o.print(append(shown, tables.Checks(s))...)
		},
	}
	cmd.Flags().BoolVar(&compensate, "compensate", false, "also solve each reform with lump-sum compensation, to show its gain in efficiency")
	return o.flags(cmd, reformFlag, setFlag, outFlag, formatFlag, threadsFlag, quietFlag)
}

// ask reads a scenario with the --set and --reform flags, and passes on its warnings.
func (o *options) ask(scenario string) (study.Question, error) {
	q, err := study.Ask(scenario, o.sets, o.reforms)
	if err == nil {
		o.warn(q.Warnings()...)
	}
	return q, err
}

// solve answers that question, and passes on each run's warnings.
func (o *options) solve(cmd *cobra.Command, scenario string, compensate bool) (*study.Study, error) {
	q, err := o.ask(scenario)
	if err != nil {
		return nil, err
	}
	s, err := q.Solve(cmd.Context(), study.Options{Threads: o.threads, Compensate: compensate})
	if err != nil {
		return nil, err
	}
	for _, run := range s.Runs() {
		o.warn(run.Warnings...)
	}
	return s, nil
}
