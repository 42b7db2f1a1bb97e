package rules

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/ledger"
)

// Close implements scheme.Scheme.
func (s *Scheme) Close(l *scheme.Ledger, e *scheme.Economy) {
	adjustments := e.Adjustments[s.Index]
	opening := l.OpeningReserve
	for t := l.First; t < l.End; t++ {
		l.Accounts[t] = s.book(t, &l.Totals[t], &l.Conditions[t], adjustments[t])
	}
	ruled := s.Formulas != nil && !l.Stationary
	if ruled && !l.Held {
		s.Formulas.follow(s, l, e)
	}
	for t := l.First; t < l.End; t++ {
		a := &l.Accounts[t]
		gdp := l.Conditions[t].YearlyGDP
		terms := s.period(l, e, t, opening, a.Benefits)
		if ruled {
			subsidise(a, l.Course[t].Subsidy*gdp)
			l.RuleGaps[t] = ruleGaps(&l.Course[t], &adjustments[t])
		}
		if terms.Financing == ledger.ByReserve && (ruled || l.Held && l.Course != nil) {
			terms.Financing = ledger.ByGovernment // until the rules' answers are applied, lest the gaps add up
			terms.Target = l.Course[t].Reserve
		}
		l.BudgetGaps[t] = ledger.Close(a, terms)
		if l.Course != nil && !l.Held {
			l.Course[t].Reserve = a.Reserve
		}
		l.IndexGaps[t] = 0
		if s.Fund != nil {
			l.IndexGaps[t] = s.Fund.close(a, t, opening, l.Totals[t].Required*l.Conditions[t].Unit)
		}
		opening = a.Reserve
	}
	if s.Brake != nil && l.Cohorts != nil {
		s.Brake.Follow(l, e, adjustments, func(t calendar.Period, opening, factor float64) float64 {
			a := &l.Accounts[t]
			restated := accounts.Scheme{
				Contributions: a.Contributions, OtherIncome: a.Refunds + a.ItemRevenue + a.StatedSubsidy,
				Benefits: factor * a.Benefits, Costs: a.Costs + (factor-1)*a.Administration,
			}
			ledger.Close(&restated, s.period(l, e, t, opening, restated.Benefits))
			return restated.Reserve
		})
	}
}

// book returns a period's accounts before they are closed.
func (s *Scheme) book(t calendar.Period, sum *scheme.Totals, c *scheme.Conditions, adjustment scheme.Adjustment) accounts.Scheme {
	a := accounts.Scheme{
		Funded:           s.Funded,
		Carved:           s.Carved,
		Pensioners:       sum.Pensioners,
		Contributions:    c.Unit * s.Contributions(t, sum.Credited, sum.Premiums, sum.Insured, adjustment.Surcharge),
		Benefits:         c.Unit * sum.Benefits,
		Costs:            c.Unit * sum.Fees,
		AboveCeiling:     c.Unit * sum.AboveCeiling,
		Liability:        c.Unit * sum.Liability,
		ContributionRate: s.ContributionRate[t] + adjustment.Surcharge,
		Base:             c.Unit * s.Pensionable[t] * sum.Insured,
		Unpaid:           c.Unit * sum.Benefits * adjustment.Unpaid / (1 - adjustment.Unpaid),
		Uprating:         adjustment.Uprating,
		RuledRate:        adjustment.RuledRate,
		Bonus:            adjustment.Bonus,
		Balance:          accounts.Unbraked(),
	}
	if a.Contributions != 0 {
		a.Contributors = sum.Contributors * c.Employed
	}
	if sum.Premiums != 0 {
		a.ContributionRate += c.Unit * sum.Premiums / (s.Pensionable[t] * c.Earnings)
	}
	switch s.Insurance.(type) {
	case nil:
	case *UpperRate:
		a.ContributionRate *= c.Unit * sum.Insured / c.Earnings // the mean of both rates
	case *Limits:
		a.Insured = a.Base
	default:
		a.Insured = c.Unit * sum.Insured
	}
	if s.Coverage != nil {
		a.Insured /= s.Coverage.Collected(t)
	}
	if s.Funded {
		a.InvestmentIncome = c.Unit * sum.EarlyInterest
		a.Estates = c.Unit * sum.Estates
		a.OtherIncome = c.Unit*sum.Migrants - a.Estates
		return a
	}
	if s.Financing == closure.ByOwnInstrument {
		a.Subsidy = c.Earmarked
	}
	a.Refunds = c.Refunds
	a.ItemRevenue = c.Items.Revenue(c.Unit * sum.Insured)
	a.OtherIncome = a.Subsidy + a.Refunds + a.ItemRevenue
	a.Administration = a.Costs
	a.Costs += c.Items.Payments
	return a
}

// period returns the terms on which a period is closed, given its opening reserve and the pensions paid.
func (s *Scheme) period(l *scheme.Ledger, e *scheme.Economy, t calendar.Period, opening, paid float64) ledger.Period {
	c := &l.Conditions[t]
	p := ledger.Period{Timing: ledger.AtEnd, Financing: ledger.ByGovernment, Opening: opening, Interest: c.Interest, Target: c.Target}
	if s.Reserve != nil {
		s.Reserve.keep(&p, l, e, t)
	}
	switch {
	case s.Funded:
		p.Financing = ledger.Funded
	case s.Financing == closure.ByOwnInstrument:
		p.Financing = ledger.ByInstrument
	case s.Financing == closure.ByBufferFund && !l.Stationary:
		due := paid / (1 - e.Adjustments[s.Index][t].Cut)
		p.Financing = ledger.ByReserve
		p.Limit = s.BufferLimit * c.LimitBase
		p.NoDebt = s.NeverBorrows
		p.Withheld = c.GovernmentSurcharge*s.Pensionable[t]*l.Totals[t].Insured*c.Unit + c.GovernmentCut*due
	}
	return p
}
