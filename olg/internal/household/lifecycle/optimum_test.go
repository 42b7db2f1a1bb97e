package lifecycle

import (
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
)

// The steps of the short life.
const (
	student  = iota // would borrow, and earns too little to work
	climber         // works and saves
	peak            // is paid so well as to work the most that is allowed
	retiring        // works part of the period
	retired
	old
	shortSteps
)

var forms = map[string]Preferences{
	"log and leisure": {Utility: model.Leisure, Elasticity: 1, Curvature: 3},
	"log leisure":     {Utility: model.Leisure, Elasticity: 0.5, Curvature: 1},
	"hours":           {Utility: model.Hours, Elasticity: 0.6, Frisch: 0.8},
	"complements":     {Utility: model.CES, Elasticity: 0.5, Substitution: 0.8},
	"substitutes":     {Utility: model.CES, Elasticity: 1.2, Substitution: 1.4},
	"fixed hours":     {Utility: model.FixedHours, Elasticity: 0.5},
}

// shortLife returns a life of six steps with two earned pensions.
func shortLife(p Preferences) *Problem {
	p.MinHours = 0.1
	p.MaxHours = 0.42
	life := &Problem{Preferences: &p, Assets: 0.02}
	weight := map[model.Utility]float64{model.Leisure: 2.7 / p.Curvature, model.Hours: 9, model.CES: 1.5}[p.Utility]
	for j, wage := range []float64{0.002, 1.9, 6, 1.5, 0, 0} {
		age := float64(j)
		life.Steps = append(life.Steps, Step{
			Discount: 0.93, Survival: 1 - 0.012*age*age, Return: 1.12 + 0.01*age, EstateReturn: 1.1, LeastAssets: -0.05,
			Price: 1.2 + 0.02*age, Wage: wage, NetOfTax: 0.65, PensionNetOfTax: 0.8, Income: 0.1,
			Taste: Taste{Needs: 1.1 - 0.05*age, LeisureWeight: weight, Time: min(1, 0.8+0.1*age), Working: []float64{1, 1, 1, 0.6, 0, 0}[j]},
		})
	}
	life.Steps[old].LeastAssets = 0
	life.Steps = append(life.Steps, Step{Discount: 0.93, EstateReturn: 1.1})
	for s, accrual := range [][]float64{{0.2, 0.18, 0.16, 0.14}, {0.05, 0.04, 0.03, 0.02}} {
		a := emptyAccount()
		a.Earned = true
		a.Basis = s
		a.Opening = 0.01
		a.Ceiling = slices.Repeat([]float64{math.Inf(1)}, shortSteps)
		copy(a.Accrual, accrual)
		copy(a.Payout[retiring:], []float64{0.2, 0.5, 0.45})
		life.Accounts = append(life.Accounts, a)
	}
	return life
}

func emptyAccount() scheme.Account {
	series := func() []float64 { return make([]float64, shortSteps) }
	return scheme.Account{Accrual: series(), Ceiling: series(), Flat: series(), Payout: series()}
}

// guarantee tops up the first pension.
func guarantee(life *Problem, level, spread float64) {
	a := emptyAccount()
	floor := scheme.Floor{Sign: 1, Spread: spread}
	for j, payout := range life.Accounts[0].Payout {
		floor.Level = append(floor.Level, level*(1-life.Steps[j].Working))
		floor.Slope = append(floor.Slope, 0.7*payout)
	}
	a.Floors = []scheme.Floor{floor}
	life.Accounts = append(life.Accounts, a)
}

func solved(t *testing.T, life *Problem) *Plan {
	t.Helper()
	plan := NewPlan(shortSteps, len(life.Accounts))
	if err := NewSolver(shortSteps, len(life.Accounts)).Solve(life, &plan, 1e-12); err != nil {
		t.Fatal(err)
	}
	return &plan
}

// optimal solves a life, and checks the plan against the oracle's.
func optimal(t *testing.T, life *Problem) *Plan {
	t.Helper()
	plan := solved(t, life)
	o := oracle{life}
	got := guess(slices.Concat(plan.Hours, plan.Assets))
	want := o.best()
	near := func(tolerance float64) func(a, b float64) bool {
		return func(a, b float64) bool { return math.Abs(a-b) <= tolerance }
	}
	if !slices.EqualFunc(got, want, near(1e-5)) || !(o.utility(got) >= o.utility(want)-1e-11) {
		t.Errorf("hours and assets are\n%.6f with utility %.12f, but the search finds\n%.6f with %.12f", got, o.utility(got), want, o.utility(want))
	}
	left := o.consumption(got)
	if !slices.EqualFunc(plan.Consumption, left, near(1e-10)) {
		t.Errorf("consumption is %.10f, but the budget leaves %.10f", plan.Consumption, left)
	}
	return plan
}

func underEachForm(t *testing.T, test func(t *testing.T, life *Problem)) {
	for name, p := range forms {
		t.Run(name, func(t *testing.T) { test(t, shortLife(p)) })
	}
}

func TestThePlanIsTheBestWithEveryBoundBinding(t *testing.T) {
	underEachForm(t, func(t *testing.T, life *Problem) {
		plan := optimal(t, life)
		least, most := oracle{life}.bounds()
		if plan.Hours[student] != least[student] || plan.Hours[peak] != most[peak] || plan.Assets[student] != life.Steps[student].LeastAssets {
			t.Errorf("a bound does not bind: hours %.4f, assets %.4f", plan.Hours, plan.Assets)
		}
		l := plan.Hours[retiring]
		if plan.Assets[peak] <= 0 || life.Preferences.Utility != model.FixedHours && (l == least[retiring] || l == most[retiring]) {
			t.Errorf("the choices are not free: hours %.4f, assets %.4f", plan.Hours, plan.Assets)
		}
	})
}

func TestThePlanIsTheBestBelowAtAndAboveACeiling(t *testing.T) {
	underEachForm(t, func(t *testing.T, life *Problem) {
		free := solved(t, life).Earnings
		life.Accounts[0].Ceiling[climber] = 2 * free[climber]
		life.Accounts[0].Ceiling[peak] = 0.5 * free[peak]
		life.Accounts[1].Ceiling[peak] = 0.7 * free[peak]
		kink := 0.99 * solved(t, life).Earnings[retiring]
		life.Accounts[0].Ceiling[retiring] = kink
		plan := optimal(t, life)
		if life.Preferences.Utility != model.FixedHours && math.Abs(plan.Earnings[retiring]-kink) > 1e-12 || plan.Earnings[peak] <= 0.7*free[peak] {
			t.Errorf("earnings %.4f should pass the ceilings at their peak, and then stop at %.4f", plan.Earnings, kink)
		}
	})
}

func TestThePlanIsTheBestUnderAGuarantee(t *testing.T) {
	underEachForm(t, func(t *testing.T, life *Problem) {
		guarantee(life, 0.22, 0.6)
		plan := optimal(t, life)
		_, _, curvature := life.Accounts[2].Benefit(retired, plan.Entitlements[0])
		if curvature == 0 {
			t.Error("the guarantee should reach some members and not others")
		}
	})
}

func TestThePlanIsTheBestWithABequestMotive(t *testing.T) {
	underEachForm(t, func(t *testing.T, life *Problem) {
		life.Preferences.BequestWeight = 1.5
		life.Preferences.BequestShift = 0.3
		plan := optimal(t, life)
		if plan.Assets[old] <= 0 || plan.Assets[student] != life.Steps[student].LeastAssets {
			t.Errorf("assets %.4f should start at their bound and end above it", plan.Assets)
		}
	})
}

func TestTheEquivalentVariationGivesTheOtherLifesUtility(t *testing.T) {
	underEachForm(t, func(t *testing.T, life *Problem) {
		better := shortLife(*life.Preferences)
		better.Steps[climber].NetOfTax = 0.8
		better.Steps[retiring].Working = 0.9
		better.Steps[retiring].Wage = 2.25
		for _, p := range []*Preferences{life.Preferences, better.Preferences} {
			p.BequestWeight = 1.5
			p.BequestShift = 0.3
		}
		before := solved(t, life)
		after := solved(t, better)
		reference := life.Reference(before, 0)
		share := household.EquivalentVariation(reference, better.Utility(after, reference.Weights(), nil))
		for j := range shortSteps { // cheaper goods buy that much more with the same plan
			life.Steps[j].Price /= 1 + share
		}
		got := oracle{life}.utility(slices.Concat(before.Hours, before.Assets))
		want := oracle{better}.utility(slices.Concat(after.Hours, after.Assets))
		if share <= 0 || math.Abs(got-want) > 1e-10 {
			t.Errorf("%.4f more consumption gives a utility of %.12f, want %.12f", share, got, want)
		}
	})
}

func TestThePlanIsTheBestUnderTheNarrowestGuarantee(t *testing.T) {
	underEachForm(t, func(t *testing.T, life *Problem) {
		guarantee(life, 0.22, 0.1)
		optimal(t, life)
	})
}
