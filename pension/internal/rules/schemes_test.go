package rules

import (
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/lifetable"
)

// swedish is a cohort of men and women from 20 to 100, with a notional, a funded, a flat and a
// guarantee pension, in that order.
type swedish struct {
	schemes []*Scheme
	economy *scheme.Economy
	cohort  *scheme.Cohort
}

const swedishNorm = 0.016

// gompertz returns the probabilities of surviving each year of age up to 99, and none beyond.
func gompertz(level float64) []float64 {
	survival := make([]float64, 100)
	for age := range 99 {
		survival[age] = math.Exp(-level * math.Exp(0.09*float64(age)))
	}
	return survival
}

// newSwedish returns a cohort whose men and women retire at these ages, at prices that vary.
func newSwedish(years int, retirement [2]float64) *swedish {
	steps := 80 / years
	span := float64(years)
	all := func(v float64) []float64 { return slices.Repeat([]float64{v}, steps+1) }
	wave := func(factor, swing float64) []float64 {
		values := all(0)
		for t := range values {
			values[t] = math.Pow(factor+swing*math.Sin(float64(t)), span)
		}
		return values
	}
	rules := func(i int, rate float64) Rules {
		return Rules{Terms: scheme.Terms{Index: i, ContributionRate: all(rate), Pensionable: all(0.9), Funded: i == 1}, BenefitFactor: all(1), Ceiling: all(1.1 * span)}
	}
	divisors := lifetable.New(gompertz(5e-5)).Divisors(swedishNorm, false)
	notional := rules(0, 0.16)
	notional.Divisors = slices.Repeat([][]float64{divisors}, steps)
	economy := &scheme.Economy{PeriodLength: years}
	for t, growth := range wave(1.015, 0.005) {
		economy.Prices = append(economy.Prices, scheme.Prices{Growth: growth, Return: wave(1.04, 0.02)[t], WageGrowth: wave(1, 0.01)[t], WageIndex: 1})
	}
	for range 4 {
		economy.Adjustments = append(economy.Adjustments, make([]scheme.Adjustment, steps+1))
	}
	s := &swedish{
		schemes: []*Scheme{
			{Rules: notional, Accrual: NotionalAccount{}, Benefit: &NotionalAnnuity{Norm: wave(1+swedishNorm, 0)}},
			{Rules: rules(1, 0.025), Accrual: InvestedAccount{}, Benefit: &LifeAnnuity{}},
			{Rules: rules(2, 0), Benefit: &Flat{Amount: IndexedAmount{Stated: all(0.05)}}},
			{Rules: rules(3, 0), Benefit: &Guarantee{Amount: IndexedAmount{Stated: all(0.25)}, Taper: all(0.66), Spread: all(0.8)}},
		},
		economy: economy,
		cohort:  &scheme.Cohort{Stride: 1, Age: 20, Steps: steps, Pools: [][]float64{nil, make([]float64, steps)}},
	}
	for k, level := range []float64{6e-5, 4e-5} {
		table := lifetable.New(gompertz(level))
		m := scheme.Member{Type: k, Before: all(1), Survival: all(1), Working: all(0), Earnings: make([]float64, steps)}
		for j := range steps {
			age := 20 + j*years
			if j > 0 {
				m.Before[j] = table[age-years] / table[20]
				m.Survival[j] = table[age] / table[age-years]
			}
			m.Working[j] = min(1, max(0, (retirement[k]-20)/span-float64(j)))
			m.Earnings[j] = m.Working[j] * span * (0.7 + 0.0137*float64(j*years) - 0.2*float64(k))
		}
		m.Survival[steps] = 0
		for _, built := range s.schemes {
			m.Accounts = append(m.Accounts, built.NewAccount(steps))
		}
		s.cohort.Members = append(s.cohort.Members, m)
	}
	return s
}

// price prices every scheme, until the funded scheme's pool agrees with its accounts.
func (s *swedish) price(t *testing.T) {
	t.Helper()
	for range 100 {
		for _, built := range s.schemes {
			built.Price(s.cohort, s.economy)
		}
		if s.schemes[1].Reconcile(s.cohort, s.economy) < 1e-14 {
			return
		}
	}
	t.Fatal("the pool does not settle")
}

func benefitOf(m *scheme.Member, index, step int) float64 {
	a := &m.Accounts[index]
	benefit, _, _ := a.Benefit(step, m.Accounts[a.Basis].Entitlement(m.Earnings))
	return benefit
}

func agree(t *testing.T, what string, at int, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s at %d is %.12g, want %.12g", what, at, got, want)
	}
}

func TestEachSchemesBackwardPassAgreesWithFiniteDifferences(t *testing.T) {
	const h = 1e-5
	for _, years := range []int{1, 5} {
		s := newSwedish(years, [2]float64{66.5, 62})
		s.price(t)
		m := &s.cohort.Members[0]
		n := s.cohort.Steps
		worth := make([]float64, n)
		for j := range worth {
			worth[j] = math.Pow(0.97, float64(j*years))
		}
		for schemes := 1; schemes <= len(s.schemes); schemes++ { // one more each time
			accounts := m.Accounts[:schemes]
			forward := func(step int, more float64) (value float64, margins []scheme.Margin) {
				earnings := slices.Clone(m.Earnings)
				paid := make([]float64, n)
				earnings[step] += more
				var entitlements []float64
				var slopes [][]float64
				for i := range accounts {
					entitlements = append(entitlements, accounts[i].Entitlement(earnings))
					slopes = append(slopes, make([]float64, n))
					margins = append(margins, scheme.Margin{})
				}
				scheme.Pay(paid, slopes, margins, accounts, entitlements, worth)
				for j := range paid {
					value += worth[j] * paid[j]
				}
				return value, margins
			}
			for j := 0; m.Working[j] > 0; j++ {
				up, above := forward(j, h)
				down, below := forward(j, -h)
				_, margins := forward(j, 0)
				var backward, change float64
				for i, a := range accounts {
					if m.Earnings[j] < a.Ceiling[j] {
						backward += a.Accrual[j] * margins[i].Worth
						change += a.Accrual[j] * margins[i].Change
					}
				}
				agree(t, "the worth of earnings", j, backward, (up-down)/(2*h), 1e-8)
				agree(t, "its change", j, change, (above[0].Worth-below[0].Worth)/(2*h), 1e-8)
			}
		}
	}
}

func TestTheNotionalPensionIsThatOfEquations142To144(t *testing.T) {
	s := newSwedish(1, [2]float64{65, 65})
	s.economy.Adjustments[0][30].Brake = -0.03
	s.economy.Adjustments[0][50].Brake = -0.02
	s.price(t)
	men := &s.cohort.Members[0]
	women := &s.cohort.Members[1]
	e := s.economy
	divisor := s.schemes[0].Divisors[0][65]
	var balance, pension float64
	trend := 1.0 // the equations are in money
	for j := range s.cohort.Steps {
		trend *= e.Prices[j].Growth
		index := e.Prices[j].Growth * e.Prices[j].WageGrowth * (1 + e.Adjustments[0][j].Brake)
		survivors := (men.Before[j]*men.Survival[j] + women.Before[j]*women.Survival[j]) / (men.Before[j] + women.Before[j])
		balance = balance*index/survivors + 0.16*0.9*min(men.Earnings[j], 1.1)*trend
		pension *= index / (1 + swedishNorm)
		if 20+j == 65 {
			pension = balance / divisor
		}
		agree(t, "the pension", 20+j, benefitOf(men, 0, j)*trend, pension, 1e-12)
	}
}

func TestACohortsFundedCapitalEndsAtZeroAndPaysALevelPension(t *testing.T) {
	for _, years := range []int{1, 5} {
		s := newSwedish(years, [2]float64{66.5, 62})
		s.price(t)
		capital := 0.0
		trend := 1.0
		level := [2]float64{}
		for j := range s.cohort.Steps {
			capital *= s.economy.Prices[j].Return
			trend *= s.economy.Prices[j].Growth
			for k := range s.cohort.Members {
				m := &s.cohort.Members[k]
				pension := benefitOf(m, 1, j) * trend
				capital += m.Before[j] * m.Survival[j] * (0.025*0.9*min(m.Earnings[j], 1.1*float64(years))*trend - pension)
				if level[k] == 0 && m.Working[j] < 1 {
					level[k] = pension / (1 - m.Working[j])
				}
				agree(t, "the pension", j, pension, level[k]*(1-m.Working[j]), 1e-12)
			}
		}
		agree(t, "the cohort's capital", 100, capital, 0, 1e-10)
	}
}

func TestTheGuaranteeIsTheMeanOfItsMembersTopUps(t *testing.T) {
	const members = 20000
	s := newSwedish(1, [2]float64{65, 65})
	s.price(t)
	m := &s.cohort.Members[1]
	for _, scale := range []float64{0, 0.3, 1, 2, 9} {
		entitlement := scale * m.Accounts[0].Entitlement(m.Earnings)
		mean := 0.0
		tested, _, _ := m.Accounts[0].Benefit(50, entitlement)
		for i := range members {
			own := tested * (0.2 + 1.6*(float64(i)+0.5)/members)
			mean += max(0, 0.25-0.66*own) / members
		}
		got, _, _ := m.Accounts[3].Benefit(50, entitlement)
		agree(t, "the top-up", int(10*scale), got, mean, 1e-8)
	}
}

// What a cohort's flows add to and take from a funded scheme is the change in its capital.
func TestAFundedSchemesFlowsAddUpWithAndWithoutFees(t *testing.T) {
	for _, charged := range []bool{false, true} {
		s := newSwedish(1, [2]float64{66.5, 62})
		funded := s.schemes[1]
		if charged {
			rate := func(v float64) []float64 { return slices.Repeat([]float64{v}, 81) }
			funded.Fees = &Fees{Entry: rate(0.02), Assets: rate(0.01), Conversion: rate(0.03), Loading: rate(0.005)}
		}
		s.price(t)
		totals := make([]scheme.Totals, s.cohort.Steps)
		flows := make([]scheme.Flows, s.cohort.Steps)
		for k, m := range s.cohort.Members {
			funded.Flows(s.cohort, k, s.economy, flows)
			for j := range flows {
				totals[j].Count(&flows[j], m.Before[j]*m.Survival[j], m.Before[j], m.Survival[j])
				agree(t, "the rights", j, flows[j].Rights, funded.Rights(s.cohort, k, s.economy, j, math.Inf(1)).Amount, 1e-13)
			}
		}
		capital := 0.0
		for j, sum := range totals {
			p := s.economy.Prices[j]
			capital = capital*p.Return/p.Growth + sum.Credited - sum.Benefits - sum.Fees - sum.Estates
			agree(t, "the capital", j, sum.Liability, capital, 1e-11)
		}
	}
}

func TestPricingAndSummingAllocateNothing(t *testing.T) {
	s := newSwedish(1, [2]float64{66.5, 62})
	p := newPillars(1, 61.5)
	p.window.Best = slices.Repeat([]bool{true}, len(p.window.Years))
	p.first.Minimum = slices.Repeat([]float64{0.4}, 61)
	flows := make([]scheme.Flows, 60)
	use := func(schemes []*Scheme, c *scheme.Cohort, e *scheme.Economy) {
		for _, built := range schemes {
			built.Price(c, e)
			built.Reconcile(c, e)
			built.Flows(c, 0, e, flows)
		}
	}
	allocations := testing.AllocsPerRun(3, func() {
		use(s.schemes, s.cohort, s.economy)
		use(p.schemes[:], p.cohort, p.economy)
	})
	agree(t, "the number of allocations", 0, allocations, 0, 0)
}
