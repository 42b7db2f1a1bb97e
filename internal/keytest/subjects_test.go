package keytest

import (
	"github.com/overlap/overlap/data/scenario"
)

// subject is a scenario in which keys are tried.
type subject struct {
	name       string
	scenario   string
	sets       []string
	only       string // a regular expression for the keys to try; all if empty
	except     string // likewise, for those of them to leave out
	newEntries bool   // keys are also tried under a name that no entry has, as a slip of the pen would make
	slack      bool   // it was not made for this test, so some of its limits may not bind
	reform     string // if given, keys are tried in this reform only, and all keys of the schemes that it adds
}

func file(name, only string, sets ...string) subject {
	return subject{name: name, scenario: "testdata/" + name + ".toml", sets: sets, only: only}
}

func (s subject) withNewEntries() subject {
	s.newEntries = true
	return s
}

// withFullFunds leaves out the rule for an empty fund, which does not come to bind.
func (s subject) withFullFunds() subject {
	s.except = `at_depletion$`
	return s
}

func (s subject) as(name string) subject {
	s.name = name
	return s
}

// ofSchemes returns a pattern for the keys that all schemes have, and those in some of their sections.
func ofSchemes(sections string) string {
	return `^pension\.(schemes\.[^.]+\.((` + sections + `)\..*|[^.]+)|[^s].*)$`
}

const (
	economy = `^([^p]|projection\.[^.]+$)` // all but pensions and their members
	budget  = `^(tax\.(consumption|labour|capital|lump_sum)|government\.flat|closure)|(basic|notional)\.(contribution_rate|benefit_factor)`
)

// subjects are scenarios of different kinds, and then variants that wake a few keys.
// Each is chosen so that its limits bind: one that does not cannot be told from one that is ignored.
var subjects = []subject{
	file("members", `^pension`).as("members-schemes"),
	file("members", `^(time|demography|growth|world|projection|closure|calibration)\.`),
	file("slovenia", economy+"|"+ofSchemes("base|supplement")),
	file("sweden", economy+"|"+ofSchemes("none")).withFullFunds(),
	file("schemes", ofSchemes("base|supplement|accounts|points")),
	file("denmark", ofSchemes("fund|basis|experience")),
	file("formula", `^projection\.|`+ofSchemes("old_age|invalidity|survivors|rules")),
	file("counts", "").withNewEntries(),
	file("textbook", "").withNewEntries(),
	file("official", `^demography`),
	file("table", `^([^p]|projection\.[^.f][^.]*$)`), // no floor that is tried binds in its money
	{name: "added", scenario: "testdata/textbook.toml", only: `\.new-[^.]+\.((base|basis)\..*|[^.]+)$`, except: `at_depletion$`, reform: "testdata/reforms/new-schemes.toml"},
	file("statutory", `^(world|official|standard_career)\.|wage_share|base_year_wages|^government\.interest_rate|`+
		`\.(ring_fenced|at_depletion|insured_share|government_bond_share|contributions_resume|resume_follows|eligibility_age|wage_lag)$|\.(disability|widows|opening)\.`,
		"households.wage_share=0.9"),

	file("statutory", `\.automatic\.|^first_years`, "time={period=1, horizon=70}", "households={entry_age=40, utility='fixed_hours'}", "government.assets=0.1",
		"first_years={gdp_growth={2021=0.02, 2023=0.01}, employment_growth={2021=0.01, 2023=0}}").as("automatic"),
	file("official", `\.totals\.`, "demography.official.totals={young={from=0, people=140000}, old={from=60, people=30000}}").as("totals"),
	file("sweden", `^demography\.(low|mortality_factor)`, "demography.variant=low", "demography.mortality_factor=0.9").as("low"),
	file("slovenia", `^tax\.extra_vat`, "tax.extra_vat={2015=0, 2045=0.02}").as("extra-vat"),
	file("slovenia", `\.goods\.`, "households.types.q1.goods.primary.weight=2").as("bundles"),
	file("sweden", `^government\.by_age`, "pension.retirement_age={2020=65, 2040=68}",
		"government.by_age={follows_retirement=0.5, taxed_change={40=0, 60=0.01}}").as("moving-transfers"),
	file("sweden", `^households\.(groups|types\.[^.]+\.mortality)`, "households.groups={count=3, gini=0.2, top_share=0.2, life_expectancy_gap=4}",
		"households.types.men.share=0.5", "households.types.frail={sex='male', share=0.5, mortality=2}").as("groups"),
	file("sweden", `^households\.groups`, "households.groups={count=2, dispersion=0.3, shares=[0.7, 0.3]}").as("groups-dispersion"),
	file("sweden", `^households\.groups`, "households.groups={count=2, earnings=[1, 2]}").as("groups-table"),
	file("sweden", `^households\.groups.*ratio`, "households.groups.count=2", "households.retirement=chosen", "households.exit={first_age=50, last_age=70, forced=0.01}").as("groups-exits"),
	file("sweden", `^tax\.income`, "tax.income={form='brackets', allowance=0.05, brackets={basic={from=0.1, rate=0.05}, top={from=0.6, rate=0.1}}}",
		"tax.income={indexation='prices', prices_until=2060}").as("brackets"),
	file("sweden", `^tax\.income\.(zone|in_money)`, "tax.income={form='zones', zone_step=1, zones={first={from=0.1, a=0.05, b=0.02}, top={from=0.6, b=0.07}}}").as("zones"),
	file("taxed", `^tax\.income`),
	file("sweden", `^demography\.high`, "demography.variant=high").as("high"),
	file("sweden", `^(world|calibration)`, "world.open=false").as("closed"),
	file("table", `^matrix\.table|foreign_demand`, "matrix.year=false", "calibration.sam=testdata/tables/two-countries.csv", `matrix.table="1"`, "sectors.headroom=0.5").as("first-table"),
	file("members", `opening|wage_share`, "projection.groups.men={universal=true, inactive=false}", "projection.wage_share=0.3").as("universal"),
	file("members", `by_year|igration\.(people|ages)|premium_|payer|whole_budget`, `demography.by_year={mortality="testdata/tables/mortality.csv", fertility_ages="testdata/tables/fertility_ages.csv"}`,
		`demography.by_year={country="NOR", mortality_choices="variant=High", fertility_choices="variant=High"}`,
		"demography.immigration={people=100, ages=1}", "demography.emigration={people=100, ages=1}", "projection={years=20, premium_to=2035}",
		`projection.budget={administration.revenue="0.02 * wage_sum", sickness.spending="0.01 * wage_sum"}`).as("by-year"),
	file("counts", `\.active$`, "projection.groups.men={members=false, active=200}").as("active"),
	file("textbook", `^households`, "households.utility=fixed_hours").as("fixed-hours"),
	file("textbook", `^households|retire`, "households.utility=hours", "households.leisure_weight=5",
		"pension.schemes.notional=false", "pension.not_retired={50=1, 70=0}").as("not-retired"),
	file("textbook", `^projection\.[^.]+$|^tax\.pension`, "pension.schemes={notional=false, basic=false}").as("no-schemes"),
	file("textbook", `notional\.brake`, "time.period=2", "time.horizon=40", "demography.cohort_growth=-0.01",
		"pension.schemes.notional={closure='buffer_fund', brake=true}").as("brake"),
	file("schemes", `notional\.started`, "pension.schemes.notional.started=2035").as("not-started"),
	file("schemes", `accounts\.upper_rate`, "pension.schemes.accounts={upper_rate=0.1, upper_rate_from=0.3}").as("upper-rate"),
	file("schemes", `floor\.second_taper`, "pension.schemes.floor={second_taper=0.2, second_taper_from=0.05}").as("second-taper"),
	file("textbook", `earliest_age|latest_age|\.claiming\.`, "time.period=5", "time.horizon=50", "households.retirement=chosen",
		"households.exit={first_age=55, last_age=75}", "pension={earliest_age=58, latest_age=72}", "pension.schemes.basic.claiming.second_deduction=0.01").as("claiming"),
	file("textbook", `^households\.(exit|types\.all\.(work_cost|forced_exits))|_benefit$`, "time.period=5", "time.horizon=50", "households.retirement=chosen",
		"households.exit={first_age=50, first_choice=60, last_age=75, forced=0.02, pull=0.3}", "households.types.all.share=1").as("exits"),
	file("textbook", `^calibration\.employment`, "time.period=5", "time.horizon=50", "households.retirement=chosen",
		"closure.instrument=lump_sum",
		"calibration.employment={ages=[55, 65, 70], shares=[0.8, 0.3]}").as("employment"),
	file("textbook", `^calibration\.claimed`, "time.period=5", "time.horizon=50", "households.retirement=chosen", "pension.earliest_age=55",
		"closure.instrument=lump_sum", "calibration.claimed={ages=[55, 65, 70], shares=[0.2, 0.7]}").as("claimed"),
	file("textbook", `from_normal_age`, "time.period=5", "time.horizon=50", "households.retirement=chosen", "pension.earliest_age=58").as("from-normal-age"),
	file("textbook", `^households\.risk\.[^.]+$`, "households.risk={variance=0.02, count=3, accuracy=0.25}", "pension.schemes.notional=false").as("risk"),
	file("textbook", `^households\.risk\.states`, "households.risk={accuracy=0.25, states.working={entry=0.5, next=[0.9, 0.1]}}",
		"households.risk.states.ill={productivity=0.2, benefit=0.05, entry=0.5, next=[0.5, 0.5]}", "pension.schemes.notional=false").as("risk-states"),
	file("textbook", `^households\.risk\.transitions`, "households.risk={accuracy=0.25, transitions='testdata/tables/transitions.csv'}",
		"households.risk.states={working.entry=1, ill.productivity=0.2}", "pension.schemes.notional=false").as("risk-table"),
	file("textbook", `^government\.debt`, "government.debt_of_output=0.2").as("debt-of-output"),
	file("textbook", budget, "closure.rule=smooth").as("smooth"),
	file("textbook", `^closure`, "closure.rule=gradual", "closure.debt_target=0.2").as("gradual"),
	file("textbook", budget, "closure.rule=debt_target", "closure.debt_target=0.2", "closure.instrument=labour_tax").as("labour-tax"),
	file("textbook", budget, "closure.instrument=capital_tax").as("capital-tax"),
	file("textbook", `^tax\.rental`, "closure.instrument=rental_tax").as("rental-tax"),
	file("textbook", budget, "closure.instrument=income_tax").as("income-tax"),
	file("textbook", budget, "closure.instrument=contribution_rate").as("contribution-rate"),
	file("textbook", budget, "closure.instrument=benefits").as("benefits"),
	file("textbook", budget, "closure.instrument=lump_sum").as("lump-sum"),
	file("textbook", budget, "closure.instrument=public_consumption").as("public-consumption"),
}

func everyPreset() (all []subject) {
	for _, p := range scenario.Presets() {
		all = append(all, subject{name: "preset-" + p.Name, scenario: p.Name, newEntries: true, slack: true})
	}
	return all
}
