package record

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTheGiniIsHalfTheMeanDistanceOfAllPairsOverTheMean(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for size := 1; size < 60; size++ {
		var values []weighted
		for range size { // with ties, and some incomes below zero
			values = append(values, weighted{float64(random.IntN(20)) - 1.5, random.Float64()})
		}
		var people, total, distance float64
		for _, a := range values {
			people += a.people
			total += a.people * a.value
			for _, b := range values {
				distance += a.people * b.people * math.Abs(a.value-b.value)
			}
		}
		gini, median := giniAndMedian(slices.Clone(values))
		want := distance / (2 * people * total)
		if !(math.Abs(gini-want) < 1e-13) {
			t.Errorf("the Gini of %d values is %.15g, not %.15g", size, gini, want)
		}
		var below, above float64
		for _, a := range values {
			if a.value < median {
				below += a.people
			} else if a.value > median {
				above += a.people
			}
		}
		if below > people/2 || above > people/2 {
			t.Errorf("of %g people, %g are below the median and %g above", people, below, above)
		}
	}
}

func TestThePoorAreThoseBelowAShareOfEveryAdultsMedian(t *testing.T) {
	young := []alike{{people: 6, income: 10, consumption: 1}, {people: 1, income: 4, consumption: 1}}
	old := []alike{{people: 1, income: 4.9, consumption: 1}, {people: 2, income: 5, consumption: 1}, {people: 1, income: 6, consumption: 1}}
	in := new(sample).measure([][]alike{young, old}, 3)
	poor := in.Poor[1]
	if in.MedianIncome != 30 || in.ConsumptionGini != 0 || poor.People != 4 || poor.Below50 != 1 || poor.Below60 != 3 || in.Poor[0].Below50 != 1 {
		t.Errorf("%+v", in)
	}
}
