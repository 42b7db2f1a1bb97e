package olg

// Grid holds a number for each period, from the one before the base year, and each adult age.
// A cohort's numbers lie side by side. One age more than the last is there, for convenience.
type Grid struct {
	ages  int
	cells []float64
}

// NewGrid returns a grid of zeros for a calendar's span.
func NewGrid(c Calendar) Grid {
	return Grid{ages: c.Ages + 1, cells: make([]float64, (c.Span()+c.Ages+2)*(c.Ages+1))}
}

// At returns the number for a period and an age.
func (g Grid) At(t, age int) float64 { return g.cells[g.index(t, age)] }

// Set sets the number for a period and an age.
func (g Grid) Set(t, age int, value float64) { g.cells[g.index(t, age)] = value }

func (g Grid) index(t, age int) int { return (t-age+g.ages)*g.ages + age }
