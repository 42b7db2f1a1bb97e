package study_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

var schemeClosures = []string{"state", "buffer_fund", "contribution_rate", "benefits", "consumption_tax", "labour_tax", "capital_tax"}

// bothWays solves a question, and projects it.
func bothWays(t *testing.T, q study.Question) (runs []*result.Run, projections []*result.Projection) {
	t.Helper()
	solved, err := q.Solve(t.Context(), study.Options{Threads: 2})
	if err != nil {
		t.Fatal(err)
	}
	for _, run := range solved.Runs() {
		runs = append(runs, closes(t, run).Result)
	}
	return runs, project(t, q)
}

// compareColumns compares every column of pensions.csv. For a scheme that is set apart, it leaves
// out the three that depend on its reserve.
func compareColumns(w *worst, run *result.Run, v *result.Projection, apart func(s int) bool) {
	for t := range min(v.Horizon(), run.Horizon) {
		a := &run.Accounts[t]
		for s := range a.Schemes {
			got := &a.Schemes[s]
			want := &v.Schemes[s].Years[t]
			add := func(column string, got, want, scale float64) {
				w.add(v.Name+", "+v.Schemes[s].Name+" "+column, int(a.Year), got, want, scale)
			}
			add("contributors", got.Contributors, want.Contributors, a.Population)
			add("pensioners", got.Pensioners, want.Pensioners, a.Population)
			add("contributions", got.Contributions, want.Contributions, a.GDP)
			add("benefits", got.Benefits, want.Benefits, a.GDP)
			add("costs", got.Costs, want.Costs, a.GDP)
			add("replacement_rate", got.ReplacementRate(a.Earnings/a.Workers), want.ReplacementRate(v.Totals[t].MeanEarnings()), 1)
			if !apart(s) {
				add("investment_income", got.InvestmentIncome, want.InvestmentIncome, a.GDP)
				add("other_income", got.OtherIncome, want.OtherIncome, a.GDP)
				add("reserve", got.Reserve, want.Reserve, a.GDP+math.Abs(want.Reserve))
			}
		}
	}
}

// Where the government covers a gap, a projection's reserve is the run's less all that the
// government has paid in, with interest.
func compareReserves(w *worst, run *result.Run, v *result.Projection, s int) {
	var paid float64
	for t := range min(v.Horizon(), run.Horizon) {
		a := &run.Accounts[t]
		got := &a.Schemes[s]
		want := &v.Schemes[s].Years[t]
		extra := got.Subsidy - want.Subsidy
		i := v.Totals[t].Interest
		interest := i*paid + (math.Sqrt(1+i)-1)*extra
		paid += interest + extra
		scale := a.GDP + math.Abs(paid)
		w.add("other_income, less the government's", int(a.Year), got.OtherIncome-extra, want.OtherIncome, a.GDP)
		w.add("investment_income, less that on the government's", int(a.Year), got.InvestmentIncome-interest, want.InvestmentIncome, scale)
		w.add("reserve, less the government's", int(a.Year), got.Reserve-paid, want.Reserve, scale)
	}
}

func warnsOf(run *result.Run, words string) bool {
	return slices.ContainsFunc(run.Warnings, func(warning string) bool { return strings.Contains(warning, words) })
}

// heldFixed returns settings that hold a preset's behaviour and prices fixed, and make it small.
func heldFixed(s *scenario.Scenario) []string {
	sets := []string{"households.utility=fixed_hours", "world.open=true", "firms.adjustment_cost=0", "closure.instrument=lump_sum"}
	if s.Households.Retirement == "chosen" {
		sets = append(sets, fmt.Sprintf("households.exit={first_age=%[1]d, first_choice=%[1]d, last_age=%[1]d}", s.Households.EntryAge+45),
			"calibration={employment={ages=false, shares=false}, claimed={ages=false, shares=false}}")
	}
	if s.World.RateSensitivity > 0 { // the return on assets would move with them, and with public debt
		sets = append(sets, "world.rate_sensitivity=0", "government.interest_rate=false")
	}
	if s.Households.Risk.On() {
		sets = append(sets, "households.risk={accuracy=0.25, count=2}")
	}
	switch {
	case len(s.Projection.Groups) > 0:
		return append(sets, "time.horizon=20")
	case s.Households.Risk.On() && s.Demography.LastAge < 20: // with more risk the lump sum is more than the worst paid earn
		return append(sets, "households.risk.variance=0.001", "calibration.public_consumption_of_output=0.1")
	}
	return append(sets, "time.period=5", "time.horizon=150")
}

// tooSmall lists the instruments whose base cannot cover the gap of a preset's first public scheme.
var tooSmall = map[string][]string{
	"denmark": {"capital_tax", "benefits"}, "slovenia": {"capital_tax"}, "solveolg-100": {"capital_tax", "benefits"},
	"fk-risk": {"capital_tax", "benefits"}, "fk-risk-points": {"capital_tax", "benefits"},
}

func TestRunAndProjectAgreeOnEveryColumnUnderEveryClosure(t *testing.T) {
	for i, preset := range scenario.Presets() {
		s := load(t, preset.Name)
		public := slices.IndexFunc(s.Pension.Schemes, func(s scenario.Scheme) bool {
			return !slices.Contains([]string{"funded", "pension_fund", "accumulation", "supplementary"}, s.Kind)
		})
		if public < 0 {
			continue
		}
		for j, closure := range schemeClosures {
			if slices.Contains(tooSmall[preset.Name], closure) {
				continue
			}
			t.Run(preset.Name+"/"+closure, func(t *testing.T) {
				sharedtest.SlowPreset(t, preset.Name)
				t.Parallel()
				sets, shock := drawClosure(rand.New(rand.NewPCG(uint64(i), uint64(j))), s, s.Pension.Schemes[public].Name, closure)
				runs, projections := bothWays(t, ask(t, preset.Name, sets, file(t, "shock", shock)))
				checkAgreement(t, runs, projections)
			})
		}
	}
}

// drawClosure returns settings that give a scheme a closure and a reserve, and a reform that changes its pensions.
func drawClosure(random *rand.Rand, s *scenario.Scenario, scheme, closure string) (sets []string, shock string) {
	key := "pension.schemes." + scheme
	sets = append(heldFixed(s), fmt.Sprintf("%s.buffer_fund=%.3f", key, 0.1*random.Float64()))
	shock = fmt.Sprintf("announced = %d\n%s.benefit_factor = %.3f\n", s.Time.BaseYear+10, key, 0.9+0.2*random.Float64())
	if s.Calibration.SAM.Given() { // which fixes the base year's flows
		shock += fmt.Sprintf("%s.closure = %q", key, closure)
	} else {
		sets = append(sets, key+".closure="+closure)
	}
	ruled := slices.ContainsFunc(s.Pension.Schemes, func(s scenario.Scheme) bool { return s.Name == scheme && s.Automatic.ContributionRate != "" })
	if ruled && closure != "buffer_fund" { // the rule steers a reserve, which then does not move
		sets = append(sets, key+`.automatic.contribution_rate=""`)
	}
	if len(s.Projection.Groups) > 0 {
		sets = append(sets, drawnItems(random, scheme)...)
	}
	return sets, shock
}

func checkAgreement(t *testing.T, runs []*result.Run, projections []*result.Projection) {
	t.Helper()
	var w worst
	due := false
	for k, run := range runs {
		apart := func(s int) bool {
			scheme := &run.Schemes[s]
			return scheme.OwnMembers && run.Scenario.Pension.Schemes[s].Closure == "state" && !scheme.Funded && !scheme.ByResidence
		}
		compareColumns(&w, run, projections[k], apart)
		for s := range run.Schemes {
			if apart(s) {
				compareReserves(&w, run, projections[k], s)
				due = true
			}
		}
	}
	w.within(t, 1e-8)
	if warnsOf(runs[0], "overlap project leaves in the reserve") != due {
		t.Errorf("a warning is due: %t; got %q", due, runs[0].Warnings)
	}
}

// drawnItems gives a scheme a subsidy, a charge and a benefit, and its reserve a rate or a tax.
func drawnItems(random *rand.Rand, scheme string) []string {
	interest := fmt.Sprintf("projection.reserve_interest=%.4f", 0.05*random.Float64())
	if random.IntN(2) == 0 {
		interest = fmt.Sprintf("tax.capital=%.3f", 0.3*random.Float64())
	}
	return []string{
		interest,
		fmt.Sprintf(`projection.budget.subsidy={revenue="%.4f * wage_sum", scheme=%q}`, 0.02*random.Float64(), scheme),
		fmt.Sprintf(`projection.budget.charge={revenue="%.4f * gdp", payer="households", scheme=%q}`, 0.002*random.Float64(), scheme),
		fmt.Sprintf(`projection.budget.burials={spending="%.4f * average_wage * deaths", scheme=%q}`, random.Float64(), scheme),
	}
}

func TestABufferLimitIsAShareOfEachCommandsOwnGDP(t *testing.T) {
	t.Parallel()
	const limit = 0.1
	runs, projections := bothWays(t, ask(t, "ilo", append(heldFixed(load(t, "ilo")), fmt.Sprintf("pension.schemes.general={closure='buffer_fund', buffer_limit=%g}", limit))))
	var w worst
	compareColumns(&w, runs[0], projections[0], func(int) bool { return true })
	compareReserves(&w, runs[0], projections[0], 0)
	w.add("the run's reserve", 3, runs[0].Accounts[3].Schemes[0].Reserve/runs[0].Accounts[3].GDP, limit, 1)
	w.add("the projection's", 3, projections[0].Schemes[0].Years[3].Reserve/projections[0].Totals[3].GDP, limit, 1)
	w.within(t, 1e-8)
	if !warnsOf(runs[0], "buffer_limit") {
		t.Error("no warning:", runs[0].Warnings)
	}
}

func TestRunWarnsOfARateThatOnlyAProjectionUses(t *testing.T) {
	t.Parallel()
	if !warnsOf(baseline(t, "sweden", "time.period=5", "projection.reserve_interest=0.01").Result, "projection.reserve_interest counts only") {
		t.Error("no warning of reserve_interest")
	}
	if !warnsOf(baseline(t, "lithuania", "time.horizon=30", "households.utility=fixed_hours", "projection.interest_rate=0.02").Result, "5.50% for 2.00%") {
		t.Error("no warning of interest_rate")
	}
}

// With a lump-sum tax as the instrument, what the items pay each adult is taxed straight back.
func TestBudgetItemsReachHouseholdsAndTheGovernment(t *testing.T) {
	t.Parallel()
	sets := append(heldFixed(load(t, "lithuania")), "calibration.budget=false", "growth.productivity=0.02") // steady growth keeps the wage fixed beyond the horizon too
	without := baseline(t, "lithuania", sets...).Result
	with := baseline(t, "lithuania", append(sets, "projection.whole_budget_in_equilibrium=true")...).Result
	var w worst
	for period := range calendar.Period(20) {
		var spending float64
		for _, item := range with.Projection.Members.Budget {
			spending += item.Years[period].Spending
		}
		rise := func(of func(*accounts.National) float64) float64 {
			return of(&with.Accounts[period]) - of(&without.Accounts[period])
		}
		gdp := with.Accounts[period].GDP
		w.add("transfers", int(period), rise(func(a *accounts.National) float64 { return a.Spending.Transfers }), spending, gdp)
		w.add("lump sums", int(period), rise(func(a *accounts.National) float64 { return a.Revenue.LumpSum }), spending, gdp)
		w.add("consumption", int(period), rise(func(a *accounts.National) float64 { return a.Consumption }), 0, gdp)
	}
	w.within(t, 1e-8)
}

func TestRunAndProjectAgreeUnderTheActuarialOptions(t *testing.T) {
	for preset, sets := range map[string][]string{
		"lithuania": {
			"projection.year_end_ages=true", "projection.whole_budget_in_equilibrium=true",
			"pension.schemes.accumulation.accounts={mid_year=true, opening_balance={15=0, 55=4000, 100=0}}",
			"demography.emigration={people=3000, ages={15=0, 25=1, 45=0}}",
		},
		"ilo": {"projection.year_end_ages=true", "projection.base_year_grants=true", "projection.groups.private_men.service_correlation=0.5"},
	} {
		t.Run(preset, func(t *testing.T) {
			t.Parallel()
			s := load(t, preset)
			later := file(t, "later", fmt.Sprintf("announced = %d\npension.retirement_age = { %d = 62.5, %d = 65 }", s.Time.BaseYear+1, s.Time.BaseYear+5, s.Time.BaseYear+12))
			runs, projections := bothWays(t, ask(t, preset, append(heldFixed(s), sets...), later))
			checkAgreement(t, runs, projections)
		})
	}
}

// Households choose their hours here, and a higher tax moves them.
func TestASubsidyOnTheWageSumFollowsHours(t *testing.T) {
	t.Parallel()
	base := baseline(t, "ilo", "time.horizon=20", "closure.instrument=lump_sum", `projection.budget.grant={revenue="0.04 * wage_sum + 0.1 * contributions", scheme="general"}`)
	run := reform(t, base, "announced = 2025\ntax.labour = 0.3").Result
	var w worst
	for period, a := range run.Accounts {
		s := &a.Schemes[0]
		w.add("the subsidy", period, s.ItemRevenue, 0.04*s.Insured+0.1*s.Contributions, a.GDP)
	}
	w.within(t, 1e-8)
	if math.Abs(run.Accounts[10].Schemes[0].Insured/run.Projection.Totals[10].Earnings-1) < 0.01 {
		t.Error("hours have hardly moved")
	}
}
