package cli

import (
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/report/tabular"
)

func populationCommand(o *options) *cobra.Command {
	var every, years int
	cmd := &cobra.Command{
		Use:   "population SCENARIO",
		Short: "Show a scenario's population, births, deaths and migration",
		Long:  "Project the population alone. Under an official projection, fertility and migration are those that it implies.",
		Example: `  overlap population sweden --set demography.variant=low
  overlap population korea/scenario.toml --every 1 --format csv`,
		Args: arguments("SCENARIO"),
		RunE: func(_ *cobra.Command, args []string) error {
			if every < 1 || years < 1 || years > 5000 {
				return fault.At(fault.Place{}, "Give whole numbers from 1 to 5000.", "--every is %d and --years is %d", every, years)
			}
			s, err := scenario.Load(args[0], o.sets)
			if err != nil {
				return err
			}
			o.warn(s.Warnings()...)
			p, err := demography.Project(s, calendar.Year(int(s.Time.BaseYear)+years))
			if err != nil {
				return err
			}
			return o.print(populationTable(s, p, every, years))
		},
	}
	cmd.Flags().IntVar(&every, "every", 5, "show every `N`th year")
	cmd.Flags().IntVar(&years, "years", 80, "cover `N` years from the base year")
	return o.flags(cmd, setFlag, formatFlag, quietFlag)
}

func populationTable(s *scenario.Scenario, p *demography.Projection, every, years int) *tabular.Table {
	const workingAge, oldAge = 20, 65
	people := tabular.Grouped(0)
	t := &tabular.Table{
		Name: "population", Title: "Population: " + s.Name(), Units: "persons; e0 is life expectancy at birth",
		Definition: fmt.Sprintf("Flows lead from the year shown to the next; fertility is the year's own. Old-age is those aged %d or over per 100 aged %d to %d.", oldAge, workingAge, oldAge-1),
		Columns: []tabular.Column{
			tabular.Year("year", "Year"), tabular.Number("population", "People", people),
			tabular.Number("births", "Births", people), tabular.Number("deaths", "Deaths", people),
			tabular.Number("net_migration", "Net migrants", people), tabular.Number("fertility", "Fertility", tabular.Fixed(2)),
			tabular.Number("life_expectancy_men", "e0 men", tabular.Fixed(1)), tabular.Number("life_expectancy_women", "e0 women", tabular.Fixed(1)),
			tabular.Number("old_age_ratio", "Old-age", tabular.Fixed(1)),
		},
	}
	if s.Demography.Official.Population.Given() {
		t.Notes = []string{"Net migration is what the official projection implies, given this scenario's mortality: it includes any difference from the official mortality."}
	}
	for year := s.Time.BaseYear; int(year) < int(s.Time.BaseYear)+years; year += calendar.Year(min(every, years)) {
		f := p.Summarise(year)
		if f.Fertility == 0 {
			f.Fertility = math.NaN() // births are given directly
		}
		t.Row().Int(int(year)).Num(f.People, f.Births, f.Deaths, f.NetMigration, f.Fertility, f.Expectancy[demography.Male], f.Expectancy[demography.Female],
			100*p.Aged(year, oldAge, s.Demography.LastAge)/p.Aged(year, workingAge, oldAge-1))
	}
	return t
}
