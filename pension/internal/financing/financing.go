// Package financing keeps a scheme's long-term account and finds the contribution rates that
// finance it (ILO-PENS, part II, section 1.2).
//
// Cash flows fall in the middle of the year. With reserve F, contribution rate p, contribution
// base G, spending S and interest rate i,
//
//	R(t) = i·F(t−1) + (√(1+i) − 1)·(p·G − S)
//	F(t) = F(t−1) + R(t) + p·G − S
//
// Years count from 0. A premium is one rate for the years n to m, given the reserve at the start of n.
package financing

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// Account is what a scheme's premiums depend on, by year.
type Account struct {
	Base, Spending, Interest []float64
}

// Income returns a year's interest on an opening reserve and on a net cash flow in mid-year.
func Income(interest, reserve, flow float64) float64 {
	return interest*reserve + (math.Sqrt(1+interest)-1)*flow
}

// Next returns the reserve at the end of year t under a contribution rate.
func (a Account) Next(t calendar.Period, reserve, rate float64) float64 {
	flow := rate*a.Base[t] - a.Spending[t]
	return reserve + Income(a.Interest[t], reserve, flow) + flow
}

// line is a reserve as a function of the contribution rate.
type line struct{ level, slope float64 }

// before returns the reserve at the start of year m.
func (a Account) before(n, m calendar.Period, reserve float64) line {
	f := line{level: reserve}
	for t := n; t < m; t++ {
		growth := 1 + a.Interest[t]
		f = line{growth*f.level - math.Sqrt(growth)*a.Spending[t], growth*f.slope + math.Sqrt(growth)*a.Base[t]}
	}
	return f
}

// Level returns the rate that leaves no reserve at the end of year m. Over a whole projection it
// is the general average premium.
func (a Account) Level(n, m calendar.Period, reserve float64) float64 {
	f := a.before(n, m+1, reserve)
	return -f.level / f.slope
}

// ReserveRatio returns the rate under which F(m−1)/S(m) equals a target. It needs m > n.
func (a Account) ReserveRatio(n, m calendar.Period, reserve, target float64) float64 {
	f := a.before(n, m, reserve)
	return (target*a.Spending[m] - f.level) / f.slope
}

// BalanceRatio returns the rate under which year m's cash deficit takes a target share of its
// interest: S − p·G = target·R. A target of one gives Thullen's scaled premium, under which the
// reserve stops growing in year m.
func (a Account) BalanceRatio(n, m calendar.Period, reserve, target float64) float64 {
	f := a.before(n, m, reserve)
	i := a.Interest[m]
	k := 1 + target*(math.Sqrt(1+i)-1)
	return (k*a.Spending[m] - target*i*f.level) / (k*a.Base[m] + target*i*f.slope)
}

// Step applies a premium to the years n to m.
func (a Account) Step(n, m calendar.Period, reserve float64, premium func(n, m calendar.Period, reserve float64) float64) result.Premium {
	rate := premium(n, m, reserve)
	for t := n; t <= m; t++ {
		reserve = a.Next(t, reserve, rate)
	}
	return result.Premium{From: n, To: m, Rate: rate, Reserve: reserve}
}

// Ladder applies a premium to one period of so many years after another, each starting from the
// reserve that the last one left. A single year left over joins the last period.
func (a Account) Ladder(years int, reserve float64, premium func(n, m calendar.Period, reserve float64) float64) []result.Premium {
	var steps []result.Premium
	last := calendar.Period(len(a.Base) - 1)
	for n := calendar.Period(0); n <= last; {
		m := n + calendar.Period(years) - 1
		if m >= last-1 {
			m = last
		}
		step := a.Step(n, m, reserve, premium)
		steps = append(steps, step)
		reserve = step.Reserve
		n = m + 1
	}
	return steps
}
