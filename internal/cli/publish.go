package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/overlap/overlap/internal/replay"
	"github.com/overlap/overlap/internal/report/chapter"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/results"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// extras are what only some studies have, beside the tables and files of every run.
type extras struct {
	tables []*tabular.Table // printed after the default ones, and added to the report and the workbook
	files  []folder.File
}

// detail returns the parts of a result that --out and the chosen kinds of table need.
func (o *options) detail(chosen []string) result.Detail {
	if slices.Contains(chosen, allTables) {
		chosen = tables.Names()
	}
	switch {
	case o.out != "":
		return result.Everything&^result.WithInequality | tables.Detail(chosen...)
	case len(chosen) == 0:
		return result.WithWelfare | result.WithSavers | result.WithIncomes
	}
	return result.WithWelfare | result.WithSavers | tables.Detail(chosen...)
}

// save writes a study's files, its report and its workbook, if --out is given.
func (o *options) save(ctx context.Context, set *tables.Set, x extras) error {
	if o.out == "" {
		return nil
	}
	inputs := replay.Of(set.Study, version()).Files()
	return folder.Write(ctx, o.out, slices.Concat(results.Files(set.Study, version()), inputs, x.files, chapter.Files(set, version(), x.tables...)))
}

// show prints the kinds of table that were chosen or, if none were, the answer in brief.
func (o *options) show(set *tables.Set, chosen []string, x extras) error {
	var shown []*tabular.Table
	switch {
	case slices.Contains(chosen, allTables):
		shown = append(set.Tables(tables.Names()...), x.tables...)
	case len(chosen) > 0:
		shown = set.Tables(chosen...)
	case o.format == tabular.Terminal:
		return chapter.WriteBrief(o.stdout, set, x.tables...)
	default:
		shown = slices.Concat(set.Tables("summary"), set.WhoGains(), set.Tables("macro", "baseline"), set.Asked(), x.tables, set.Tables("checks"))
	}
	if o.format == tabular.JSON {
		return o.printWith(set.Figures(), shown...)
	}
	return o.print(shown...)
}

// allTables is the name that --table takes for every table that applies.
const allTables = "all"

// tableFlag adds --table, which collects each kind of table once, in the order given.
func tableFlag(cmd *cobra.Command, chosen *[]string) {
	names := append(tables.Names(), allTables)
	cmd.Flags().Func("table", "print the tables of kind `NAME` in place of the usual ones (repeatable; the names are listed above)", func(list string) error {
		for name := range strings.SplitSeq(list, ",") {
			name = strings.TrimSpace(name)
			if !slices.Contains(names, name) {
				return fmt.Errorf("there is no table named %q; choose from %s", name, strings.Join(names, ", "))
			} else if !slices.Contains(*chosen, name) {
				*chosen = append(*chosen, name)
			}
		}
		return nil
	})
	_ = cmd.RegisterFlagCompletionFunc("table", cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp))
	cmd.Long = cmd.Short + ".\n\n" + tabular.Wrap("Tables: "+strings.Join(names, ", ")+".")
}

// requireTables refuses a chosen kind of table that does not apply to a study.
func requireTables(set *tables.Set, chosen []string) error {
	for _, name := range chosen {
		if name != allTables {
			if err := set.Require(name); err != nil {
				return err
			}
		}
	}
	return nil
}
