package study_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

// shortLives is an open economy with five ages, in which the youngest earn nothing.
const shortLives = `format = 1
time = { base_year = 2000, horizon = 30 }
demography.last_age = 4
households = { entry_age = 0, utility = "fixed_hours", efficiency = [0, 1, 1, 1, 1] }
world.open = true
pension.retirement_age = 3`

// earlyOrLate is an economy whose cautious households plan either to stop at 60 or to work until 70.
const earlyOrLate = `format = 1
time = { base_year = 2025, period = 5, horizon = 100 }
demography = { last_age = 99, mortality = { 0 = 0.002, 40 = 0.008, 60 = 0.025, 80 = 0.1, 99 = 0.4 } }
world.open = true
pension = { retirement_age = 65, schemes.basic = { kind = "flat", amount = 0.3, contribution_rate = 0.08 } }
calibration = { hours = 0.33, employment = { ages = [60, 65, 70], shares = [0.55, 0.25] } }
[households]
entry_age = 20
intertemporal_elasticity = 0.5
retirement = "chosen"
exit = { first_age = 60, last_age = 70, forced = { 60 = 0.15, 61 = 0.02 }, pull = 0.5, dispersion = 0.3 }`

// hardCase is a question that has no answer as it is put.
type hardCase struct {
	name, scenario string
	sets           []string
	reform         []string // its lines; none for a baseline
	compensate     bool
	slow           bool
	says           []string
}

func (c hardCase) solve(t *testing.T) error {
	t.Helper()
	name := c.scenario
	if strings.Contains(name, "\n") {
		name = file(t, "scenario", name)
	}
	o := study.Options{Threads: 1, Compensate: c.compensate, Detail: plainRun.Detail}
	base, err := study.Baseline(t.Context(), load(t, name, c.sets...), o)
	if err != nil || c.reform == nil {
		return err
	}
	_, err = tryReform(t, base, file(t, "plan", strings.Join(c.reform, "\n")), o)
	return err
}

var setting = regexp.MustCompile(`([a-z_.]+) = ("[a-z_]+"|false|[0-9.]*[0-9])`)

// following returns the case as a user would change it on reading a message.
func (c hardCase) following(t *testing.T, message string) hardCase {
	t.Helper()
	_, advice, found := strings.Cut(message, "It solves with")
	if !found {
		t.Fatal("the message has no advice")
	}
	if strings.HasPrefix(advice, "out compensation") {
		c.compensate = false
	}
	for _, match := range setting.FindAllStringSubmatch(advice, -1) {
		if !strings.HasSuffix(advice, "in the reform.") {
			c.sets = append(slices.Clone(c.sets), match[1]+"="+match[2])
			continue
		}
		others := slices.DeleteFunc(slices.Clone(c.reform), func(line string) bool { return strings.HasPrefix(line, match[1]+" ") })
		c.reform = slices.Concat(others, match[:1])
	}
	return c
}

var hardCases = []hardCase{
	{name: "a plan beyond the Laffer curve", scenario: "sweden", sets: []string{"time.period=5"},
		reform: []string{"government.flat_transfer = 0.3", "closure.instrument = 'labour_tax'"},
		says:   []string{"the labour tax cannot close the public budget", "Its revenue peaks at about", "% of GDP in 2", "closure.instrument ="}},
	{name: "a peak that is approached with a sample of the cohorts", slow: true, scenario: "retirement-60", sets: []string{"time.horizon=80"},
		reform: []string{"government.flat_transfer = 0.4", "closure.instrument = 'labour_tax'"},
		says:   []string{"the labour tax cannot close the public budget", "Its revenue peaks at about"}},
	{name: "two budgets that draw on one base", scenario: "slovenia",
		sets: []string{"households.intertemporal_elasticity=1.164", "government.debt=0.3252", "closure.instrument=labour_tax", "closure.rule=balanced"},
		says: []string{"the labour tax cannot close", "Its revenue peaks at about"}},
	{name: "a plan just beyond the peak", slow: true, scenario: "slovenia", sets: []string{"demography.variant=low"},
		reform: []string{"announced = 2025", "pension.schemes.saving = { kind = 'funded', contribution_rate = 0.0396 }", "closure.instrument = 'consumption_tax'", "closure.rule = 'balanced'"},
		says:   []string{"cannot close", "Its revenue peaks at about"}},
	{name: "a search whose wild steps leave households stuck", slow: true, scenario: "slovenia",
		sets:   []string{"growth.productivity=0.0297", "world.interest_rate=0.0559", "firms.adjustment_cost=0.5485", "demography.variant=low"},
		reform: []string{"announced = 2025", "tax.profit = 0.1503", "pension.schemes.first.benefit_factor = { 2033 = 1, 2038 = 0.9796 }", "closure.instrument = 'labour_tax'", "closure.rule = 'balanced'"},
		says:   []string{"the labour tax cannot close"}},
	{name: "a reform whose first step leaves households stuck", slow: true, scenario: "slovenia", sets: []string{"world.interest_rate=0.0436", "demography.variant=low"},
		reform: []string{"announced = 2025", "pension.retirement_age = { 2033 = 60, 2038 = 60.8019 }", "pension.schemes.saving = { kind = 'funded', contribution_rate = 0.0329 }",
			"demography.mortality_factor = { 2033 = 1, 2038 = 0.9378 }", "closure.instrument = 'labour_tax'", "closure.rule = 'balanced'"},
		says: []string{"the labour tax cannot close"}},
	{name: "an instrument at its bound", scenario: "sweden", sets: []string{"time.period=5"},
		reform: []string{"government.flat_transfer = 0.4", "closure.instrument = 'public_consumption'"},
		says:   []string{"cannot close", "At its bound of", "a deficit of"}},
	{name: "a scheme that cannot pay its way", scenario: "sweden", sets: []string{"time.period=5"},
		reform: []string{"pension.schemes.income.closure = 'contribution_rate'", "pension.schemes.income.benefit_factor = 5"},
		says:   []string{`cannot close the budget of the scheme "income"`, `pension.schemes.income.closure = "state"`}},
	{name: "compensation where interest is below growth", scenario: "sweden", sets: []string{"time.period=5", "world.interest_rate=0.01"},
		reform: []string{"tax.labour = 0.2"}, compensate: true,
		says: []string{"present value", "is infinite", "below growth", "without compensation"}},
	{name: "public assets tied to a GDP that holds the tax", scenario: "sweden", sets: []string{"time.horizon=120", "government.debt=-0.6"},
		says: []string{"no stable path", "each year's own GDP", `closure.rule = "gradual"`}},
	// With debt at the market's yearly return and steep adjustment costs, cutting public consumption
	// to pay for a rise in that return raises investment, and with it the return.
	{name: "high debt and steep adjustment costs", slow: true, scenario: "sweden",
		sets: []string{"time.horizon=100", "world.open=false", "government.debt=1.4", "firms.adjustment_cost=6", "closure.instrument=public_consumption"},
		says: []string{"no stable path"}},
	{name: "no earnings and no credit", scenario: shortLives,
		says: []string{"at age 0", "no earnings", "the borrowing limit is zero", `households.borrowing = "free"`}},
	{name: "a lump-sum tax above earnings", scenario: shortLives, sets: []string{"households.efficiency=[0.1,1,1,1,1]", "tax.lump_sum=0.2"},
		says: []string{"at age 0", "lump-sum taxes", "tax.lump_sum = 0"}},
	{name: "a target out of reach", scenario: shortLives,
		sets: []string{"households.efficiency=[1,1,1,1,1]", "calibration.investment=0.6", "firms.depreciation=0.01"},
		says: []string{"meets the target for investment", "calibration.investment = false"}},
	// With no cost of adjustment, capital falls at once to suit next year's labour, and the base year's investment with it.
	{name: "a target that a lasting move puts out of reach", slow: true, scenario: "lithuania",
		sets: []string{"time.horizon=80", "closure.instrument=income_tax", "closure.rule=smooth"},
		says: []string{"the calibration's targets", "right after the base year", `closure.rule = "gradual"`}},
	{name: "employment that jumps past its target", scenario: earlyOrLate,
		says: []string{"meets the target for employment", "households.exit.dispersion = 1"}},
	{name: "employment that still jumps under wider tastes", scenario: earlyOrLate, sets: []string{"households.intertemporal_elasticity=0.3"},
		says: []string{"meets the target for employment", "households.exit.dispersion = 4"}},
}

func TestAFailureSaysWhyAndItsAdviceWorks(t *testing.T) {
	for _, c := range hardCases {
		t.Run(c.name, func(t *testing.T) {
			if c.slow {
				sharedtest.Slow(t)
			}
			t.Parallel()
			err := c.solve(t)
			if !study.NoEquilibrium(err) {
				t.Fatalf("got %v", err)
			}
			t.Log(err)
			for _, words := range c.says {
				if !strings.Contains(err.Error(), words) {
					t.Errorf("the message does not say %q", words)
				}
			}
			err = c.following(t, err.Error()).solve(t)
			if err != nil {
				t.Errorf("after following the advice: %v", err)
			}
		})
	}
}
