package cli

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/sam"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/internal/report/folder"
)

func samCommand(o *options) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sam",
		Short: "Check, balance and aggregate social accounting matrices and input-output tables",
		Example: `  overlap sam check japan.csv
  overlap sam balance draft.xlsx --out balanced.csv
  overlap sam aggregate siot.csv --map sectors.csv --out small.csv`,
		Args: arguments(),
	}
	cmd.AddCommand(samCheckCommand(o), samBalanceCommand(o), samAggregateCommand(o))
	return cmd
}

func samCheckCommand(o *options) *cobra.Command {
	var in matrixFlags
	return o.flags(&cobra.Command{
		Use:   "check FILE",
		Short: "Show a matrix's accounts, roles, totals and imbalances",
		Example: `  overlap sam check japan.csv
  overlap sam check USA_NIOT.xlsx --year 2014 --format json`,
		Args: arguments("FILE"),
		RunE: func(_ *cobra.Command, args []string) error {
			m, err := in.read(args[0])
			if err != nil {
				return err
			}
			o.warn(m.Warnings...)
			if err := m.CheckRoles(); err != nil { // the totals would mislead
				return cmp.Or(o.print(accountsTable(m)), err)
			}
			if err := o.printWith(matrixFigures(m), accountsTable(m), imbalanceTable(m), totalsTable(m)); err != nil {
				return err
			}
			return m.CheckBalance()
		},
	}, in.add, formatFlag, quietFlag)
}

func samBalanceCommand(o *options) *cobra.Command {
	var in matrixFlags
	return o.flags(&cobra.Command{
		Use:     "balance FILE",
		Short:   "Balance a matrix by cross-entropy, keeping its signs and zeros",
		Example: `  overlap sam balance draft.xlsx --out balanced.csv`,
		Args:    arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			m, err := in.read(args[0])
			if err != nil {
				return err
			}
			balanced, err := m.Balance()
			if err != nil {
				return err
			}
			if err := o.saveMatrix(cmd.Context(), balanced); err != nil {
				return err
			}
			if balanced.CheckRoles() != nil {
				return o.print(changesTable(m, balanced))
			}
			return o.printWith(matrixFigures(balanced), changesTable(m, balanced), totalsTable(balanced))
		},
	}, in.add, matrixOutFlag, formatFlag, quietFlag)
}

func samAggregateCommand(o *options) *cobra.Command {
	var (
		in    matrixFlags
		extra sam.Supplement
		model bool
	)
	cmd := o.flags(&cobra.Command{
		Use:   "aggregate FILE",
		Short: "Merge a matrix's accounts, or map them to the model's",
		Example: `  overlap sam aggregate siot.csv --map sectors.csv --out small.csv
  overlap sam aggregate siot.csv --model --direct-tax 0.08 --contributions 0.09 --pensions 0.11 --out sam.csv`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			model = model || extra != sam.Supplement{}
			if in.mapping == "" && !model {
				return fault.At(fault.Place{File: args[0]}, "Give --map, a table with the columns account and group, or --model for the model's accounts.", "nothing says which accounts to merge")
			}
			m, err := in.aggregate(args[0], model, extra)
			if err != nil {
				return err
			}
			if err := o.saveMatrix(cmd.Context(), m); err != nil {
				return err
			}
			return o.printWith(matrixFigures(m), accountsTable(m), totalsTable(m))
		},
	}, in.add, matrixOutFlag, formatFlag, quietFlag)
	f := cmd.Flags()
	f.BoolVar(&model, "model", false, "map the matrix to the model's accounts, as calibration does; any SHARE implies it")
	f.Float64Var(&extra.LabourShare, "labour-share", 0, "labour's `SHARE` of value added, where the table does not split it")
	f.Float64Var(&extra.DirectTax, "direct-tax", 0, "direct taxes, as a `SHARE` of GDP")
	f.Float64Var(&extra.Transfers, "transfers", 0, "public transfers other than pensions, as a `SHARE` of GDP")
	f.Float64Var(&extra.Contributions, "contributions", 0, "pension contributions, as a `SHARE` of GDP")
	f.Float64Var(&extra.Pensions, "pensions", 0, "pensions, as a `SHARE` of GDP")
	return cmd
}

// matrixFlags say how to read a matrix.
type matrixFlags struct {
	mapping, valueAdded, table string
	year                       int
}

func (in *matrixFlags) add(_ *options, cmd *cobra.Command) {
	f := cmd.Flags()
	f.StringVar(&in.mapping, "map", "", "take roles, groups and labels from the table in `FILE`")
	f.StringVar(&in.valueAdded, "value-added", "", "split value added by the table in `FILE`")
	f.StringVar(&in.table, "table", "", "choose among the file's tables by `WORDS` from a title, or by number")
	f.IntVar(&in.year, "year", 0, "choose the `YEAR`, where the file holds several")
}

func (in *matrixFlags) read(path string) (*sam.SAM, error) {
	source := sam.Source{
		File: sam.File{Name: path}, Mapping: sam.File{Name: in.mapping}, ValueAdded: sam.File{Name: in.valueAdded},
		Table: in.table, Year: calendar.Year(in.year),
	}
	for _, f := range []*sam.File{&source.File, &source.Mapping, &source.ValueAdded} {
		if f.Name == "" && f != &source.File {
			continue
		}
		var err error
		f.Name, f.Content, err = layout.ReadFile(f.Name)
		if err != nil {
			return nil, err
		}
	}
	return sam.Read(source)
}

func (in *matrixFlags) aggregate(path string, model bool, extra sam.Supplement) (*sam.SAM, error) {
	m, err := in.read(path)
	if err != nil {
		return nil, err
	}
	m, err = m.CloseRounding()
	if err != nil {
		return nil, err
	}
	m, err = m.Aggregate()
	if err != nil || !model {
		return m, err
	}
	standard, err := m.Standard(extra)
	if err != nil {
		return nil, err
	}
	m = standard.SAM()
	m.Warnings = standard.Warnings
	return m, nil
}

func matrixOutFlag(o *options, cmd *cobra.Command) {
	cmd.Flags().StringVar(&o.out, "out", "", "write the matrix to `PATH`: a .csv file, or a folder for sam.csv")
}

// saveMatrix shows a matrix's warnings and writes it where --out says.
func (o *options) saveMatrix(ctx context.Context, m *sam.SAM) error {
	o.warn(m.Warnings...)
	switch strings.ToLower(filepath.Ext(o.out)) {
	case ".csv":
		return folder.WriteFile(ctx, o.out, m.WriteCSV)
	case ".xlsx", ".xls", ".tsv", ".txt":
		return fault.At(fault.Place{File: o.out}, "End the name in .csv, or name a folder.", "a matrix is written as CSV")
	}
	if o.out == "" {
		o.warn("nothing was written; add --out FILE.csv to keep the matrix")
		return nil
	}
	return folder.Write(ctx, o.out, []folder.File{{Path: "sam.csv", Write: m.WriteCSV}})
}
