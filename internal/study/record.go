package study

import (
	"slices"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg"
)

// The files record*.go copy a solved path into a result.

// record returns the parts of a path's result that cost next to nothing.
func record(e *calibration.Economy, p *olg.Path) (*result.Run, error) {
	m := p.Model
	r := &result.Run{
		Scenario:      e.Scenario,
		Population:    e.People,
		Calendar:      calendarOf(m),
		Types:         describeTypes(m),
		Schemes:       describeSchemes(m),
		Instrument:    closure.Instrument(m.Closure.Instrument),
		Open:          m.Open,
		Money:         m.Money,
		First:         calendar.Period(p.First),
		Opening:       stocks(p.Opening),
		LongRunGrowth: p.LongRunGrowth(),
		Checks:        result.Checks{Residual: p.Residual, Walras: p.Walras, Evaluations: p.Evaluations, Determinate: p.Determinate},
		Fits:          fits(e, p),
	}
	recordAccounts(r, p)
	if e.Matrix != nil && p.Before == nil {
		c, err := e.Matrix.Compare(p)
		if err != nil {
			return nil, err
		}
		r.SAM = (*result.SAMComparison)(c)
	}
	return r, nil
}

func calendarOf(m *olg.Model) calendar.Calendar {
	return calendar.Calendar{
		BaseYear:     calendar.Year(m.BaseYear),
		PeriodLength: m.Years,
		Horizon:      calendar.Period(m.Periods),
		EntryAge:     calendar.Age(m.EntryAge),
		AgeGroups:    calendar.AgeGroup(m.Ages),
	}
}

func describeTypes(m *olg.Model) (all []result.HouseholdType) {
	for _, kind := range m.Households.Types {
		working := make([]float64, m.Ages)
		for age := range working {
			working[age] = kind.Group.Working.At(0, age)
		}
		all = append(all, result.HouseholdType{Name: kind.Name, Sex: kind.Sex, Share: kind.Share, Efficiency: kind.Efficiency, Working: working})
	}
	return all
}

func describeSchemes(m *olg.Model) (all []result.Scheme) {
	for _, s := range m.Schemes {
		t := s.Terms()
		all = append(all, result.Scheme{
			Name:          t.Name,
			Funded:        t.Funded,
			Financing:     t.Financing,
			Instrument:    t.Instrument,
			Braked:        t.Braked,
			PaysBonus:     t.PaysBonus,
			OwnMembers:    t.OwnMembers,
			Supplementary: t.OwnPremiums,
			Mandatory:     t.Mandatory,
			TopsUp:        t.TopsUp,
			Divisors:      t.Divisors,
		})
	}
	return all
}

func fits(e *calibration.Economy, p *olg.Path) (all []result.Fit) {
	for _, t := range e.Targets {
		parameter := t.Parameter
		if parameter == olg.OpeningCapital {
			parameter = olg.DiscountFactor
		}
		all = append(all, result.Fit{
			Target: t.Key, Wanted: t.Scale * t.Value, Model: t.Scale * p.Moment(t.Moment), Parameter: t.Fits, Value: *parameter.Of(&p.Model.Parameters),
		})
	}
	return all
}

func recordWelfare(p *olg.Path) []result.Welfare {
	rows := p.Welfare()
	all := make([]result.Welfare, len(rows))
	for i, w := range rows {
		all[i] = result.Welfare{
			BirthYear: calendar.Year(w.BirthYear), Type: w.Type, Adult: w.Adult, People: w.People,
			Equivalent: w.Equivalent, Consumption: w.Consumption, Transfer: w.Transfer,
		}
	}
	return all
}

// Stages returns a reform's welfare by stage, for the cohorts that enter in some periods.
func (r *Run) Stages(entries []calendar.Period) (all []result.Stages) {
	periods := make([]int, len(entries))
	for i, entry := range entries {
		periods[i] = int(entry)
	}
	for i, byType := range r.Path.Staged(periods) {
		all = append(all, result.Stages{Entry: entries[i], ByType: byType})
	}
	return all
}

func recordSectors(p *olg.Path) (all []result.SectorOutput, err error) {
	if p.Model.Sectors() == nil {
		return nil, nil
	}
	err = p.Outputs(func(b *olg.Books, o olg.Output) {
		all = append(all, result.SectorOutput{
			Year: calendar.Year(b.Year), Code: o.Code, Value: o.Value, ValueAdded: o.ValueAdded, Price: o.Price,
			Labour: o.Labour, Capital: o.Capital, Imports: o.Imports, Exports: o.Exports,
		})
	})
	return all, err
}

func recordFunds(p *olg.Path) (all []accounts.Fund) {
	if !slices.ContainsFunc(p.Model.Schemes, func(s olg.Scheme) bool { return s.Terms().PaysBonus }) {
		return nil
	}
	for _, s := range p.Model.Schemes {
		all = append(all, s.FundAccounts(p.Eras(), p.Model.Money))
	}
	return all
}
