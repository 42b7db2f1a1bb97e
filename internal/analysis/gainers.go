package analysis

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/olg"
)

// Indifferent is the equivalent variation, as a share, within which a household neither gains nor
// loses: far above the solver's error, and far below what anyone would notice.
const Indifferent = 1e-6

// Verdict is what a reform is worth to a group of households.
type Verdict struct {
	People          float64
	Gaining, Losing float64 // shares of those people
	Equivalent      float64 // the mean over people of the equivalent variation, as a share
	Money           float64 // the mean of its present value
	Transfer        float64 // the mean compensation
}

// Judge sums up the rows that keep accepts, or all of them if it is nil.
func Judge(rows []olg.Welfare, keep func(olg.Welfare) bool) Verdict {
	var v Verdict
	for _, w := range rows {
		if w.People == 0 || keep != nil && !keep(w) {
			continue
		}
		v.People += w.People
		v.Equivalent += w.People * w.Equivalent
		v.Money += w.People * w.Money()
		v.Transfer += w.People * w.Transfer
		if w.Equivalent > Indifferent {
			v.Gaining += w.People
		} else if w.Equivalent < -Indifferent {
			v.Losing += w.People
		}
	}
	return Verdict{v.People, v.Gaining / v.People, v.Losing / v.People, v.Equivalent / v.People, v.Money / v.People, v.Transfer / v.People}
}

// Adults returns the welfare of everyone at or above the entry age when a reform is announced.
func Adults(run *study.Run) []olg.Welfare {
	return run.Welfare()[:run.Model.Ages*len(run.Model.Households.Types)]
}

// Cohort returns the welfare, by type, of those who enter in a period.
func Cohort(run *study.Run, entry int) []olg.Welfare {
	types := len(run.Model.Households.Types)
	return run.Welfare()[(entry-OldestEntry(run.Path))*types:][:types]
}

// OldestEntry returns the period in which the oldest who are alive at a path's start entered.
func OldestEntry(p *olg.Path) int { return p.First - p.Model.Ages + 1 }

// LongRunEntry returns the period in which the last cohort enters that dies within the horizon.
// Where there is none it returns the last period.
func LongRunEntry(p *olg.Path) int {
	entry := p.Model.Periods - p.Model.Ages
	if entry > p.First {
		return entry
	}
	return p.Model.Periods - 1
}

// BirthYear returns the year of birth of those who enter in a period.
func BirthYear(m *olg.Model, entry int) int { return m.Year(entry) - m.EntryAge }

// ChangesSurvival reports whether people live longer or shorter under a reform than before it.
func ChangesSurvival(run *study.Run) bool {
	for t := run.Path.First; t < run.Model.Periods; t++ {
		for _, sex := range []demography.Sex{demography.Male, demography.Female} {
			year := run.Model.Year(t)
			if !floats.EqualApprox(run.People.Survival(calendar.Year(year), sex), run.Before.People.Survival(calendar.Year(year), sex), 1e-12) {
				return true
			}
		}
	}
	return false
}
