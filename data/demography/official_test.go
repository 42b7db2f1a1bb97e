package demography_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/sharedtest"
)

// official returns the settings that put the UN's projection in place of the Sweden preset's own.
func official(t *testing.T, more ...string) []string {
	t.Helper()
	return append([]string{
		"demography.population=false", "demography.fertility=false", "demography.migration=false", "demography.completed_ages=true",
		fmt.Sprintf("demography.official.population=%q", sharedtest.Path(t, "data/demography/wpp2024/population_medium.csv")),
		"demography.official.country=SWE",
	}, more...)
}

func TestThePopulationEqualsAnOfficialProjection(t *testing.T) {
	p := project(t, load(t, "sweden", official(t)...), 2200)
	for year := calendar.Year(2020); year <= 2100; year += 5 {
		for _, row := range rows(t, "data/demography/wpp2024/population_medium.csv", "SWE", strconv.Itoa(int(year))) {
			youngest, _, closed := strings.Cut(strings.TrimSuffix(row[3], "+"), "-")
			people := p.People(year, demography.Sex(strings.Index("MF", row[2])))[int(number(t, youngest)):]
			if closed {
				people = people[:5]
			}
			near(t, fmt.Sprint(row[:4]), floats.Sum(people), 1000*number(t, row[4]), 1e-12)
		}
	}
}

func TestFlowsAccountForTheChangeInPeople(t *testing.T) {
	p := project(t, load(t, "sweden", official(t)...), 2151)
	for year := calendar.Year(2018); year <= 2150; year++ {
		s := p.Summarise(year)
		near(t, "next year's people", s.People+s.Births-s.Deaths+s.NetMigration, peopleFrom(p, year+1, 0), 1e-13)
	}
}

func TestAProjectionFedBackImpliesItsOwnMigration(t *testing.T) {
	own := project(t, load(t, "sweden"), 2100)
	text := "year,age,male,female\n"
	for year := calendar.Year(2018); year <= 2060; year++ {
		for age, men := range own.People(year, demography.Male) {
			text += fmt.Sprintf("%d,%d,%v,%v\n", year, age, men, own.People(year, demography.Female)[age])
		}
	}
	file := filepath.Join(t.TempDir(), "own.csv")
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	s := load(t, "sweden")
	p := project(t, load(t, "sweden", "demography.population=false", "demography.fertility=false", "demography.migration=false",
		fmt.Sprintf("demography.official.population=%q", file)), 2100)
	for year := calendar.Year(2018); year < 2060; year++ {
		near(t, fmt.Sprint("migration in ", year), p.Summarise(year).NetMigration, s.Demography.Migration.At(year), 1e-9)
		near(t, fmt.Sprint("fertility in ", year+1), p.Summarise(year+1).Fertility, s.Demography.Fertility.At(year+1), 1e-12)
	}
}

func TestVariantsAndReformsActOnTopOfAnOfficialProjection(t *testing.T) {
	s := load(t, "sweden", official(t)...)
	p := project(t, s, 3000)
	if !slices.Equal(revise(t, p, s, 2030).People(3000, demography.Male), p.People(3000, demography.Male)) {
		t.Error("revising nothing changed the population")
	}
	longer := revise(t, p, load(t, "sweden", official(t, "demography.mortality_factor=0.8")...), 2030)
	near(t, "men aged 81", longer.People(2031, demography.Male)[81]/p.People(2031, demography.Male)[81],
		longer.Survival(2030, demography.Male)[80]/p.Survival(2030, demography.Male)[80], 1e-4)
	low := project(t, load(t, "sweden", official(t, "demography.variant=low", "demography.low.migration_change=0", "demography.low.mortality_factor=1")...), 2100)
	near(t, "the low variant", peopleFrom(low, 2100, 0), unPeople(t, "low", 2100, 0), 0.015)
	near(t, "growth at the end", p.Aged(3000, 0, 19)/p.Aged(2999, 0, 19), p.Aged(3000, 65, 200)/p.Aged(2999, 65, 200), 1e-6)
}

func TestAnOfficialProjectionMustCoverTheBaseYear(t *testing.T) {
	_, err := demography.Project(load(t, "sweden", official(t, "time.base_year=1990")...), 2100)
	if input, ok := errors.AsType[*fault.Input](err); !ok || !strings.Contains(input.Cause, "runs from 2000 to 2100") {
		t.Errorf("got %v", err)
	}
}

func TestCompletedAgesSurviveAsThoseHalfAYearOlder(t *testing.T) {
	p := project(t, load(t, write(t, append(small, "completed_ages = true")...)), 1)
	near(t, "survival at 1", p.Survival(0, demography.Male)[1], math.Sqrt(0.8*0.5), 1e-14)
	const counted = 1 - 0.85*0.1
	near(t, "survival at 0", p.Survival(0, demography.Male)[0], 0.9*math.Sqrt(0.8)/counted, 1e-14)
	near(t, "infants", p.Aged(1, 0, 0), counted*p.Summarise(0).Births, 1e-14)
}
