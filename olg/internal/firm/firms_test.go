package firm

import (
	"math"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/tax"
	"github.com/overlap/overlap/olg/internal/textbook"
	"github.com/overlap/overlap/olg/internal/timeline"
)

// planned returns firms that start with a unit of capital, close each period with that of a path,
// employ a unit of labour, and pay a profit tax of a quarter.
func planned(m *model.Model, closing func(calendar.Period) float64) *Firms {
	time := timeline.New(m, 0, nil)
	f := New(m, time)
	f.Capital.Guess(func(t calendar.Period) float64 { return math.Log(closing(t)) })
	taxes := make([]tax.Schedule, time.Priced)
	for t := range taxes {
		taxes[t].Profit = 0.25
	}
	f.Plan(&m.Parameters, Opening{Capital: 1, CapitalBefore: 1}, taxes)
	return f
}

func rising(t calendar.Period) float64 { return 2 - math.Pow(0.5, float64(t+1)) }

func TestWithoutAdjustmentCostsCapitalEarnsItsMarginalProductAfterTax(t *testing.T) {
	m := textbook.Diamond(10)
	m.Firms.Depreciation = 0.1
	p := planned(m, rising).Plans[1]
	output := math.Pow(1.5, textbook.Alpha)
	textbook.Near(t, "output", p.Output, output)
	textbook.Near(t, "the wage", p.Prices.Labour, (1-textbook.Alpha)*output)
	textbook.Near(t, "interest", p.Interest, 0.75*(textbook.Alpha*output/1.5-0.1))
	textbook.Near(t, "investment", p.Investment, 1.75-0.9*1.5)
	textbook.Near(t, "the firms' value", p.Value, 1.75)
}

// With adjustment costs the value comes from the investment condition, not from dividends. That it
// is their present value is Hayashi's theorem.
func TestFirmsAreWorthThePresentValueOfTheirDividends(t *testing.T) {
	m := textbook.Diamond(400)
	m.Firms.Depreciation = 0.05
	m.Firms.AdjustmentCost = 0.5
	m.Firms.AdjustmentExponent = 2
	f := planned(m, rising)
	var dividends float64
	discount := 1.0
	for _, p := range f.Plans[1:] {
		discount /= 1 + p.Interest
		dividends += discount * p.Dividend
	}
	textbook.Near(t, "the firms' value", f.Plans[0].Value, dividends)
	if f.Plans[0].Value <= f.Plans[0].Closing {
		t.Errorf("installed capital of %g is worth only %g", f.Plans[0].Closing, f.Plans[0].Value)
	}
}

func TestInAnOpenEconomyTheWorldSetsInterest(t *testing.T) {
	m := textbook.Diamond(10)
	m.World.Open = true
	p := planned(m, rising).Plans[1]
	textbook.Near(t, "interest", p.Interest, 0.5)
	textbook.Near(t, "the required return", p.RequiredReturn, 0.75*(textbook.Alpha*math.Pow(1.5, textbook.Alpha-1)-1))
}
