package tax

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/power"
)

// A marginal rate changes along a straight line, within these shares of its threshold on either side.
// People bunch at a rise. They would leap over a fall, but a type stands for many people.
const (
	riseWidth = 0.01
	fallWidth = 0.1
)

// sharpRise is the least rise in the marginal rate at which a search should stop.
const sharpRise = 1e-4

// leastIncome is that below which the two-parameter form is a parabola through zero. Its own marginal
// subsidy would grow without bound.
const leastIncome = 1e-4

// Form is a schedule with a continuous marginal rate, ready to evaluate. It does not change.
type Form struct {
	stated *model.IncomeSchedule

	// Brackets and zones:
	pieces  []piece   // the lowest first
	rises   []float64 // the thresholds of sharp rises, likewise
	highest float64   // marginal rate
	// The income at which the tax starts, and the distance on either side over which it sets in:
	start, startWidth float64

	// The two-parameter form:
	raise  *power.Power // to −τ
	lowest quadratic    // what it leaves of the least incomes
}

// quadratic is a function by its value and its first two derivatives at one point.
type quadratic struct{ value, slope, bend float64 }

// after returns the same function from a point that lies a distance further on.
func (q quadratic) after(distance float64) quadratic {
	return quadratic{q.value + distance*(q.slope+0.5*q.bend*distance), q.slope + q.bend*distance, q.bend}
}

// piece is the tax, and the base of the closure instrument, from one income to the next piece's.
type piece struct {
	from      float64
	tax, base quadratic
}

// NewForm prepares a schedule.
func NewForm(s *model.IncomeSchedule) *Form {
	f := &Form{stated: s}
	if s.Level == 0 {
		f.join(s.Zones)
		_, f.highest = s.RateRange()
		return f
	}
	tau := s.Progressivity
	f.raise = new(power.Power)
	f.raise.Set(-tau)
	share := s.Level * math.Pow(leastIncome, -tau)
	f.lowest = quadratic{slope: share * (1 + tau), bend: -2 * share * tau / leastIncome}
	return f
}

// left returns what the two-parameter form leaves of an income, λ·y^(1−τ), with two derivatives.
func (f *Form) left(y float64) (value, slope, bend float64) {
	if y < leastIncome {
		q := f.lowest.after(y)
		return q.value, q.slope, q.bend
	}
	tau := f.stated.Progressivity
	share := f.stated.Level * f.raise.Of(y)
	slope = (1 - tau) * share
	return share * y, slope, -tau * slope / y
}

func (f *Form) pieceAt(y float64) *piece {
	i := len(f.pieces) - 1
	for i > 0 && y < f.pieces[i].from {
		i--
	}
	return &f.pieces[i]
}

// change is a change in the marginal rate, or in its slope, at a threshold.
type change struct {
	at, width   float64
	rate, slope float64
}

// from returns what the change adds to the tax from an income on, until its next knot.
func (c change) from(y float64) quadratic {
	var q quadratic
	if y >= c.at {
		q = quadratic{bend: c.slope}.after(y - c.at)
	}
	var step quadratic
	switch {
	case y >= c.at+c.width:
		step = quadratic{slope: c.rate}.after(y - c.at)
	case y >= c.at-c.width:
		step = quadratic{bend: c.rate / (2 * c.width)}.after(y - c.at + c.width)
	}
	return q.plus(step)
}

func (q quadratic) plus(other quadratic) quadratic {
	return quadratic{q.value + other.value, q.slope + other.slope, q.bend + other.bend}
}

// join writes the pieces of some zones. Each change is smoothed evenly about its threshold, so the
// tax is the statute's beyond that range.
func (f *Form) join(zones []model.TaxZone) {
	var changes []change
	var below model.TaxZone
	for _, z := range zones {
		c := change{at: z.From, width: riseWidth * z.From, rate: z.Rate - below.RateAt(z.From), slope: z.Slope - below.Slope}
		if c.rate < 0 {
			c.width = fallWidth * z.From
		}
		if c.rate >= sharpRise && c.at > 0 {
			f.rises = append(f.rises, c.at)
		}
		changes = append(changes, c)
		below = z
	}
	start := change{rate: 1}
	if len(zones) > 0 {
		start.at = zones[0].From
		start.width = changes[0].width
	}
	f.start = start.at
	f.startWidth = start.width
	knots := []float64{0}
	for _, c := range changes {
		knots = append(knots, c.at-c.width, c.at+c.width)
		if c.slope != 0 {
			knots = append(knots, c.at)
		}
	}
	slices.Sort(knots)
	for _, y := range slices.Compact(knots) {
		p := piece{from: y, base: start.from(y)}
		for _, c := range changes {
			p.tax = p.tax.plus(c.from(y))
		}
		f.pieces = append(f.pieces, p)
	}
}
