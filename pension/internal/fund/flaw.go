package fund

import (
	"fmt"
	"math"
)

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
// each period from entry to the formal age. It returns a *Flaw if the premiums ever exceed it.
func (terms Terms) CheckPremiums(g Ages, contribution float64) error {
	undertaking := terms[0].undertaking.buys(terms[0].contributions*contribution, 1)
	for age := 0; terms[age].covered > 0; age++ {
		t := &terms[age]
		insured := max(0, undertaking)
		disablement := t.disablementPremium.of(insured, 1)
		spouse := t.spousePremium[Active].of(insured, 1)
		switch {
		case disablement+spouse <= contribution:
		case contribution == 0:
			return &Flaw{Premiums, g.InYears(age), "premiums are due for lump sums, but nothing is contributed"}
		default:
			return &Flaw{Premiums, g.InYears(age), fmt.Sprintf("the premiums exceed the contribution: disablement takes %.0f%% of it, and spouse insurance %.0f%%",
				100*disablement/contribution, 100*spouse/contribution)}
		}
	}
	if undertaking < 0 {
		return &Flaw{Premiums, g.Entry, "the premiums for lump sums, over a whole life, exceed all the contributions"}
	}
	return nil
}

// NegativePension returns a flaw if negative pensions exceed a thousandth of all benefits, at the
// age where they are largest. Smaller ones are in the nature of the rules: the undertaking of a
// young member who has yet to earn anything already bears the premiums for later lump sums.
func (y *Year) NegativePension() *Flaw {
	var benefits, negative, largest float64
	var age int
	for _, c := range y.Cells {
		benefits += c.People * c.Benefits()
		for k := Retired; k < Kinds; k++ {
			owed := max(0, -c.People*c.Groups[k].Pensions)
			negative += owed
			if owed > largest {
				largest = owed
				age = c.Age
			}
		}
	}
	if negative <= 1e-3*math.Abs(benefits) {
		return nil
	}
	return &Flaw{Premiums, age, "premiums and lump sums have exceeded the contributions, so that pensions are negative"}
}
