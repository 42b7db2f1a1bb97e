package retirement

import (
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
)

func TestWhoeverHasRetiredStaysRetired(t *testing.T) {
	c := calendar.Calendar{PeriodLength: 5, EntryAge: 55, AgeGroups: 4}
	got := Schedule{{61}, {72.5}, {72.5}, {72.5}, {58}}.Working(c)
	want := [][]float64{{1, 0.2, 0, 0}, {1, 1, 0, 0}, {1, 1, 1, 0}, {1, 1, 1, 0.5}, {0.6, 0, 0, 0}}
	if !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("the shares worked are %v, want %v", got, want)
	}
}

// Life expectancy gains a fifth of a year each year. A reform in 2030 doubles the share that is added.
func TestTheAgeFollowsLongevityAndAReformKeepsWhatWasAdded(t *testing.T) {
	c := calendar.Calendar{BaseYear: 2020, PeriodLength: 5, Horizon: 10, EntryAge: 20, AgeGroups: 12}
	expectancy := func(year calendar.Year, _ calendar.Age) float64 { return 0.2 * float64(year-1900) }
	rule := func(share string, before *Rule, first calendar.Period) *Rule {
		s, err := scenario.Load("sweden", []string{"pension.retirement_age={male=65, female=63}", "pension.follows_longevity.share=" + share})
		if err != nil {
			t.Fatal(err)
		}
		return New(s, c, expectancy, before, first)
	}
	reformed := rule("1", rule("0.5", nil, 0), 2)
	for year, added := range map[calendar.Year]float64{2010: 0, 2020: 0, 2029: 0.9, 2030: 1.1, 2040: 3.1} {
		men := reformed.InYear(demography.Male, year)
		women := reformed.InYear(demography.Female, year)
		if math.Abs(men-65-added) > 1e-12 || math.Abs(women-63-added) > 1e-12 {
			t.Errorf("in %d the ages are %v and %v, want %v more than 65 and 63", year, men, women, added)
		}
	}
}
