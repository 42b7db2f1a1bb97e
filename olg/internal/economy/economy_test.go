package economy

import (
	"math"
	"testing"

	"github.com/overlap/overlap/olg/internal/textbook"
)

func TestEveryConditionHoldsAtDiamondsSteadyStateAndNotBesideIt(t *testing.T) {
	e := NewStationary(textbook.Diamond(5), nil)
	e.Time.Scale = 1
	capital := textbook.SteadyCapital()
	e.Firms.Capital.Values[0] = math.Log(capital)
	textbook.Near(t, "the error in Walras's law", e.Evaluate(1e-13), 0)
	for _, u := range e.Unknowns() {
		textbook.Near(t, "the gap in "+u.Name, u.Gaps[0], 0)
	}

	// With twice the capital, the young save 2^α times as much.
	e.Firms.Capital.Values[0] = math.Log(2 * capital)
	walras := e.Evaluate(1e-13)
	gdp := math.Pow(2*capital, textbook.Alpha)
	textbook.Near(t, "the excess of wealth", e.Firms.Capital.Gaps[0], (math.Pow(2, textbook.Alpha)-2)*capital/gdp)
	if walras < 1e-3 {
		t.Errorf("the goods market clears to %g although the market for capital does not", walras)
	}
}
