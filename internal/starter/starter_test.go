package starter_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/starter"
	"github.com/overlap/overlap/internal/vital"
)

// shared returns a file under data/demography, with any choices after #.
func shared(t *testing.T, name string) []string {
	t.Helper()
	name, choices, _ := strings.Cut(name, "#")
	return []string{strings.TrimSuffix(sharedtest.Path(t, "data/demography", name)+"#"+choices, "#")}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func draft(t *testing.T, r starter.Request) (*starter.Draft, *scenario.Scenario, *demography.Projection) {
	t.Helper()
	r.Today = 2026
	d, err := starter.New(r)
	check(t, err)
	dir := t.TempDir()
	check(t, d.Write(dir))
	s, err := scenario.Load(filepath.Join(dir, "scenario.toml"), nil)
	check(t, err)
	p, err := demography.Project(s, 2101)
	check(t, err)
	return d, s, p
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.10g, want %.10g", what, got, want)
	}
}

// indicator returns one of the UN's yearly series, of men and women together.
func indicator(t *testing.T, country, column string) map[int]float64 {
	t.Helper()
	source, err := vital.Open(shared(t, "wpp2024/indicators_annual.csv#"+column)[0], country)
	check(t, err)
	data, err := vital.Read(layout.Want{}, source)
	check(t, err)
	series := map[int]float64{}
	for _, c := range data.Cells {
		series[c.Period.From] += c.Value
	}
	return series
}

func unRequest(t *testing.T, country string) starter.Request {
	t.Helper()
	return starter.Request{
		Country: country, Population: shared(t, "wpp2024/population_medium.csv"),
		Mortality: shared(t, "wpp2024/mortality_mx.csv"), Fertility: shared(t, "wpp2024/fertility_asfr.csv"),
	}
}

// The UN publishes its flows apart from its stocks, so they check what the stocks imply.
func TestAnOfficialProjectionImpliesTheUNsFlows(t *testing.T) {
	for country, in2100 := range map[string]float64{"SWE": 11366.9e3, "SVN": 1632.0e3, "LTU": 1208.7e3, "DNK": 5863.2e3, "KOR": 21848.8e3, "IND": 1505251.8e3} {
		t.Run(country, func(t *testing.T) {
			t.Parallel()
			_, _, p := draft(t, unRequest(t, country))
			near(t, "the population in 2100", p.Summarise(2100).People, in2100, 50)
			births := indicator(t, country, "births")
			migrants := indicator(t, country, "mig")
			lives := indicator(t, country, "e0F")
			for from := 2025; from < 2100; from += 25 {
				var born, unBorn, excessMigration float64
				for year := from; year < from+25; year++ {
					s := p.Summarise(calendar.Year(year))
					born += s.Births
					unBorn += 500 * (births[year] + births[year+1])
					excessMigration += (s.NetMigration - 500*(migrants[year]+migrants[year+1])) / s.People / 25
				}
				near(t, fmt.Sprint("births over the UN's from ", from), born/unBorn, 1, 0.02)
				near(t, fmt.Sprint("migration beyond the UN's, a head, from ", from), excessMigration, 0, 0.001)
				near(t, fmt.Sprint("women's life expectancy in ", from+12), p.Summarise(calendar.Year(from + 12)).Expectancy[demography.Female], lives[from+12], 0.5)
			}
		})
	}
}

func TestAProjectionFromItsComponentsFollowsTheUN(t *testing.T) {
	for _, country := range strings.Fields("SWE SVN LTU DNK DEU ITA JPN KOR USA BRA ZAF IND") {
		t.Run(country, func(t *testing.T) {
			t.Parallel()
			r := unRequest(t, country)
			r.Population = shared(t, "wpp2024/population_medium.csv#year=2025")
			r.Migration = shared(t, "wpp2024/net_migration.csv")
			_, s, p := draft(t, r)
			if s.Demography.Official.Population.Given() {
				t.Fatal("one year was taken for a projection")
			}
			un := indicator(t, country, "pop31dec")
			for year, tolerance := range map[int]float64{2050: 0.01, 2100: 0.02} {
				share := p.Summarise(calendar.Year(year)).People / (500 * (un[year-1] + un[year]))
				t.Logf("%d: %+.2f%% from the UN's total", year, 100*(share-1))
				near(t, fmt.Sprint("people over the UN's in ", year), share, 1, tolerance)
			}
		})
	}
}

func TestFilesAsDownloadedGiveAScenario(t *testing.T) {
	const original, singles, europe = "original-layout/", "wpp2024-single-age/", "single-age-europe/"
	for _, c := range []struct {
		country, population, mortality, fertility string
		base                                      int
		people, children                          float64
		warning                                   string
	}{
		{"Sweden", original + "wpp2019_population_by_age_no_title_rows.xlsx", original + "WPP2019_MORT_F16_1_LIFE_EXPECTANCY_BY_AGE_BOTH_SEXES.xlsx", original + "estat_demo_frate.tsv", 2020, 10099270, 1.67, ""},
		{"SWE", original + "WPP2019_PopulationBySingleAgeSex_extract.csv", europe + "hmd_life_tables.csv", "wpp2024/fertility_percent.csv", 2020, 10099270, 1.85, ""},
		{"SE", original + "estat_demo_pjan_filtered.tsv", "wpp2024/indicators_annual.csv", "wpp2024/indicators_5year.csv", 2024, 10551707, 1.5, "no ages"},
		{"DEU", "wpp2024/population_low.csv", europe + "hmd_life_tables.csv", original + "hfd_DEUTNPasfrRR.txt", 2025, 0, 1.2, ""},
		{"ITA", europe + "wpp2022_population_1jan.csv", "wpp2024/mortality_mx.csv", europe + "wpp2022_fertility_per_1000.csv", 2026, 0, 1.3, ""},
		{"USA", singles + "population.csv", original + "hmd_USA_fltper_1x1.txt", singles + "fertility_per_1000.csv", 2026, 0, 1.62, "women only"},
		{"BRA", singles + "population.csv", singles + "mortality.csv#as=rates", singles + "fertility_per_1000.csv", 2026, 0, 1.6, ""},
	} {
		t.Run(c.country, func(t *testing.T) {
			t.Parallel()
			d, s, p := draft(t, starter.Request{Country: c.country, Population: shared(t, c.population), Mortality: shared(t, c.mortality), Fertility: shared(t, c.fertility)})
			warnings := strings.Join(d.Warnings, "\n")
			if int(s.Time.BaseYear) != c.base || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
				t.Errorf("the base year is %d, and the warnings are %q", s.Time.BaseYear, warnings)
			}
			if c.people != 0 {
				near(t, "the base-year population", p.Summarise(calendar.Year(c.base)).People, c.people, 5)
			}
			near(t, "fertility", p.Summarise(calendar.Year(c.base)).Fertility, c.children, 0.1)
			near(t, "women's life expectancy", p.Summarise(calendar.Year(c.base)).Expectancy[demography.Female], 81.5, 5.5)
		})
	}
}

func TestAMatrixIsCopiedWithItsChoices(t *testing.T) {
	file := sharedtest.Path(t, "data/sam-io/USA_NIOT_nov16.xlsx")
	_, s, _ := draft(t, starter.Request{SAM: file + "#year=2014"})
	original, err := os.ReadFile(file)
	check(t, err)
	if !slices.Equal(s.Calibration.SAM.Content, original) || !strings.HasSuffix(s.Calibration.SAM.Name, "#year=2014") || !s.Matrix.LabourShare.Given {
		t.Errorf("the draft names %s, with labour's share %v", s.Calibration.SAM.Name, s.Matrix.LabourShare)
	}
}

func TestWithoutFilesEverythingIsMarkedAsAssumed(t *testing.T) {
	d, s, p := draft(t, starter.Request{Country: "ETH"})
	i := slices.IndexFunc(d.Values, func(v starter.Value) bool { return v.Sourced })
	if i >= 0 || s.Title != "Ethiopia" {
		t.Errorf("%s has the values %v", s.Title, d.Values)
	}
	near(t, "the population", p.Summarise(2026).People, 10e6, 1)
}

func TestFilesOfTwoCountriesAreRefused(t *testing.T) {
	file := filepath.Join(t.TempDir(), "people.csv")
	check(t, os.WriteFile(file, []byte("country,age,persons\nSweden,0-64,800\nSweden,65+,200\n"), 0o600))
	_, err := starter.New(starter.Request{Population: []string{file}, Mortality: shared(t, "original-layout/hmd_USA_fltper_1x1.txt")})
	if input, ok := errors.AsType[*fault.Input](err); !ok || input.Cause != "the file has no figures for Sweden" {
		t.Errorf("got %v", err)
	}
}
