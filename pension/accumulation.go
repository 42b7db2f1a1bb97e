package pension

// Accumulation is a scheme of invested accounts that bear fees, and buy annuities priced on the
// member's own survival (Lundberg 2007, appendix, section 6 and appendix A). Slices run by period,
// and rates are for a whole period.
//
// It is Funded with another pool. Before retirement a balance loses AssetFee, and gains from the
// cohort's dead only if Mutual. It loses ConversionFee when it buys the annuity, which is priced
// at the return less Loading.
type Accumulation struct {
	Rules
	EntryFee, AssetFee, ConversionFee, Loading []float64
	Mutual                                     bool
}

// Drain is what leaves an account in one step other than as a pension.
type Drain struct {
	// For each unit of the entitlement earned before the step:
	Fees, Estate float64 // from each survivor, and from each who has died
	EntryFee     float64 // share of the step's contributions
}

// Price implements Scheme.
func (s *Accumulation) Price(c *Cohort, e *Economy) {
	var room [128]float64
	for k := range c.Members {
		m := &c.Members[k]
		pool := append(room[:0], make([]float64, c.Steps)...)
		for j := range pool {
			kept, holders := s.shares(m, c, e, j)
			pool[j] = holders / kept
		}
		(&Funded{s.Rules}).price(m, c, e, pool)

		a := &m.Accounts[s.Index]
		capital := 1.0
		a.Drains = a.Drains[:0]
		for j := range pool {
			t := c.Period(j)
			kept, holders := s.shares(m, c, e, j)
			capital *= e.Return[t] / e.Growth[t]
			drain := Drain{Fees: capital / holders * (1 - kept), EntryFee: s.EntryFee[t]}
			if holders == 1 {
				drain.Estate = capital
			}
			a.Accrual[j] *= 1 - drain.EntryFee
			a.Drains = append(a.Drains, drain)
			capital = a.Carry[j]
		}
	}
}

// shares returns the share of a step's capital that the fees leave, and the share of the last
// step's members over which it is spread.
func (s *Accumulation) shares(m *Member, c *Cohort, e *Economy, step int) (kept, holders float64) {
	t := c.Period(step)
	if step == 0 && m.Retired || step > 0 && m.Working[step-1] < 1 {
		return 1 - s.Loading[t]/e.Return[t], m.Survival[step]
	}
	kept = 1 - s.AssetFee[t]
	holders = 1
	if s.Mutual {
		holders = m.Survival[step]
	}
	if m.Working[step] < 1 {
		kept *= 1 - s.ConversionFee[t]
	}
	return kept, holders
}

// Drained returns what leaves a step's account in fees and in estates, for all of a type's people,
// given the entitlement earned before the step and their contributions in it.
func (m *Member) Drained(scheme, step int, earned, contributions float64) (fees, estates float64) {
	d := m.Accounts[scheme].Drains[step]
	survivors := m.Before[step] * m.Survival[step]
	return survivors*d.Fees*earned + d.EntryFee*contributions, (m.Before[step] - survivors) * d.Estate * earned
}
