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
	// Gross and Net are the pension in the first whole period of retirement over mean earnings in
	// the last years of work, revalued with the wage: before and after tax and contributions.
	// Where schemes have their own members, it is a pensioner's pension over a contributor's earnings.
	Gross, Net float64
	OfCareer   float64 // like Gross, over mean earnings in all years of work
	// Return and PublicReturn are the real rates a year at which expected pensions before tax repay
	// contributions: in all schemes that the group pays into, and in those of them that are not funded.
	Return, PublicReturn float64
}

// lastPeriods returns how many periods of earnings a pension is compared with: five years, unless
// that is more than a tenth of life.
func lastPeriods(run *result.Run) int {
	return max(1, min((5+run.PeriodLength-1)/run.PeriodLength, int(run.AgeGroups)/10))
}

// Adequacies returns the adequacy of pensions for each group in the cohort that enters in a period.
func Adequacies(run *result.Run, entry calendar.Period, groups []Group) []Adequacy {
	all := make([]Adequacy, len(groups))
	none := math.NaN()
	for i, c := range careers(run, entry, groups) {
		a := &all[i]
		first := max(0, -int(entry))
		*a = Adequacy{none, none, none, none, none, none}
		retired := first + slices.IndexFunc(c[first:], func(s careerStep) bool { return s.working == 0 })
		if retired <= first {
			continue
		}
		a.RetirementAge = float64(run.Age(calendar.AgeGroup(first)))
		for _, s := range c[first:retired] {
			a.RetirementAge += float64(run.PeriodLength) * s.working / s.people
		}
		from := max(0, retired-lastPeriods(run))
		if from >= first {
			a.Gross, a.Net = c.replacement(from, retired)
		}
		if entry >= 0 {
			a.OfCareer, _ = c.replacement(0, retired)
			a.Return = run.Annual(internalRate(c.flows(func(int) bool { return true })))
			a.PublicReturn = run.Annual(internalRate(c.flows(func(scheme int) bool { return !run.Schemes[scheme].Funded })))
		}
	}
	return all
}

// replacement returns the pension at the age of retirement over mean earnings since an earlier age.
func (c career) replacement(from, retired int) (gross, net float64) {
	var earners, earnings, kept float64
	pension := &c[retired]
	if pension.pension == 0 {
		return 0, 0
	}
	for _, s := range c[from:retired] {
		revalued := pension.wage / s.wage
		earners += s.earners
		earnings += revalued * s.earnings
		kept += revalued * s.kept
	}
	return pension.pension / pension.pensioners / (earnings / earners), pension.netPension / pension.pensioners / (kept / earners)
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
