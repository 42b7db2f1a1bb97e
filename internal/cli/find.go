package cli

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/find"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/internal/trial"
)

func findCommand(o *options) *cobra.Command {
	var vary, varyBaseline, targets []string
	cmd := &cobra.Command{
		Use:   "find SCENARIO --vary KEY --target NAME=VALUE",
		Short: "Find the value of a key at which a result meets a target, or is greatest or least",
		Long: `Find the value of a key at which a result meets a target, or is greatest or least.

NAME is a headline result such as s2, or a column of macro.csv in a year: consumption_tax@2060,
pensions/gdp@2060. VALUE is a number, max, min, baseline, or baseline@YEAR.
If no value meets the target, the nearest is shown and the exit status is 3.`,
		Example: `  overlap find sweden --reform retire-at-68 --vary pension.retirement_age --target consumption_tax@2060=0.33
  overlap find sweden --reform retire-at-68 --vary 'pension.retirement_age={2029=65, 2035=65:72}' --target s2=0
  overlap find dynare-60 --reform reform --vary tax.capital=0:0.5 --target ev_compensated_percent=max`,
		Args: arguments("SCENARIO"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(vary)+len(varyBaseline) != 1 || len(targets) != 1 {
				return fault.At(fault.Place{}, "Write, for example, --vary tax.labour --target s2=0.", "find needs one key to vary and one target")
			}
			subject, err := o.subject(args[0])
			if err != nil {
				return err
			}
			q, err := find.Ask(subject, append(vary, varyBaseline...)[0], len(varyBaseline) > 0, targets[0])
			if err != nil {
				return err
			}
			return o.find(cmd, q)
		},
	}
	cmd.Flags().StringArrayVar(&vary, "vary", nil, "search over `KEY` or KEY=FROM:TO, in the reform if a reform may set it")
	cmd.Flags().StringArrayVar(&varyBaseline, "vary-baseline", nil, "search over `KEY` in baseline and reform alike")
	cmd.Flags().StringArrayVar(&targets, "target", nil, "the result to aim at, as `NAME=VALUE`")
	return o.flags(cmd, reformFlag, setFlag, outFlag, formatFlag, threadsFlag, quietFlag)
}

func (o *options) find(cmd *cobra.Command, q *find.Question) error {
	solves := 0
	answer, err := q.Solve(cmd.Context(), o.threads, func(a find.Attempt) {
		solves++
		fmt.Fprintf(o.progress(), "\r\x1b[KSolve %d: %.6g gives %.6g", solves, a.Value, a.Result)
	})
	fmt.Fprint(o.progress(), "\r\x1b[K")
	if err != nil {
		return err
	}
	o.warn(trial.Warnings(answer.Run.Result)...)
	if o.out != "" && answer.Met {
		if err := answer.SolveAfresh(cmd.Context(), o.threads); err != nil {
			return err
		}
		solved := answer.Run.Study()
		if err := solved.AddDetail(study.Options{Threads: o.threads, Detail: result.Everything}); err != nil {
			return err
		}
		set, err := tables.New(solved.Result(), nil)
		if err != nil {
			return err
		}
		extra := runExtras(set.Study)
		extra.tables = append(answer.Tables(), extra.tables...)
		if err := o.save(cmd.Context(), set, extra); err != nil {
			return err
		}
	}
	return cmp.Or(o.printWith(answer.Figures(), answer.Tables()...), answer.Unmet())
}

// subject returns the scenario with its --set flags and its one --reform, if any.
func (o *options) subject(name string) (trial.Subject, error) {
	subject := trial.Subject{Scenario: scenario.Request{Name: name, Sets: o.sets}}
	if len(o.reforms) > 1 {
		return subject, fault.At(fault.Place{File: "--reform"}, "Run the command once for each.", "only one reform can be varied at a time")
	}
	if len(o.reforms) == 1 {
		subject.Reform = o.reforms[0]
	}
	return subject, nil
}
