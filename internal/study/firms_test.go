package study_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/optimize"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/study"
)

// dividend is what firms pay out in period t at a run's wage and labour, by MIMER's (1.17) to
// (1.20), given the capital at the end of each period.
func dividend(run *study.Run, capital []float64, t int) float64 {
	s := run.Result.Scenario
	b := &run.Result.Accounts[t]
	years := float64(s.Time.Period)
	alpha := fitted(run, "firms.capital_share")
	delta := 1 - math.Pow(1-s.Firms.Depreciation, years)
	eta := s.Firms.AdjustmentExponent
	output := years * fitted(run, "firms.productivity") * math.Pow(capital[t-1], alpha) * math.Pow(b.Unit*b.Labour, 1-alpha)
	yearlyRate := (capital[t-1]/capital[t-2] - (1 - delta)) / years
	installing := years * s.Firms.AdjustmentCost / eta * math.Pow(math.Abs(yearlyRate), eta) * capital[t-2]
	profit := output - (1+s.Tax.Payroll.At(b.Year))*b.Earnings - delta*capital[t-1] - installing
	var rate float64
	for year := range calendar.Year(s.Time.Period) {
		rate += s.Tax.Profit.At(b.Year+year) / years
	}
	return (1-rate)*profit - (capital[t] - capital[t-1])
}

// presentValue returns the dividends of periods from up to to, valued at the end of the period
// before, and the discount factor of the last.
func presentValue(run *study.Run, capital []float64, from, to int) (value, discount float64) {
	discount = 1
	for t := from; t < to; t++ {
		discount /= 1 + run.Result.Accounts[t].Interest
		value += discount * dividend(run, capital, t)
	}
	return value, discount
}

func TestInvestmentMaximisesTheFirmsValue(t *testing.T) {
	const chosen = 8 // periods whose capital the search moves
	for _, sets := range [][]string{
		{"time.period=5", "time.horizon=150", "firms.adjustment_cost=8"},
		{"time.period=5", "time.horizon=150", "world.open=false"},
		{"time.horizon=50", "firms.adjustment_cost=20", "firms.adjustment_exponent=3"},
	} {
		t.Run(fmt.Sprint(sets), func(t *testing.T) {
			run := reform(t, baseline(t, "sweden", sets...), "announced = 2028\ntax.profit = { 2033 = 0.22, 2043 = 0.35 }\ngrowth.productivity = 0.02")
			first := int(run.Result.First)
			years := run.Result.Accounts
			capital := func(moves []float64) (path []float64) {
				for _, b := range years {
					path = append(path, b.Capital)
				}
				for i, move := range moves {
					path[first+i] *= math.Exp(move)
				}
				return path
			}
			loss := func(moves []float64) float64 {
				value, _ := presentValue(run, capital(moves), first, first+chosen+2)
				return -value / years[first].Capital
			}
			start := make([]float64, chosen)
			for i := range start {
				start[i] = 0.02 * math.Cos(float64(i))
			}
			gradient := func(g, x []float64) { fd.Gradient(g, loss, x, &fd.Settings{Formula: fd.Central}) }
			best, err := optimize.Minimize(optimize.Problem{Func: loss, Grad: gradient}, start, &optimize.Settings{GradientThreshold: 1e-7}, &optimize.BFGS{})
			if err != nil {
				t.Fatal(err)
			}
			var moves, values worst
			for i, move := range best.X {
				moves.add("the best change in capital", int(years[first+i].Year), move, 0, 1)
				value, discount := presentValue(run, capital(nil), first+i+1, len(years))
				values.add("the firms' value", int(years[first+i].Year), years[first+i].FirmValue, value+discount*years[len(years)-1].FirmValue, value)
			}
			moves.within(t, 1e-5)
			values.within(t, 1e-8)
		})
	}
}
