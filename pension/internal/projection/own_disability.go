package projection

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/rules"
)

// DisabilityFormula awards a disability pension by the old-age formula: on a full career at a multiple of mean
// earnings, and without an access factor. A share 1/YearsDrawn of those in payment is replaced each year,
//
//	mean_t = s·mean_{t−1}·indexation_t + (1 − s)·award_t,   s = 1 − 1/YearsDrawn
type DisabilityFormula struct {
	*OwnFormula
	Pensionable []float64
	Multiple    []float64
	YearsDrawn  float64
}

// MeanPension implements scheme.Disability. With none before, it is the mean to which that period's terms lead.
func (d *DisabilityFormula) MeanPension(e *scheme.Economy, t calendar.Period, before float64) float64 {
	stay := math.Pow(1-1/d.YearsDrawn, float64(e.PeriodLength))
	indexation := d.indexation(e, t)
	if before == 0 {
		return (1 - stay) * d.newPension(e, t) / (1 - min(stay*indexation, 0.99))
	}
	return stay*before*indexation + (1-stay)*d.newPension(e, t)
}

// newPension returns the mean of the types' awards.
func (d *DisabilityFormula) newPension(e *scheme.Economy, t calendar.Period) (mean float64) {
	w := awardings.Get().(*awarding)
	defer awardings.Put(w)
	for kind := range d.Men {
		w.Reset()
		age := d.normalAge(kind, t)
		who := claim{
			kind: kind, age: age, normalAge: age, service: age - float64(d.Calendar.EntryAge), born: d.Calendar.Year(t) - calendar.Year(age),
			exempt: 1, reached: float64(d.Rules[t].Reference.Eligibility), stride: 1,
		}
		pension, unfit := d.award(w, who, e, t, 1)
		switch {
		case unfit != nil:
			return math.NaN()
		case pension != nil:
			mean += rules.Smoothing{}.Smoothed(pension, d.Multiple[t]*d.Pensionable[t]*e.Prices[t].MeanEarnings) / float64(len(d.Men))
		}
	}
	return mean
}
