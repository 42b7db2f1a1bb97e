// Package calendar keeps apart the ways in which time is counted: the [Year] and [Age] of a
// scenario, and the [Period] and [AgeGroup] of a model. A length of time is a plain number.
package calendar

import "math"

// Year is a calendar year, such as 2027.
type Year int

// Age is a person's age in whole years.
type Age int

// Period is a model's unit of time, of one year or more. Period 0 starts in the base year.
type Period int

// AgeGroup is an adult's age in a model: the number of periods since entry into working life.
type AgeGroup int

// Entry returns the period in which those who are in this age group in period t entered.
func (g AgeGroup) Entry(t Period) Period { return t - Period(g) }

// Calendar relates periods to years, and age groups to ages.
type Calendar struct {
	BaseYear     Year
	PeriodLength int    // in years
	Horizon      Period // the first period that is not solved
	EntryAge     Age
	AgeGroups    AgeGroup // one more than the oldest
}

// Span returns the end of the periods for which a model needs figures: those in which anyone who
// enters within the horizon is alive, and one more.
func (c Calendar) Span() Period { return c.Horizon + Period(c.AgeGroups) + 1 }

// Year returns the first year of a period.
func (c Calendar) Year(t Period) Year { return c.BaseYear + Year(int(t)*c.PeriodLength) }

// Period returns the first period that starts in a year or later.
func (c Calendar) Period(year Year) Period {
	return Period((int(year-c.BaseYear) + c.PeriodLength - 1) / c.PeriodLength)
}

// Mean returns the mean of a value over the years of a period, so that a change within the period
// counts by its share of it. Period 0 is calibrated to the base year, and has that year's value.
func (c Calendar) Mean(t Period, value func(Year) float64) float64 {
	first := value(c.Year(t))
	sum := first
	constant := true
	for year := c.Year(t) + 1; year < c.Year(t+1) && t > 0; year++ {
		sum += value(year)
		constant = constant && value(year) == first
	}
	if constant {
		return first
	}
	return sum / float64(c.PeriodLength)
}

// Age returns the youngest age in an age group.
func (c Calendar) Age(g AgeGroup) Age { return c.EntryAge + Age(int(g)*c.PeriodLength) }

// BirthYear returns the year of birth of the cohort that enters in a period.
func (c Calendar) BirthYear(entry Period) Year { return c.Year(entry) - Year(c.EntryAge) }

// OldestEntry returns the period in which the oldest who are alive in period t entered.
func (c Calendar) OldestEntry(t Period) Period { return (c.AgeGroups - 1).Entry(t) }

// Compound returns the rate for a period to which a yearly rate compounds.
func (c Calendar) Compound(rate float64) float64 {
	if c.PeriodLength == 1 {
		return rate
	}
	return math.Pow(1+rate, float64(c.PeriodLength)) - 1
}

// Annual returns the yearly rate that compounds to a period's.
func (c Calendar) Annual(rate float64) float64 {
	if c.PeriodLength == 1 {
		return rate
	}
	return math.Pow(1+rate, 1/float64(c.PeriodLength)) - 1
}
