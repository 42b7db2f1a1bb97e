package fund

import "fmt"

// Part is the part of a fund's rules that a Flaw lies in.
type Part int

// The parts.
const (
	Mortality Part = iota
	Disablement
	Marriage
	Retirement
	Premiums
)

// Flaw says why a basis cannot work.
type Flaw struct {
	Part  Part
	Age   int // in years
	Cause string
}

func (f *Flaw) Error() string { return fmt.Sprintf("at age %d %s", f.Age, f.Cause) }

// checkProbabilities covers the ages that a member can outlive. Certain death or disablement is
// refused too: the fund would hold nothing for those who escape it.
func (b *Basis) checkProbabilities(g Ages) error {
	flaw := func(part Part, age int, event string, p float64, bound string) error {
		return &Flaw{part, age, fmt.Sprintf("the probability of %s is %.3g, but must be %s one", event, p, bound)}
	}
	for age := g.Entry; age < g.InYears(g.Steps-1); age++ {
		switch {
		case b.Mortality[age] >= 1:
			return flaw(Mortality, age, "dying", b.Mortality[age], "below")
		case b.Disablement[age] >= 1 && g.working((age-g.Entry)/g.Years, b.FormalAge) > 0:
			return flaw(Disablement, age, "disablement", b.Disablement[age], "below")
		case b.Marriage[age] > 1:
			return flaw(Marriage, age, "leaving a spouse", b.Marriage[age], "at most")
		}
	}
	return nil
}

// CheckPremiums follows the member that the fund forecasts: one who pays the same contribution
// each period from entry to the formal age. It returns a *Flaw if the premiums ever exceed the part
// of that contribution which is not set aside for the retirement lump sum.
func (terms Terms) CheckPremiums(g Ages, contribution, lumpSumShare float64) error {
	undertaking := terms[0].undertaking.buys(terms[0].contributions*contribution, 1)
	for age := range terms {
		t := &terms[age]
		if t.covered == 0 {
			break
		}
		disablement, spouse := t.disablementPremium.of(max(0, undertaking), 1), t.spousePremium[Active].of(max(0, undertaking), 1)
		if available := (1 - lumpSumShare) * contribution; disablement+spouse > available {
			return &Flaw{Premiums, g.InYears(age), fmt.Sprintf(
				"the premiums exceed the contribution: disablement takes %.0f%% of it and the spouse pension %.0f%%, where %.0f%% is free",
				100*disablement/contribution, 100*spouse/contribution, 100*(1-lumpSumShare))}
		}
	}
	if undertaking < 0 {
		return &Flaw{Premiums, g.Entry, "the premiums for lump sums, over a whole life, exceed all the contributions"}
	}
	return nil
}

// NegativePension returns the first age, if any, at which the premiums have left less than nothing.
func (y *Year) NegativePension() *Flaw {
	const rounding = -1e-12
	for _, c := range y.Cells {
		for k := Retired; k < Kinds; k++ {
			if c.Groups[k].Pensions < rounding {
				return &Flaw{Premiums, c.Age, fmt.Sprintf("the premiums for lump sums have exceeded the contributions, so that a pension (%v) is negative", k)}
			}
		}
	}
	return nil
}
