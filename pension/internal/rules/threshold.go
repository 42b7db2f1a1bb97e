package rules

import "github.com/overlap/overlap/internal/scheme"

// Threshold gives no rights to whoever earns less than an amount F in a year (Socialförsäkringsbalk 59:5).
// A type stands for many people, whose earnings lie evenly between nothing and twice a standard y.
// The share of all their earnings that counts is therefore
//
//	max(0, 1 − (F/2y)²)
//
// y is what the type earns at standard hours, so households take that share as given.
type Threshold struct {
	Amount   []float64   // by period, at constant prices
	Standard [][]float64 // by type, and year of age at the start of a step: efficiency units a year
}

// counted returns the share of a member's earnings at a step that brings rights. Without a threshold all do.
func (f *Threshold) counted(c *scheme.Cohort, member int, e *scheme.Economy, step int) float64 {
	if f == nil || f.Amount[c.Period(step)] == 0 {
		return 1
	}
	t := c.Period(step)
	prices := &e.Prices[t]
	highest := 2 * prices.Wage * f.Standard[c.Members[member].Type][int(c.Age)+step*e.PeriodLength]
	below := min(1, f.Amount[t]*scheme.WithPrices.Factor(prices)/highest)
	return 1 - below*below
}

// confine confines each account's accrual to the earnings that count.
func (f *Threshold) confine(s *Scheme, c *scheme.Cohort, e *scheme.Economy) {
	for k := range c.Members {
		m := &c.Members[k]
		for j := range accruingSteps(c, m) {
			m.Accounts[s.Index].Accrual[j] *= f.counted(c, k, e, j)
		}
	}
}
