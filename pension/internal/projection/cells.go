package projection

import "gonum.org/v1/gonum/floats"

// cells counts members of one cohort by years of service and earnings band: the cell of s years
// in band b is s·bands + b.
type cells struct {
	people   []float64
	balances []float64 // contributions with interest, summed over each cell's people; empty if no formula needs them
}

func newCells(size int, balances bool) cells {
	if balances {
		return cells{make([]float64, 0, size), make([]float64, 0, size)}
	}
	return cells{people: make([]float64, 0, size)}
}

// resize empties the cells and makes them n.
func (c *cells) resize(n int) {
	c.people = c.people[:0]
	c.balances = c.balances[:0]
	c.extend(n)
}

// extend adds n empty cells.
func (c *cells) extend(n int) {
	c.people = append(c.people, make([]float64, n)...)
	if c.balances != nil {
		c.balances = append(c.balances, make([]float64, n)...)
	}
}

func (c *cells) total() float64 { return floats.Sum(c.people) }

func (c *cells) scale(factor float64) {
	if factor != 1 {
		floats.Scale(factor, c.people)
		floats.Scale(factor, c.balances)
	}
}

// take moves the same share of every cell of another into c.
func (c *cells) take(from *cells, share float64) {
	if share > 0 {
		floats.AddScaled(c.people, share, from.people)
		floats.AddScaled(c.balances, share, from.balances)
		from.scale(1 - share)
	}
}

// takeEach moves each cell's own share.
func (c *cells) takeEach(from *cells, shares []float64) {
	move := func(to, from []float64) {
		for i, n := range from {
			to[i] += shares[i] * n
			from[i] = (1 - shares[i]) * n
		}
	}
	move(c.people, from.people)
	move(c.balances, from.balances)
}

// enrol adds people with no service.
func (c *cells) enrol(people float64, bandShares []float64) {
	floats.AddScaled(c.people[:len(bandShares)], people, bandShares)
}

// credit gives a year of service to a share of every cell, and each band's payment to their balances.
// The last cells must be empty.
func (c *cells) credit(share float64, payments []float64) {
	bands := len(payments)
	for i := len(c.balances) - bands - 1; i >= 0; i-- {
		c.balances[i+bands] += share * (c.balances[i] + c.people[i]*payments[i%bands])
		c.balances[i] *= 1 - share
	}
	for i := len(c.people) - bands - 1; i >= 0; i-- {
		c.people[i+bands] += share * c.people[i]
		c.people[i] *= 1 - share
	}
}

// remove empties one cell.
func (c *cells) remove(i int) {
	c.people[i] = 0
	if c.balances != nil {
		c.balances[i] = 0
	}
}
