package chart

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Lines plots series against years or ages. With bands it is a fan chart.
type Lines struct {
	XLabel string // may be empty for calendar years
	Series []Series
	Zero   bool // the vertical axis includes zero, as changes need; zero is ruled wherever it shows
	Events []Event
}

// Series is a line. Series of the same name share a colour and a place in the legend, so a type's
// baseline goes with its reform. A lone series needs no name.
type Series struct {
	Name     string
	X, Y     []float64 // X increases
	Baseline bool      // dashed, and black unless a reform has its name
	Bands    []Band    // one inside another, in any order
}

// Band is a shaded range about a series, with a low and a high value at each X.
type Band struct {
	Name      string // such as "90% of draws"
	Low, High []float64
}

// Event is a labelled vertical rule, such as the year of a reform. It is left out if no series reaches it.
type Event struct {
	X    float64
	Name string
}

const linesHeight = 180.0

func (l Lines) check() error {
	var errs []error
	for _, s := range l.Series {
		errs = append(errs, checkColumns(s.Name, len(s.X), append(s.columns(), s.X)...))
		for i, x := range s.X {
			if !defined(x) || i > 0 && x <= s.X[i-1] {
				return fmt.Errorf("the X values of %q do not increase at %v", s.Name, x)
			}
		}
	}
	return errors.Join(errs...)
}

func (s Series) columns() [][]float64 {
	columns := [][]float64{s.Y}
	for _, b := range s.Bands {
		columns = append(columns, b.Low, b.High)
	}
	return columns
}

func (l Lines) draw(c *canvas) {
	xs := extentOf()
	ys := extentOf()
	whole := true
	for _, s := range l.Series {
		xs = xs.with(s.X...)
		ys = ys.with(slices.Concat(s.columns()...)...)
		whole = whole && !slices.ContainsFunc(s.X, func(x float64) bool { return x != math.Trunc(x) })
	}
	if ys.empty() {
		c.nothing()
		return
	}
	if l.Zero {
		ys = ys.with(0)
	}
	if xs.span() == 0 {
		xs = xs.with(xs.low-1, xs.high+1)
	}
	looks := l.looks()
	c.legend(l.keys(looks))
	y := newAxis(ys, 7).rounded()
	x := across(y.gutter(), right, func(steps int) axis {
		a := newAxis(xs, steps)
		a.plain = true
		if whole {
			a.step = max(a.step, 1)
		}
		return a
	})
	events := l.labelEvents(c, x)
	y.from = c.height + 6 + linesHeight
	y.to = c.height + 6
	l.drawAxes(c, x, y)
	for _, top := range events {
		c.line(pen{colour: grey, width: 0.5}, top, point{top.x, y.from})
	}
	l.drawSeries(c, looks, x, y)
	c.figures = func() Figures { return l.figures(looks, x, y) }
}

func (l Lines) drawAxes(c *canvas, x, y axis) {
	c.gridUp(y, x.from, x.to)
	c.line(axisPen, point{x.from, y.from}, point{x.to, y.from})
	values, _ := x.ticks()
	for _, v := range values {
		c.line(axisPen, point{x.position(v), y.from}, point{x.position(v), y.from + 3})
	}
	if y.low <= 0 && y.high >= 0 {
		c.line(zeroPen, point{x.from, y.position(0)}, point{x.to, y.position(0)})
	}
	c.labelAcross(x, y.from+1)
	c.block(quietType.wrap(l.XLabel, x.to-x.from), (x.from+x.to)/2, centred, quietType)
}

// labelEvents gives each event a row of its own above the plot, and returns where their rules start.
func (l Lines) labelEvents(c *canvas, x axis) (tops []point) {
	byX := func(a, b Event) int { return cmp.Compare(a.X, b.X) }
	for _, e := range slices.SortedStableFunc(slices.Values(l.Events), byX) {
		if e.X >= x.low && e.X <= x.high {
			at := x.position(e.X)
			tops = append(tops, point{at, c.height + 1})
			if at < pageWidth*2/3 {
				c.block(noteType.wrap(e.Name, right-at-3), at+3, flushLeft, noteType)
			} else {
				c.block(noteType.wrap(e.Name, at-3-margin), at-3, flushRight, noteType)
			}
		}
	}
	return tops
}

// drawSeries paints bands, then reforms, then baselines, whose dashes show where the two coincide.
func (l Lines) drawSeries(c *canvas, looks []look, x, y axis) {
	for i, s := range l.Series {
		for _, b := range s.Bands {
			b.draw(c, looks[i].colour, s.X, x, y)
		}
	}
	for _, baseline := range []bool{false, true} {
		for i, s := range l.Series {
			if s.Baseline == baseline {
				s.draw(c, looks[i], x, y)
			}
		}
	}
}

func (s Series) draw(c *canvas, l look, x, y axis) {
	const markerGap = 32
	marked := math.Inf(-1)
	for _, r := range runs(s.Y, s.Y) {
		points := trace(s.X[r.start:r.end], s.Y[r.start:r.end], x, y)
		if len(points) == 1 {
			c.marker(l.colour, points[0], dot, 2.2)
			continue
		}
		c.line(l.pen, points...)
		for _, p := range points {
			if p.x >= marked+markerGap {
				l.mark(c, p)
				marked = p.x
			}
		}
	}
}

func (b Band) draw(c *canvas, paint colour, xs []float64, x, y axis) {
	for _, r := range runs(b.Low, b.High) {
		low := trace(xs[r.start:r.end], b.Low[r.start:r.end], x, y)
		slices.Reverse(low)
		shade := pen{colour: paint, faint: true}
		if len(low) == 1 {
			shade.width = 4
		}
		c.line(shade, append(trace(xs[r.start:r.end], b.High[r.start:r.end], x, y), low...)...)
	}
}

func trace(xs, ys []float64, x, y axis) []point {
	points := make([]point, len(xs))
	for i := range points {
		points[i] = point{x.position(xs[i]), y.position(ys[i])}
	}
	return points
}

type run struct{ start, end int }

// runs returns the stretches over which both a and b are defined.
func runs(a, b []float64) (all []run) {
	for i := range a {
		last := len(all) - 1
		switch {
		case !defined(a[i]) || !defined(b[i]):
		case last >= 0 && all[last].end == i:
			all[last].end++
		default:
			all = append(all, run{i, i + 1})
		}
	}
	return all
}
