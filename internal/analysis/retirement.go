package analysis

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// Retirement is the mean ages at which some people stop work and claim their pensions, as if nobody died.
type Retirement struct{ Exit, Claiming float64 }

// LongRunRetirement returns the ages of the cohort that stands for the long run.
func LongRunRetirement(run *result.Run) (r Retirement) {
	people := entrants(run.LongRun)
	for _, l := range run.LongRun {
		r.Exit += l.People * l.ExitAge
		r.Claiming += l.People * l.ClaimingAge
	}
	return Retirement{r.Exit / people, r.Claiming / people}
}

// Retirement returns the ages of the group's people in a cohort that is alive in a run's first period,
// or enters later. Types count by their shares on entry, so that the earlier deaths of some do not move the mean.
func (g IncomeGroup) Retirement(run *result.Run, entry calendar.Period) (r Retirement) {
	var people float64
	for k, l := range run.CohortLives(entry) {
		n := g.Parts[k] * run.Root().LongRun[k].People
		people += n
		r.Exit += n * l.ExitAge
		r.Claiming += n * l.ClaimingAge
	}
	return Retirement{r.Exit / people, r.Claiming / people}
}

// Employment returns the share at work in a period of those aged from one year up to, not including, another.
// An age group that lies partly within those ages counts by that part.
func (g *AgeTotals) Employment(t calendar.Period, from, to calendar.Age) float64 {
	var people, employed float64
	for age := range g.run.AgeGroups {
		part := within(g.run, age, from, to)
		sums := g.Aged(t, age)
		people += part * sums.People
		employed += part * sums.Employed
	}
	return employed / people
}

// within returns the share of an age group's years that lie from one age up to, not including, another.
func within(run *result.Run, age calendar.AgeGroup, from, to calendar.Age) float64 {
	return max(0, float64(min(run.Age(age+1), to)-max(run.Age(age), from))) / float64(run.PeriodLength)
}

// OldAgePoverty returns the shares of the old whose income in a period is below 50% and 60% of all adults' median.
func OldAgePoverty(run *result.Run, t calendar.Period) (below50, below60 float64) {
	_, old := OldAge(run.Root())
	var people float64
	for age, poor := range run.InequalityAt(t).Poor {
		part := within(run, calendar.AgeGroup(age), old, run.Age(run.AgeGroups))
		people += part * poor.People
		below50 += part * poor.Below50
		below60 += part * poor.Below60
	}
	return below50 / people, below60 / people
}

// StandardCareer returns a group's mean of the careers at one of result.StandardMultiples, by its place there.
func (g Group) StandardCareer(careers []result.StandardCareer, multiple int) result.StandardCareer {
	types := len(careers) / len(result.StandardMultiples)
	careers = careers[multiple*types:]
	var mean result.StandardCareer
	for _, k := range g.Types {
		mean.People += careers[k].People
	}
	for _, k := range g.Types {
		c := &careers[k]
		weight := c.People / mean.People
		mean.NormalAge += weight * c.NormalAge
		mean.Earnings += weight * c.Earnings
		mean.NetEarnings += weight * c.NetEarnings
		mean.Pension += weight * c.Pension
		mean.NetPension += weight * c.NetPension
	}
	return mean
}
