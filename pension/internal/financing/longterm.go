package financing

import (
	"cmp"
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
)

// LongTerm returns the long-term account of a projection's public schemes, and its premiums.
func LongTerm(p *result.Projection) result.LongTermAccount {
	years := consolidate(p)
	opening := years[0].OpeningReserve
	paid := slices.ContainsFunc(years, func(y result.LongTermYear) bool { return y.Contributions != 0 })
	long := result.LongTermAccount{Years: years, TaxFinanced: !paid && math.Abs(opening) <= 1e-9*years[0].Base}
	findShortfalls(&long)

	var a Account
	for t, y := range years {
		a.Base = append(a.Base, y.Base)
		a.Spending = append(a.Spending, y.Spending-y.Subsidy)
		a.Interest = append(a.Interest, p.Totals[t].Interest)
	}
	targets := &p.Scenario.Projection
	length := max(2, targets.Period/p.PeriodLength)
	long.GeneralAverage = a.Ladder(len(years), opening, a.Level)[0]
	long.Level = a.Ladder(length, opening, a.Level)
	reserveRatio := func(n, m calendar.Period, reserve float64) float64 {
		return a.ReserveRatio(n, m, reserve, targets.ReserveRatio/float64(p.PeriodLength))
	}
	scaled := func(n, m calendar.Period, reserve float64) float64 {
		return a.BalanceRatio(n, m, reserve, targets.BalanceRatio)
	}
	long.ReserveRatio = a.Ladder(length, opening, reserveRatio)
	long.Scaled = a.Ladder(length, opening, scaled)

	n, m := ChosenPeriod(targets, calendar.Calendar{BaseYear: p.BaseYear, PeriodLength: p.PeriodLength})
	if targets.PremiumTo.Given && m < p.Horizon() {
		reserve := years[n].OpeningReserve
		long.Chosen = &result.Premiums{Level: a.Step(n, m, reserve, a.Level), ReserveRatio: a.Step(n, m, reserve, reserveRatio), Scaled: a.Step(n, m, reserve, scaled)}
	}
	return long
}

// ChosenPeriod returns the first and the last period of the premiums that a scenario asks for.
func ChosenPeriod(stated *scenario.Projection, c calendar.Calendar) (first, last calendar.Period) {
	if stated.PremiumFrom.Given {
		first = c.Period(stated.PremiumFrom.Value)
	}
	return first, c.Period(stated.PremiumTo.Value+1) - 1
}

// public lists the schemes of the long-term account.
func public(schemes []result.ProjectedScheme) []result.ProjectedScheme {
	unfunded := slices.DeleteFunc(slices.Clone(schemes), func(s result.ProjectedScheme) bool { return s.Funded })
	contributory := slices.DeleteFunc(slices.Clone(unfunded), func(s result.ProjectedScheme) bool {
		return s.ByResidence && !slices.ContainsFunc(s.Years, func(y result.ProjectedYear) bool { return y.Contributions != 0 })
	})
	if len(contributory) == 0 {
		return unfunded
	}
	return contributory
}

// counted returns the periods in which a scheme is in the long-term account. A reform that brings one in, or takes one
// out, does so from its announcement.
func counted(p *result.Projection, name string) (from, until int) {
	has := func(schemes []result.ProjectedScheme) bool {
		return slices.ContainsFunc(schemes, func(s result.ProjectedScheme) bool { return s.Name == name })
	}
	now := has(public(p.Schemes))
	before := now
	if p.Baseline != nil && has(p.Baseline.Schemes) {
		before = has(public(p.Baseline.Schemes))
	}
	from = firstReformed(p)
	until = from
	if before {
		from = 0
	}
	if now {
		until = len(p.Totals)
	}
	return from, until
}

// firstReformed returns the first period in which a reform is known. It is zero for a baseline.
func firstReformed(p *result.Projection) int {
	return min(len(p.Totals), max(0, int(p.Announced-p.BaseYear)+p.PeriodLength-1)/p.PeriodLength)
}

// isSteered reports whether an automatic rule moves a contribution rate. Such a rule sees the flows at the period's
// end, and any other timing would make the reserve drift from where it is steered.
func isSteered(p *result.Projection) bool {
	return slices.ContainsFunc(p.Schemes, func(s result.ProjectedScheme) bool {
		return slices.ContainsFunc(s.Years, func(y result.ProjectedYear) bool { return y.RuledRate != 0 })
	})
}

// consolidate adds up the public schemes, and lets one reserve take up their balance.
func consolidate(p *result.Projection) []result.LongTermYear {
	years := make([]result.LongTermYear, len(p.Totals))
	reserve := 0.0
	for _, scheme := range p.Schemes {
		from, until := counted(p, scheme.Name)
		if from == 0 && until > 0 {
			reserve += scheme.OpeningReserve
		}
		for t := from; t < until; t++ {
			y := &scheme.Years[t]
			years[t].Contributions += y.Contributions + y.Transfers
			years[t].Benefits += y.Benefits + y.Unpaid
			years[t].Subsidy += y.StatedSubsidy
			years[t].Transfers += y.Transfers
			years[t].NetCosts += y.Costs - (y.OtherIncome - y.Subsidy)
		}
	}
	steered := isSteered(cmp.Or(p.Baseline, p))
	for t, totals := range p.Totals {
		y := &years[t]
		if t == firstReformed(p) {
			steered = isSteered(p)
		}
		y.Base = totals.Collected
		y.Spending = y.Benefits + y.Transfers + y.NetCosts
		// What a solver leaves of a balanced budget is no balance, lest interest compound it.
		balance := y.Contributions + y.Subsidy - y.Spending
		if math.Abs(balance) > 1e-8*y.Base {
			y.Balance = balance
		}
		y.OpeningReserve = reserve
		y.InvestmentIncome = Income(totals.Interest, reserve, y.Balance)
		if steered {
			y.InvestmentIncome = totals.Interest * reserve
		}
		y.Reserve = reserve + y.InvestmentIncome + y.Balance
		y.Borrowing = math.Max(0, -y.Reserve) - math.Max(0, y.Balance-y.Reserve)
		reserve = y.Reserve
	}
	return years
}

// findShortfalls dates the first deficit and the end of the reserve, by more than rounding.
func findShortfalls(long *result.LongTermAccount) {
	long.FirstDeficit = result.Never
	long.Exhausted = result.Never
	long.Insolvent = result.Never
	if long.TaxFinanced {
		return
	}
	highest := math.Inf(-1) // of the reserves from t on
	for t := calendar.Period(len(long.Years) - 1); t >= 0; t-- {
		y := &long.Years[t]
		highest = max(highest, y.Reserve)
		rounding := 1e-7 * y.Base
		if y.Balance < -rounding {
			long.FirstDeficit = t
		}
		if y.Reserve < -rounding {
			long.Exhausted = t
		}
		if highest < -rounding {
			long.Insolvent = t
		}
	}
}
