package projection

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/formula"
)

// Flaw is why households cannot be given a formula.
type Flaw int

// The flaws.
const (
	NotLinear       Flaw = iota // it curves or jumps in earnings, or has no value
	Negative                    // at some earnings
	NoCondition                 // it depends on earnings, or is neither 0 nor 1
	SeveralMeasures             // it reads more than one measure of earnings
)

// Unfit is a formula that households cannot be given.
type Unfit struct {
	Key  string
	Flaw Flaw
	Case string
}

func (u *Unfit) Error() string {
	causes := [...]string{
		NotLinear:       "is not made of straight lines in earnings that join up",
		Negative:        "is negative at some earnings, or has no value",
		NoCondition:     "is not 0 or 1 whatever the earnings",
		SeveralMeasures: "reads, with the scheme's other formulas, more than one of reference, salary and balance",
	}
	return fmt.Sprintf("%s %s%s", u.Key, causes[u.Flaw], u.Case)
}

// Prepare readies the formula for use. It tries each period's rules, at given prices, on whoever leaves
// work and claims at each whole age between two. Its error is an *Unfit.
func (f *OwnFormula) Prepare(e *scheme.Economy, youngest, oldest int) error {
	for _, r := range f.Rules {
		m, several := r.measure()
		if several {
			return &Unfit{Key: r.OldAge.Pension.Key, Flaw: SeveralMeasures}
		}
		f.measures = append(f.measures, m)
	}
	var w awarding
	for t := range calendar.Period(len(f.Rules)) {
		for kind, men := range f.Men {
			normal := f.normalAge(kind, t)
			ages := []float64{normal}
			for age := youngest; age <= oldest; age++ {
				ages = append(ages, float64(age))
			}
			for i := 0; i < len(ages) && slices.Index(f.Men, men) == kind; i++ {
				age := ages[i]
				w.Reset()
				who := claim{kind: kind, age: age, normalAge: normal, service: age - float64(f.Calendar.EntryAge), born: f.Calendar.Year(t) - calendar.Year(age)}
				_, unfit := f.award(&w, who, e, t, 1)
				if unfit != nil {
					unfit.Case = fmt.Sprintf(", for a claim at %.4g in %d", age, f.Calendar.Year(t))
					return unfit
				}
			}
		}
	}
	return nil
}

func checkLines(of *formula.Formula, lines formula.Lines, unit float64) *Unfit {
	switch {
	case !lines.Continuous():
		return &Unfit{Key: of.Key, Flaw: NotLinear}
	case lines.Least() < -1e-9*unit:
		return &Unfit{Key: of.Key, Flaw: Negative}
	}
	return nil
}
