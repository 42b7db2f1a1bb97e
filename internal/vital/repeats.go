package vital

import "github.com/overlap/overlap/internal/table"

// mostFigures bounds the figures kept of one source. A country's single ages, by sex and for three centuries, are a fifth of it.
const mostFigures = 500_000

// figureKey is what a figure is of.
type figureKey struct {
	period  Period
	sex     Sex
	age     table.Age
	central bool
	blank   bool
}

// firstFigure is the first value met for a key, and whether another has differed from it.
type firstFigure struct {
	value    float64
	disputed bool
}

// keep adds a cell unless it repeats one, so that memory grows with a country's figures and not
// with its file. Of those that disagree it keeps the first two, for the error to name.
func (r *reader) keep(c Cell, blank bool) error {
	k := figureKey{c.Period, c.Sex, c.Age, c.central, blank}
	first, met := r.figures[k]
	switch {
	case met && (first.disputed || first.value == c.Value):
		return nil
	case len(r.cells)+len(r.blanks) >= mostFigures:
		return r.fault("Keep only the years that you need, and save the file again.", "the file has more than the limit of %d figures for one country", mostFigures)
	case blank:
		r.blanks = append(r.blanks, c)
	default:
		r.cells = append(r.cells, c)
	}
	r.figures[k] = firstFigure{c.Value, met}
	return nil
}
