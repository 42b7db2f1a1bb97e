package pension

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/rules"
)

// averages makes the scheme's pensions means over the uninsured, the widowed and the disabled, if it has any.
func (b *builder) averages() error {
	stated := b.stated
	if HasMembers(b.scenario) || !stated.InsuredShare.Male.Given() && !stated.InsuredShare.Female.Given() && !given(stated.Widows.Share) && !given(stated.Disability.Prevalence) {
		return nil
	}
	averages := &rules.Averages{EntryAge: b.calendar.EntryAge}
	for _, household := range b.households {
		kind := rules.TypeAverages{
			Widowed:    ofSex(household, stated.Widows.Share, b.byAgeGroup),
			Disabled:   ofSex(household, stated.Disability.Prevalence, b.byAgeGroup),
			Insured:    ofSex(household, stated.InsuredShare, b.path),
			TopUp:      ofSex(household, stated.Widows.TopUp, b.path),
			Prevalence: b.path(stated.Disability.Factor),
		}
		floats.Mul(kind.TopUp, b.path(stated.Widows.Factor))
		kind.EverDisabled = slices.Max(kind.Disabled)
		averages.Types = append(averages.Types, kind)
	}
	b.built.Averages = averages
	return nil
}

func given(p scenario.BySex[scenario.Profile]) bool { return p.Male.Given() || p.Female.Given() }

// ofSex tabulates a key for a household's sex, or the mean of both.
func ofSex[T any](h Household, key scenario.BySex[T], tabulate func(T) []float64) []float64 {
	switch h.Sex {
	case "male":
		return tabulate(key.Male)
	case "female":
		return tabulate(key.Female)
	}
	mean := tabulate(key.Male)
	floats.Add(mean, tabulate(key.Female))
	floats.Scale(0.5, mean)
	return mean
}

// openingTable gives the scheme the rights and pensions with which a baseline starts, if it states them.
func (b *builder) openingTable() error {
	stated := &b.stated.Opening
	if !given(stated.Pensions) && !given(stated.Rights) {
		return nil
	}
	if b.before != nil && b.built.Index >= len(b.before.schemes) {
		return b.fault("opening", "Leave it out.", "a scheme that a reform adds starts with nothing")
	}
	c := b.calendar
	unit := b.money() / (1 + c.Compound(b.scenario.Growth.Productivity.At(c.BaseYear))) // in the period before the base year
	if _, ok := b.built.Accrual.(*rules.Points); ok {
		unit = 1
	}
	table := new(scheme.OpeningTable)
	for _, household := range b.households {
		pensions := ofSex(household, stated.Pensions, b.statedByAgeGroup)
		floats.Scale(float64(c.PeriodLength)/b.money(), pensions)
		rights := ofSex(household, stated.Rights, b.statedByAgeGroup)
		floats.Scale(1/unit, rights)
		table.Pensions = append(table.Pensions, pensions)
		table.Rights = append(table.Rights, rights)
	}
	b.built.OpeningTable = table
	return nil
}

// statedByAgeGroup returns a profile's mean over those of each age group's years at which it is not zero.
func (s *System) statedByAgeGroup(p scenario.Profile) []float64 {
	means := make([]float64, s.calendar.AgeGroups)
	for g := range s.calendar.AgeGroups {
		ages := 0.0
		for age := s.calendar.Age(g); age < s.calendar.Age(g+1); age++ {
			if p.At(age) > 0 {
				means[g] += p.At(age)
				ages++
			}
		}
		means[g] /= max(1, ages)
	}
	return means
}
