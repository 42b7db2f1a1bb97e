package analysis

import (
	"math"

	"github.com/overlap/overlap/internal/result"
)

// Headline is a single figure that sums up a run: a share in per cent, an age or a year.
type Headline struct {
	Name  string // for scripts
	Label string // for a reader, with its units
	// Reform says that a baseline has no such figure, and Compensation that it needs
	// the compensated path.
	Reform, Compensation bool
	Detail               result.Detail // that it reads

	// Year says that it is a calendar year.
	Year bool

	actuarial bool // it needs an actuarial balance
	// One of these is nil.
	share func(*result.Run) float64
	age   func(*result.Run) float64 // or year
}

var headlines = []Headline{
	{Name: "s2", Label: "Sustainability gap S2, % of GDP",
		share: func(r *result.Run) float64 { return Sustainability(r).S2 }},
	{Name: "s2_initial_position", Label: "S2 from the initial position, % of GDP",
		share: func(r *result.Run) float64 { return Sustainability(r).InitialPosition() }},
	{Name: "s2_ageing", Label: "S2 from ageing, % of GDP",
		share: func(r *result.Run) float64 { return Sustainability(r).Ageing() }},
	{Name: "s2_change", Label: "Change in S2, % of GDP", Reform: true,
		share: func(r *result.Run) float64 { return Sustainability(r).S2 - Sustainability(r.Before).S2 }},
	{Name: "gainers_percent", Label: "Today's adults who gain, %", Reform: true, Detail: result.WithWelfare,
		share: func(r *result.Run) float64 { return Judge(r.AdultWelfare(), nil).Gaining }},
	{Name: "losers_percent", Label: "Today's adults who lose, %", Reform: true, Detail: result.WithWelfare,
		share: func(r *result.Run) float64 { return Judge(r.AdultWelfare(), nil).Losing }},
	{Name: "ev_adults_percent", Label: "Mean gain of today's adults, % of consumption", Reform: true, Detail: result.WithWelfare,
		share: func(r *result.Run) float64 { return Judge(r.AdultWelfare(), nil).Equivalent }},
	{Name: "ev_long_run_percent", Label: "Gain in the long run, % of consumption", Reform: true, Detail: result.WithWelfare,
		share: func(r *result.Run) float64 { return Judge(r.CohortWelfare(r.LongRunEntry()), nil).Equivalent }},
	{Name: "ev_compensated_percent", Label: "Gain after compensation, % of consumption", Reform: true, Compensation: true,
		share: func(r *result.Run) float64 { return r.Compensated.CompensatedGain }},
	{Name: "exit_age_long_run", Label: "Mean exit age in the long run, years",
		age: func(r *result.Run) float64 { return LongRunRetirement(r).Exit }},
	{Name: "claiming_age_long_run", Label: "Mean claiming age in the long run, years",
		age: func(r *result.Run) float64 { return LongRunRetirement(r).Claiming }},
	{Name: "actuarial_balance", Label: "Actuarial balance over 75 years, % of payroll", actuarial: true,
		share: func(r *result.Run) float64 { return ActuarialBalance(r.Valuation) }},
	{Name: "actuarial_balance_change", Label: "Change in the actuarial balance, % of payroll", Reform: true, actuarial: true,
		share: func(r *result.Run) float64 { return ActuarialChange(r.Valuation) }},
	{Name: "depletion_year", Label: "Year in which the reserve runs out", Year: true, actuarial: true,
		age: func(r *result.Run) float64 { return Depletion(r.Valuation) }},
}

// Headlines lists every headline result. The caller must not change the list.
func Headlines() []Headline { return headlines }

// HeadlineNamed finds a headline result by its name.
func HeadlineNamed(name string) (Headline, bool) {
	for _, h := range headlines {
		if h.Name == name {
			return h, true
		}
	}
	return Headline{}, false
}

// Applies reports whether a run has this figure.
func (h Headline) Applies(run *result.Run) bool {
	return (!h.Reform || run.Before != nil) && (!h.Compensation || run.Compensated != nil) && (!h.actuarial || HasActuarialBalance(run.Valuation))
}

// Of returns a run's figure. It is NaN if the figure does not apply or is undefined, as
// S2 is where interest does not exceed growth in the long run.
func (h Headline) Of(run *result.Run) float64 {
	if !h.Applies(run) {
		return math.NaN()
	}
	if h.age != nil {
		return h.age(run)
	}
	return 100 * h.share(run)
}
