package analysis

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// Adequacy is what pensions do for one group in one cohort. A figure is NaN if it depends on years
// before the base year.
type Adequacy struct {
	RetirementAge float64
	// Gross and Net are the pension in the first whole period of retirement over the group's standard
	// earnings then: before and after tax and contributions. Where schemes have their own members, it
	// is a pensioner's pension over a contributor's earnings.
	Gross, Net float64
	OfCareer   float64 // like Gross, over the cohort's own mean earnings in all years of work, revalued with the wage
	// Deductions is the share of standard earnings that goes in tax and contributions.
	Deductions float64
	// Return and PublicReturn are the real rates a year at which expected pensions before tax repay
	// contributions: in all schemes that the group pays into, and in those of them that are not funded.
	Return, PublicReturn float64
}

// The prime ages, whose earnings are the standard for replacement rates.
const (
	firstPrimeAge = 25
	lastPrimeAge  = 54
)

// standardEarnings returns what a group's workers of prime age earn in a period, in units of the wage.
// It does not depend on how a cohort winds down its own work. In a short life all ages count.
func standardEarnings(run *result.Run, t calendar.Period, group Group) (sum members) {
	t = min(t, run.Horizon-1)
	everyAge := !run.LongLived()
	for age := range run.AgeGroups {
		if !everyAge && (run.Age(age) < firstPrimeAge || run.Age(age) > lastPrimeAge) {
			continue
		}
		for _, kind := range group.Types {
			l, j := run.LifeAt(t, kind, age)
			step := &l.Steps[j]
			own := membersAt(run, l, j)
			sum.earners += step.People * own.earners
			sum.earnings += step.People * own.earnings / step.Wage
			sum.kept += step.People * own.kept / step.Wage
		}
	}
	return sum
}

// Adequacies returns the adequacy of pensions for each group in the cohort that enters in a period.
func Adequacies(run *result.Run, entry calendar.Period, groups []Group) []Adequacy {
	all := make([]Adequacy, len(groups))
	none := math.NaN()
	for i, c := range careers(run, entry, groups) {
		a := &all[i]
		first := max(0, -int(entry))
		*a = Adequacy{none, none, none, none, none, none, none}
		retired := first + slices.IndexFunc(c[first:], func(s careerStep) bool { return s.working == 0 })
		if retired <= first {
			continue
		}
		a.RetirementAge = float64(run.Age(calendar.AgeGroup(first)))
		for _, s := range c[first:retired] {
			a.RetirementAge += float64(run.PeriodLength) * s.working / s.people
		}
		drawn := c.firstWholePension(retired, run.Chosen)
		if drawn < len(c) {
			standard := standardEarnings(run, entry+calendar.Period(drawn), groups[i])
			a.Gross, a.Net = c[drawn].replacement(standard)
			a.Deductions = 1 - standard.kept/standard.earnings
			if entry >= 0 {
				a.OfCareer, _ = c[drawn].replacement(c.ownEarnings())
			}
		}
		if entry >= 0 {
			a.Return = run.Annual(internalRate(c.flows(func(int) bool { return true })))
			a.PublicReturn = run.Annual(internalRate(c.flows(func(scheme int) bool { return !run.Schemes[scheme].Funded })))
		}
	}
	return all
}

// firstWholePension returns the first age group, from that in which all have claimed, whose pensions are
// a whole period's and no more. Under a legal age, a fund's members draw nothing from it while they work on.
// It is the career's length if there is none.
func (c career) firstWholePension(claimed int, chosen bool) int {
	age := claimed
	for age < len(c) && (c[age].lumpSums > 0 || !chosen && c[age].active > 0) {
		age++
	}
	return age
}

// ownEarnings returns a career's earnings, in units of the wage.
func (c career) ownEarnings() (sum members) {
	for _, s := range c {
		sum.earners += s.earners
		sum.earnings += s.earnings / s.wage
		sum.kept += s.kept / s.wage
	}
	return sum
}

// replacement returns the mean pension over the mean of some earnings, which are in units of the wage.
func (c *careerStep) replacement(of members) (gross, net float64) {
	if c.pension == 0 {
		return 0, 0
	}
	scale := of.earners / (c.pensioners * c.wage)
	return scale * c.pension / of.earnings, scale * c.netPension / of.kept
}

// flows returns expected pensions less contributions by age, in those of some schemes that are ever paid into.
func (c career) flows(counts func(scheme int) bool) []float64 {
	flows := make([]float64, len(c))
	for s := range c[0].schemes {
		if counts(s) && slices.ContainsFunc(c, func(step careerStep) bool { return step.schemes[s].paid > 0 }) {
			for age := range c {
				flows[age] += c[age].schemes[s].received - c[age].schemes[s].paid
			}
		}
	}
	return flows
}

// internalRate returns the lowest rate a period above which flows are worth less than nothing, or
// NaN if there is none. Benefits paid to the young, as for invalidity, can give a second, far higher.
func internalRate(flows []float64) float64 {
	worth := func(factor float64) (sum float64) {
		for _, flow := range slices.Backward(flows) {
			sum = sum/factor + flow
		}
		return sum
	}
	const least, most, stride = 0.05, 100, 1.02 // factors of growth
	low := least
	for low < most && worth(low*stride) > 0 {
		low *= stride
	}
	if !(worth(low) > 0) || low >= most {
		return math.NaN()
	}
	high := low * stride
	for range 50 {
		middle := (low + high) / 2
		if worth(middle) > 0 {
			low = middle
		} else {
			high = middle
		}
	}
	return low - 1
}
