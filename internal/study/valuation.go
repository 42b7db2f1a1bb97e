package study

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/pension"
)

// OnlyProjects reports whether the scenario has groups of members, but too little of an economy to solve.
func (q Question) OnlyProjects() bool { return pension.OnlyProjects(q.Scenario) }

// Project values the baseline, and then each reform.
//
// A scenario with groups of members needs no equilibrium. In one without, the household types are
// the members: their earnings by age, and their rights so far, are those of the calibrated base year.
func (q Question) Project(ctx context.Context, o Options) ([]*result.Projection, error) {
	added := slices.ContainsFunc(q.Reforms, func(r *scenario.Reform) bool { return len(r.Scenario.Pension.Schemes) > 0 })
	if len(q.Scenario.Pension.Schemes) == 0 && !added && !pension.HasMembers(q.Scenario) {
		return nil, q.Scenario.Fault("pension.schemes", "Add one, or start from the preset ilo.", "the scenario has no pension scheme to project")
	}
	if !pension.HasMembers(q.Scenario) {
		return q.projectHouseholds(ctx, o)
	}
	var all []*result.Projection
	if err := pension.ProjectInto(&all, q.Scenario, q.Reforms); err != nil {
		return nil, err
	}
	return all, ctx.Err()
}

// Projection returns the projection that a run's schemes are tied to, or nil if it has no groups of members.
func (r *Run) Projection() *result.Projection {
	if !pension.HasMembers(r.Scenario) {
		return nil
	}
	p := &result.Projection{Name: r.Name, Title: r.Title}
	r.Pensions.ReportProjection(p)
	return p
}

func (q Question) projectHouseholds(ctx context.Context, o Options) ([]*result.Projection, error) {
	baseline, err := Baseline(ctx, q.Scenario, o)
	if err != nil {
		return nil, err
	}
	held := baseline.Held(baseline.Path)
	if held != nil {
		path, err := olg.Baseline(ctx, held.Model, held.ModelTargets(), o.settings(q.Scenario))
		if err != nil {
			return nil, named("baseline at given prices", err)
		}
		held.Model = path.Model
		baseline = &Run{Name: baseline.Name, Title: baseline.Title, Economy: held, Path: path}
	}
	all := []*result.Projection{valueHouseholds(baseline, 0)}
	for _, r := range q.Reforms {
		run, err := baseline.Reform(ctx, r, Options{Threads: o.Threads})
		if err != nil {
			return nil, err
		}
		all = append(all, valueHouseholds(run, r.Announced))
	}
	return all, nil
}

// valueHouseholds restates the accounts of a run whose hours and prices are held.
func valueHouseholds(run *Run, announced calendar.Year) *result.Projection {
	m := run.Model
	stated := run.Scenario
	books := run.Path.Books[:min(m.Periods, max(3, m.Period(m.BaseYear+stated.Projection.Years)))]
	v := &result.Projection{
		Name: run.Name, Title: run.Title, Scenario: stated, Announced: announced,
		BaseYear: stated.Time.BaseYear, PeriodLength: m.Years,
	}
	for i, scheme := range m.Schemes {
		s := result.ProjectedScheme{Name: scheme.Common().Name, Funded: scheme.Common().Funded, ByResidence: scheme.Common().ByResidence}
		for _, b := range books {
			s.Years = append(s.Years, schemeYear(&b, i, s.Funded))
		}
		y := &s.Years[0]
		s.OpeningReserve = y.Reserve - (y.Contributions + y.InvestmentIncome + y.OtherIncome - y.Benefits - y.Costs)
		v.Schemes = append(v.Schemes, s)
	}
	drift := 0.0
	for _, b := range books {
		interest := b.DebtRate
		own := stated.Projection.ReserveInterest
		if own.Given() {
			interest = math.Pow(1+own.At(calendar.Year(b.Year)), float64(m.Years)) - 1
		}
		v.Totals = append(v.Totals, result.ProjectedTotals{
			Population: b.Population, GDP: b.GDP, Contributors: b.Workers, Pensioners: b.Adults - b.Active,
			Earnings: b.Earnings, Collected: b.Earnings, Interest: interest, PriceIndex: 1,
		})
		drift = max(drift, math.Abs(b.Wage/b.Unit/(books[0].Wage/books[0].Unit)-1))
	}
	pension.CloseLongTermAccount(v)
	if drift > 1e-3 {
		v.Warnings = append(v.Warnings, fmt.Sprintf("%s: the wage strays up to %.1f%% from productivity, as the world's interest rate or the terms of trade change.", v.Name, 100*drift))
	}
	return v
}

func schemeYear(b *olg.Books, scheme int, funded bool) (y result.ProjectedYear) {
	if scheme >= len(b.Schemes) {
		return y
	}
	s := &b.Schemes[scheme]
	y.Scheme = accounts.Scheme{
		Funded: funded, Contributors: s.Contributors, Pensioners: s.Pensioners, Contributions: s.Contributions, Benefits: s.Benefits,
		InvestmentIncome: s.InvestmentIncome, OtherIncome: s.OtherIncome, Costs: s.Costs, Reserve: s.Reserve,
	}
	if !funded {
		y.Subsidy = s.OtherIncome
	}
	return y
}
