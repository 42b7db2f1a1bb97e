package chart

import (
	"errors"
	"fmt"
	"io"
	"math"
)

// Chart is a plot with its words.
type Chart struct {
	Name  string // names its files
	Title string
	Units string // of the values; set under the title
	Note  string // set under the plot
	Plot  Plot
}

// Plot is Lines, Bars, Tornado or Pyramid.
type Plot interface {
	// check finds the mistakes in building a plot that would misplace or lose a figure.
	check() error
	// draw adds the legend and the plot at the foot of the canvas.
	draw(c *canvas)
}

// WriteSVG writes the chart as one <svg> element, which is both a whole file and fit to go inside HTML.
func (ch *Chart) WriteSVG(w io.Writer) error {
	c, err := ch.layOut()
	if err != nil {
		return err
	}
	_, err = w.Write(c.svg(clean(ch.Title)))
	return err
}

// WritePDF writes the chart as a page of its own size, with its fonts embedded.
// Letters outside the Latin, Greek and Cyrillic alphabets become question marks.
func (ch *Chart) WritePDF(w io.Writer) error {
	c, err := ch.layOut()
	if err != nil {
		return err
	}
	return c.writePDF(w, clean(ch.Title))
}

func (ch *Chart) layOut() (*canvas, error) {
	if ch.Plot == nil {
		return nil, fmt.Errorf("chart %q has no plot", ch.Name)
	}
	if err := ch.Plot.check(); err != nil {
		return nil, fmt.Errorf("chart %q: %w", ch.Name, err)
	}
	c := &canvas{height: margin}
	c.paragraph(ch.Title, titleType)
	c.paragraph(ch.Units, quietType)
	c.height += 5
	ch.Plot.draw(c)
	c.height += 3
	c.paragraph(ch.Note, noteType)
	c.height = math.Ceil(c.height + margin)
	return c, nil
}

func defined(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// checkColumns requires n values in each column, none so large that the axes' arithmetic overflows.
func checkColumns(name string, n int, columns ...[]float64) error {
	var errs []error
	for _, column := range columns {
		if len(column) != n {
			errs = append(errs, fmt.Errorf("%q has %d values where %d are needed", name, len(column), n))
		}
		e := extentOf(column)
		if max(-e.low, e.high) > 1e300 {
			errs = append(errs, fmt.Errorf("%q has a value too large to draw", name))
		}
	}
	return errors.Join(errs...)
}
