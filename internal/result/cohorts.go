package result

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
)

// OldestAlive returns the period in which the oldest who are alive in period First entered.
func (r *Run) OldestAlive() calendar.Period { return r.OldestEntry(r.First) }

// LongRunEntry returns the period in which the last cohort enters that dies within the horizon.
// Where there is none it returns the last period.
func (r *Run) LongRunEntry() calendar.Period {
	entry := r.AgeGroups.Entry(r.Horizon)
	if entry > r.First {
		return entry
	}
	return r.Horizon - 1
}

// LifeSpan returns the length of an adult life, to be added to a period.
func (r *Run) LifeSpan() calendar.Period { return calendar.Period(r.AgeGroups) }

// LongLived reports whether a model's years are like real ones, rather than a few stages of life.
func (r *Run) LongLived() bool { return int(r.AgeGroups)*r.PeriodLength > 30 }

// RoundEntries returns the periods of entry of a few cohorts, old, young and unborn in a period,
// with round years of birth where the calendar has them.
func (r *Run) RoundEntries(at calendar.Period) (entries []calendar.Period) {
	add := func(entry calendar.Period) {
		if entry >= r.OldestEntry(at) && entry < r.Horizon && !slices.Contains(entries, entry) {
			entries = append(entries, entry)
		}
	}
	if !r.LongLived() {
		for entry := r.OldestEntry(at); entry <= at+r.LifeSpan(); entry += max(1, r.LifeSpan()/5) {
			add(entry)
		}
		return entries
	}
	decade := floorDiv(int(r.Year(at)), 10) * 10
	for _, born := range []int{-80, -70, -60, -50, -40, -30, -20, -10, 10, 30} {
		add(calendar.Period(floorDiv(decade+born-int(r.BirthYear(0)), r.PeriodLength)))
	}
	return entries
}

func floorDiv(a, b int) int { return (a - (a%b+b)%b) / b }

// ShownEntries returns a reform's round cohorts, and the one that stands for the long run.
func (r *Run) ShownEntries() []calendar.Period {
	entries := r.RoundEntries(r.First)
	last := r.LongRunEntry()
	if last > slices.Max(entries) {
		return append(entries, last)
	}
	return entries
}

// HeadlineEntries returns the cohorts by which a reform is summed up: the adults at its announcement, and the long run.
func (r *Run) HeadlineEntries() (entries []calendar.Period) {
	for entry := r.OldestAlive(); entry <= r.First; entry++ {
		entries = append(entries, entry)
	}
	return append(entries, r.LongRunEntry())
}

// CohortWelfare returns the welfare, by type, of those who enter in a period.
func (r *Run) CohortWelfare(entry calendar.Period) []Welfare { return ofCohort(r, r.Welfare, entry) }

// CohortDirect is like CohortWelfare for the direct effect.
func (r *Run) CohortDirect(entry calendar.Period) []Welfare { return ofCohort(r, r.Direct, entry) }

// AdultDirect is like AdultWelfare for the direct effect.
func (r *Run) AdultDirect() []Welfare { return r.Direct[:int(r.AgeGroups)*len(r.Types)] }

// AdultWelfare returns the welfare of everyone at or above the entry age when a reform is announced.
func (r *Run) AdultWelfare() []Welfare { return r.Welfare[:int(r.AgeGroups)*len(r.Types)] }

// CohortLives returns the lives, by type, of those who enter in a period, as planned on this path.
func (r *Run) CohortLives(entry calendar.Period) []Life { return ofCohort(r, r.Lives, entry) }

func ofCohort[T any](r *Run, rows []T, entry calendar.Period) []T {
	first := int(entry-r.OldestAlive()) * len(r.Types)
	return rows[first : first+len(r.Types)]
}
