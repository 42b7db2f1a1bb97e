package vital_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/vital"
)

// shared opens a file under data/, with any choices after #.
func shared(t *testing.T, name, country string) vital.Source {
	t.Helper()
	name, choices, _ := strings.Cut(name, "#")
	return must(vital.Open(sharedtest.Path(t, "data", name)+"#"+choices, country))(t)
}

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.10g, want %.10g", what, got, want)
	}
}

func year(y int) vital.Period      { return vital.Period{From: y, To: y + 1} }
func fiveYears(y int) vital.Period { return vital.Period{From: y, To: y + 5} }

const (
	original = "demography/original-layout/"
	wpp      = "demography/wpp2024/"
	singles  = "demography/wpp2024-single-age/"
	europe   = "demography/single-age-europe/"
)

var twelve = strings.Fields("SWE SVN LTU DNK DEU ITA JPN KOR USA BRA ZAF IND")

func TestCellsMatchTheCheckValues(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		file, country string
		period        vital.Period
		sex           vital.Sex
		age           int
		want          float64
	}{
		{original + "estat_demo_frate.tsv", "SWE", year(2023), vital.Both, label.AllAges.From, 1.45338},
		{original + "estat_demo_pjan_filtered.tsv", "Sweden", year(2024), vital.Both, label.AllAges.From, 10551707},
		{original + "demo_pjan__custom_12038045_spreadsheet.xlsx", "BEL", year(2014), vital.Female, 15, 60420},
		{original + "WPP2019_MORT_F16_1_LIFE_EXPECTANCY_BY_AGE_BOTH_SEXES.xlsx", "SE", fiveYears(2015), vital.Both, 0, 82.569969},
		{original + "hmd_USA_fltper_1x1.txt#ex", "USA", year(1933), vital.Female, 0, 62.80},
		{original + "hfd_DEUTNPasfrRR.txt", "DEU", year(1956), vital.Both, 24, 0.15101},
		{wpp + "sex_ratio_at_birth.csv", "SWE", year(2010), vital.Both, 0, 1.059},
		{wpp + "indicators_5year.csv#e0", "SWE", year(2005), vital.Female, label.AllAges.From, 83.0742},
	} {
		got := math.NaN()
		for _, cell := range must(vital.Read(layout.Want{}, shared(t, c.file, c.country)))(t).Cells {
			if cell.Period == c.period && cell.Sex == c.sex && cell.Age.From == c.age {
				got = cell.Value
			}
		}
		near(t, c.file, got, c.want, 1e-9)
	}
}

func TestPopulationsMatchThePublishedTotals(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		file, country   string
		year            int
		want, tolerance float64
	}{
		{original + "wpp2019_population_by_age_no_title_rows.xlsx", "SWE", 2020, 10099270, 5},
		{original + "WPP2019_PopulationBySingleAgeSex_extract.csv", "SWE", 2020, 10099270, 5},
		{original + "estat_demo_pjan_filtered.tsv", "SWE", 2024, 10551707, 0},
		{wpp + "population_medium.csv", "SWE", 2050, 11309600, 50},
		{wpp + "population_medium.csv", "SVN", 2025, 2117100, 50},
		{wpp + "population_medium.csv", "LTU", 2100, 1208700, 50},
		{wpp + "population_medium.csv", "DNK", 2100, 5863200, 50},
		{wpp + "population_low.csv", "SWE", 2050, 10525823, 1},
		{wpp + "population_high.csv", "SWE", 2050, 12096565, 1},
		{wpp + "indicators_annual.csv", "SWE", 2024, 10632920, 1},
		{europe + "wpp2022_population_1jan.csv", "SWE", 2020, 10327589, 1e4}, // against Eurostat's count
		{singles + "population.csv", "KOR", 2025, 51.67e6, 2e4},              // against the five-year table
	} {
		people := must(vital.ReadPopulation(shared(t, c.file, c.country)))(t)
		near(t, c.file+" "+c.country, must(people.Total(year(c.year)))(t), c.want, c.tolerance)
	}
}

func TestSplitGroupsAreCloseToTheSingleAges(t *testing.T) {
	t.Parallel()
	grouped := must(vital.ReadPopulation(shared(t, wpp+"population_medium.csv", "IND")))(t)
	single := must(vital.ReadPopulation(shared(t, singles+"population.csv", "IND")))(t)
	got := make([]float64, 106)
	for _, sex := range []vital.Sex{vital.Male, vital.Female} {
		floats.Add(got, must(grouped.Of(year(2050), sex))(t).Singles(vital.ModelLifeTable(78).Survivors(105)))
	}
	near(t, "the total", floats.Sum(got), must(grouped.Total(year(2050)))(t), 1e-3)
	for _, g := range must(single.Of(year(2050), vital.Male))(t)[:90] {
		near(t, fmt.Sprint("age ", g.Age.From), got[g.Age.From]/(2*g.Value), 1, 0.015)
	}
}

func TestDeathRatesGiveTheUNsLifeExpectancy(t *testing.T) {
	t.Parallel()
	for _, country := range twelve {
		m := must(vital.ReadMortality(shared(t, wpp+"mortality_mx.csv", country)))(t)
		published := must(vital.ReadMortality(shared(t, wpp+"indicators_5year.csv", country)))(t)
		for _, cell := range published.Cells {
			if cell.Period.From == 2025 || cell.Period.From == 2095 {
				near(t, fmt.Sprint(country, cell.Period, cell.Sex), must(m.Table(cell.Period, cell.Sex))(t).Expectancy(0), cell.Value, 0.1)
				near(t, "the model table", must(published.Table(cell.Period, cell.Sex))(t).Expectancy(0), cell.Value, 1e-6)
			}
		}
	}
}

func TestEveryColumnOfALifeTableGivesItsLifeExpectancy(t *testing.T) {
	t.Parallel()
	for _, column := range []string{"", "#qx", "#lx", "#ex"} {
		us := must(vital.ReadMortality(shared(t, original+"hmd_USA_fltper_1x1.txt"+column, "")))(t)
		near(t, "USA"+column, must(us.Table(year(1933), vital.Female))(t).Expectancy(0), 62.80, 0.05)
		sweden := must(vital.ReadMortality(shared(t, europe+"hmd_life_tables.csv"+column, "SWE")))(t)
		near(t, "Sweden"+column, must(sweden.Table(year(2015), vital.Male))(t).Expectancy(0), 80.32, 0.05)
	}
	un := must(vital.ReadMortality(shared(t, original+"WPP2019_MORT_F16_1_LIFE_EXPECTANCY_BY_AGE_BOTH_SEXES.xlsx", "SWE")))(t)
	near(t, "the UN's workbook", must(un.Table(fiveYears(2015), vital.Both))(t).Expectancy(0), 82.569969, 1e-6)
	korea := must(vital.ReadMortality(shared(t, singles+"mortality.csv#as=rates", "KOR")))(t)
	near(t, "Korea, against the mean of the sexes", must(korea.Table(year(2025), vital.Both))(t).Expectancy(0), 84.4, 0.3)
}

func TestFertilityMatchesThePublishedTotals(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		file, country   string
		period          vital.Period
		want, tolerance float64
	}{
		{original + "estat_demo_frate.tsv", "SWE", year(2023), 1.45338, 0},
		{original + "hfd_DEUTNPasfrRR.txt", "DEU", year(2017), 1.57, 0.01}, // against Eurostat's
		{wpp + "fertility_asfr.csv", "SWE", fiveYears(2005), 1.871, 1e-5},
		{wpp + "indicators_annual.csv", "SWE", year(2018), 1.753579, 0},
		{europe + "wpp2022_fertility_per_1000.csv", "SWE", year(2018), 1.753579, 0.01},
		{singles + "fertility_per_1000.csv", "KOR", year(2023), 0.72, 0.005},
	} {
		f := must(vital.ReadFertility(shared(t, c.file, c.country)))(t)
		near(t, c.file, must(f.Total(c.period))(t), c.want, c.tolerance)
	}
	percent := must(vital.ReadFertility(shared(t, wpp+"fertility_percent.csv", "SWE")))(t)
	near(t, "the share of ages 20 to 24", floats.Sum(must(percent.Shares(fiveYears(2000)))(t)[20:25]), 0.141616403993485, 1e-9)
	if percent.HasLevel() {
		t.Error("shares were taken for rates")
	}
}

func TestMigrationMatchesTheAnnualTotals(t *testing.T) {
	t.Parallel()
	total := func(file string, period vital.Period) float64 {
		return must(must(vital.ReadMigration(shared(t, wpp+file, "SWE")))(t).Total(period))(t)
	}
	near(t, "the indicator", total("indicators_annual.csv", year(2030)), 37429, 1e-6)
	near(t, "single ages", total("net_migration_single_age_annual.csv", year(2030)), 37429, 20)
	near(t, "five years", total("net_migration.csv", fiveYears(2025)), 47079/2.+42755+42260+40386+38817+37429/2., 5000)
}

func TestProfilesComeFromLongTables(t *testing.T) {
	t.Parallel()
	nta := must(vital.ReadProfile(shared(t, "age-profiles/nta_profiles.csv#consumption,year=1996", "BRA"), vital.Male))(t)
	near(t, "consumption at 1", nta.Values[1], 1751.073404, 0)
	earnings := must(vital.ReadProfile(shared(t, "age-profiles/nta_profiles.csv#labour_income,mean=30-49", "SWE"), vital.Both))(t)
	near(t, "mean earnings", floats.Sum(earnings.Values[30:50])/20, 1, 1e-12)

	source := shared(t, "age-profiles/oecd_labour_force_by_age.csv#MEASURE=LF_RATE,year=2019", "SWE")
	active := must(vital.ReadProfile(vital.Source{File: source.File, Stated: must(source.Stated.With("times=0.01"))(t)}, vital.Female))(t)
	checked := 0
	for _, c := range must(vital.Read(layout.Want{}, source))(t).Cells {
		if c.Sex == vital.Female && c.Age.To-c.Age.From == 4 {
			near(t, fmt.Sprint("participation at ", c.Age), active.Values[c.Age.From+2-active.First], c.Value/100, 1e-12)
			checked++
		}
	}
	near(t, "the number of five-year groups", float64(checked), 12, 0)
}
