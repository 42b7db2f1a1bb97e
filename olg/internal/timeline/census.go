package timeline

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
)

// Census counts the adults of one period.
type Census struct {
	Adults          float64
	Active          float64 // at work
	Heirs           float64 // weighted by relative inheritance
	PotentialLabour float64 // efficiency units if all the active worked all their time

	// The transfers that depend on age, before indexation:
	TaxedTransfers float64
	Transfers      float64
}

// takeCensus counts every period up to end.
func takeCensus(m *model.Model, end calendar.Period) []Census {
	all := make([]Census, end)
	for k := range m.Households.Types {
		kind := &m.Households.Types[k]
		for entry := m.OldestEntry(0); entry < end; entry++ {
			for t := max(0, entry); t < min(end, entry+calendar.Period(m.AgeGroups)); t++ {
				age := calendar.AgeGroup(t - entry)
				people := kind.People(t, age)
				active := people * kind.Group.AtWork(t, age)
				c := &all[t]
				c.Adults += people
				c.Active += active
				c.Heirs += people * m.Households.Heirs[age]
				efficiency, _ := kind.AtWork(t, age)
				c.PotentialLabour += active * efficiency * kind.Time[age]
				c.TaxedTransfers += people * kind.TaxedTransfers[t][age]
				c.Transfers += people * kind.Transfers[t][age]
			}
		}
	}
	return all
}

// labourGrowth returns potential labour in the base year over that of the period before.
func labourGrowth(m *model.Model) float64 {
	var before, now float64
	for _, kind := range m.Households.Types {
		for age := range m.AgeGroups {
			efficiency, _ := kind.AtWork(0, age)
			units := kind.Share * kind.Group.AtWork(0, age) * efficiency * kind.Time[age]
			before += units * kind.Group.People.At(-1, age)
			now += units * kind.Group.People.At(0, age)
		}
	}
	return now / before
}
