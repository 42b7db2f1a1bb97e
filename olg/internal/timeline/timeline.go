// Package timeline is what every block of an economy shares: the periods that are solved, and the
// trends in productivity and population that give them their scale.
package timeline

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
)

// Timeline is the periods from a surprise, or from the base year, to the horizon. Slices run by period.
//
// A stationary economy is the special case of one period that repeats: its policies stay those
// of the base year, and every age group grows at one rate.
type Timeline struct {
	calendar.Calendar
	First calendar.Period
	End   calendar.Period
	// Priced is the end of the periods that need prices: those in which anyone who enters before End is alive.
	Priced     calendar.Period
	Stationary bool

	Trend  []float64 // productivity, 1 in the base year
	Unit   []float64 // money in a detrended amount of one
	Census []Census
	// Scale is about the output of a unit of potential labour. It gives unknowns a size near one.
	Scale float64
}

// New returns the periods from first on. Earlier periods keep the productivity of trend.
func New(m *model.Model, first calendar.Period, trend []float64) *Timeline {
	l := &Timeline{Calendar: m.Calendar, First: first, End: m.Horizon, Priced: m.Span() - 1, Census: takeCensus(m, m.Span())}
	l.Trend = make([]float64, m.Span())
	copy(l.Trend, trend)
	l.Trend[0] = 1
	for t := max(1, first); t < m.Span(); t++ {
		l.Trend[t] = l.Trend[t-1] * m.Growth[t]
	}
	for _, productivity := range l.Trend {
		l.Unit = append(l.Unit, m.Money*productivity)
	}
	return l
}

// NewStationary returns the base year, repeating. Migration keeps up its age structure if need be.
func NewStationary(m *model.Model) *Timeline {
	base := takeCensus(m, 1)[0]
	next := base
	growth := labourGrowth(m)
	next.Adults *= growth
	next.PotentialLabour *= growth
	return &Timeline{
		Calendar: m.Calendar, End: 1, Priced: 1, Stationary: true,
		Trend: []float64{1, m.Growth[0]}, Unit: []float64{m.Money, m.Money * m.Growth[0]}, Census: []Census{base, next},
	}
}

// Years returns the length of a period.
func (l *Timeline) Years() float64 { return float64(l.PeriodLength) }

// Stride returns the periods from one step of a life to the next.
func (l *Timeline) Stride() int {
	if l.Stationary {
		return 0
	}
	return 1
}

// Expansion returns the growth factor of the whole economy after period t, were it to grow steadily.
func (l *Timeline) Expansion(t calendar.Period) float64 {
	return l.Census[t+1].PotentialLabour / l.Census[t].PotentialLabour * l.Unit[t+1] / l.Unit[t]
}

// LongRunGrowth returns the economy's growth factor at the horizon.
func (l *Timeline) LongRunGrowth() float64 { return l.Expansion(l.End - 1) }

// OutputPerAdult returns about the base year's output for each adult, detrended.
func (l *Timeline) OutputPerAdult() float64 {
	return l.Scale * l.Census[0].PotentialLabour / l.Census[0].Adults
}
