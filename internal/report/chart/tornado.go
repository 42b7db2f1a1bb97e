package chart

import (
	"cmp"
	"errors"
	"slices"
)

// Tornado shows how far a result moves from its central value as each input is lowered and raised.
// The widest swing is drawn first.
type Tornado struct {
	Central           float64
	LowName, HighName string // for the legend; by default "Input lowered" and "Input raised"
	Swings            []Swing
}

// Swing holds the results, not the inputs, with one input at its low and at its high value.
type Swing struct {
	Name      string
	Low, High float64
}

func (t Tornado) check() error {
	errs := []error{checkColumns("central value", 1, []float64{t.Central})}
	for _, s := range t.Swings {
		errs = append(errs, checkColumns(s.Name, 2, []float64{s.Low, s.High}))
	}
	return errors.Join(errs...)
}

func (t Tornado) draw(c *canvas) {
	if len(t.Swings) == 0 || !defined(t.Central) {
		c.nothing()
		return
	}
	c.legend([]key{
		patch(cmp.Or(t.LowName, "Input lowered"), pen{colour: palette[0]}),
		patch(cmp.Or(t.HighName, "Input raised"), pen{colour: palette[1]}),
		stroke("Central case", look{pen: zeroPen}),
	})
	width := func(s Swing) float64 { return extentOf().with(t.Central, s.Low, s.High).span() }
	var rows []row
	for _, s := range slices.SortedStableFunc(slices.Values(t.Swings), func(a, b Swing) int { return cmp.Compare(width(b), width(a)) }) {
		low := bar{t.Central, s.Low, palette[0]}
		high := bar{t.Central, s.High, palette[1]}
		if leftOf(s.Low, t.Central) != leftOf(s.High, t.Central) {
			rows = append(rows, row{s.Name, []lane{{bars: []bar{low, high}, values: []float64{s.Low, s.High}}}})
		} else { // neither may hide the other
			rows = append(rows, row{s.Name, []lane{{bars: []bar{low}, values: []float64{s.Low}}, {bars: []bar{high}, values: []float64{s.High}}}})
		}
	}
	c.rows(rows, t.Central)
}
