package fund

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// priced is a cohort, from some age on, whose accounts a fund has priced.
type priced struct {
	fund    *Fund
	cohort  *scheme.Cohort
	economy *scheme.Economy
}

func insure(c *scheme.Cohort) {
	for k := range c.Members {
		series := func() []float64 { return make([]float64, c.Steps) }
		c.Members[k].Accounts = []scheme.Account{{
			Accrual: series(), Ceiling: slices.Repeat([]float64{math.Inf(1)}, c.Steps), Flat: series(), Payout: series(), Ancillary: new(Policy),
		}}
	}
}

// newPriced prices a life from a step on, with a bonus and wages that vary at random.
func newPriced(t *testing.T, from int, random *rand.Rand) priced {
	w := surprising()
	whole := w.cohort(15)
	p := priced{w.fund(t), w.cohort(15), w.economy()}
	p.economy.Adjustments = [][]scheme.Adjustment{make([]scheme.Adjustment, len(p.economy.Prices))}
	for period := range p.economy.Prices {
		p.economy.Adjustments[0][period].Bonus = -0.02 + 0.05*random.Float64()
		p.economy.Prices[period].WageIndex = 0.9 + 0.2*random.Float64()
	}
	insure(whole)
	c := p.cohort
	c.Start += calendar.Period(from)
	c.Age += calendar.Age(from)
	c.Steps -= from
	insure(c)
	for k := range c.Members {
		m := &c.Members[k]
		m.Before = m.Before[from:]
		m.Survival = m.Survival[from:]
		m.Working = m.Working[from:]
		m.Earnings = m.Earnings[from:]
		*p.fund.opening(m) = p.fund.Closing(whole, k, p.economy, from-1, 100)
	}
	p.fund.Price(c, p.economy)
	return p
}

// benefits returns what the fund's own recursions pay a type.
func (p priced) benefits(k int) (all, own []float64) {
	l := p.fund.life(p.cohort, k, p.economy, p.fund.opening(&p.cohort.Members[k]))
	for j, earnings := range l.member.Earnings {
		l.step(j, earnings)
		all = append(all, l.record.Benefits())
		own = append(own, l.record.Groups[Retired].Pensions+l.record.Groups[Disabled].Pensions)
	}
	return all, own
}

var startingSteps = []int{0, 6, 13, 16, 17, 25, 40}

func TestTheAccountPaysWhatTheFundDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, from := range startingSteps {
		p := newPriced(t, from, random)
		for k, m := range p.cohort.Members {
			a := &m.Accounts[0]
			paid := make([]float64, p.cohort.Steps)
			a.Ancillary.Pay(paid, m.Earnings)
			entitlement := a.Entitlement(m.Earnings)
			all, own := p.benefits(k)
			for j := range paid {
				benefit, _, _ := a.Benefit(j, entitlement)
				near(t, benefit+paid[j], all[j], "from step %d, benefit at step %d", from, j)
			}
			retired := max(0, 67-p.cohort.Age)
			near(t, entitlement, own[retired], "from step %d, entitlement", from)
		}
	}
}

func TestBackwardPassMatchesFiniteDifferences(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, from := range startingSteps[:3] {
		p := newPriced(t, from, random)
		worth := make([]float64, p.cohort.Steps)
		for j := range worth {
			worth[j] = random.Float64()
		}
		for k, m := range p.cohort.Members {
			a := &m.Accounts[0]
			margins := make([]scheme.Margin, 1)
			byEarnings := make([]float64, len(worth))
			scheme.Pay(slices.Clone(worth), [][]float64{slices.Clone(worth)}, margins, m.Accounts, []float64{a.Entitlement(m.Earnings)}, worth)
			a.Ancillary.Value(byEarnings, worth)

			before, _ := p.benefits(k)
			for j := 0; m.Working[j] > 0; j++ {
				const step = 0.5 // benefits are a straight line in earnings, so any step is exact
				m.Earnings[j] += step
				after, _ := p.benefits(k)
				m.Earnings[j] -= step
				var gain float64
				for i := range after {
					gain += worth[i] * (after[i] - before[i])
				}
				near(t, a.Accrual[j]*margins[0].Worth+byEarnings[j], gain/step, "from step %d, worth of earnings at step %d", from, j)
			}
		}
	}
}
