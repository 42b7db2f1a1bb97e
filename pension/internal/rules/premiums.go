package rules

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/scheme"
)

// Premiums are payments into an InvestedAccount that differ by age, cohort and type (SIOLG 18 to 21).
//
// On top of the contribution rate, members pay a premium by age and a mandatory rate ρ, the same
// at every age left. With T the target, α the first pillar's accrual rate and b₁, b₂ the two first pensions,
//
//	0 ≤ ρ ≤ MostRate   ⊥   b₂ − (T/α − 1)·b₁
//
// so ρ is zero where the first pillar and the premiums suffice. Members take ρ as given. The first
// pillar is the scheme's Terms.TopsUp.
//
// Where retirement is chosen, all careers of a type pay one ρ, until the normal age. It is the rate
// that meets the target for those who work until that age.
type Premiums struct {
	ByAge        []float64 // by year of age at the start of a step
	Open         []bool    // whether those are paid
	Target       []float64 // by period of retirement
	FirstAccrual []float64 // α, likewise
	MostRate     float64
	PeriodLength int
}

// charge finds each member's mandatory rate, and credits the account with all premiums.
func (p *Premiums) charge(s *Scheme, c *scheme.Cohort) {
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		if k > 0 && c.Members[k-1].Type == m.Type {
			a.Mandatory = c.Members[k-1].Accounts[s.Index].Mandatory
		} else {
			a.Mandatory = p.mandatory(s, c, standardCareer(c, m.Type))
		}
		for j := range c.Steps {
			rate := p.rate(s, c, m, j)
			a.ExtraRate = append(a.ExtraRate, rate)
			if rate != 0 {
				a.Accrual[j] += rate / (a.Carry[j] + a.Payout[j])
			}
		}
	}
}

// rate returns all of a member's premiums at a step, as a share of earnings.
func (p *Premiums) rate(s *Scheme, c *scheme.Cohort, m *scheme.Member, step int) float64 {
	if m.Working[step] == 0 {
		return 0
	}
	return (p.byAge(c, step) + m.Accounts[s.Index].Mandatory*compelled(m, step)) * s.Pensionable[c.Period(step)]
}

// compelled returns the share of a step's earnings on which the mandatory rate is due.
func compelled(m *scheme.Member, step int) float64 {
	if m.BeforeNormal == nil {
		return 1
	}
	return m.BeforeNormal[step]
}

// standardCareer returns the first of a type's careers to work until the normal age, or else the longest.
func standardCareer(c *scheme.Cohort, kind int) *scheme.Member {
	careers := c.Careers(kind)
	for i := range len(careers) - 1 {
		m := &careers[i]
		exit := slices.Index(m.Active[:c.Steps], 0)
		if exit >= 0 && m.BeforeNormal[exit] == 0 {
			return m
		}
	}
	return &careers[len(careers)-1]
}

func (p *Premiums) byAge(c *scheme.Cohort, step int) float64 {
	if !p.Open[c.Period(step)] {
		return 0
	}
	return p.ByAge[int(c.Age)+step*p.PeriodLength]
}

// needed returns the entitlement at which a member's total pension meets its target.
func (p *Premiums) needed(s *Scheme, c *scheme.Cohort, m *scheme.Member) float64 {
	j := accruingSteps(c, m) - 1
	t := c.Period(j)
	next := c.Period(j + 1)
	working := m.Working[j]
	ratio := (1-working)*p.Target[t]/p.FirstAccrual[t] + working*p.Target[next]/p.FirstAccrual[next]
	if ratio <= 1 {
		return 0
	}
	first := &m.Accounts[s.TopsUp]
	benefit, _, _ := first.Benefit(j, first.Entitlement(m.Earnings))
	return (ratio - 1) * benefit / m.Accounts[s.Index].Payout[j]
}

// mandatory returns ρ at a member's present plan.
func (p *Premiums) mandatory(s *Scheme, c *scheme.Cohort, m *scheme.Member) float64 {
	if s.TopsUp < 0 || m.Retired {
		return 0
	}
	a := &m.Accounts[s.Index]
	lacking := p.needed(s, c, m) - a.Opening
	if lacking <= 0 {
		return 0
	}
	perRate := 0.0
	for j := 0; j < c.Steps && m.Working[j] > 0; j++ {
		bought := s.Pensionable[c.Period(j)] * a.Covered(j, m.Earnings[j]) / (a.Carry[j] + a.Payout[j])
		lacking -= (s.ContributionRate[c.Period(j)] + p.byAge(c, j)) * bought
		perRate += bought * compelled(m, j)
	}
	if perRate == 0 {
		return 0
	}
	return min(max(lacking/perRate, 0), p.MostRate)
}

// miss returns, as an amount a head, how far a mandatory rate is from what the plans now need.
func (p *Premiums) miss(s *Scheme, c *scheme.Cohort, e *scheme.Economy) (miss float64) {
	for k := range c.Members {
		if k > 0 && c.Members[k-1].Type == c.Members[k].Type {
			continue
		}
		m := standardCareer(c, c.Members[k].Type)
		miss = max(miss, math.Abs(p.mandatory(s, c, m)-m.Accounts[s.Index].Mandatory)*e.Prices[c.Start].MeanEarnings)
	}
	return miss
}
