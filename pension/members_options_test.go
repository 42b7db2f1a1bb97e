package pension_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/result"
)

const threeBands = "projection.groups.men={salary=false, salary_low=50, salary_middle=100, salary_high=200}"

// Lundberg's appendix, 6.2: F = (F′·(1 + r) + net contributions·√(1 + r))·(1 − fee).
func TestMidYearContributionsFollowLundbergsFund(t *testing.T) {
	l := vary(t, "demography.mortality=0", "projection.years=15", "projection.interest_rate=0.055",
		`pension.schemes.second={kind="accumulation", contribution_rate=0.05, started=2020, accounts={mid_year=true, entry_fee=0.03, asset_fee=0.01}}`)
	var fund float64 // of one member who has paid in since 2020
	for year := range 10 {
		fund = (fund*1.055 + 5*0.97*math.Sqrt(1.055)) * 0.99
		if year == 0 {
			near(t, "the first year's interest", l.Schemes[1][0].InvestmentIncome, 40*1000*5*0.97*(math.Sqrt(1.055)-1), 1e-12)
			near(t, "the first year's fund", l.Schemes[1][0].Reserve, 40*1000*fund, 1e-12)
		}
	}
	// Those who retire in 2030 buy 31 level payments, the first at once, after a year's return and fee.
	near(t, "the annuity", l.Schemes[1][10].Awards[0].Mean(), fund*1.055*0.99/geometric(1/1.055, 0, 31), 1e-12)
}

func TestOpeningBalancesAreTheStatedOnes(t *testing.T) {
	l := vary(t, "demography.mortality=0", "projection.years=15", "projection.interest_rate=0.04", "growth.productivity=0.02",
		`pension.schemes.second={kind="accumulation", accounts.opening_balance={female=0, male={54=0, 55=700, 56=0, 69=0, 70=300, 71=0}}}`)
	near(t, "the opening reserve", l.OpeningReserve(1), 1000*(700+300), 1e-12)
	near(t, "the pensions of those aged 70", l.Schemes[1][0].Benefits, 1000*300*1.04/geometric(1/1.04, 0, 21), 1e-12)
	near(t, "the pension of those aged 55", l.Schemes[1][5].Awards[0].Amount, 1000*700*math.Pow(1.04, 6)/geometric(1/1.04, 0, 31), 1e-12)
}

// Lundberg's appendix, 5.2: a half in the year of retirement, or 0.125 and then 0.875 at a half age.
func TestYearEndAgesGiveLundbergsSharesOfPensioners(t *testing.T) {
	for age, shares := range map[float64][4]float64{60: {0, 0.5, 1, 1}, 60.5: {0, 0.125, 0.875, 1}} {
		l := vary(t, "projection.years=50", "projection.year_end_ages=true", fmt.Sprint("pension.retirement_age=", age), "projection.groups.men.universal=true")
		for i, share := range shares {
			people := 1000 * math.Pow(0.98, float64(59+i))
			cohort := l.Insured[0].Ages[45][59+i]
			near(t, fmt.Sprint("pensioners aged ", 59+i), cohort.Pensions[result.OldAge].People, share*people, 1e-12)
			near(t, fmt.Sprint("workers aged ", 59+i), cohort.Active, (1-share)*people, 1e-12)
		}
	}
}

func TestPastSalariesEnterReferenceEarningsAndBalances(t *testing.T) {
	const table = "year,age,salary\n2016,20-59,60\n2020,20-59,100\n"
	sets := []string{"projection.years=5", "projection.interest_rate=0", "projection.groups.men.service={20=0, 60=40}"}
	award := func(more ...string) float64 {
		path := folder(t, "plain.toml", strings.Replace(plain, "salary = 100", `salaries = "s.csv"`, 1), "s.csv", table)
		return project(t, path, append(more, sets...)...).Schemes[0][1].Awards[0].Mean()
	}
	near(t, "on the last six years", award("pension.schemes.main.rules.reference_years=6"), 0.015*40*(100+90+80+70+60+60)/6, 1e-12)
	near(t, "on the balance", award(`pension.schemes.main.old_age.pension="balance"`), 0.1*(100+90+80+70+36*60), 1e-12)
	// Whatever wages have done since, a past year's salary is the table's.
	stated := award("growth.productivity=0.03", `pension.schemes.main.rules={reference_years=1, revaluation="prices"}`)
	near(t, "the last year's", stated, 0.015*40*100, 1e-12)
	grown := award("growth.productivity=0.03", `pension.schemes.main.rules={reference_years=5, revaluation="prices"}`)
	var sum float64
	for back := range 5 {
		sum += (100 + float64(back)/4*(60*math.Pow(1.03, 4)-100)) / math.Pow(1.03, float64(back))
	}
	near(t, "with wage growth", grown, 0.015*40*sum/5, 1e-12)

	_, err := tryProject(folder(t, "plain.toml", plain+"[projection.groups.women]\nsex='female'\nsalaries='s.csv'", "s.csv", "year,age,salary,density\n2016,20-59,60,0.5\n2020,20-59,100,1\n"))
	if err == nil || !strings.Contains(err.Error(), "density must describe the base year, not 2016") {
		t.Errorf("a past density gives %v", err)
	}
}

// Half of those who retire have 20 years of service, and half 40. Perfectly ranked, the first half
// holds the low band and half of the middle one.
func TestServiceAndEarningsCorrelateAtRetirement(t *testing.T) {
	credits := "age,0,19,39\n20-58,1,0,0\n59,0,0.5,0.5\n"
	path := folder(t, "plain.toml", strings.Replace(plain, "salary = 100", "credits = 'c.csv'\nsalary_low = 50\nsalary_middle = 100\nsalary_high = 200", 1), "c.csv", credits)
	const (
		independent = 30 * (0.3*50 + 0.4*100 + 0.3*200)
		rising      = 20*(0.3*50+0.2*100) + 40*(0.2*100+0.3*200)
		falling     = 40*(0.3*50+0.2*100) + 20*(0.2*100+0.3*200)
	)
	for rho, want := range map[float64]float64{0: independent, 1: rising, 0.4: 0.6*independent + 0.4*rising, -1: falling} {
		sets := []string{"projection.years=3", fmt.Sprint("projection.groups.men.service_correlation=", rho)}
		l := project(t, path, sets...)
		near(t, fmt.Sprint("the mean pension at ", rho), l.Schemes[0][1].Awards[0].Mean(), 0.015*want, 1e-12)
		near(t, "the high band's share", l.Insured[0].Years[1].Bands[2].Awards.People/l.Schemes[0][1].Awards[0].People, 0.3, 1e-12)
		l = project(t, path, append(sets, "projection.interest_rate=0", `pension.schemes.main.old_age.pension="balance"`)...)
		near(t, fmt.Sprint("the mean balance at ", rho), l.Schemes[0][1].Awards[0].Mean(), 0.1*want, 1e-12)
	}
}

func TestEachBandHasItsOwnEarningsAndPensions(t *testing.T) {
	l := vary(t, "projection.years=50", threeBands, `pension.schemes.main.rules.minimum="45"`)
	for b, want := range []struct{ share, salary, pension float64 }{{0.3, 50, 45}, {0.4, 100, 60}, {0.3, 200, 120}} {
		band := l.Insured[0].Years[45].Bands[b]
		near(t, "contributors", band.Earnings.People, want.share*1000*geometric(0.98, 20, 60), 1e-12)
		near(t, "mean earnings", band.Earnings.Mean(), want.salary, 1e-12)
		near(t, "the first pension", band.Awards.Mean(), want.pension, 1e-12)
		near(t, "service", band.Service/band.Awards.People, 40, 1e-12)
		near(t, "the last salary", band.LastSalaries/band.Awards.People, want.salary, 1e-12)
	}
}

func TestTheBaseYearsGrantsAreThoseOfAStationaryScheme(t *testing.T) {
	sets := []string{
		"projection.years=5", "growth.productivity=0.02", "projection.base_year_grants=true", "projection.groups.men.service={20=0, 60=40}",
		`pension.schemes.main={old_age={qualifies="service > 50", grant="2 * reference"}, survivors.funeral="0.1 * average_wage"}`,
	}
	reform := folder(t, "reform.toml", "announced = 2021\npension.schemes.main.old_age.grant = '5 * reference'")
	before, after := reformed(t, folder(t, "plain.toml", plain), reform, sets...)
	want := 200*1000*math.Pow(0.98, 60) + 10*0.02*1000*geometric(0.98, 20, 60)
	near(t, "benefits", before.Schemes[0].Years[0].Benefits, want, 1e-12)
	near(t, "the same under a later reform", after.Members.Insured[0].Years[0].Benefits(), want, 1e-12)
}

// Each premium is put back into the guide's account, from the reserve that the stated rate has left.
func TestThePremiumsOfAChosenPeriodMeetTheirTargets(t *testing.T) {
	p, _ := reformed(t, "ilo", "price-indexation", "projection.years=45", "projection.premium_from=2033", "projection.premium_to=2057")
	years := p.LongTerm.Years
	follow := func(rate float64) (opening, interest, closing float64) {
		closing = years[12].Reserve
		for _, y := range years[13:38] {
			opening = closing
			flow := rate*y.Base - y.Spending
			interest = 0.035*opening + (math.Sqrt(1.035)-1)*flow
			closing = opening + interest + flow
		}
		return opening, interest, closing
	}
	chosen := p.LongTerm.Chosen
	last := &years[37]
	_, _, closing := follow(chosen.Level.Rate)
	near(t, "no reserve", last.Base+closing, last.Base, 1e-12)
	opening, _, _ := follow(chosen.ReserveRatio.Rate)
	near(t, "the reserve ratio", opening/last.Spending, 3, 1e-12)
	_, interest, _ := follow(chosen.Scaled.Rate)
	near(t, "the balance ratio", (last.Spending-chosen.Scaled.Rate*last.Base)/interest, 1, 1e-11)

	for _, period := range []string{"premium_to=2020", "premium_to=2130", "premium_from=2010, premium_to=2030"} {
		_, err := tryProject(folder(t, "plain.toml", plain), "projection={"+period+"}")
		if err == nil || !strings.Contains(err.Error(), "both from 2020 to 2129") {
			t.Errorf("%s gives %v", period, err)
		}
	}
}

// ILO-PENS's Q(X): pensioners die at the rate of age X + ½.
func TestPensionersDieAtTheRateOfHalfAYearOn(t *testing.T) {
	l := vary(t, "projection.years=15", "demography={completed_ages=true, mortality={60=0.01, 80=0.16}}", "projection.groups.men.service={20=0, 60=40}")
	ages := l.Insured[0].Ages
	surviving := ages[12][71].Pensions[result.OldAge].People / ages[11][70].Pensions[result.OldAge].People
	near(t, "survival from 70", surviving, math.Sqrt((1-0.04)*(1-0.04*math.Pow(16, 1.0/20))), 1e-12)
}
