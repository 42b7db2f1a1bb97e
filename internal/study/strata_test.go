package study_test

import (
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// richAndPoor has members who all work from 20 to 60 for a mean salary of 100, and nobody who dies early.
// The men's two types earn 0.4 and 3.4 times their mean.
const richAndPoor = `format = 1
time = { base_year = 2020, horizon = 110 }
demography = { last_age = 79, births = 2000 }
growth.productivity = 0
world = { open = true, interest_rate = 0.03 }
calibration.gdp = 14e6
closure.instrument = "lump_sum"
pension.retirement_age = 60
[households]
entry_age = 20
utility = "fixed_hours"
[households.types]
poor = { sex = "male", share = 0.8, efficiency = 0.4 }
rich = { sex = "male", share = 0.2, efficiency = 3.4 }
women = { sex = "female" }
[projection]
first_age = 20
ceiling = 200
groups.men = { sex = "male", salary = 100 }
groups.women = { sex = "female", salary = 100 }
[pension.schemes.main]
kind = "defined_benefit"
contribution_rate = 0.1
old_age.pension = "service / 40 * (0.9 * min(reference, 30) + 0.3 * max(0, min(reference, 110) - 30) + 0.1 * max(0, reference - 110))"
rules.reference_years = 40
`

func bands(reference float64) float64 {
	return 0.9*min(reference, 30) + 0.3*max(0, min(reference, 110)-30) + 0.1*max(0, reference-110)
}

// checkTypes compares the contributions and pensions of those who enter in a period with each type's salary.
func checkTypes(t *testing.T, run *result.Run, enters calendar.Period, salaries map[string]float64) {
	t.Helper()
	var w worst
	for kind, each := range run.Types {
		life, _ := run.LifeAt(enters, kind, 0)
		salary := salaries[each.Name]
		w.add("contributions", kind, life.Schemes[0].Steps[20].Contributions, 0.1*salary, salary)
		w.add("the pension", kind, life.Pension(45), bands(salary), salary)
	}
	w.within(t, 1e-8)
}

func TestEachTypeOfASexMeetsTheCeilingAndTheFormula(t *testing.T) {
	base := baseline(t, file(t, "economy", richAndPoor))
	checkTypes(t, base.Result, 10, map[string]float64{"poor": 40, "rich": 200, "women": 100})
	lifted := reform(t, base, "announced = 2025\nprojection.ceiling = 1e9")
	checkTypes(t, lifted.Result, 10, map[string]float64{"poor": 40, "rich": 340, "women": 100})
}

func TestOnlyThoseBelowTheCeilingPayAtTheMargin(t *testing.T) {
	base := baseline(t, file(t, "economy", richAndPoor), "households.utility=hours", "calibration.hours=0.33", "calibration.budget=true", "solver.tolerance=1e-12")
	for kind, each := range base.Result.Types {
		step := personAt(base.Result, 20, kind, 20)
		pays := step.NetOfTax < 1-1e-12
		if pays == (each.Name == "rich") || pays != (step.Rights > 0) {
			t.Errorf("%s keeps %g of one more unit of earnings, and rights worth %g", each.Name, step.NetOfTax, step.Rights)
		}
	}
	run := direct(t, base, "announced = 2025\nprojection.ceiling = false")
	for _, row := range run.Direct {
		rich := run.Types[row.Type].Name == "rich"
		if !rich && math.Abs(row.Equivalent) > 1e-10 || rich && row.BirthYear > 1990 && !(row.Equivalent < 0) {
			t.Fatalf("the direct effect of lifting the ceiling: %+v", row)
		}
	}
}

// A subsidy makes everyone work more than the projection stands for, which takes the women past a bend point and toward the ceiling.
func TestMoreWorkMeetsTheWholeFormula(t *testing.T) {
	base := baseline(t, file(t, "economy", richAndPoor), "households.utility=hours", "calibration.hours=0.33", "projection.ceiling=125", "households.frisch_elasticity=1",
		"households.borrowing=free")
	run := reform(t, base, "announced = 2021\ntax.labour = -0.3").Result
	women := slices.IndexFunc(run.Types, func(each result.HouseholdType) bool { return each.Name == "women" })
	life, _ := run.LifeAt(30, women, 0)
	var reference float64
	for _, step := range life.Schemes[0].Steps[:40] {
		reference += step.Insured / 40
		if step.Insured > 125*(1+1e-9) {
			t.Fatalf("insured earnings of %g pass the ceiling", step.Insured)
		}
	}
	if !(reference > 112) || math.Abs(life.Pension(45)/bands(reference)-1) > 1e-6 {
		t.Errorf("on reference earnings of %g the pension is %g, want %g beyond the bend point", reference, life.Pension(45), bands(reference))
	}
}

func TestTypesAddUpToTheProjectionWhereAllIsLinear(t *testing.T) {
	sets := append(heldFixed(load(t, "lithuania")), "households.types.men.share=0.7", "households.types.rich={sex='male', share=0.3, efficiency=3}")
	runs, projections := bothWays(t, ask(t, "lithuania", sets, "retire-at-65"))
	checkAgreement(t, runs, projections)
}

func TestLikeTypesOfMembersEqualOne(t *testing.T) {
	one := baseline(t, "ilo", "time.horizon=40")
	two := baseline(t, "ilo", "time.horizon=40", "households.types.men.share=0.7", "households.types.more={sex='male', share=0.3, efficiency=1.25}")
	macroGaps(two, one, 40).within(t, 1e-8)
}

func TestMembersHeldToTheLegalAgeHaveItsPath(t *testing.T) {
	sets := []string{"time.horizon=60", "pension.schemes.second={kind='funded', contribution_rate=0.03, carved_from='general'}"}
	legal := baseline(t, "ilo", sets...)
	held := baseline(t, "ilo", append(sets, choosing, "households.exit={first_age=60, last_age=60}")...)
	macroGaps(held, legal, 60).within(t, 1e-6) // to which each finds its benchmark hours
}

func TestAMembersCareerGetsTheFormulaAtItsOwnServiceAndClaim(t *testing.T) {
	// Salaries rise by one a year, and the last five count.
	sets := []string{
		choosing, "pension.earliest_age=58", "pension.latest_age=66", "projection.groups.women.salary={20=60, 70=110}",
		mainScheme + "rules.reference_years=5", mainScheme + "claiming={deduction=0.05, credit=0.06}",
	}
	for exit, c := range map[string]struct {
		claim           int
		service, factor float64
	}{"55": {58, 35, 0.9}, "63": {63, 43, 1.18}, "68": {66, 46, 1.36}} {
		run := baseline(t, file(t, "economy", richAndPoor), append(sets, "households.exit={first_age="+exit+", last_age="+exit+"}")...).Result
		life, _ := run.LifeAt(10, slices.IndexFunc(run.Types, func(each result.HouseholdType) bool { return each.Name == "women" }), 0)
		want := c.factor * c.service / 40 * bands(60+c.service-3)
		var w worst
		w.add("the pension before the claim", c.claim-1, life.Pension(c.claim-21), 0, want)
		w.add("the first pension", c.claim, life.Pension(c.claim-20), want, want)
		w.add("a later pension", 75, life.Pension(55), want, want)
		w.add("the last contribution before the claim", 0, life.Schemes[0].Steps[int(c.service)-1].Contributions, 0.1*(59+c.service), want)
		w.within(t, 1e-8)
	}
}

func TestMembersWhoChooseWhenToRetireOutlastASurprise(t *testing.T) {
	base := baseline(t, file(t, "economy", richAndPoor), choosing, "households.utility=hours", "calibration.hours=0.33", "time.horizon=30",
		"households.exit={first_age=57, last_age=63}", "pension.earliest_age=58.5", "pension.latest_age=61.5", mainScheme+"rules.reference_years=5",
		"pension.schemes.second={kind='funded', contribution_rate=0.03, carved_from='main'}", "pension.schemes.least={kind='flat', amount=0.02}")
	nobodyGains(t, reform(t, base, "announced = 2030"))
}
