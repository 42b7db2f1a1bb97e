package riskless

import (
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/textbook"
	"github.com/overlap/overlap/olg/internal/timeline"
)

const saved = textbook.Beta / (1 + textbook.Beta)

// solved returns Diamond's households at a wage and a return of 1.5, whose old bring assets of 0.4.
func solved(t *testing.T, wage, survival float64, claims [][]household.Claim, gain float64) *household.Sector {
	t.Helper()
	m := textbook.Diamond(5)
	time := timeline.New(m, 0, nil)
	time.Scale = 1
	for period := range time.Priced {
		m.Households.Types[0].Group.Survival.Set(period, 1, survival)
	}
	setting := &household.Setting{
		Time: time, Households: &m.Households, Claims: claims, Opening: household.Opening{People: [][]household.State{nil, {{Holdings: household.Holdings{Assets: 0.4}}}}},
	}
	prices := household.AfterTax{Discount: textbook.Beta, Consumption: 1, Wage: wage, NetOfTax: 1, Return: 1.5, EstateReturn: 1.5, AssetScale: 1}
	in := &household.Inputs{
		Prices: slices.Repeat([]household.AfterTax{prices}, int(time.Priced)), Pensions: scheme.Economy{Prices: make([]scheme.Prices, time.Priced)}, Gain: gain,
	}
	s := household.NewSector(setting, New, 1, nil)
	if !s.Solve(in, 1e-13) {
		t.Fatal("a cohort found no plan")
	}
	return s
}

func TestTheYoungSaveAShareOfTheirWage(t *testing.T) {
	sums := solved(t, 2, 1, nil, 0).Sums.Households
	textbook.Near(t, "labour", sums[1].Labour, 1)
	textbook.Near(t, "assets", sums[1].Assets, 2*saved)
	textbook.Near(t, "the first consumption", sums[0].Consumption, 2*(1-saved)+1.5*0.4)
	textbook.Near(t, "later consumption", sums[1].Consumption, 2*(1-saved)+1.5*2*saved)
}

// A fifth die, but the cohort keeps its size, so migrants take their place.
func TestTheDeadLeaveEstatesAndMigrantsBringAssets(t *testing.T) {
	sums := solved(t, 2, 0.8, nil, 0).Sums.Households
	assets := 2 * 0.8 * textbook.Beta / (1 + 0.8*textbook.Beta)
	textbook.Near(t, "estates", sums[2].Estates, 0.2*1.5*assets)
	textbook.Near(t, "migrants' wealth", sums[2].Migrants, 0.2*1.5*assets)
}

func TestAHigherWageIsWorthAsMuchMoreConsumption(t *testing.T) {
	reference := solved(t, 2, 1, nil, 0).NewReader().Read(1).Lives[0].Reference(0)
	life := solved(t, 2.2, 1, nil, 0).NewReader().Read(1).Lives[0]
	textbook.Near(t, "utility", reference.Utility(), math.Log(2*(1-saved))+textbook.Beta*math.Log(3*saved))
	textbook.Near(t, "the equivalent variation", household.EquivalentVariation(reference, life.Utility(reference.Weights(), nil)), 0.1)
}

func TestCompensationMakesUpForALowerWageAndAddsTheCommonGain(t *testing.T) {
	before := solved(t, 2, 1, nil, 0)
	var claims [][]household.Claim
	for entry := before.OldestEntry(); entry < 5; entry++ {
		claims = append(claims, []household.Claim{{Reference: before.NewReader().Read(entry).Lives[0].Reference(0), Shape: []float64{1}}})
	}
	sums := solved(t, 1.7, 1, claims, 0.05).Sums.Households
	textbook.Near(t, "the payment", sums[2].Compensation, 2*1.05-1.7)
}
