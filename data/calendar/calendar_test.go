package calendar

import (
	"math"
	"testing"
)

func TestFiveYearPeriods(t *testing.T) {
	c := Calendar{BaseYear: 2000, PeriodLength: 5, Horizon: 10, EntryAge: 20, AgeGroups: 12}
	if c.Year(3) != 2015 || c.Period(2015) != 3 || c.Period(2016) != 4 {
		t.Errorf("period 3 starts in %d; 2015 and 2016 lead to periods %d and %d", c.Year(3), c.Period(2015), c.Period(2016))
	}
	// The oldest group in 2015 is aged 75 to 79.
	if c.Age(11) != 75 || c.BirthYear(c.OldestEntry(3)) != 1940 {
		t.Errorf("the oldest are aged %d, and were born in %d", c.Age(11), c.BirthYear(c.OldestEntry(3)))
	}
	if math.Abs(c.Compound(0.1)-0.61051) > 1e-12 || math.Abs(c.Annual(0.61051)-0.1) > 1e-12 {
		t.Errorf("10%% a year is %v a period, and back again %v", c.Compound(0.1), c.Annual(0.61051))
	}
}
