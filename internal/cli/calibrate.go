package cli

import (
	"github.com/spf13/cobra"

	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/study"
)

func calibrateCommand(o *options) *cobra.Command {
	return o.flags(&cobra.Command{
		Use:   "calibrate SCENARIO",
		Short: "Fit the free parameters, and show each target beside the model's value",
		Example: `  overlap calibrate sweden
  overlap calibrate sweden --set households.intertemporal_elasticity=0.5`,
		Args: arguments("SCENARIO"),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, err := o.solve(cmd, args[0], study.Options{Detail: o.detail(nil)})
			if err != nil {
				return err
			}
			set, err := tables.New(s, nil)
			if err != nil {
				return err
			}
			x := extras{tables: tables.SAM(s.Baseline)}
			if err := o.save(cmd.Context(), set, x); err != nil {
				return err
			}
			return o.print(append(set.Tables("calibration", "base-year"), x.tables...)...)
		},
	}, setFlag, outFlag, formatFlag, threadsFlag, quietFlag)
}
