package chart

import (
	"math"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/report/tabular"
)

// extent is the range of some values.
type extent struct{ low, high float64 }

func extentOf(columns ...[]float64) extent {
	e := extent{math.Inf(1), math.Inf(-1)}
	for _, column := range columns {
		e = e.with(column...)
	}
	return e
}

func (e extent) with(values ...float64) extent {
	for _, x := range values {
		if defined(x) {
			e = extent{min(e.low, x), max(e.high, x)}
		}
	}
	return e
}

func (e extent) empty() bool   { return e.low > e.high }
func (e extent) span() float64 { return e.high - e.low }
func (e extent) size() float64 { return max(-e.low, e.high) }

// noise is the relative difference below which values count as equal.
const noise = 1e-6

// opened gives values that are all equal some room on both sides.
func (e extent) opened() extent {
	size := e.size()
	switch {
	case e.span() > noise*max(1, size):
		return e
	case size <= noise:
		return extent{-1, 1}
	default:
		return extent{e.low - size/10, e.high + size/10}
	}
}

// axis places values between two positions on the canvas, and has ticks at the multiples of step.
type axis struct {
	extent
	step     float64
	from, to float64
	plain    bool // years or ages: 2050, not 2,050
	unsigned bool
}

// newAxis returns an axis with about so many steps of 1, 2 or 5 times a power of ten, or fewer.
func newAxis(e extent, steps int) axis {
	e = e.opened()
	least := e.span() / float64(steps) * (1 - noise)
	power := math.Pow10(int(math.Floor(math.Log10(least))))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= least {
			return axis{extent: e, step: multiple * power}
		}
	}
	return axis{extent: e, step: 10 * power}
}

// slack is the share of a step by which a value may pass a tick without needing another.
const slack = 0.01

// rounded extends the axis to a tick at each end.
func (a axis) rounded() axis {
	a.extent = extent{math.Floor(a.low/a.step+slack) * a.step, math.Ceil(a.high/a.step-slack) * a.step}
	return a
}

func (a axis) position(x float64) float64 { return a.from + (x-a.low)/a.span()*(a.to-a.from) }

func (a axis) ticks() (values []float64, labels []string) {
	for k := math.Ceil(a.low/a.step - noise); k <= a.high/a.step+noise; k++ {
		values = append(values, k*a.step)
		labels = append(labels, a.format(k*a.step, a.step))
	}
	return values, labels
}

// format writes x with the digits that show a difference of the given size.
func (a axis) format(x, difference float64) string {
	if a.unsigned {
		x = math.Abs(x)
	}
	decimals := func(unit float64) int { return max(0, int(math.Ceil(-math.Log10(difference/unit)-noise))) }
	var text string
	size := a.size()
	switch {
	case a.plain && size < 1e15:
		text = tabular.Fixed(decimals(1)).Sprint(x)
	case size < 2e6 || x == 0:
		text = tabular.Grouped(decimals(1)).Sprint(x)
	case size < 2e15:
		k := int(math.Log10(size/2)/3) - 2
		k = min(max(k, 0), 2)
		unit := math.Pow10(6 + 3*k)
		text = tabular.Grouped(decimals(unit)).Sprint(x/unit) + [...]string{"m", "bn", "tn"}[k]
	default:
		text = strconv.FormatFloat(x, 'g', 8, 64)
	}
	return strings.Replace(text, "-", "−", 1)
}

// across returns an axis that runs from left to right with as many ticks as their labels have room
// for, drawn in where a label would leave the page. It is made by attempt, for a number of steps.
func across(left, end float64, attempt func(steps int) axis) axis {
	for steps := 10; ; steps-- {
		a := attempt(steps)
		_, labels := a.ticks()
		widest := quietType.widest(labels)
		a.from = max(left, margin+widest/2)
		a.to = min(end, right-widest/2)
		if a.step/a.span()*(a.to-a.from) >= widest+14 || steps == 1 {
			return a
		}
	}
}

// labelAcross labels a horizontal axis under the plot, and moves the foot of the canvas below it.
func (c *canvas) labelAcross(a axis, bottom float64) {
	values, labels := a.ticks()
	for i, x := range values {
		c.label(labels[i], point{a.position(x), bottom + 11}, centred, quietType)
	}
	c.height = bottom + 18
}

// gridAcross rules and labels a horizontal axis of values.
func (c *canvas) gridAcross(a axis, top, bottom float64) {
	values, _ := a.ticks()
	for _, x := range values {
		c.line(gridPen, point{a.position(x), top}, point{a.position(x), bottom + 3})
	}
	c.labelAcross(a, bottom)
}

// gutter returns where a plot can start, right of a vertical axis's labels.
func (a axis) gutter() float64 {
	_, labels := a.ticks()
	return margin + quietType.widest(labels) + 6
}

// gridUp rules and labels a vertical axis.
func (c *canvas) gridUp(a axis, left, end float64) {
	values, labels := a.ticks()
	for i, y := range values {
		c.line(gridPen, point{left, a.position(y)}, point{end, a.position(y)})
		c.label(labels[i], point{left - 6, a.position(y)}, flushRight, quietType)
	}
}
