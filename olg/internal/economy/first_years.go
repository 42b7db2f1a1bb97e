package economy

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/timeline"
	"github.com/overlap/overlap/olg/internal/unknown"
)

// firstYears is what makes a baseline follow given paths. Each of its series then keeps its last value,
// and a reform takes them as given. One is nil where there is no such path.
type firstYears struct {
	stated *model.FirstYears
	time   *timeline.Timeline

	productivity *unknown.Unknown // its logarithm, over the trend's: real GDP
	jobs         *unknown.Unknown // the logarithm of the share that has one, over the base year's: employment
	transfer     *unknown.Unknown // over output an adult: the primary deficit
}

func newFirstYears(stated *model.FirstYears, time *timeline.Timeline) *firstYears {
	series := func(path []float64, name string) *unknown.Unknown {
		if len(path) < 2 || time.Stationary {
			return nil
		}
		return unknown.NewSeries(time, unknown.Market, "the path of first_years."+name)
	}
	return &firstYears{
		stated: stated, time: time,
		productivity: series(stated.RealGDP, "gdp_growth"),
		jobs:         series(stated.Employment, "employment_growth"),
		transfer:     series(stated.PrimaryDeficit, "primary_deficit"),
	}
}

func (f *firstYears) unknowns() []*unknown.Unknown {
	if f.time.First > 0 {
		return nil
	}
	return []*unknown.Unknown{f.productivity, f.jobs, f.transfer}
}

func (f *firstYears) startFrom(other *firstYears) {
	f.productivity.Guess(other.productivity.At)
	f.jobs.Guess(other.jobs.At)
	f.transfer.Guess(other.transfer.At)
}

// employed returns the share of those who have not retired that has a job, over the base year's.
// Households share that work evenly.
func (f *firstYears) employed(t calendar.Period) float64 { return factor(f.jobs, t) }

// effective returns the labour that firms get from an efficiency unit that households offer.
func (f *firstYears) effective(t calendar.Period) float64 {
	return factor(f.productivity, t) * f.employed(t)
}

func factor(logarithm *unknown.Unknown, t calendar.Period) float64 {
	if logarithm == nil {
		return 1
	}
	return math.Exp(logarithm.At(t))
}

// follow writes by how much a baseline's period misses each path.
func (f *firstYears) follow(a *timeline.Accounts, t calendar.Period) {
	if f.time.First > 0 {
		return
	}
	now := &a.Periods[t]
	base := &a.Periods[0]
	meet := func(u *unknown.Unknown, path []float64, reached func() float64) {
		switch {
		case u == nil:
		case t == 0:
			u.SetGap(t, -u.At(t))
		case int(t) < len(path):
			u.SetGap(t, path[t]-reached())
		default: // the last year's gap is added, so that a step moves all later years with that one
			last := len(path) - 1
			u.SetGap(t, u.Values[last]+u.Gaps[last]-u.At(t))
		}
	}
	meet(f.productivity, f.stated.RealGDP, func() float64 { return math.Log(now.RealGDP(base) / base.RealGDP(base)) })
	meet(f.jobs, f.stated.Employment, func() float64 { return math.Log(now.Workers / base.Workers) })
	meet(f.transfer, f.stated.PrimaryDeficit, func() float64 { return -now.PrimaryBalance / now.GDP })
}
