package grid

import (
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/exits"
	"github.com/overlap/overlap/olg/internal/household/lifecycle"
	"github.com/overlap/overlap/olg/internal/tax"
)

// A life of two steps under log utility. Work in the first earns one. In the second it earns a wage and costs some
// utility, and those who stop get a pension in its place. Tastes are so sharp that saving has two local optima.
const (
	wage       = 2.0
	pension    = 0.1
	workCost   = 0.9
	dispersion = 0.01
)

func twoSteps(opening []float64) *Problem {
	step := func(earnings float64) lifecycle.Step {
		return lifecycle.Step{Discount: 1, Survival: 1, Return: 1, Price: 1, Wage: earnings, NetOfTax: 1, PensionNetOfTax: 1, Taste: lifecycle.Taste{Needs: 1, Time: 1, Working: 1}}
	}
	terms := Terms{Tax: new(tax.Progressive), Productivity: []float64{1}, Benefits: []float64{0}, Transition: []float64{1}, Keep: 1}
	p := &Problem{
		Terms: []Terms{terms, terms}, Workers: 1, Dispersion: dispersion,
		Careers: []Career{
			{Route: exits.Route{Exit: 1}, Unclaimed: []float64{1, 0}, Pensions: []float64{0, pension}},
			{Route: exits.Route{Exit: 2}, Unclaimed: []float64{1, 1}, Pensions: []float64{0, 0}},
		},
		Opening: household.Distribution{Shocks: 1, Assets: opening, Mass: slices.Repeat([]float64{1 / float64(len(opening))}, len(opening))},
		Insure:  func(int, float64) (paid, credit float64) { return 0, 0 },
		Nodes:   &Nodes{Assets: model.Spacing{Knee: 1, Step: 0.002, Top: 10}.Nodes(1), Rights: []float64{1}, Cells: 8, Hours: 1, Earnings: 1},
	}
	p.Terms[1].WorkCost = workCost
	p.Preferences = &lifecycle.Preferences{Utility: model.FixedHours, Elasticity: 1, MaxHours: 1}
	p.Steps = []lifecycle.Step{step(1), step(wage), {Discount: 1}}
	return p
}

// bestByBruteForce tries every amount of saving.
func bestByBruteForce(assets float64) (saved, utility float64) {
	utility = math.Inf(-1)
	for try := 0.0; try < assets+1; try += 1e-4 {
		working := math.Log(try+wage) - workCost
		stopping := math.Log(try + pension)
		value := math.Log(assets+1-try) + max(working, stopping) + dispersion*math.Log1p(math.Exp(-math.Abs(working-stopping)/dispersion))
		if value > utility {
			saved = try
			utility = value
		}
	}
	return saved, utility
}

func TestTheUpperEnvelopeFindsTheBestOfTwoOptima(t *testing.T) {
	var opening []float64
	for assets := 0.0; assets < 4; assets += 0.1 {
		opening = append(opening, assets)
	}
	p := twoSteps(opening)
	var s Solver
	s.Plan(p)
	s.Distribute(2)
	utilities := s.Judge(p.Weights(0), nil)[0].Utility
	var before, leap float64
	s.EachPerson(0, func(who *household.Person) {
		saved, utility := bestByBruteForce(who.Brought)
		got := utilities[slices.Index(opening, who.Brought)]
		if !(math.Abs(who.Saved-saved) < 2e-3 && math.Abs(got-utility) < 1e-5) {
			t.Errorf("with %.1f, saves %.4f for a utility of %.6f; want %.4f and %.6f", who.Brought, who.Saved, got, saved, utility)
		}
		leap = max(leap, saved-before)
		before = saved
	})
	if leap < 0.5 {
		t.Errorf("saving leaps by only %g, so the case has no second optimum", leap)
	}
}

func TestValuesBetweenNodesAreExactForAParabolaAndStayBelowTheirTangents(t *testing.T) {
	for weight := 0.05; weight < 1; weight += 0.1 {
		got := concave(0, 2, 3, 1, weight)
		if !(math.Abs(got-(3*weight-weight*weight)) < 1e-15) {
			t.Errorf("at %g the parabola is %g", weight, got)
		}
		got = concave(math.Log(1e-6), 0, 1e6, 1, weight)
		if !(got <= weight-1 && got >= (1-weight)*math.Log(1e-6)) {
			t.Errorf("at %g the logarithm is %g", weight, got)
		}
	}
}
