package olg

// census counts the adults of one period.
type census struct {
	adults    float64
	active    float64 // not retired
	heirs     float64 // weighted by relative inheritance
	potential float64 // efficiency units if all the active worked all their time
	// Transfers that depend on age, before indexation:
	taxedTransfers, transfers float64
}

// count takes a census of every period in the span.
func (m *Model) count() []census {
	all := make([]census, m.Span())
	for k := range m.Households.Types {
		kind := &m.Households.Types[k]
		for entry := 1 - m.Ages; entry < len(all); entry++ {
			for age := max(0, -entry); age < min(m.Ages, len(all)-entry); age++ {
				t := entry + age
				c := &all[t]
				people := kind.Share * kind.Group.People.At(t, age)
				active := people * kind.Group.Working.At(t, age)
				c.adults += people
				c.active += active
				c.heirs += people * m.Households.Heirs[age]
				c.potential += active * kind.Efficiency[age] * kind.Time[age]
				c.taxedTransfers += people * kind.TaxedTransfers[age]
				c.transfers += people * kind.Transfers[age]
			}
		}
	}
	return all
}

// labourGrowth returns potential labour in the base year over that of the period before.
func (m *Model) labourGrowth() float64 {
	var before, now float64
	for _, kind := range m.Households.Types {
		for age := range m.Ages {
			units := kind.Share * kind.Group.Working.At(0, age) * kind.Efficiency[age] * kind.Time[age]
			before += units * kind.Group.People.At(-1, age)
			now += units * kind.Group.People.At(0, age)
		}
	}
	return now / before
}

// hasEstates reports whether anyone can die holding assets.
func (m *Model) hasEstates() bool {
	if m.Households.Preferences.BequestWeight > 0 {
		return true
	}
	for _, kind := range m.Households.Types {
		for t := range m.Span() {
			for age := 1; age < m.Ages; age++ {
				if kind.Group.Survival.At(t, age) < 1 {
					return true
				}
			}
		}
	}
	return false
}
