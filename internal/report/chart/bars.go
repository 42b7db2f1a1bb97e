package chart

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Bars plots horizontal bars from zero, a row for each category, with their values beside them.
type Bars struct {
	Categories []string
	Series     []BarSeries // at most eight
	Stacked    bool        // the series are parts of a total, which is marked and written beside them
}

// BarSeries has a value for each category. A lone series needs no name.
type BarSeries struct {
	Name   string
	Values []float64
}

const totalHeading = "Total"

func (b Bars) check() error {
	if len(b.Series) > len(palette) {
		return fmt.Errorf("%d series of bars are more than the %d that colours can tell apart", len(b.Series), len(palette))
	}
	var errs []error
	for _, s := range b.Series {
		errs = append(errs, checkColumns(s.Name, len(b.Categories), s.Values))
	}
	return errors.Join(errs...)
}

func (b Bars) draw(c *canvas) {
	if !slices.ContainsFunc(b.Series, func(s BarSeries) bool { return slices.ContainsFunc(s.Values, defined) }) {
		c.nothing()
		return
	}
	var keys []key
	for k, s := range b.Series {
		keys = append(keys, patch(s.Name, pen{colour: palette[k]}))
	}
	if b.Stacked {
		keys = append(keys, key{totalHeading, func(c *canvas, at box) { c.total(at.middle()) }})
	}
	c.legend(keys)
	if b.Stacked {
		c.block([]string{totalHeading}, right, flushRight, noteType)
	}
	rows := make([]row, len(b.Categories))
	for i, name := range b.Categories {
		rows[i].name = name
		if b.Stacked {
			rows[i].lanes = []lane{b.stack(i)}
			continue
		}
		for k, s := range b.Series {
			rows[i].lanes = append(rows[i].lanes, lane{bars: []bar{{0, s.Values[i], palette[k]}}, values: s.Values[i : i+1]})
		}
	}
	placed := c.rows(rows, 0)
	c.figures = func() Figures { return b.figures(placed) }
}

// stack piles positive parts to the right of zero and negative ones to the left.
// The total is undefined if any part is.
func (b Bars) stack(category int) lane {
	var l lane
	var above, below, total float64
	for k, s := range b.Series {
		x := s.Values[category]
		end := &above
		total += x
		if !defined(x) {
			continue
		}
		if math.Signbit(x) {
			end = &below
		}
		l.bars = append(l.bars, bar{*end, *end + x, palette[k]})
		*end += x
	}
	l.values = []float64{total}
	l.total = true
	return l
}

func (c *canvas) total(at point) {
	c.marker(white, at, diamond, 5)
	c.marker(ink, at, diamond, 3.8)
}
