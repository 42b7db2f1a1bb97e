package analysis

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/internal/result"
)

// Indifferent is the gain that counts as none.
const Indifferent = result.Indifferent

// Verdict is what a reform is worth to a group of households.
type Verdict struct {
	People          float64
	Gaining, Losing float64 // shares of those people
	Equivalent      float64 // the mean over people of the equivalent variation, as a share
	Limited         float64 // the same, under the limit on work that held before the reform
	Money           float64 // the mean of its present value
	Transfer        float64 // the mean compensation
}

// Judge sums up the rows that keep accepts, or all of them if it is nil.
func Judge(rows []result.Welfare, keep func(result.Welfare) bool) Verdict {
	var v Verdict
	for _, w := range rows {
		if w.People == 0 || keep != nil && !keep(w) {
			continue
		}
		v.People += w.People
		v.Equivalent += w.People * w.Equivalent
		v.Limited += w.People * w.Limited
		v.Money += w.People * w.Money()
		v.Transfer += w.People * w.Transfer
		switch {
		case w.Risk.Known:
			v.Gaining += w.People * w.Risk.Gainers
			v.Losing += w.People * w.Risk.Losers
		case w.Equivalent > result.Indifferent:
			v.Gaining += w.People
		case w.Equivalent < -result.Indifferent:
			v.Losing += w.People
		}
	}
	return Verdict{v.People, v.Gaining / v.People, v.Losing / v.People, v.Equivalent / v.People, v.Limited / v.People, v.Money / v.People, v.Transfer / v.People}
}

// ChangesSurvival reports whether people live longer or shorter under a reform than before it.
func ChangesSurvival(run *result.Run) bool {
	for t := run.First; t < run.Horizon; t++ {
		for _, sex := range []demography.Sex{demography.Male, demography.Female} {
			year := run.Year(t)
			if !floats.EqualApprox(run.Population.Survival(year, sex), run.Before.Population.Survival(year, sex), 1e-12) {
				return true
			}
		}
	}
	return false
}
