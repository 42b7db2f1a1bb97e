package analysis

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

func everyone(run *result.Run) []Group { return []Group{Everyone(run)} }

func TestPayAsYouGoReturnsTheGrowthRate(t *testing.T) {
	t.Run("three periods of uncertain life", func(t *testing.T) {
		run := solved(t, "fk3-survival-pension", "", append(halfTheWage, "growth.productivity=0.05")...)
		a := Adequacies(run, 2, everyone(run))[0]
		near(t, "the return", a.Return, (1+cohortGrowth)*1.05-1, 1e-8)
		near(t, "the public return", a.PublicReturn, a.Return, 0)
	})
	for _, period := range []string{"1", "5"} {
		t.Run("periods of "+period+" years", func(t *testing.T) {
			run := solved(t, "dynare-60", "", "pension.schemes.notional.closure=contribution_rate", "time.period="+period)
			near(t, "the return", Adequacies(run, 2, everyone(run))[0].Return, 1.005*1.015-1, 1e-8)
		})
	}
}

var fundedAccounts = []string{"pension.schemes.fund.kind=funded", "pension.schemes.fund.contribution_rate=0.1"}

func TestAFundReturnsTheMarketRateAndIsNoTax(t *testing.T) {
	run := solved(t, "fk3-labour-pension", "", fundedAccounts...)
	a := Adequacies(run, 0, everyone(run))[0]
	near(t, "the return", a.Return, run.Accounts[0].Interest, 1e-8)
	if !math.IsNaN(a.PublicReturn) {
		t.Errorf("without a public scheme its return is %g", a.PublicReturn)
	}
	wedges := Wedges(run, 0, everyone(run))[0]
	near(t, "the implicit tax when young", wedges[0].Pension, 0, 1e-8)
	near(t, "the implicit tax in middle age", wedges[1].Pension, 0, 1e-8)
	if !math.IsNaN(wedges[2].Pension) {
		t.Errorf("the retired have the implicit tax %g", wedges[2].Pension)
	}
}

func TestAFlatPensionOfHalfTheWage(t *testing.T) {
	run := solved(t, "fk3-tax", "", append(halfTheWage, "tax.labour=0.1", "tax.pension=0.05", "growth.productivity=0.05")...)
	rate := 0.5 / ((1 + cohortGrowth) * (2 + cohortGrowth)) // the pension times the old over the workers
	a := Adequacies(run, 0, everyone(run))[0]
	wedge := Wedges(run, 0, everyone(run))[0][0]
	near(t, "the age of retirement", a.RetirementAge, 2, 1e-12)
	near(t, "the gross rate", a.Gross, 0.5, 1e-9)
	near(t, "the rate of the career's mean", a.OfCareer, 0.5, 1e-9)
	near(t, "the net rate", a.Net, 0.5*0.95/(0.9-rate), 1e-9)
	near(t, "the implicit tax", wedge.Pension, rate, 1e-9)
	near(t, "the whole wedge", wedge.Total, rate+0.1, 1e-9)
	begun := Adequacies(run, -1, everyone(run))[0]
	if !math.IsNaN(begun.Return) || math.IsNaN(begun.Gross) {
		t.Errorf("a career that began before the base year gives %+v", begun)
	}

	b := &run.Accounts[0]
	middle := personAt(run, 0, 1)
	old := personAt(run, 0, 2)
	schemes, _ := Liabilities(run, 0)
	near(t, "the accrued liability", schemes[0].Accrued, old.Pension*(old.People+middle.People/2*1.05/(1+b.Interest)), 1e-9)
	near(t, "the open gap", schemes[0].OpenGap(), 0, 1e-8)
	near(t, "future benefits", schemes[0].Benefits, b.Pensions/(1-1.05*(1+cohortGrowth)/(1+b.Interest)), 1e-7)
}

func TestACareerIsFollowedThroughAReform(t *testing.T) {
	run := solved(t, "dynare-60", "announced = 20\npension.retirement_age = 67.5\npension.schemes.notional.contribution_rate = 0.1")
	flows := make([]float64, run.AgeGroups)
	a := Adequacies(run, 3, everyone(run))[0]
	worth := 0.0
	for age := range run.AgeGroups {
		person := personAt(run, 3+calendar.Period(age), age)
		flows[age] = person.Pension - run.Accounts[3+age].ContributionRate()*person.Earnings
		worth += flows[age] / math.Pow(1+a.Return, float64(age))
	}
	near(t, "the age of retirement", a.RetirementAge, 67.5, 1e-9)
	near(t, "the worth of all flows at the rate of return", worth/slices.Max(flows), 0, 1e-9)
}

func TestWhatAFundHasPromisedIsItsCapital(t *testing.T) {
	p := solved(t, "fk3-survival-pension", "announced = 2\ntax.labour = 0.1", fundedAccounts...)
	schemes, _ := Liabilities(p, 2)
	capital := (1 + p.Accounts[2].Interest) * p.Accounts[1].FundAssets
	near(t, "the reserve", schemes[0].Reserve, capital, 1e-9)
	near(t, "the value of the pensions earned", accrued(p, 2)[0], capital, 1e-9)
}

func TestAnOpenFundHasNoGap(t *testing.T) {
	everyRun(t, func(t *testing.T, run *result.Run) {
		schemes, gdp := Liabilities(run, run.First)
		for s, l := range schemes {
			if run.Schemes[s].Funded && !math.IsNaN(gdp) {
				near(t, "the gap over all future GDP", l.OpenGap()/gdp, 0, 1e-5)
			}
		}
	})
}

func TestTheDriversOfSpendingSumToItsChange(t *testing.T) {
	everyRun(t, func(t *testing.T, run *result.Run) {
		share := func(t calendar.Period) float64 { return Pensions.At(run, t) / 100 }
		for period, d := range SpendingDrivers(run, SumByAge(run)) {
			near(t, "the sum", d.Dependency+d.Coverage+d.BenefitRatio+d.LabourMarket+d.Interaction, share(calendar.Period(period))-share(0), 1e-11)
			near(t, "the labour market's parts", d.Employment+d.Intensity+d.CareerShift, d.LabourMarket, 1e-11)
			if t.Failed() {
				t.Fatalf("in period %d", period)
			}
		}
	})
}

func TestEachDriverOfSpendingByItself(t *testing.T) {
	sets := append([]string{"closure.instrument=lump_sum"}, halfTheWage...) // GDP is then output, and wages a fixed share of it
	for name, c := range map[string]struct {
		reform string
		driver func(Drivers) float64
	}{
		"smaller cohorts": {"demography.births = 0.8", func(d Drivers) float64 { return d.Dependency }},
		"a lower pension": {"pension.schemes.flat.amount = 0.4", func(d Drivers) float64 { return d.BenefitRatio }},
	} {
		run := solved(t, "fk3-tax", "announced = 1\n"+c.reform, sets...)
		drivers := SpendingDrivers(run, SumByAge(run))
		change := drivers[3].Spending - drivers[0].Spending
		near(t, name, c.driver(drivers[3]), change, 1e-9)
		if math.Abs(change) < 0.005 {
			t.Errorf("%s change spending by only %g", name, change)
		}
	}
}

// Only the second period's earnings make the base, but the middle-aged have served half their time.
func TestAPensionOnTheLastYearsAccruesByService(t *testing.T) {
	run := solved(t, "fk3-tax", "", "pension.schemes.final={kind='pension_base', closure='contribution_rate', base={years=1, accrual=0.3}}")
	middle := personAt(run, 0, 1)
	old := personAt(run, 0, 2)
	schemes, _ := Liabilities(run, 0)
	near(t, "the accrued liability", schemes[0].Accrued, old.Pension*(old.People+middle.People/2/(1+run.Accounts[0].Interest)), 1e-9)
}

func TestFewHoursAtTheEndOfACareerDoNotRaiseTheReplacementRate(t *testing.T) {
	run := solved(t, "dynare-60", "announced = 1\npension.retirement_age = 70", "time.horizon=100", "households.efficiency={20=1, 60=1, 69=0.2}")
	const entry, retired = 5, 70 - 20
	var people, earnings float64
	for age := calendar.AgeGroup(25 - 20); age <= 54-20; age++ {
		worker := personAt(run, entry+retired, age)
		people += worker.People
		earnings += worker.People * worker.Earnings
	}
	near(t, "earnings in the last year", personAt(run, entry+retired-1, retired-1).Earnings, 0, 0)
	near(t, "the gross rate", Adequacies(run, entry, everyone(run))[0].Gross, personAt(run, entry+retired, retired).Pension/(earnings/people), 1e-12)
}

func TestEachPartOfTheLabourMarketByItself(t *testing.T) {
	for age, part := range map[string]func(Drivers) float64{
		"63": func(d Drivers) float64 { return d.Employment },
		"67": func(d Drivers) float64 { return d.CareerShift },
	} {
		run := solved(t, "dynare-60", "announced = 1\npension.retirement_age = "+age, "time.horizon=40", "households.utility=fixed_hours")
		d := SpendingDrivers(run, SumByAge(run))[10]
		near(t, "retiring at "+age, part(d), d.LabourMarket, 1e-12)
		if math.Abs(d.LabourMarket) < 1e-3 {
			t.Errorf("retiring at %s has an effect of only %g", age, d.LabourMarket)
		}
	}
}

// fundOfLevelEarners has workers who all earn the wage, and a fund whose pensions stay level.
var fundOfLevelEarners = []string{
	"households.utility=fixed_hours", "households.efficiency=1", "growth.productivity=0", "world={open=true, interest_rate=0.03}", "pension.retirement_age=55",
	"pension.schemes.fund={kind='pension_fund', contribution_rate=0.1, basis.interest_rate=0.03}",
}

const shortLives = `format = 1
time.horizon = 40
demography = { last_age = 69, mortality = 0 }
households.entry_age = 40
`

// Nobody dies early, so whoever pays in for n years draws κ·(1.03ⁿ − 1)/(1 − 1.03^(n − 30)) of a year's earnings.
func TestAFundsReplacementRateIsThatOfItsAnnuity(t *testing.T) {
	annuity := func(years float64) float64 {
		return 0.1 * (math.Pow(1.03, years) - 1) / (1 - math.Pow(1.03, years-30))
	}
	path := filepath.Join(t.TempDir(), "short.toml")
	if err := os.WriteFile(path, []byte(shortLives), 0o600); err != nil {
		t.Fatal(err)
	}
	for keys, want := range map[string]float64{
		"fund.lump_sum_share=0":          annuity(15),
		"fund.lump_sum_share=0.2":        0.8 * annuity(15),
		"experience.retirement_delay=2":  annuity(17),
		"experience.retirement_delay=-2": annuity(13),
	} {
		t.Run(keys, func(t *testing.T) {
			run := solved(t, path, "", append(fundOfLevelEarners, "pension.schemes.fund."+keys)...)
			a := Adequacies(run, 1, everyone(run))[0]
			near(t, "the gross rate", a.Gross, want, 1e-8)
			near(t, "the rate of the career's mean", a.OfCareer, want, 1e-8)
		})
	}
}
