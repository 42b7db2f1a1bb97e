package rules

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// pillars is one cohort that enters at 20, never dies before 80, and has both pillars.
type pillars struct {
	schemes [2]*Scheme
	window  *Window
	first   *ShareOfBase
	second  *Premiums
	annuity *LifeAnnuity
	economy *scheme.Economy
	cohort  *scheme.Cohort
	*scheme.Member
}

const pillarsGrowth, pillarsInterest = 1.025, 1.04

func newPillars(years int, retirement float64) *pillars {
	steps := 60 / years
	all := func(v float64) []float64 { return slices.Repeat([]float64{v}, steps+1) }
	index := &PensionIndex{WageShare: all(0.8), Cut: all(0)}
	prices := scheme.Prices{
		Growth: math.Pow(pillarsGrowth, float64(years)), Return: math.Pow(pillarsInterest, float64(years)), Wage: 1, WageGrowth: 1, MeanEarnings: 1,
	}
	rules := func(i int) Rules {
		return Rules{Terms: scheme.Terms{Index: i, ContributionRate: all(0), Pensionable: all(1), Funded: i == 1}, BenefitFactor: all(1)}
	}
	p := &pillars{
		window:  &Window{Years: all(18), Best: make([]bool, len(all(0)))},
		first:   &ShareOfBase{Spread: all(0.5), Share: all(0.725), Valuation: all(0.78), Index: index},
		annuity: &LifeAnnuity{Index: index},
		economy: &scheme.Economy{
			PeriodLength: years, Prices: slices.Repeat([]scheme.Prices{prices}, steps+1),
			Adjustments: slices.Repeat([][]scheme.Adjustment{make([]scheme.Adjustment, steps+1)}, 2),
		},
		cohort: &scheme.Cohort{Stride: 1, Age: 20, Steps: steps, Pools: [][]float64{nil, make([]float64, steps)}, Members: []scheme.Member{{
			Before: all(1), Survival: all(1), Working: all(0), Earnings: make([]float64, steps),
		}}},
	}
	p.second = &Premiums{
		ByAge: make([]float64, 80), Open: slices.Repeat([]bool{true}, steps+1), Target: all(0), FirstAccrual: p.first.Share, MostRate: 1, PeriodLength: years,
	}
	p.schemes[0] = &Scheme{Rules: rules(0), Accrual: p.window, Benefit: p.first}
	p.schemes[1] = &Scheme{Rules: rules(1), Accrual: InvestedAccount{}, Benefit: p.annuity, Premiums: p.second}
	p.Member = &p.cohort.Members[0]
	p.Accounts = []scheme.Account{p.schemes[0].NewAccount(steps), p.schemes[1].NewAccount(steps)}
	for j := range steps {
		p.Working[j] = min(1, max(0, (retirement-20)/float64(years)-float64(j)))
		p.Earnings[j] = p.Working[j] * float64(years)
	}
	return p
}

// pensions prices both pillars, and returns one's pension by step.
func (p *pillars) pensions(index int) []float64 {
	p.schemes[0].Price(p.cohort, p.economy)
	p.schemes[1].Price(p.cohort, p.economy)
	a := &p.Accounts[index]
	paid := make([]float64, p.cohort.Steps)
	for j := range paid {
		paid[j], _, _ = a.Benefit(j, a.Entitlement(p.Earnings[:p.cohort.Steps]))
	}
	return paid
}

func pillarsAgree(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s is %.12g, want %.12g", what, got, want)
	}
}

func TestTheAverageEarnerGetsTheValuationCoefficientAndThenTheIndex(t *testing.T) {
	for _, years := range []int{1, 5} {
		p := newPillars(years, 60)
		p.first.Index.Cut = slices.Repeat([]float64{0.0065}, 61)
		for j, pension := range p.pensions(0)[40/years:] {
			pillarsAgree(t, "the pension", pension, float64(years)*0.725*0.78*math.Pow((1.02-0.0065)/1.025, float64(j*years)), 1e-13)
		}
	}
}

func TestTheLimitsAreThoseOfEquation12AveragedOverMembers(t *testing.T) {
	for _, level := range []float64{0.1, 0.4, 0.6, 1, 1.8, 2.5, 6} {
		p := newPillars(1, 60)
		p.first.Minimum = slices.Repeat([]float64{0.394}, 61)
		p.first.Maximum = slices.Repeat([]float64{4}, 61)
		for j := range 40 {
			p.Earnings[j] = level
		}
		const members = 20000
		var base float64
		for i := range members {
			base += max(0.394, min(4*0.394, 0.78*level*(0.5+(float64(i)+0.5)/members))) / members
		}
		pillarsAgree(t, "the first pension", p.pensions(0)[40], 0.725*base, 1e-8)
	}
}

func TestTheWindowAgreesWithBruteForceByQuarterYears(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 18))
	for try := range 200 {
		years := []int{1, 5}[try%2]
		retirement := 30 + float64(random.IntN(150))/4
		p := newPillars(years, retirement)
		var quarters []float64
		for j := range p.Earnings {
			rate := random.Float64()
			p.Earnings[j] *= rate
			quarters = append(quarters, slices.Repeat([]float64{rate}, int(math.Round(p.Working[j]*float64(4*years))))...)
		}
		n := min(72, len(quarters))
		var last, best float64
		for from := range len(quarters) - n + 1 {
			last = 0
			for _, rate := range quarters[from : from+n] {
				last += rate / float64(n)
			}
			best = max(best, last)
		}
		for _, want := range []float64{last, best} {
			p.pensions(0)
			pillarsAgree(t, "the base", p.Accounts[0].Entitlement(p.Earnings), want, 1e-11)
			p.window.Best = slices.Repeat([]bool{true}, len(p.window.Years))
		}
	}
}

func TestThePensionIsContinuousInTheRetirementAge(t *testing.T) {
	at := func(age float64) float64 {
		p := newPillars(5, age)
		for i := range p.first.Share {
			p.first.Share[i] -= 0.01 * float64(i)
		}
		p.second.Target = slices.Repeat([]float64{0.85}, 13)
		return p.pensions(0)[10] + p.pensions(1)[10]
	}
	pillarsAgree(t, "the pension of one who retires just before 65", at(65-1e-7), at(65), 1e-6)
}

func TestThePillarsBackwardPassAgreesWithFiniteDifferences(t *testing.T) {
	p := newPillars(1, 61.5)
	p.first.Minimum = slices.Repeat([]float64{0.6}, 61)
	p.first.Maximum = slices.Repeat([]float64{1.5}, 61)
	p.second.Target = slices.Repeat([]float64{0.85}, 61)
	p.pensions(0)
	worth := make([]float64, 60)
	paid := make([]float64, 60)
	margins := make([]scheme.Margin, 2)
	for j := range worth {
		worth[j] = math.Pow(0.97, float64(j))
	}
	value := func() (sum float64) {
		scheme.Pay(paid, [][]float64{make([]float64, 60), make([]float64, 60)}, margins, p.Accounts,
			[]float64{p.Accounts[0].Entitlement(p.Earnings), p.Accounts[1].Entitlement(p.Earnings)}, worth)
		for j, pension := range paid {
			sum += worth[j] * pension
		}
		return sum
	}
	for _, j := range []int{0, 22, 23, 24, 41} {
		const h = 1e-4
		value()
		slope := p.Accounts[0].Accrual[j]*margins[0].Worth + p.Accounts[1].Accrual[j]*margins[1].Worth
		p.Earnings[j] += h
		above := value()
		p.Earnings[j] -= 2 * h
		pillarsAgree(t, "the worth of earnings", slope, (above-value())/(2*h), 1e-7)
		p.Earnings[j] += h
	}
}

// A reform that raises the retirement age moves the window over years that have already passed.
func TestARememberedCareerGivesThePensionOfAWholeOne(t *testing.T) {
	for _, c := range []struct {
		step       int
		retirement float64
	}{{10, 65}, {35, 65}, {39, 63.5}, {40, 60}, {45, 60}} {
		before := newPillars(1, 60)
		whole := newPillars(1, c.retirement)
		rest := newPillars(1, c.retirement)
		for _, p := range []*pillars{before, whole, rest} {
			p.first.Minimum = slices.Repeat([]float64{1}, 61)
			for j := range p.Earnings {
				p.Earnings[j] *= 1 + 0.02*float64(j)
			}
		}
		before.pensions(0)
		from := c.step + 1
		rest.Accounts[0].Brought = before.schemes[0].Rights(before.cohort, 0, before.economy, c.step, math.Inf(1))
		rest.cohort.Start = calendar.Period(from)
		rest.cohort.Age = calendar.Age(20 + from)
		rest.cohort.Steps = 60 - from
		rest.Retired = before.Working[c.step] < 1
		rest.Working = rest.Working[from:]
		rest.Earnings = rest.Earnings[from:]
		pillarsAgree(t, "the pension at 70", rest.pensions(0)[50-from], whole.pensions(0)[50], 1e-13)
	}
}

// SIOLG's (20) compounds level premiums, so these careers have level real earnings.
func TestTheSecondPillarAgreesWithEquations18To21(t *testing.T) {
	const n, r = 40, pillarsInterest - 1
	compounding := (math.Pow(1+r, n) - 1) * (1 + r) / (r * n) // (20)
	level := func(p *pillars, index int) []float64 {
		paid := p.pensions(index)
		for j := range paid {
			paid[j] *= math.Pow(pillarsGrowth, float64(j))
		}
		return paid[n:]
	}
	rate := func(pension func(year int) float64) (saving float64) {
		for year := range 20 {
			saving += pension(year) / math.Pow(1+r, float64(year))
		}
		return saving / (compounding * n)
	}
	p := newPillars(1, 60)
	for j := range n {
		p.Earnings[j] = math.Pow(pillarsGrowth, -float64(j))
	}

	p.second.Target = slices.Repeat([]float64{0.85}, 61)
	first := level(p, 0)
	second := level(p, 1)
	target := func(year int) float64 { return 0.85 / 0.725 * math.Pow(1.02, float64(year)) * first[0] } // (21)
	pillarsAgree(t, "the mandatory rate (19)", p.Accounts[1].Mandatory, rate(func(year int) float64 { return target(year) - first[year] }), 1e-12)
	for year := range first {
		pillarsAgree(t, "the total pension", first[year]+second[year], target(year), 1e-12)
	}

	const share = 0.1 // of the first pillar's first pension
	p.schemes[1].TopsUp = -1
	p.annuity.Index = nil
	p.second.ByAge = slices.Repeat([]float64{rate(func(int) float64 { return share * first[0] })}, 80)
	for _, pension := range level(p, 1) {
		pillarsAgree(t, "the pension that (18) pays for", pension, share*first[0], 1e-12)
	}
}

func TestTheMandatoryRateIsZeroWhereThePillarsSuffice(t *testing.T) {
	for _, c := range []struct{ target, premium, most, want float64 }{{0.7, 0, 1, 0}, {0.85, 0.1, 1, 0}, {1.4, 0, 0.05, 0.05}} {
		p := newPillars(1, 60)
		p.second.Target = slices.Repeat([]float64{c.target}, 61)
		p.second.ByAge = slices.Repeat([]float64{c.premium}, 80)
		p.second.MostRate = c.most
		p.pensions(1)
		pillarsAgree(t, "the mandatory rate", p.Accounts[1].Mandatory, c.want, 0)
	}
}

func TestEarningsAboveACeilingBringNoPensionInEitherPillar(t *testing.T) {
	withCeiling := func(ceiling float64) *pillars {
		p := newPillars(1, 62.5)
		p.window.Best = slices.Repeat([]bool{true}, len(p.window.Best))
		p.second.ByAge = slices.Repeat([]float64{0.04}, 80)
		for t := range p.economy.Prices {
			p.economy.Prices[t].WageIndex = 1
		}
		for _, s := range p.schemes {
			s.Ceiling = slices.Repeat([]float64{ceiling}, len(p.economy.Prices))
		}
		return p
	}
	capped := withCeiling(0.4)
	poorer := withCeiling(100)
	for j, earnings := range poorer.Earnings {
		poorer.Earnings[j] = min(earnings, 0.4)
	}
	for index := range 2 {
		pillarsAgree(t, "the pension", capped.pensions(index)[50], poorer.pensions(index)[50], 1e-13)
	}
	flows := make([]scheme.Flows, capped.cohort.Steps)
	capped.schemes[1].Flows(capped.cohort, 0, capped.economy, flows)
	pillarsAgree(t, "the premium", flows[10].Premiums, 0.04*0.4, 1e-15)
	pillarsAgree(t, "what goes to the government", flows[10].AboveCeiling, 0.04*0.6, 1e-15)
}
