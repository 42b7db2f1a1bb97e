package study

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/result"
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
	project := q.projectHouseholds
	if pension.HasMembers(q.Scenario) {
		project = q.projectMembers
	}
	all, err := project(ctx, o)
	if err != nil {
		return nil, err
	}
	for i, r := range q.Reforms {
		if r.Follows == nil {
			warnIfSameProjection(all[i+1], all[0])
		} else if r.Scenario.SameValues(r.Follows.Scenario) {
			all[i+1].Warnings = append(all[i+1].Warnings, noNewValue(r))
		}
	}
	return all, nil
}

func (q Question) projectMembers(ctx context.Context, _ Options) (all []*result.Projection, err error) {
	if err := pension.ProjectInto(&all, q.Scenario, q.Reforms); err != nil {
		return nil, err
	}
	return all, ctx.Err()
}

func (q Question) projectHouseholds(ctx context.Context, o Options) ([]*result.Projection, error) {
	if err := q.CheckSize(o); err != nil {
		return nil, err
	}
	baseline, err := Baseline(ctx, q.Scenario, Options{Threads: o.Threads})
	if err != nil {
		return nil, err
	}
	baseline, err = baseline.fixed(ctx, o)
	if err != nil {
		return nil, err
	}
	all := []*result.Projection{valueHouseholds(baseline.Result, 0, nil)}
	outline, err := calibration.Check(q.Scenario, q.Reforms...)
	if err != nil {
		return nil, err
	}
	all[0].Warnings = slices.Concat(all[0].Warnings, outline.Warnings, unusedByHouseholdProjection(q.Scenario, false))
	for _, r := range q.Reforms {
		run, err := baseline.Reform(ctx, r, Options{Threads: o.Threads})
		if err != nil {
			return nil, err
		}
		p := valueHouseholds(run.Result, r.Announced, all[0])
		p.Warnings = append(p.Warnings, unusedByHouseholdProjection(r.Scenario, true)...)
		if err := run.addParts(ctx, r, o); err != nil {
			return nil, err
		}
		for _, part := range run.Result.Parts {
			p.Parts = append(p.Parts, valueHouseholds(part, r.Announced, all[0]))
		}
		all = append(all, p)
	}
	return all, nil
}

// valueHouseholds restates the accounts of a run whose hours and prices are held.
func valueHouseholds(run *result.Run, announced calendar.Year, baseline *result.Projection) *result.Projection {
	stated := &run.Scenario.Projection
	periods := run.Accounts[:min(run.Horizon, max(3, run.Period(run.BaseYear+calendar.Year(stated.Years))))]
	v := restate(run, periods)
	v.Announced = announced
	v.Baseline = baseline
	drift := 0.0
	for t, a := range periods {
		if stated.ReserveInterest.Given() {
			v.Totals[t].Interest = run.Compound(stated.ReserveInterest.At(a.Year))
		}
		drift = max(drift, math.Abs(a.Prices.Labour/periods[0].Prices.Labour-1))
	}
	pension.CloseLongTermAccount(v)
	if stated.ReserveInterest.Given() {
		v.Warnings = append(v.Warnings, v.Name+": without groups of members, projection.reserve_interest counts in the long-term account, but not in each scheme's own reserve.")
	}
	if drift > 1e-3 {
		v.Warnings = append(v.Warnings, fmt.Sprintf("%s: the wage strays up to %.1f%% from productivity, as the world's interest rate or the terms of trade change.", v.Name, 100*drift))
	}
	return v
}

// valuation returns a run's own accounts as an actuary states them, or nil if it has no scheme and names no official figure.
func valuation(run *result.Run) *result.Projection {
	if len(run.Schemes)+len(run.Scenario.Official) == 0 {
		return nil
	}
	v := restate(run, run.Accounts)
	if run.Before != nil {
		v.Announced = run.Announced()
		v.Baseline = run.Root().Valuation
	}
	pension.CloseLongTermAccount(v)
	return v
}

// restate returns some periods of a run as a projection that lacks its long-term account. Payroll and
// the reserve's yield are those of the public scheme with the most contributions.
func restate(run *result.Run, periods []accounts.National) *result.Projection {
	v := &result.Projection{Name: run.Name, Title: run.Title, Scenario: run.Scenario, BaseYear: run.BaseYear, PeriodLength: run.PeriodLength}
	for i, scheme := range run.Schemes {
		s := result.ProjectedScheme{Name: scheme.Name, Funded: scheme.Funded, ByResidence: scheme.ByResidence}
		s.Years = make([]result.ProjectedYear, len(periods))
		for t := range periods {
			if i < len(periods[t].Schemes) { // empty until a reform has created the scheme
				s.Years[t].Scheme = periods[t].Schemes[i]
			}
		}
		first := &s.Years[0]
		s.OpeningReserve = first.Reserve - first.InvestmentIncome - first.CashFlow()
		v.Schemes = append(v.Schemes, s)
	}
	v.Totals = make([]result.ProjectedTotals, len(periods))
	for t := range periods {
		a := &periods[t]
		v.Totals[t] = result.ProjectedTotals{
			Population: a.Population, GDP: a.GDP, Contributors: a.Workers, Pensioners: a.Retired,
			Earnings: a.Earnings, Collected: a.Earnings, AllEarnings: a.Earnings, Interest: a.DebtRate, PriceIndex: 1,
		}
		main := largestPublic(a.Schemes)
		if main == nil {
			continue
		}
		v.Totals[t].Payroll = main.Base
		v.Totals[t].Interest = main.Yield
		if main.Insured > 0 {
			v.Totals[t].Earnings = main.Insured
			v.Totals[t].Collected = main.Base
		}
	}
	return v
}

// largestPublic returns the accounts of the public scheme with the most contributions, or nil if none has any.
func largestPublic(schemes []accounts.Scheme) (largest *accounts.Scheme) {
	most := 0.0
	for i := range schemes {
		if !schemes[i].Funded && schemes[i].Contributions > most {
			largest = &schemes[i]
			most = largest.Contributions
		}
	}
	return largest
}
