package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/overlap/overlap/internal/report/chapter"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

func runCommand(o *options) *cobra.Command {
	var (
		compensate bool
		score      bool
		chosen     []string
		years      []int
	)
	cmd := &cobra.Command{
		Use:   "run SCENARIO",
		Short: "Solve the baseline and each reform, and show who gains and who pays",
		Example: `  overlap run sweden --reform retire-at-68
  overlap run sweden --reform more-funding --compensate --out results
  overlap run sweden --reform retire-at-68 --table sustainability,adequacy --format latex
  overlap run my-country/scenario.toml --set world.open=false`,
		Args: arguments("SCENARIO"),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, err := o.solve(cmd, args[0], study.Options{Compensate: compensate, Score: score || slices.Contains(chosen, "score"), Detail: o.detail(chosen)})
			if err != nil {
				return err
			}
			set, err := tables.New(s, years)
			if err != nil {
				return err
			}
			if err := requireTables(set, chosen); err != nil {
				return err
			}
			x := runExtras(s)
			if err := o.save(cmd.Context(), set, x); err != nil {
				return err
			}
			return o.show(set, chosen, x)
		},
	}
	cmd.Flags().BoolVar(&compensate, "compensate", false, "also solve each reform with lump-sum compensation, to show its gain in efficiency")
	cmd.Flags().BoolVar(&score, "score", false, "also solve each reform at fixed behaviour, and show its budget effect over ten years both ways")
	cmd.Flags().IntSliceVar(&years, "years", nil, "show these `YEARS`, such as 2030,2050, in the tables by year")
	tableFlag(cmd, &chosen)
	return o.flags(cmd, reformFlag, setFlag, outFlag, formatFlag, threadsFlag, quietFlag)
}

// runExtras returns the tables and files that only some kinds of economy have.
func runExtras(s *result.Study) (x extras) {
	x.tables, x.files = chapter.Further(s)
	return x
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
func (o *options) solve(cmd *cobra.Command, scenario string, asked study.Options) (*result.Study, error) {
	q, compensated, err := o.askOrReplay(cmd, scenario)
	if err != nil {
		return nil, err
	}
	asked.Threads = o.threads
	asked.Compensate = asked.Compensate || compensated
	ctx, stop := showProgress(cmd.Context(), o.progress())
	solved, err := q.Solve(ctx, asked)
	stop()
	if err != nil {
		return nil, err
	}
	s := solved.Result()
	for _, run := range s.Runs() {
		o.warn(run.Warnings...)
	}
	return s, nil
}
