package sectors

import (
	"math"
	"testing"
)

// One good is made by labour and one by capital, and each is half of consumption. Two kinds that spend
// alike, with weights of 9 and 1 on the first good, then give it 3/4 and 1/4 of their spending.
func TestEachKindPricesAndBuysItsOwnBundle(t *testing.T) {
	e, err := New(Benchmark{
		Inputs: [][]float64{{0, 0}, {0, 0}}, GoodsElasticity: 1,
		Sectors: []Sector{{Accounts: Accounts{Labour: 1, Household: 1}}, {Accounts: Accounts{Capital: 1, Household: 1}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	s := e.WithBundles([][]float64{{9, 1}, {1, 1}}, []float64{1, 1}).NewState()
	if err := s.SetPrices(Terms{Wage: 16, Rental: 1}); err != nil {
		t.Fatal(err)
	}
	s.Mix([]float64{3, 1})
	if err := s.Meet(Demand{Consumption: 4}); err != nil {
		t.Fatal(err)
	}
	for what, c := range map[string]struct{ got, want float64 }{
		"the first kind's price":     {s.RelativePrices()[0] * s.Indices().Consumption, 8},
		"the second's":               {s.RelativePrices()[1] * s.Indices().Consumption, 2},
		"spending on the first good": {s.Sector(0).Values.Household, 12*0.75 + 4*0.25},
		"on the second":              {s.Sector(1).Values.Household, 12*0.25 + 4*0.75},
	} {
		if !(math.Abs(c.got-c.want) <= 1e-11) {
			t.Errorf("%s is %g, want %g", what, c.got, c.want)
		}
	}
}
