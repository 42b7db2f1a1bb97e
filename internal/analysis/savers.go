package analysis

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// Saver is what a supplementary scheme asks of one type in one cohort, over the working life that
// is left when the run begins.
type Saver struct {
	BirthYear calendar.Year
	Type      int
	Mandatory float64 // the rate on pensionable earnings
	Total     float64 // all that is paid in, over earnings
	// The two pillars' first pensions, over the mean earnings of the working life left:
	First  float64
	Second float64
	// ShadowPrice is the share of a unit of forced saving that the borrowing limit makes worthless
	// to the household, averaged over its earnings. It is zero if the limit never binds before retirement.
	ShadowPrice float64
}

// Savers lists everyone in a supplementary scheme who has yet to retire, by cohort and then type.
// Amounts of different periods are compared net of the growth of productivity.
func Savers(run *result.Run, scheme int) (all []Saver) {
	for i := range run.Lives {
		l := &run.Lives[i]
		working, periods := workingSteps(run, l)
		saver := Saver{BirthYear: run.BirthYear(l.Age.Entry(l.Start)), Type: l.Type, Mandatory: l.Schemes[scheme].MandatoryRate}
		earned := 0.0
		worth := 1.0 // of a unit saved until retirement
		for j := working - 1; j >= 0; j-- {
			unit := run.Units[l.Period(j)]
			earnings := l.Steps[j].Earnings / unit
			worth *= 1 - l.Steps[j].ShadowPrice
			earned += earnings
			saver.ShadowPrice += earnings * (1 - worth)
			saver.Total += l.Schemes[scheme].Steps[j].Contributions / unit
		}
		if earned == 0 {
			continue
		}
		saver.Total /= earned
		saver.ShadowPrice /= earned
		replacement := func(scheme int) float64 {
			pension := l.Schemes[scheme].Steps[working].Benefits / run.Units[l.Period(working)]
			return pension / (1 - l.Steps[working].Working) / (earned / periods)
		}
		saver.Second = replacement(scheme)
		first := run.Schemes[scheme].TopsUp
		if first >= 0 {
			saver.First = replacement(first)
		}
		all = append(all, saver)
	}
	return all
}

// workingSteps returns the steps of a life before that of its first pension, and the periods worked in
// them. Where people choose when to retire, that pension is the first that all of them draw.
func workingSteps(run *result.Run, l *result.Life) (steps int, periods float64) {
	for ; steps < len(l.Steps); steps++ {
		step := &l.Steps[steps]
		switch {
		case run.Chosen && step.Working > 0:
			periods += step.Active
		case !run.Chosen && step.Working == 1:
			periods++
		default:
			return steps, periods
		}
	}
	return steps, periods
}
