package timeline

import (
	"testing"

	"github.com/overlap/overlap/olg/internal/textbook"
)

func TestASurpriseKeepsEarlierProductivity(t *testing.T) {
	m := textbook.Diamond(6)
	m.Money = 10
	for i := range m.Growth {
		m.Growth[i] = 2
	}
	l := New(m, 2, []float64{1, 1.5, 99})
	textbook.Near(t, "the unit before the surprise", l.Unit[1], 15)
	textbook.Near(t, "the unit after it", l.Unit[3], 60)
	textbook.Near(t, "long-run growth", l.LongRunGrowth(), 2)
}

func TestAStationaryEconomyGrowsAsItsLabourHas(t *testing.T) {
	m := textbook.Diamond(6)
	m.Growth[0] = 1.5
	m.Households.Types[0].Group.People.Set(-1, 0, 0.8)
	l := NewStationary(m)
	textbook.Near(t, "adults", l.Census[0].Adults, 2)
	textbook.Near(t, "growth", l.Expansion(0), 1.5/0.8)
	a := NewAccounts(l, 0)
	a.Periods[0].Capital = 3
	textbook.Near(t, "opening capital", a.Before(0).Capital, 1.6)
}
