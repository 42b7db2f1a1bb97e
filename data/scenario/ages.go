package scenario

import (
	"fmt"

	"github.com/overlap/overlap/data/calendar"
)

const (
	earliestKey = "pension.earliest_age"
	normalKey   = "pension.retirement_age"
	latestKey   = "pension.latest_age"
	firstKey    = "households.exit.first_age"
	lastKey     = "households.exit.last_age"
)

// checkAges refuses pension ages that are out of order, and a window in which nobody can stop work.
func (s *Scenario) checkAges() error {
	if s.Households.Retirement != "chosen" {
		return nil
	}
	p := &s.Pension
	for _, pair := range []agePair{
		{earliestKey, normalKey, "male", p.EarliestAge.Male, p.RetirementAge.Male},
		{earliestKey, normalKey, "female", p.EarliestAge.Female, p.RetirementAge.Female},
		{normalKey, latestKey, "male", p.RetirementAge.Male, p.LatestAge.Male},
		{normalKey, latestKey, "female", p.RetirementAge.Female, p.LatestAge.Female},
	} {
		if err := s.checkOrder(pair); err != nil {
			return err
		}
	}
	return s.checkExitWindow()
}

// agePair is two pension ages of one sex, of which the first may not be the higher.
type agePair struct {
	lowKey  string
	highKey string
	sex     string
	low     Path
	high    Path
}

// checkOrder compares the ages of each cohort in the years in which it is between them. Those that
// a cohort is too young or too old to meet do not count.
func (s *Scenario) checkOrder(pair agePair) error {
	const rounding = 1e-9
	end := s.Time.BaseYear + calendar.Year(s.Time.Horizon) + calendar.Year(s.Demography.LastAge)
	for year := s.Time.BaseYear; year < end; year++ {
		for age := s.Demography.LastAge; age >= s.Households.EntryAge; age-- {
			born := year - calendar.Year(age)
			low, hasLow := pair.low.For(year, born)
			high, hasHigh := pair.high.For(year, born)
			if !hasLow || !hasHigh || low <= high+rounding || float64(age+1) <= high || float64(age) >= low {
				continue
			}
			whom := ""
			if pair.low.ByBirth() || pair.high.ByBirth() {
				whom = fmt.Sprintf(", for those born in %d,", born)
			}
			return s.Fault(s.setLast(join(pair.lowKey, pair.sex), join(pair.highKey, pair.sex)),
				fmt.Sprintf("Lower %s or raise %s, so that earliest_age ≤ retirement_age ≤ latest_age for everyone.", pair.lowKey, pair.highKey),
				"in the year %d%s %s is %.6g, above %s, which is %.6g", year, whom, pair.lowKey, low, pair.highKey, high)
		}
	}
	return nil
}

// setLast returns the key that the latest layer has set, or the first of those that it has.
func (s *Scenario) setLast(keys ...string) string {
	last := keys[0]
	for _, key := range keys {
		if s.settings[key].layer > s.settings[last].layer {
			last = key
		}
	}
	return last
}

// checkExitWindow makes sure that some period of adult life, after the first, starts within the window.
func (s *Scenario) checkExitWindow() error {
	first := s.Households.Exit.FirstAge
	last := s.Households.Exit.LastAge
	entry := s.Households.EntryAge
	period := calendar.Age(s.Time.Period)
	next := entry + (first-entry+period-1)/period*period
	switch {
	case first > last:
		return s.Fault(s.setLast(firstKey, lastKey), fmt.Sprintf("Lower %s, or raise %s.", firstKey, lastKey),
			"%s is %d, above %s, which is %d, so there is no age at which to stop work", firstKey, first, lastKey, last)
	case first <= entry:
		return s.Fault(s.setLast(firstKey, "households.entry_age"), fmt.Sprintf("Give %s a value above %d.", firstKey, entry),
			"%s is %d, so people could stop work before they start it at households.entry_age, %d", firstKey, first, entry)
	case last > s.Demography.LastAge:
		return s.Fault(s.setLast(lastKey, "demography.last_age"), fmt.Sprintf("Give %s a value of at most %d.", lastKey, s.Demography.LastAge),
			"%s is %d, but nobody lives past demography.last_age, %d", lastKey, last, s.Demography.LastAge)
	case next > last:
		return s.Fault(s.setLast(firstKey, lastKey, "time.period"), fmt.Sprintf("Widen it to hold age %d or %d, or shorten time.period.", next-period, next),
			"work can end only when a period of %d years starts, and none does in the window of households.exit, from age %d to %d", period, first, last)
	}
	return nil
}
