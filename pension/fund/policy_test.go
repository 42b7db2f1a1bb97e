package fund

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/overlap/overlap/pension"
)

// priced is a cohort, from some age on, whose accounts a fund has priced.
type priced struct {
	fund    *Fund
	cohort  *pension.Cohort
	economy *pension.Economy
}

func insure(c *pension.Cohort) {
	for k := range c.Members {
		c.Members[k].Accounts = []pension.Account{pension.NewAccount(c.Steps)}
		c.Members[k].Accounts[0].Rider = new(Policy)
	}
}

// newPriced prices a life from a step on, with a bonus and wages that vary at random.
func newPriced(t *testing.T, from int, random *rand.Rand) priced {
	w := surprising()
	whole := w.cohort(15)
	p := priced{w.fund(t), w.cohort(15), w.economy()}
	p.economy.Steering = []pension.Steering{{Brake: w.path(1)}}
	for period := range p.economy.WageIndex {
		p.economy.Steering[0].Brake[period] = 0.98 + 0.05*random.Float64()
		p.economy.WageIndex[period] = 0.9 + 0.2*random.Float64()
	}
	insure(whole)
	c := p.cohort
	c.Start += from
	c.Age += from
	c.Steps -= from
	insure(c)
	for k := range c.Members {
		m := &c.Members[k]
		m.Before = m.Before[from:]
		m.Survival = m.Survival[from:]
		m.Working = m.Working[from:]
		m.Earnings = m.Earnings[from:]
		*p.fund.Opening(m) = p.fund.Closing(whole, k, p.economy, from-1, 100)
	}
	p.fund.Price(c, p.economy)
	return p
}

// benefits returns what the fund's own recursions pay a type.
func (p priced) benefits(k int) (all, own []float64) {
	p.fund.Follow(p.cohort, k, p.economy, p.cohort.Steps, func(_ int, r *Record, _, _ float64) {
		all = append(all, r.Benefits())
		own = append(own, r.Groups[Retired].Pensions+r.Groups[Disabled].Pensions)
	})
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
			a.Rider.Pay(paid, m.Earnings)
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
			margins := make([]pension.Margin, 1)
			byEarnings := make([]float64, len(worth))
			pension.Pay(slices.Clone(worth), [][]float64{slices.Clone(worth)}, margins, m.Accounts, []float64{a.Entitlement(m.Earnings)}, worth)
			a.Rider.Value(byEarnings, worth)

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
