package ledger

import (
	"math"
	"testing"

	"github.com/overlap/overlap/internal/scheme"
)

// Three age groups pay 1, pay 1 and draw 3, under a brake that has taken a tenth. Cohorts grow by 5% a
// period, and wages with productivity. So the two younger groups will draw 3·1.05 and 3·1.05² of this period's amounts.
func TestProspectsAreWhatTodaysAdultsWillDrawAndPay(t *testing.T) {
	const periods, growth, productivity = 6, 1.05, 1.02
	l := &scheme.Ledger{First: 1, End: periods}
	e := &scheme.Economy{}
	var applied []scheme.Adjustment
	for period := range periods {
		n := math.Pow(growth, float64(period))
		l.Cohorts = append(l.Cohorts, []scheme.CohortTotals{{People: n, Credited: n}, {People: n, Credited: n}, {People: n, Benefits: 0.9 * 3 * n}})
		l.Conditions = append(l.Conditions, scheme.Conditions{Unit: math.Pow(productivity, float64(period))})
		e.Prices = append(e.Prices, scheme.Prices{Growth: productivity, WageGrowth: 1})
		applied = append(applied, scheme.Adjustment{Shortfall: 0.1})
	}
	for period, p := range prospects(l, e, applied)[1:] {
		n := math.Pow(growth, float64(period+1))
		agree(t, "pensions", period, p.pensions, 3*n*(growth+growth*growth), 1e-12)
		agree(t, "contributions", period, p.contributions, n*growth, 1e-12)
	}
}
