package pension_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/pension/internal/projection"
)

const main, men = "pension.schemes.main.", "projection.groups.men."

func TestAStablePopulationHasTheClosedFormCostRate(t *testing.T) {
	for _, c := range []struct{ births, wages, indexation, retirement float64 }{{0, 0, 1, 60}, {0.01, 0.02, 1, 60}, {-0.005, 0.02, 0.25, 60}, {0, 0.01, 1, 62.5}} {
		l := vary(t, fmt.Sprint("demography.cohort_growth=", c.births), fmt.Sprint("growth.productivity=", c.wages),
			fmt.Sprint(main+"rules.wage_indexation=", c.indexation), fmt.Sprint("pension.retirement_age=", c.retirement), "projection.years=120")
		// Each age is s times the one before, and its pension k times that of the age before.
		s := 0.98 / (1 + c.births)
		k := (1 + c.indexation*c.wages) / (1 + c.wages)
		var pensions, workers float64
		for _, age := range []int{int(math.Floor(c.retirement)), int(math.Ceil(c.retirement))} { // half retire at each
			pensions += 0.015 * float64(age-20) * math.Pow(s, float64(age)) * geometric(s*k, 0, 91-age)
			workers += geometric(s, 20, age)
		}
		near(t, fmt.Sprint(c), longTerm(l).Years[119].CostRate(), pensions/workers, 1e-12)
	}
}

// firstPension returns the mean old-age pension awarded in the last year, at base-year wages.
func firstPension(l *projection.Ledger) float64 {
	return l.Schemes[0][l.Horizon-1].Awards[0].Mean() / l.Model.Wages.At((l.Horizon - 1))
}

func TestTheGuidesExampleFormulas(t *testing.T) {
	formula := func(text string) string { return main + `old_age.pension="` + text + `"` }
	bands := "0.9*min(reference, 20) + 0.3*max(0, min(reference, second) - 20) + 0.15*max(0, reference - second)"
	rising := men + "salary={20=60, 59=99}"
	// Contributions of 10 a year earn half a year's interest, and the annuity is paid at the start of each year.
	balance := 10 * math.Sqrt(1.03) * geometric(1.03, 0, 40)
	annuity := geometric(0.98/1.03, 0, 31)
	for name, c := range map[string]struct {
		sets []string
		want float64
	}{
		"2: 40% and 2% a year beyond 25": {[]string{formula("0.01 * (40 + 2 * max(0, service - 25)) * reference")}, 70},
		"3: flat and 1% a year": {[]string{
			formula("flat + 0.01 * service * reference"), `projection.figures.flat={value=12, follows="wages"}`, "growth.productivity=0.02",
		}, 52},
		"4: bands":           {[]string{formula(bands), "projection.figures.second.value=70"}, 18 + 15 + 4.5},
		"5: balance":         {[]string{formula("balance / annuity"), main + "rules.annuity_interest=0.03"}, balance / annuity},
		"last 5 years":       {[]string{formula("reference"), rising, main + "rules.reference_years=5"}, 97},
		"career":             {[]string{formula("reference"), rising, main + "rules.reference_years=99"}, 79.5},
		"best 3 years":       {[]string{formula("reference"), men + "salary={20=60, 40=100, 59=81}", main + "rules={reference_years=3, reference_rule='best'}"}, 99},
		"revalued by prices": {[]string{formula("reference"), "growth.productivity=0.02", main + "rules={reference_years=2, revaluation='prices'}"}, 50/1.02 + 50/1.02/1.02},
		"not revalued":       {[]string{formula("reference"), "projection.inflation=0.25", main + "rules.revaluation=nothing"}, 80},
		"minimum":            {[]string{main + `rules.minimum="0.65 * average_wage"`}, 65},
		"maximum":            {[]string{main + `rules.maximum="0.5 * reference"`}, 50},
		"ceiling":            {[]string{"projection.ceiling=80"}, 48},
		"half density":       {[]string{men + "density=0.5"}, 30},
		"allowances":         {[]string{men + "allowances=0.1"}, 66},
		"carve-out": {[]string{
			formula("0.015 * service * reference * (1 - diverted)"),
			`pension.schemes.own={kind="accumulation", carved_from="main", contribution_rate=0.05, participation=0.5}`,
		}, 45},
	} {
		near(t, name, firstPension(vary(t, c.sets...)), c.want, 1e-12)
	}
}

// Example 1: with a density of 0.3, service after 40 years is binomial, and under 10 years gets a grant.
func TestThoseWhoDoNotQualifyGetAGrant(t *testing.T) {
	l := vary(t, men+"density=0.3", main+`old_age={qualifies="service >= 10", grant="service * reference / 12"}`)
	var short, grants float64
	chance := math.Pow(0.7, 40)
	for years := 0.0; years < 10; years++ {
		short += chance
		grants += chance * years * 100 / 12
		chance *= (40 - years) / (years + 1) * 0.3 / 0.7
	}
	y := &l.Insured[0].Years[l.Horizon-1]
	cohort := 1000 * math.Pow(0.98, 60)
	near(t, "pensioners", result.Sum(y.Awards[result.OldAge][:]).People, cohort*(1-short), 1e-12)
	near(t, "grants", y.Grants[result.OldAge].Amount, cohort*grants, 1e-12)
}

// Lundberg's appendix, section 6.2, with contributions at the end of the year as in every funded scheme.
func TestAnAccumulationAccountBearsItsFees(t *testing.T) {
	terms := "entry_fee=0.03, asset_fee=0.01, conversion_fee=0.02, annuity_loading=0.01"
	for inheritance, survival := range map[string]float64{"heirs": 1, "reserve": 1, "survivors": 0.98} {
		l := vary(t, "projection.interest_rate=0.055",
			`pension.schemes.own={kind="accumulation", carved_from="main", contribution_rate=0.05, accounts={`+terms+`, inheritance="`+inheritance+`"}}`)
		balance := 5 * 0.97 * geometric(1.055*0.99/survival, 1, 41) * 0.98
		own := l.Schemes[1][l.Horizon-1]
		public := l.Schemes[0][l.Horizon-1]
		near(t, inheritance, own.Awards[0].Mean(), balance/geometric(0.98/1.045, 0, 31), 1e-11)
		if (own.Estates > 0) != (survival == 1) || (public.OtherIncome == own.Estates) != (inheritance != "heirs") {
			t.Errorf("%s: estates %v, of which the reserve gets %v", inheritance, own.Estates, public.OtherIncome)
		}
	}
}

func TestMembersAreConservedInEveryYear(t *testing.T) {
	ledgers := []*projection.Ledger{project(t, "ilo"), project(t, "lithuania")}
	r := rand.New(rand.NewPCG(6, 1))
	for range 8 {
		profile := func(most float64) string {
			return fmt.Sprintf("{20=%.3f, 45=%.3f, 70=%.3f}", most*r.Float64(), most*r.Float64(), most*r.Float64())
		}
		entry := men + "universal=true"
		if r.IntN(2) == 0 {
			entry = "projection.groups.men={universal=false, new_entrants=" + profile(1) + "}"
		}
		ledgers = append(ledgers, project(t, "lithuania", "projection.years=60", "pension.schemes.accumulation=false", fmt.Sprint("projection.members_migrate=", r.IntN(2) == 0),
			entry, men+"coverage="+profile(0.9), men+"density="+profile(1), men+"leaving="+profile(1),
			men+"reentry="+profile(1), men+"invalidity="+profile(0.1), men+"mortality="+profile(5),
			fmt.Sprint(men+"late_work=", r.Float64()), fmt.Sprintf(men+"retirement_age={2010=%.2f, 2020=%.2f}", 55+14*r.Float64(), 55+14*r.Float64()),
			`pension.schemes.basic.old_age={opening="", qualifies="service >= 15", grant="if(service > 5, 100, 0)"}`,
			`pension.schemes.supplementary.old_age={opening="", pension="reference"}`,
			`pension.schemes.basic.invalidity={pension="100", qualifies="service >= 5", grant="service", covers_inactive=true}`))
	}
	for i, l := range ledgers {
		for _, insured := range l.Insured {
			for year := 1; year < int(l.Horizon); year++ {
				y := &insured.Years[year]
				paidOff := result.Sum(insured.Years[year].Grants[:result.Widows]).People
				what := fmt.Sprint("case ", i, ", year ", year)
				near(t, what, y.Members(), insured.Years[year-1].Members()+y.Entrants+y.Migrants-y.Deaths-paidOff-y.Lapsed, 1e-12)
				for age, d := range insured.Ages[year] {
					target := l.Workforces[insured.Group].Active[year][age]
					if math.Abs(d.Active-target) > 1e-8 || d.Inactive < -1e-9 {
						t.Fatalf("%s, age %d: %v active for a workforce of %v, and %v inactive", what, age, d.Active, target, d.Inactive)
					}
				}
			}
		}
	}
}

func TestAUniversalGroupIsThePopulation(t *testing.T) {
	l := project(t, "lithuania")
	for _, insured := range l.Insured {
		for year := range l.Horizon {
			s := l.Status[insured.Group][year]
			near(t, "members", insured.Years[year].Members(), s.People, 1e-12)
			near(t, "statuses", s.Employees+s.SelfEmployed+s.Uninsured+s.Unemployed+s.Disabled+s.Retired+s.Others, s.People, 1e-12)
		}
	}
	a := l.Status[0][0]
	b := l.Status[1][0]
	employed := a.Employees + a.SelfEmployed + a.Uninsured + b.Employees + b.SelfEmployed + b.Uninsured
	near(t, "unemployment", (a.Unemployed+b.Unemployed)/(a.Unemployed+b.Unemployed+employed), 0.11, 1e-12)
	near(t, "average wage", l.AverageWage[10], 13500*math.Pow(1.0324, 10), 1e-12)
}

func BenchmarkTenGroupsForAHundredYears(b *testing.B) {
	var text strings.Builder
	text.WriteString("format = 1\nextends = 'ilo'\n")
	for k := range 6 { // beside the preset's four
		fmt.Fprintf(&text, `[projection.groups.g%d]
sex = "%s"
share = 0.05
coverage = 0.5
density = 0.8
leaving = 0.05
reentry = 0.1
invalidity = 0.002
salary = { 15 = 12000, 45 = 30000 }
dispersion = 0.5
service = { 15 = 0, 60 = 20 }
service_deviation = 4
married = 0.8
children = 1
`, k, []string{"male", "female"}[k%2])
	}
	path := folder(b, "ten.toml", text.String())
	for b.Loop() {
		l := project(b, path)
		if len(l.Insured) != 10 || l.Horizon != 100 {
			b.Fatal("not 10 groups for 100 years")
		}
	}
}

func TestOverallMortalityKeepsMembersToThePopulation(t *testing.T) {
	l := vary(t, men+"universal=true", men+"coverage=0.5", men+"invalidity=0.005", men+"invalid_mortality=3", men+"overall_mortality=true",
		main+`invalidity={pension="50", covers_inactive=true}`)
	d := l.Insured[0].Ages[l.Horizon-1][59]
	near(t, "members aged 59", d.Active+d.Inactive+d.Pensions[result.Invalidity].People, 1000*math.Pow(0.98, 59), 1e-12)
}
