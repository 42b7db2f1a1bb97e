package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/starter"
)

func initCommand(o *options) *cobra.Command {
	var preset string
	var request starter.Request
	cmd := &cobra.Command{
		Use:   "init DIR",
		Short: "Start a scenario from a preset, or from your country's files",
		Long: `Write a commented scenario to DIR/scenario.toml, with its tables and DIR/reforms/. No file is overwritten.

With --preset it is a copy of that preset. Otherwise it is drafted from files as the UN, Eurostat, the
Human Mortality and Fertility Databases and national offices publish them. Each file is optional: what
none gives is assumed, and listed. FILE#CHOICES picks a part of a file or states its unit, as in
people.csv#year=2020,as=thousands. For a file of each sex, give the flag twice; give --accounts once for each table.`,
		Example: `  overlap init my-country --preset sweden
  overlap init korea --country KOR --population population.csv --mortality mx.csv --fertility asfr.csv
  overlap run korea/scenario.toml --reform retire-at-68`,
		Args: arguments("DIR"),
		RunE: func(cmd *cobra.Command, args []string) error {
			given := slices.IndexFunc(draftFlags, cmd.Flags().Changed)
			switch {
			case args[0] == "":
				return fault.At(fault.Place{}, "Name a folder, such as my-country.", "the folder's name is empty")
			case given >= 0 && preset != "":
				return fault.At(fault.Place{File: "--" + draftFlags[given]}, "Leave out one of the two.", "it has no effect on a copy of a --preset")
			case given >= 0:
				request.Today = time.Now().Year()
				return o.draft(args[0], request)
			case preset == "":
				return fault.At(fault.Place{File: "--preset"}, "Choose one of: "+strings.Join(presetNames(), ", ")+". Or give --country and its files.", "no preset to copy was named")
			}
			if err := scenario.Init(args[0], preset); err != nil || o.quiet {
				return err
			}
			file := filepath.Join(args[0], "scenario.toml")
			_, err := fmt.Fprintf(o.stdout, "Wrote %s. Edit it, then check it with:\n  overlap check %s\n", file, shellWord(file))
			return err
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&preset, "preset", "", "copy the preset `NAME`, one of those that 'overlap list' shows")
	flags.StringVar(&request.Country, "country", "", "read the country `X` from the files: a code such as ETH, or a name")
	flags.StringArrayVar(&request.Population, "population", nil, "read people by age from `FILE`; a projection in it is used as it stands")
	flags.StringArrayVar(&request.Mortality, "mortality", nil, "read death rates, a life table or life expectancy from `FILE`")
	flags.StringArrayVar(&request.Fertility, "fertility", nil, "read fertility from `FILE`")
	flags.StringArrayVar(&request.Migration, "migration", nil, "read net migrants from `FILE`")
	flags.StringVar(&request.SAM, "sam", "", "read the national accounts from `FILE`, a social accounting matrix or input-output table")
	flags.StringVar(&request.Map, "map", "", "read the roles, groups and labels of that matrix's accounts from `FILE`")
	flags.StringArrayVar(&request.Accounts, "accounts", nil, "read growth, debt, spending, taxes and the labour share from `FILE`, a table of the IMF, the World Bank, the OECD or the Penn World Table")
	flags.IntVar(&request.Year, "year", 0, "start from `YEAR` (default the population's latest that is not in the future)")
	_ = cmd.RegisterFlagCompletionFunc("preset", func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		return presetNames(), cobra.ShellCompDirectiveNoFileComp
	})
	return o.flags(cmd, formatFlag, quietFlag)
}

var draftFlags = []string{"country", "population", "mortality", "fertility", "migration", "sam", "map", "accounts", "year"}

// draft writes a scenario from files, and lists where each of its values came from.
func (o *options) draft(dir string, request starter.Request) error {
	d, err := starter.New(request)
	if err != nil {
		return err
	}
	if err := d.Write(dir); err != nil || o.quiet {
		return err
	}
	o.warn(d.Warnings...)
	sourced := &tabular.Table{Name: "sourced", Title: "From your files", Columns: []tabular.Column{
		tabular.Text("key", "Key"), tabular.Text("value", "Value"), tabular.Text("note", "Source"),
	}}
	assumed := &tabular.Table{Name: "assumed", Title: "Assumptions to review", Columns: []tabular.Column{
		tabular.Text("key", "Key"), tabular.Text("value", "Value"), tabular.Text("note", "Note"),
	}}
	for _, v := range d.Values {
		t := assumed
		if v.Sourced {
			t = sourced
		}
		if strings.HasPrefix(v.Text, "{") && o.format == tabular.Terminal {
			v.Text = "{ ... }"
		}
		t.Row().Text(v.Key, v.Text, v.Note)
	}
	tables := slices.DeleteFunc([]*tabular.Table{sourced, assumed}, func(t *tabular.Table) bool { return t.Len() == 0 })
	if err := o.print(tables...); err != nil || o.format != tabular.Terminal {
		return err
	}
	file := filepath.Join(dir, "scenario.toml")
	_, err = fmt.Fprintf(o.stdout, "\nWrote %s. Review it, then solve it with:\n  overlap run %s --reform %s\n", file, shellWord(file), starter.Reform)
	return err
}

func presetNames() []string {
	var names []string
	for _, preset := range scenario.Presets() {
		names = append(names, preset.Name)
	}
	return names
}

// shellWord quotes a path that a shell would split.
func shellWord(path string) string {
	if strings.ContainsAny(path, " &;()'") {
		return `"` + path + `"`
	}
	return path
}
