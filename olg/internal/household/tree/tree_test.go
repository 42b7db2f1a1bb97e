package tree_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household/exits"
	"github.com/overlap/overlap/olg/internal/household/lifecycle"
	"github.com/overlap/overlap/olg/internal/household/tree"
	"github.com/overlap/overlap/olg/internal/tax"
)

const steps = 6

// routes are those of a life in which work ends at step 2, 3 or 4, or by force at step 1.
var routes = []tree.Route{{Exit: 1, Forced: true}, {Exit: 2}, {Exit: 2, Forced: true}, {Exit: 3}, {Exit: 4}}

// shortLife draws a life with brackets, and a pension with a ceiling, a bend point and a guarantee.
// Pensions begin between steps 2.5 and 3.5, so the last career has one while it works. Under
// lastYears a career's last two steps count double.
func shortLife(draw *rand.Rand, utility model.Utility, lastYears bool) *tree.Problem {
	between := func(low, high float64) float64 { return low + (high-low)*draw.Float64() }
	brackets := tax.NewProgressive(tax.NewForm(&model.IncomeSchedule{
		PensionShare: 0.8, Zones: []model.TaxZone{{From: 0.1, Rate: 0.1}, {From: between(0.3, 0.6), Rate: 0.3}},
	}))
	p := &tree.Problem{Workers: 1, Dispersion: between(0.3, 0.8)}
	p.Preferences = &lifecycle.Preferences{
		Utility: utility, Elasticity: []float64{1, 0.5, 1.4}[draw.IntN(3)], Curvature: 2.5, Frisch: between(0.3, 1.2), Substitution: between(0.5, 0.9), MaxHours: 0.8,
		BequestWeight: float64(draw.IntN(2)), BequestShift: 0.5,
	}
	p.Assets = between(0, 0.3)
	for j := range steps {
		p.Steps = append(p.Steps, lifecycle.Step{
			Discount: 0.95, Survival: between(0.85, 1), Return: between(1, 1.15), EstateReturn: 1.05, Price: between(1, 1.2),
			Wage: between(0.8, 1.6), NetOfTax: 0.85, PensionNetOfTax: 0.95, Income: 0.05,
			Taste: lifecycle.Taste{Needs: between(0.9, 1.2), LeisureWeight: between(0.5, 1), Time: 1, Working: 1},
		})
		exit := exits.Terms{WorkCost: 0.25 * float64(j), Forced: 0.1, Pull: 0.3 * float64(j%2)}
		p.Terms = append(p.Terms, tree.Terms{Terms: exit, Tax: &brackets, Bridge: 0.05, Disability: 0.2})
	}
	p.Terms[0].Forced = 0
	p.Steps = append(p.Steps, lifecycle.Step{Discount: 0.95, EstateReturn: 1.05})
	ceiling := between(0.3, 0.8)
	bend := between(0.1, 0.25)
	for _, route := range routes {
		claim := min(max(float64(route.Exit), 2.5), 3.5)
		c := tree.Career{Route: route, Unclaimed: make([]float64, steps)}
		a := scheme.Account{Earned: true, Opening: 0.1, Ceiling: slices.Repeat([]float64{ceiling}, steps), Accrual: slices.Repeat([]float64{1}, steps)}
		guarantee := scheme.Account{Flat: make([]float64, steps), Payout: make([]float64, steps), Floors: []scheme.Floor{{Sign: 1, Spread: 0.5}}}
		a.Floors = []scheme.Floor{{Sign: -1, Spread: 0.01}}
		for j := range steps {
			c.Unclaimed[j] = min(1, max(0, claim-float64(j)))
			paid := (1 - c.Unclaimed[j]) * (1 + 0.2*(claim-3))
			a.Flat = append(a.Flat, paid*bend) // 0.15 of the entitlement up to the bend point, and 0.05 beyond
			a.Payout = append(a.Payout, paid*0.05)
			a.Floors[0].Level = append(a.Floors[0].Level, paid*bend)
			a.Floors[0].Slope = append(a.Floors[0].Slope, paid*0.1)
			guarantee.Floors[0].Level = append(guarantee.Floors[0].Level, paid*0.1)
			guarantee.Floors[0].Slope = append(guarantee.Floors[0].Slope, paid*0.05)
			if lastYears && j >= route.Exit-2 {
				a.Accrual[j] = 2
			}
		}
		c.Accounts = []scheme.Account{a, guarantee}
		p.Careers = append(p.Careers, c)
	}
	p.Accounts = p.Careers[len(routes)-1].Accounts
	return p
}

func solved(t *testing.T, s *tree.Solver, p *tree.Problem) *tree.Plan {
	t.Helper()
	plan := tree.NewPlan(steps, routes)
	if err := s.Solve(p, &plan, 1e-12); err != nil {
		t.Fatal(err)
	}
	return &plan
}

func TestTheTreeMatchesDirectMaximisation(t *testing.T) {
	atCeiling := 0
	for _, utility := range []model.Utility{model.Leisure, model.Hours, model.CES, model.FixedHours} {
		for seed := range uint64(6) {
			t.Run(fmt.Sprint(utility, "/", seed), func(t *testing.T) {
				p := shortLife(rand.New(rand.NewPCG(seed, uint64(utility))), utility, seed >= 4)
				var s tree.Solver
				plan := solved(t, &s, p)
				best := maximise(p)
				value, stopping := best.utility()
				near := func(what string, got, wanted, tolerance float64) {
					if !(math.Abs(got-wanted) <= tolerance) {
						t.Errorf("%s is %.12g, want %.12g", what, got, wanted)
					}
				}
				near("utility", s.Utility(p, plan, p.Weights(0), nil).Utility(), value, 1e-9)
				for j, hours := range best.hours {
					near("hours", plan.Hours[j], hours, 1e-5)
					near("assets at work", plan.Assets[j], best.trunk()[j], 1e-5)
					near("the share that stops", plan.Stopping[j], stopping[j], 1e-5)
					if math.Abs(plan.Earnings[j]-p.Accounts[0].Ceiling[j]) < 1e-12 {
						atCeiling++
					}
				}
				for b, route := range routes {
					for j := route.Exit; j < steps; j++ {
						near("assets after work", plan.Assets[plan.Node(b, j)], best.assets[b][j], 1e-5)
					}
				}
			})
		}
	}
	if atCeiling == 0 {
		t.Error("no draw stays at the ceiling, so that case is not tested")
	}
}

// A wrong second derivative would still find the optimum, but slowly.
func TestOneNewtonStepSquaresTheError(t *testing.T) {
	for _, utility := range []model.Utility{model.Leisure, model.Hours, model.CES, model.FixedHours} {
		for seed := range uint64(25) {
			p := shortLife(rand.New(rand.NewPCG(seed, 9)), utility, seed%2 == 0)
			var s tree.Solver
			plan := solved(t, &s, p)
			for j := range steps {
				p.Steps[j].Return *= 1 + 1e-6
				p.Steps[j].NetOfTax *= 1 + 1e-6
			}
			var stepped tree.Plan
			stepped.CopyFrom(plan)
			if s.Solve(p, &stepped, 1) != nil || s.Solve(p, plan, 1e-14) != nil {
				t.Fatal("no plan")
			}
			for i, c := range plan.Consumption {
				if math.Abs(stepped.Consumption[i]/c-1) > 1e-9 {
					t.Fatalf("utility %d, seed %d: one step leaves consumption at node %d off by %.1e", utility, seed, i, stepped.Consumption[i]/c-1)
				}
			}
		}
	}
}

func TestSharpTastesFindTheBestOfSeveralOptima(t *testing.T) {
	improved := 0
	for seed := range uint64(200) {
		p := shortLife(rand.New(rand.NewPCG(seed, 3)), model.FixedHours, false)
		p.Dispersion = 0.02
		for j := range p.Terms {
			p.Terms[j].Forced = 0
			p.Terms[j].WorkCost = 0.6
		}
		var s tree.Solver
		plan := solved(t, &s, p)
		utility := func() float64 { return s.Utility(p, plan, p.Weights(0), nil).Utility() }
		first := utility()
		s.TryOtherStarts(p, plan, 1e-12)
		best := utility()
		if best > first+1e-6 {
			improved++
		}
		p.Held = true
		for exit := 2; exit <= 4; exit++ { // each certain exit is a plan that was open to the household
			for j := range p.Terms {
				p.Terms[j].Stopping = float64(max(0, min(1, j-exit+1)))
			}
			plan = solved(t, &s, p)
			if utility() > best+1e-9 {
				t.Errorf("seed %d: a certain exit at step %d gives %.9g, more than the plan's %.9g", seed, exit, utility(), best)
			}
		}
	}
	if improved == 0 {
		t.Error("no draw has a second optimum, so nothing is tested")
	}
}

func TestThoseWhoCannotPayAreNamed(t *testing.T) {
	p := shortLife(rand.New(rand.NewPCG(1, 1)), model.FixedHours, false)
	p.Steps[1].Income = -10
	var s tree.Solver
	plan := tree.NewPlan(steps, routes)
	if s.Solve(p, &plan, 1e-10) == nil {
		t.Fatal("a tax of ten years' earnings was paid")
	}
	short := s.Unaffordable(p, &plan)
	if short == nil || *short != (tree.Shortfall{Step: 1, Earns: true, Income: -10}) {
		t.Errorf("the shortfall is %+v", short)
	}
}

func TestRightsAreWorthWhatTheyAddToUtility(t *testing.T) {
	for seed := range uint64(8) {
		p := shortLife(rand.New(rand.NewPCG(seed, 5)), model.Hours, seed%2 == 0)
		for b := range p.Careers {
			p.Careers[b].Accounts[0].Ceiling[0] = math.Inf(1)
		}
		var s tree.Solver
		solved(t, &s, p)
		first := s.Margins()[0]
		utility := func(moreEarnings float64) float64 {
			for b := range p.Careers {
				a := &p.Careers[b].Accounts[0]
				a.Opening = 0.1 + a.Accrual[0]*moreEarnings
			}
			return s.Utility(p, solved(t, &s, p), p.Weights(0), nil).Utility()
		}
		wanted := (utility(1e-5) - utility(-1e-5)) / 2e-5 / first.Money
		if math.Abs(first.Rights-wanted) > 1e-6 {
			t.Errorf("seed %d: rights are worth %.8f, but add %.8f", seed, first.Rights, wanted)
		}
	}
}
