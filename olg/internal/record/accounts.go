package record

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg/internal/government"
)

// recordAccounts fills in the accounts as solved, at unchanged policy and as stated.
func (p *Path) recordAccounts(r *result.Run) {
	e := p.Economy
	r.Accounts = e.Accounts.Periods
	r.Unchanged = make([]accounts.National, r.Horizon)
	r.AsStated = make([]accounts.National, r.Horizon)
	r.SchemesYield = make([]float64, r.Horizon)
	if r.Before != nil {
		copy(r.Accounts, r.Before.Accounts[:r.First])
		copy(r.Unchanged, r.Before.Unchanged[:r.First])
		copy(r.AsStated, r.Before.AsStated[:r.First])
		copy(r.SchemesYield, r.Before.SchemesYield[:r.First])
	}
	insured := make([]float64, len(r.Schemes))
	for t := r.First; t < r.Horizon; t++ {
		for s, totals := range e.Households.Sums.Schemes {
			insured[s] = totals[t].Insured * e.Time.Unit[t]
		}
		outcome := &government.Outcome{Period: t, Accounts: &r.Accounts[t], Bases: &e.Bases[t], Insured: insured, Parameters: &e.Model.Parameters}
		unchanged := func(path *government.Path) float64 { return p.baseMove(path, t) }
		schemesUnchanged := func(path *government.Path) float64 {
			if path.Budget == government.Public {
				return path.Moves[t]
			}
			return unchanged(path)
		}
		r.Unchanged[t] = e.Government.WithMoves(outcome, unchanged)
		r.AsStated[t] = e.Government.WithMoves(outcome, func(*government.Path) float64 { return 0 })
		r.SchemesYield[t] = r.Accounts[t].PrimaryBalance - e.Government.WithMoves(outcome, schemesUnchanged).PrimaryBalance
	}
}

// baseMove returns an instrument's move in the base year, unless a reform has restated it by period t.
func (p *Path) baseMove(path *government.Path, t calendar.Period) float64 {
	restates := func(r model.Restatement) bool { return r.Instrument == path.Instrument && r.From <= t }
	switch {
	case p.Before == nil:
		return p.Economy.Government.Move(path.Budget, path.Instrument, 0)
	case slices.ContainsFunc(p.Economy.Model.Government.Closure.Restated, restates):
		return 0
	}
	return p.Before.baseMove(path, t)
}

// sectorOutputs returns every sector's output in each period of a path that has sectors.
func (p *Path) sectorOutputs() (all []result.SectorOutput, err error) {
	m := p.Economy.Model
	state := m.Firms.Sectors.Economy.NewState()
	years := p.Economy.Time.Years()
	for t := range m.Horizon {
		a := &p.Economy.Accounts.Periods[t]
		if err := p.during(t).Economy.Model.Production(t, a, state); err != nil {
			return nil, err
		}
		for j, code := range m.Firms.Sectors.Codes {
			s := state.Sector(j)
			all = append(all, result.SectorOutput{
				Year: a.Year, Code: code, Value: s.Price * s.Output, ValueAdded: s.Values.Labour + s.Values.Capital + s.Values.ProductionTax, Price: s.Price,
				Labour: s.Labour / (m.Productivity * a.Unit * years), Capital: s.Capital / (m.CapitalYield * years),
				Imports: s.Values.Imports, Exports: s.Values.Exports,
			})
		}
	}
	return all, nil
}
