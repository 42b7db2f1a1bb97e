package calibration

import (
	"math"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
)

func trySpec(name string, sets ...string) (*spec, error) {
	s, err := scenario.Load(name, sets)
	if err != nil {
		return nil, err
	}
	return newBaseline(s)
}

// People enter at 25, so the age group 37 is aged 62.
func TestEachCohortHasItsOwnAges(t *testing.T) {
	e, err := trySpec("retirement-60", `pension.earliest_age={10=62, 11="63y6m"}`, "pension.retirement_age={born={-55=65, -54=67}}",
		"households.exit.pull=1", "households.exit.customary_age={born={-50=60, -49=61}}")
	if err != nil {
		t.Fatal(err)
	}
	group := e.model.Households.Types[0].Group
	ages := group.Ages
	for _, c := range []struct {
		what string
		at   func(calendar.Period, calendar.AgeGroup) float64
		year calendar.Period
		age  calendar.AgeGroup
		want float64
	}{
		{"the share before the earliest age", ages.BeforeEarliest.At, -1, 61, 1},
		{"the share before the earliest age", ages.BeforeEarliest.At, 10, 62, 0},
		{"that of a cohort which has passed it", ages.BeforeEarliest.At, 11, 63, 0},
		{"that of the next cohort", ages.BeforeEarliest.At, 12, 63, 0.5},
		{"the share before the latest age", ages.BeforeLatest.At, 5, 69, 1},
		{"the share before the latest age", ages.BeforeLatest.At, 5, 70, 0},
		{"the normal age", ages.Normal.At, 1, 56, 65},
		{"the normal age", ages.Normal.At, 1, 55, 67},
		{"the share before it", group.Working.At, 10, 65, 0},
		{"the share before it", group.Working.At, 12, 66, 1},
		{"the customary age", ages.Customary.At, 10, 60, 60},
		{"the customary age", ages.Customary.At, 10, 59, 61},
	} {
		got := c.at(c.year, c.age-25)
		if got != c.want {
			t.Errorf("%s in year %d at %d is %v, want %v", c.what, c.year, c.age, got, c.want)
		}
	}
}

func TestLongevityMovesAllThreeAges(t *testing.T) {
	e, err := trySpec("retirement-60", "demography.mortality_trend=0.01", "pension.follows_longevity.share=1", "pension.latest_age=68")
	if err != nil {
		t.Fatal(err)
	}
	group := e.model.Households.Types[0].Group
	const year = 150
	added := group.Ages.Normal.At(year, 0) - 65
	var earliest, latest float64
	for g := range e.model.AgeGroups {
		earliest += group.Ages.BeforeEarliest.At(year, g)
		latest += group.Ages.BeforeLatest.At(year, g)
	}
	if added < 0.5 || math.Abs(25+earliest-62-added) > 1e-9 || math.Abs(25+latest-68-added) > 1e-9 {
		t.Errorf("the normal age has risen by %v, and the others are %v and %v", added, 25+earliest, 25+latest)
	}
}

func TestAgesThatNoEconomyCanHaveAreRefused(t *testing.T) {
	for set, words := range map[string]string{
		"pension.earliest_age={male=62, female=60}":                                 "pension.earliest_age differs by sex",
		"pension.retirement_age.female={born={-20=65, -10=66}}":                     "pension.retirement_age differs by sex",
		"pension.retirement_age={born={-65=68, -64=62}}":                            "those born in -65 are still at work",
		"pension.retirement_age=70;pension.schemes.points.claiming.deduction=0.125": "take the whole of a pension",
	} {
		_, err := trySpec("retirement-60", strings.Split(set, ";")...)
		if err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%s gives %v, want %q", set, err, words)
		}
	}
}
