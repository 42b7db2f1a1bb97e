package careers

import (
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/textbook"
	"github.com/overlap/overlap/olg/internal/timeline"
)

const (
	wage       = 2.0
	gross      = 1.5
	workCost   = 0.7
	forced     = 0.2
	bridge     = 0.1
	dispersion = 0.5
	brought    = 0.4
)

// solved returns the sums of Diamond's households, whose old may work on.
func solved(t *testing.T) []household.Aggregates {
	t.Helper()
	m := textbook.Diamond(5)
	time := timeline.New(m, 0, nil)
	time.Scale = 1
	never := model.NewGrid(m.Calendar)
	for period := range m.Span() + 1 {
		never.Set(period-1, 0, 1)
		never.Set(period-1, 1, 1)
	}
	m.Households.Exit = &model.Exit{First: 1, Last: 2, Dispersion: dispersion}
	kind := &m.Households.Types[0]
	kind.Efficiency = []float64{1, 1}
	kind.WorkCost = []float64{0, workCost}
	kind.Forced = []float64{0, forced}
	kind.Group.Ages = &model.PensionAges{BeforeEarliest: never, BeforeLatest: never, Normal: never, Customary: never}
	setting := &household.Setting{
		Time: time, Households: &m.Households, Opening: household.Opening{People: [][]household.State{nil, {{Holdings: household.Holdings{Assets: brought}}}}},
	}
	prices := household.AfterTax{Discount: textbook.Beta, Consumption: 1, Wage: wage, NetOfTax: 1, Return: gross, EstateReturn: gross, AssetScale: 1, Bridge: bridge}
	in := &household.Inputs{Prices: slices.Repeat([]household.AfterTax{prices}, int(time.Priced)), Pensions: scheme.Economy{Prices: make([]scheme.Prices, time.Priced)}}
	s := household.NewSector(setting, New, 1, nil)
	if !s.Solve(in, 1e-14) {
		t.Fatal("a cohort found no plan")
	}
	return s.Sums.Households
}

// working returns the share of the old that works, given what they have saved.
func working(saved float64) float64 {
	gain := math.Log((gross*saved+wage)/(gross*saved+bridge)) - workCost
	return (1 - forced) / (1 + math.Exp(-gain/dispersion))
}

func TestTheOldWorkOnAsTheLogitSays(t *testing.T) {
	sums := solved(t)
	share := working(brought)
	textbook.Near(t, "the people at work", sums[0].Active, 1+share)
	textbook.Near(t, "earnings", sums[0].Earnings, wage*(1+share))
	textbook.Near(t, "bridge benefits", sums[0].ExitBenefits, bridge*(1-share))
}

func TestTheYoungSaveForBothCourses(t *testing.T) {
	sums := solved(t)
	saved := sums[1].Assets
	share := working(saved)
	expected := share/(gross*saved+wage) + (1-share)/(gross*saved+bridge)
	textbook.Near(t, "the marginal utility of the young", 1/(wage-saved), textbook.Beta*gross*expected)
	textbook.Near(t, "consumption", sums[2].Consumption, wage-saved+gross*saved+share*wage+(1-share)*bridge)
}
