package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/vital"
)

// reading is what `overlap read` is asked.
type reading struct {
	kind, country string
	cells         bool
}

func readCommand(o *options) *cobra.Command {
	var r reading
	cmd := &cobra.Command{
		Use:   "read FILE",
		Short: "Show how a table file is understood",
		Long: "Show where a file's tables and headers are, their dimensions, unit and totals, and what is passed over. " +
			"Choices and a stated layout may follow the file's name, after #.",
		Example: `  overlap read people.xlsx
  overlap read life.csv --kind mortality --country SWE
  overlap read 'people.csv#range=A5:D110,sex:1=male,sex:2=female' --cells`,
		Args: arguments("FILE"),
		RunE: func(_ *cobra.Command, args []string) error { return r.run(o, args[0]) },
	}
	cmd.Flags().StringVar(&r.kind, "kind", "", "read and check it as `KIND`: "+strings.Join(vital.Kinds, ", "))
	cmd.Flags().StringVar(&r.country, "country", "", "read the country `NAME`, or its code")
	cmd.Flags().BoolVar(&r.cells, "cells", false, "list every figure with its year, sex, age and place")
	return o.flags(cmd, formatFlag, quietFlag)
}

func (r reading) run(o *options, name string) error {
	if r.kind != "" && !slices.Contains(vital.Kinds, r.kind) {
		return fault.At(fault.Place{File: "--kind"}, "Choose one of: "+strings.Join(vital.Kinds, ", ")+".", "%q is no kind of table", r.kind)
	}
	source, err := vital.Open(name, r.country)
	if err != nil {
		return err
	}
	summary, unread := vital.Summarise(r.kind, source)
	if unread == nil {
		o.warn(summary.Warnings...)
	}
	if r.cells && unread == nil {
		return o.print(cellsTable(source, summary))
	} else if r.cells {
		return unread
	}
	t, tables, err := layoutTable(source)
	if err != nil {
		return err
	}
	input, isInput := errors.AsType[*fault.Input](unread)
	switch {
	case tables == 0:
		return unread
	case unread == nil:
		addSummary(t, summary)
	case isInput && r.kind == "": // a file of several countries or series is understood all the same
		t.Notes = append(t.Notes, "No figures are read yet: "+input.Cause+". "+input.Remedy)
		unread = nil
	}
	return errors.Join(o.print(t), unread)
}

// layoutTable describes a file's first tables, and returns how many it has.
func layoutTable(source vital.Source) (*tabular.Table, int, error) {
	const shown = 8
	tables, err := layout.Find(source.File, source.Stated)
	if err != nil {
		return nil, 0, err
	}
	t := &tabular.Table{
		Name: "layout", Title: "Layout: " + source.File.Name,
		Columns: []tabular.Column{tabular.Text("table", "Table"), tabular.Text("part", "Part"), tabular.Text("where", "Where"), tabular.Text("what", "What")},
	}
	for _, found := range tables[:min(len(tables), shown)] {
		findings, err := found.Findings()
		if err != nil {
			return nil, 0, err
		}
		if found.Sheet.Name != "" {
			t.Row().Text(fmt.Sprint(found.Number), "sheet", "", found.Sheet.Name)
		}
		for _, f := range findings {
			t.Row().Text(fmt.Sprint(found.Number), f.Part, f.Where, f.What)
		}
	}
	if len(tables) > shown {
		t.Notes = append(t.Notes, fmt.Sprintf("The file has %d tables. To see another, put #sheet=%s after its name.", len(tables), tables[shown].Sheet.Name))
	}
	var without []string
	for _, sheet := range source.File.Sheets {
		if len(source.File.Sheets) > 1 && !slices.ContainsFunc(tables, func(found *layout.Table) bool { return found.Sheet == sheet }) {
			without = append(without, sheet.Name)
		}
	}
	if len(without) > 0 {
		t.Row().Text("", "passed over", "sheets", layout.Some(without))
	}
	return t, len(tables), nil
}

func addSummary(t *tabular.Table, s vital.Summary) {
	periods := s.Periods()
	years := ""
	if periods[0].From != 0 {
		years = " for " + strings.Join(slices.Compact([]string{layout.Years(periods[0]), layout.Years(periods[len(periods)-1])}), " to ")
	}
	t.Row().Text("read", "figures", s.Country, fmt.Sprintf("%d%s: %s", len(s.Cells), years, layout.Some(s.Labels())))
	if s.Unit != "" {
		t.Row().Text("read", "as", "", s.Unit)
	}
	if s.Total != "" {
		t.Row().Text("read", "total", "", s.Total)
	} else {
		t.Notes = append(t.Notes, "Add --kind to see the unit and the total, and to check the figures.")
	}
}

func cellsTable(source vital.Source, s vital.Summary) *tabular.Table {
	t := &tabular.Table{
		Name: "cells", Title: "Figures: " + source.File.Name, Units: s.Unit,
		Columns: []tabular.Column{
			tabular.Text("year", "Year"), tabular.Text("sex", "Sex"), tabular.Text("age", "Age"), tabular.Number("value", "Value", tabular.General()), tabular.Text("cell", "Cell"),
		},
	}
	for _, c := range s.Cells {
		year := ""
		if c.Period.From != 0 {
			year = layout.Years(c.Period)
		}
		t.Row().Text(year, c.Sex.String(), layout.AgeName(c.Age)).Num(c.Value).Text(c.Place().Cell)
	}
	return t
}
