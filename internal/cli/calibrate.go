package cli

import (
	"github.com/spf13/cobra"

	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/results"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/report/tabular"
)

func calibrateCommand(o *options) *cobra.Command {
	return o.flags(&cobra.Command{
		Use:   "calibrate SCENARIO",
		Short: "Fit the free parameters, and show each target beside the model's value",
		Example: `  overlap calibrate sweden
  overlap calibrate sweden --set households.intertemporal_elasticity=0.5`,
		Args: arguments("SCENARIO"),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, err := o.solve(cmd, args[0], false)
			if err != nil {
				return err
			}
			matrix, err := tables.Matrix(s.Baseline)
			if err != nil {
				return err
			}
			if o.out != "" {
				if err := folder.Write(cmd.Context(), o.out, results.Files(s, version())); err != nil {
					return err
				}
			}
			return o.print(append([]*tabular.Table{tables.Calibration(s.Baseline), tables.BaseYear(s.Baseline)}, matrix...)...)
		},
	}, setFlag, outFlag, formatFlag, threadsFlag, quietFlag)
}
