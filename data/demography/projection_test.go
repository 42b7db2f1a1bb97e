package demography_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
)

var sexes = []demography.Sex{demography.Male, demography.Female}

func load(tb testing.TB, name string, sets ...string) *scenario.Scenario {
	tb.Helper()
	s, err := scenario.Load(name, sets)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

// write returns the path of a scenario with these keys under [demography].
func write(t *testing.T, keys ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "scenario.toml")
	text := "format = 1\nhouseholds.entry_age = 0\npension.retirement_age = 2\n[demography]\n" + strings.Join(keys, "\n")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func project(t *testing.T, s *scenario.Scenario, lastYear calendar.Year) *demography.Projection {
	t.Helper()
	p, err := demography.Project(s, lastYear)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func revise(t *testing.T, p *demography.Projection, s *scenario.Scenario, from calendar.Year) *demography.Projection {
	t.Helper()
	revised, err := p.Revise(s, from)
	if err != nil {
		t.Fatal(err)
	}
	return revised
}

func peopleFrom(p *demography.Projection, year calendar.Year, age int) float64 {
	return floats.Sum(p.People(year, demography.Male)[age:]) + floats.Sum(p.People(year, demography.Female)[age:])
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s is %.12g, want %.12g", what, got, want)
	}
}

func TestStablePopulationHasItsClosedFormInEveryYear(t *testing.T) {
	p := project(t, load(t, "fk3-annuities"), 50)
	for year := calendar.Year(-20); year <= 50; year++ {
		for age, alive := range []float64{1, 0.85, 0.85 * 0.8} {
			for _, sex := range sexes {
				near(t, fmt.Sprintf("age %d in %d", age, year), p.People(year, sex)[age], alive/2*math.Pow(1.2, float64(int(year)-age)), 1e-14)
			}
		}
	}
}

var small = []string{
	"last_age = 3", "population = [100, 80, 60, 40]", "mortality = [0.1, 0.2, 0.5]", "boys_per_girl = 1.25",
	"fertility = 2", "fertility_ages = [0, 3, 1, 0]",
}

func TestOneYearByArithmetic(t *testing.T) {
	p := project(t, load(t, write(t, append(small, "migration = 20", "migration_ages = [1, 4, 0]")...)), 1)
	const births = 2 * (0.75*92 + 0.25*72)
	for age, want := range []float64{births / 2.25, 90 + 2, 64 + 8, 30} {
		near(t, fmt.Sprint("women next year aged ", age), p.People(1, demography.Female)[age], want, 1e-14)
	}
	near(t, "boys", p.People(1, demography.Male)[0], births*1.25/2.25, 1e-14)
	for age, want := range []float64{(80 - 2) / 0.9, (60 - 8) / 0.8, 40 / 0.5, 40} {
		near(t, fmt.Sprint("men last year aged ", age), p.People(-1, demography.Male)[age], want, 1e-14)
	}
}

func TestPastMigrantsHaveTheirOwnAges(t *testing.T) {
	p := project(t, load(t, write(t, append(small, "migration = 20", "migration_ages = [0, 1, 0]",
		"past_migration = { ages = [1, 0], until = 1 }")...)), 2)
	near(t, "men aged 1 after a year", p.People(1, demography.Male)[1], 90+10, 1e-14)
	near(t, "the same men a year on", p.People(2, demography.Male)[2], 100*0.8+10, 1e-14)
}

func TestMortalityFollowsItsTrendAndFactor(t *testing.T) {
	p := project(t, load(t, write(t, "last_age = 3", "mortality = 0.4", "mortality_year = 3", "mortality_trend = 0.02",
		"settles = 30", "mortality_factor = { 9 = 1, 10 = 0.5 }", "mortality_factor_ages = [0, 0.5, 1]")), 60)
	for year := calendar.Year(-20); year <= 60; year++ {
		for age, factor := range []float64{1, 0.75, 0.5} {
			q := 0.4 * math.Pow(0.98, float64(min(year, 30)-3))
			if year >= 10 {
				q *= factor
			}
			near(t, fmt.Sprintf("survival at %d in %d", age, year), p.Survival(year, demography.Male)[age], 1-q, 1e-13)
		}
		near(t, "survival at the last age", p.Survival(year, demography.Male)[3], 0, 0)
	}
}

func TestGrowthTendsToTheRootOfLotkasEquation(t *testing.T) {
	p := project(t, load(t, write(t, small...)), 200)
	// 1 = first/λ + second/λ², in daughters born at ages 1 and 2.
	first := 2 * 0.75 * 0.9 / 2.25
	second := 2 * 0.25 * 0.9 * 0.8 / 2.25
	near(t, "growth", peopleFrom(p, 200, 0)/peopleFrom(p, 199, 0), (first+math.Sqrt(first*first+4*second))/2, 1e-12)
}

func TestAnyFertilityEndsInAStablePopulation(t *testing.T) {
	for _, set := range []string{"fertility=0.8", "fertility=2.1", "fertility=3.5", "variant=low", "variant=high", "mortality_factor=3"} {
		const last = 5018
		p := project(t, load(t, "sweden", "demography."+set), last)
		growth := peopleFrom(p, last, 0) / peopleFrom(p, last-1, 0)
		for _, sex := range sexes {
			for age, n := range p.People(last, sex) {
				near(t, fmt.Sprintf("%s: growth at age %d", set, age), n/p.People(last-1, sex)[age], growth, 1e-9)
			}
			for year := calendar.Year(1998); year <= last; year++ {
				if !(floats.Min(p.People(year, sex)) > 0) {
					t.Fatalf("%s: a cohort is empty in %d", set, year)
				}
			}
		}
	}
}

func TestRevisingNothingChangesNoBit(t *testing.T) {
	s := load(t, "sweden")
	p := project(t, s, 2200)
	for _, from := range []int{2018, 2027, 2099, 2100, 2101, 2200, 2300} {
		revised := revise(t, p, s, calendar.Year(from))
		for year := calendar.Year(1998); year <= 2200; year++ {
			for _, sex := range sexes {
				if !slices.Equal(revised.People(year, sex), p.People(year, sex)) || !slices.Equal(revised.Survival(year, sex), p.Survival(year, sex)) {
					t.Fatalf("a revision in %d changes %d", from, year)
				}
			}
		}
	}
}

func TestASurpriseKeepsThePastAndTheBaseline(t *testing.T) {
	const from, men = 2030, demography.Male
	p := project(t, load(t, "sweden"), 2200)
	untouched := project(t, load(t, "sweden"), 2200)
	revised := revise(t, p, load(t, "sweden", "demography.mortality_factor=0.8", "demography.mortality_trend=0.03"), from)
	for year := calendar.Year(1998); year <= 2200; year++ {
		same := slices.Equal(revised.People(year, men), p.People(year, men))
		if same != (year <= from) {
			t.Errorf("people in %d: unchanged is %v", year, same)
		}
		same = slices.Equal(revised.Survival(year, men), p.Survival(year, men))
		if same != (year < from) {
			t.Errorf("survival in %d: unchanged is %v", year, same)
		}
		if !slices.Equal(p.People(year, men), untouched.People(year, men)) {
			t.Errorf("the baseline changed in %d", year)
		}
	}
	near(t, "mortality ten years on", 1-revised.Survival(from+10, men)[80], (1-p.Survival(from, men)[80])*0.8*math.Pow(0.97, 10), 1e-12)
}

func TestImpossibleDemographyIsAFault(t *testing.T) {
	with := func(keys ...string) []string { return append(slices.Clone(small), keys...) }
	for cause, keys := range map[string][]string{
		"without fertility":    {"population = 10"},
		"without the mothers'": {"population = 10", "fertility = 2"},
		"would give birth":     {"population = 10", "fertility = 2", "fertility_ages = { 20 = 0, 30 = 1 }"},
		"zero at every age":    {"last_age = 9", "population = 10", "fertility = 2", "fertility_ages = { 20 = 0, 30 = 1, 40 = 0 }"},
		"dies at age 1":        {"last_age = 3", "mortality = [0, 1]"},
		"too few or too many":  {"cohort_growth = 0.5"},
		"no fertility":         {`variant = "low"`, "low.fertility_change = -0.5"},
		"does not say how":     {`variant = "high"`},
		"have no ages":         with("migration = 5"),
		"sums to zero":         with("migration = 5", "migration_ages = [1, -1, 0]"),
		"aged 2 emigrate":      with("migration = -100", "migration_ages = [0, 0, 1]"),
		"fertility is 0":       with(`variant = "low"`, "low.fertility_change = -2"),
	} {
		_, err := demography.Project(load(t, write(t, keys...)), 3000)
		var input *fault.Input
		if !errors.As(err, &input) || !strings.Contains(input.Cause, cause) || input.Remedy == "" {
			t.Errorf("want a fault that says %q, got %v", cause, err)
		}
	}
}

func BenchmarkProject500Years(b *testing.B) {
	s := load(b, "sweden")
	for b.Loop() {
		if _, err := demography.Project(s, 2518); err != nil {
			b.Fatal(err)
		}
	}
}
