package vital_test

import (
	"os"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/vital"
)

func sharedCase(t *testing.T, name string) vital.Source {
	t.Helper()
	name, choices, _ := strings.Cut(name, "#")
	return must(vital.Open(sharedtest.Path(t, "cases", "files", name)+"#"+choices, "SWE"))(t)
}

func TestTheSharedCasesGiveTheirFigures(t *testing.T) {
	t.Parallel()
	const (
		whole = "8085769 people in 2021"
		bySex = whole + ": 4004715 men and 4081054 women"
		lives = "78.0 for men and 83.0 for women"
	)
	for _, c := range []struct{ kind, name, want string }{
		{"population", "refused-ages-inside-headings/people.csv", whole},
		{"fertility", "refused-ages-inside-headings/births.csv", "1.60 children"},
		{"population", "refused-codes-with-labels/pjan_both.csv", "10321"},
		{"population", "refused-genesis-german/people.csv", bySex},
		{"population", "refused-sex-as-block-title/people.csv", bySex},
		{"population", "refused-sex-coded-as-numbers/people.csv", bySex},
		{"population", "refused-sex-coded-as-numbers/people.csv#POPESTIMATE2021,sex:0=both,sex:1=male,sex:2=female", bySex},
		{"population", "refused-spanish-labels/people.csv", bySex},
		{"population", "refused-un-portal-workbook/people.xlsx", whole},
		{"population", "wrong-sex-columns-passed-over/people.csv", bySex},
		{"population", "wrong-un-api-year-column/people.csv", bySex},
		{"population", "wrong-un-api-year-column/people.csv#year=2021", bySex},
		{"population", "wrong-un-api-year-column/people.csv#TimeLabel=2021", bySex},
		{"mortality", "refused-latest-year-incomplete/ex.tsv#as=life_expectancy", lives},
		{"mortality", "refused-mortality-per-100000/life.csv#as=probabilities_per_1000", "#as=probabilities_per_100000"},
		{"mortality", "refused-survivors-indicator/mlifetable.csv", "81.3 for men"},
		{"mortality", "wrong-death-rate-heading-as-male/wpp_lifetable_M.xlsx", "81.3 for men"},
		{"mortality", "wrong-death-rate-heading-as-male/wpp_lifetable_F.xlsx", "84.7 for women"},
		{"mortality", "wrong-death-rate-heading-as-male/wpp_lifetable_F.xlsx#Central death rate m(x,n)", "84.7 for women"},
		{"mortality", "wrong-life-expectancy-as-rates/ex.tsv", lives},
		{"mortality", "wrong-life-expectancy-as-rates/ex.tsv#as=rates", "#as=life_expectancy"},
		{"mortality", "wrong-life-expectancy-as-rates/ex.tsv#as=rates_per_1000", "fall from age 40 to 80"},
		{"migration", "wrong-annual-migration-every-fifth-year/migration.tsv", "50000 net migrants in 2050."},
	} {
		summary, err := vital.Summarise(c.kind, sharedCase(t, c.name))
		got := summary.Total + "."
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

// The cases' life expectancies rest on their own closing of the table, above the last age.
func TestTheSharedLifeTablesGiveTheirLifeExpectancy(t *testing.T) {
	for name, want := range map[string][]float64{
		"refused-mortality-per-100000/life.csv#as=probabilities_per_100000": {78.04, 82.96},
		"wrong-life-table-second-header-row/life.xlsx":                      {78.04, 82.96},
		"refused-survivors-indicator/mlifetable.csv#indic_de=SURVIVORS":     {81.35},
	} {
		m := must(vital.ReadMortality(sharedCase(t, name)))(t)
		for sex, years := range want {
			near(t, name, must(m.Table(m.Periods()[0], vital.Sex(sex)))(t).Expectancy(0), years, 0.05)
		}
	}
}

func TestALifeTableGivesItsOwnProbabilities(t *testing.T) {
	for _, choices := range []string{"", "#qx", "#as=probabilities"} {
		p := must(vital.MortalityProfile(sharedCase(t, "wrong-life-table-second-header-row/life.xlsx"+choices), vital.Male))(t)
		near(t, "men at 90, with "+choices, p.Values[90], 0.161828, 1e-9)
	}
}

func TestATableOfAnnuitantsIsUsedFromItsFirstAge(t *testing.T) {
	m := must(vital.ReadMortality(sharedCase(t, "refused-annuitant-table/life.csv")))(t)
	near(t, "remaining life at 65", must(m.Table(vital.Period{}, vital.Both))(t).Expectancy(65), 17.5, 0.05)
	if len(m.Warnings) != 1 {
		t.Errorf("the assumed ages draw the warnings %q", m.Warnings)
	}
}

func TestGeorgiaAloneIsReadAsFromTheWholeFile(t *testing.T) {
	t.Parallel()
	const name = "official/wpp2024-world/population_medium.csv"
	var alone strings.Builder
	for line := range strings.Lines(string(must(os.ReadFile(sharedtest.Path(t, "data", name)))(t))) {
		if strings.HasPrefix(line, "GEO,") || alone.Len() == 0 {
			alone.WriteString(line)
		}
	}
	want := must(vital.Summarise("population", shared(t, name, "GEO")))(t)
	got := must(vital.Summarise("population", source(t, alone.String(), "")))(t)
	if got.Total != want.Total || len(got.Cells) != len(want.Cells) {
		t.Errorf("got %s in %d figures, want %s in %d", got.Total, len(got.Cells), want.Total, len(want.Cells))
	}
}
