package pension

import "math"

// Supplementary is a Funded scheme whose rate differs by age, cohort and type (SIOLG 18 to 21).
//
// On top of the contribution rate, members pay a premium by age and a mandatory rate ρ, the same
// at every age left. With T the target, α the first pillar's accrual rate and b₁, b₂ the two first pensions,
//
//	0 ≤ ρ ≤ MostRate   ⊥   b₂ − (T/α − 1)·b₁
//
// so ρ is zero where the first pillar and the premiums suffice. Members take ρ as given. The annuity
// follows the first pillar's index, so a total that starts at its target stays there.
type Supplementary struct {
	Funded
	First    *Base     // nil for none, and then the annuity is level
	Premium  []float64 // by adult age
	Entry    int       // the first adult age, in years
	Open     []bool    // by period: whether premiums are paid
	Target   []float64 // by period of retirement
	MostRate float64
}

// Price implements Scheme.
func (s *Supplementary) Price(c *Cohort, e *Economy) {
	c.priced = e
	var room [128]float64
	growth := room[:0] // of the annuity in real terms, into each step
	for j := range c.Steps {
		growth = append(growth, 1)
		t := c.Period(j)
		if s.First != nil {
			growth[j] = s.First.index(e, t, 0) * e.Growth[t]
		}
	}
	for k := range c.Members {
		m := &c.Members[k]
		a := s.annuity(m, c, e, s.pool(c), growth)
		a.Mandatory = s.mandatory(m, c, e)
		a.Premiums = a.Premiums[:0]
		for j := range c.Steps {
			premium := 0.0
			if m.Working[j] > 0 {
				premium = (s.premium(c, e, j) + a.Mandatory) * s.Pensionable
				a.Accrual[j] = (s.ContributionRate[c.Period(j)]*s.Pensionable + premium) / (a.Carry[j] + a.Payout[j])
			}
			a.Premiums = append(a.Premiums, premium)
		}
	}
}

func (s *Supplementary) premium(c *Cohort, e *Economy, step int) float64 {
	if !s.Open[c.Period(step)] {
		return 0
	}
	return s.Premium[(c.Age-s.Entry)/e.Years+step]
}

// needed returns the entitlement at which a member's total pension meets its target.
func (s *Supplementary) needed(m *Member, c *Cohort) float64 {
	j := m.retirement(c.Steps)
	t := c.Period(j)
	next := c.Period(j + 1)
	working := m.Working[j]
	first := &m.Accounts[s.First.Index]
	ratio := (1-working)*s.Target[t]/s.First.Accrual[t] + working*s.Target[next]/s.First.Accrual[next]
	if ratio <= 1 {
		return 0
	}
	benefit, _, _ := first.Benefit(j, first.Entitlement(m.Earnings))
	return (ratio - 1) * benefit / m.Accounts[s.Index].Payout[j]
}

// mandatory returns ρ at a member's present plan.
func (s *Supplementary) mandatory(m *Member, c *Cohort, e *Economy) float64 {
	if s.First == nil || m.Retired {
		return 0
	}
	a := &m.Accounts[s.Index]
	lacking := s.needed(m, c) - a.Opening
	perRate := 0.0
	if lacking <= 0 {
		return 0
	}
	for j := 0; j < c.Steps && m.Working[j] > 0; j++ {
		bought := s.Pensionable * m.Earnings[j] / (a.Carry[j] + a.Payout[j])
		lacking -= (s.ContributionRate[c.Period(j)] + s.premium(c, e, j)) * bought
		perRate += bought
	}
	if perRate == 0 {
		return 0
	}
	return min(max(lacking/perRate, 0), s.MostRate)
}

// Pool implements Pooled. It also counts how far a mandatory rate is from what the plans now need.
func (s *Supplementary) Pool(c *Cohort) float64 {
	miss := s.Funded.Pool(c)
	e := c.priced
	for k := range c.Members {
		m := &c.Members[k]
		miss = max(miss, math.Abs(s.mandatory(m, c, e)-m.Accounts[s.Index].Mandatory)*e.MeanEarnings[c.Start])
	}
	return miss
}
