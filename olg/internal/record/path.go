// Package record writes a solved economy down as a result, which is plain data.
package record

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/olg/internal/welfare"
)

// Path is a solved economy, with the path that it departs from if it is a reform.
type Path struct {
	Economy *economy.Economy
	Before  *Path
	// Standard is the economy against which a reform's welfare is measured: see welfare.Standard.
	Standard *economy.Economy
	// Earlier keeps the standard's lives for a reform's neighbours. It is nil for one that was solved without any.
	Earlier *welfare.Cache
	// Coarse is the same path on the coarse grid, under earnings risk.
	Coarse *Path
}

// Summary returns the parts of a path's result that cost next to nothing, given those of the path before.
func (p *Path) Summary(name string, before *result.Run, checks result.Checks) *result.Run {
	e := p.Economy
	m := e.Model
	r := &result.Run{
		Name:          name,
		Calendar:      m.Calendar,
		Types:         describeTypes(m),
		Schemes:       describeSchemes(m.Schemes),
		Instrument:    m.Government.Closure.Instrument.Kind,
		Open:          m.World.Open,
		PartlyMobile:  m.World.Sensitivity > 0,
		Money:         m.Money,
		First:         e.Time.First,
		Before:        before,
		Opening:       e.Accounts.Opening,
		LongRunGrowth: e.Time.LongRunGrowth(),
		Checks:        checks,
		Chosen:        m.Households.Exit != nil,
	}
	if e.Authority != nil {
		r.Name += result.CompensatedSuffix
		r.CompensatedGain = e.Authority.Gain.Values[0]
	}
	if before != nil {
		keepPastDivisors(r, before)
	}
	p.recordAccounts(r)
	r.LongRun = outlines(e, r.LongRunEntry())
	r.Warnings = review(r, e)
	return r
}

func describeTypes(m *model.Model) (all []result.HouseholdType) {
	for _, kind := range m.Households.Types {
		d := result.HouseholdType{Name: kind.Name, Sex: kind.Sex, Share: kind.Share, Efficiency: kind.Efficiency}
		for age := range m.AgeGroups {
			d.Working = append(d.Working, kind.Group.Working.At(0, age))
		}
		all = append(all, d)
	}
	return all
}

func describeSchemes(schemes []scheme.Scheme) (all []result.Scheme) {
	for _, s := range schemes {
		terms := s.Terms()
		all = append(all, result.Scheme{
			Name: terms.Name, Funded: terms.Funded, Financing: terms.Financing, Instrument: terms.Instrument,
			Braked: terms.Braked, PaysBonus: terms.PaysBonus, OwnMembers: terms.OwnMembers,
			ByResidence: terms.ByResidence, Supplementary: terms.Supplementary, Mandatory: terms.Mandatory, TopsUp: terms.TopsUp, Divisors: terms.Divisors,
		})
	}
	return all
}

// keepPastDivisors gives a reform the earlier path's until it starts, which may be some years after it is announced.
func keepPastDivisors(r, before *result.Run) {
	for s, earlier := range before.Schemes {
		if earlier.Divisors != nil {
			r.Schemes[s].Divisors = slices.Concat(earlier.Divisors[:r.First], r.Schemes[s].Divisors[r.First:])
		}
	}
}

// AddDetail adds to a path's result the parts that are asked for, and that it lacks.
func (p *Path) AddDetail(r *result.Run, detail result.Detail, threads int) (err error) {
	e := p.Economy
	if p.Before != nil {
		p.addWelfare(r, detail)
	}
	p.addPeople(r, detail, threads)
	if detail.Has(result.WithFunds) && r.Funds == nil && slices.ContainsFunc(r.Schemes, func(s result.Scheme) bool { return s.PaysBonus }) {
		for _, s := range e.Model.Schemes {
			r.Funds = append(r.Funds, s.FundAccounts(p.History(s.Terms().Index), e.Model.Money))
		}
	}
	if detail.Has(result.WithSectors) && e.Model.Firms.Sectors != nil && r.Sectors == nil {
		r.Sectors, err = p.sectorOutputs()
	}
	return err
}

// addWelfare adds the parts that compare a reform with the path before it.
func (p *Path) addWelfare(r *result.Run, detail result.Detail) {
	if detail.Has(result.WithWelfare|result.WithDirect|result.WithStages) && r.Welfare == nil {
		r.Welfare = welfare.Compare(p.Economy, p.Standard, r.HeadlineEntries(), p.Earlier)
		if p.Coarse != nil {
			p.recordWelfareError(r)
		}
	}
	if detail.Has(result.WithDirect) && r.Direct == nil {
		r.Direct = welfare.Direct(p.Economy, p.Before.Economy, p.Standard, r.Welfare)
	}
	if detail.Has(result.WithStages) && r.Stages == nil {
		r.Stages = welfare.Stages(p.Economy, p.Standard, r.ShownEntries())
	}
}

// addPeople adds the parts that describe people's lives.
func (p *Path) addPeople(r *result.Run, detail result.Detail, threads int) {
	if detail.Has(result.WithLives) && r.Lives == nil {
		recordLives(r, p.Economy, threads)
	}
	if detail.Has(result.WithBaseHours) && r.BaseHours == nil {
		recordBaseChoices(r, p.Economy)
	}
	switch {
	case !detail.Has(result.WithInequality) || r.Inequality != nil:
	case r.Risky():
		r.Distributions, r.Inequality = distributions(p.Economy, threads)
	default:
		r.Inequality = inequality(p.Economy, threads)
	}
	if detail.Has(result.WithStandardCareers) && r.StandardCareers == nil && r.HasStandardCareers() {
		r.StandardCareers = p.standardCareers()
	}
}

// during returns the economy that was expected in period t.
func (p *Path) during(t calendar.Period) *Path {
	for t < p.Economy.Time.First {
		p = p.Before
	}
	return p
}

// History returns the eras of a path in which a scheme exists, the earliest first.
func (p *Path) History(index int) []scheme.Era { return p.historyUntil(index, p.Economy.Time.End) }

func (p *Path) historyUntil(index int, end calendar.Period) []scheme.Era {
	if p == nil || index >= len(p.Economy.Model.Schemes) {
		return nil
	}
	e := p.Economy
	cohorts := func(yield func(*scheme.Cohort) bool) {
		reader := e.Households.NewReader()
		for entry := e.Households.OldestEntry(); entry < end; entry++ {
			if !yield(reader.Read(entry).Members) {
				return
			}
		}
	}
	return append(p.Before.historyUntil(index, e.Time.First), scheme.Era{First: e.Time.First, End: end, Economy: &e.Pensions.Economy, Cohorts: cohorts})
}
