package projection

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// correlate sorts a share |ρ| of the members into bands by their service: the longest careers into the
// highest band if ρ > 0, and into the lowest if ρ < 0. As many as before have each length of service, and
// as many are in each band. Members take on the mean balance of the cell that they join.
//
// ILO-PENS correlates the two at retirement too, by a rule that its guide does not state. This is
// Fréchet's mixture, whose rank correlation is ρ where there are no ties.
func (c *cells) correlate(rho float64, bands int) {
	if rho == 0 {
		return
	}
	order := []int{0, 1, 2}[:bands] // in which the bands are filled, from the shortest careers up
	if rho < 0 {
		slices.Reverse(order)
	}
	room := make([]float64, bands)
	for i, n := range c.people {
		room[i%bands] += n
	}
	for first := 0; first < len(c.people); first += bands {
		row := c.people[first : first+bands]
		people := floats.Sum(row)
		var balances float64
		if c.balances != nil {
			balances = floats.Sum(c.balances[first : first+bands])
		}
		left := people
		for _, b := range order {
			sorted := min(left, room[b])
			room[b] -= sorted
			left -= sorted
			mixed := row[b] + math.Abs(rho)*(sorted-row[b])
			switch {
			case c.balances == nil:
			case row[b] > 0:
				c.balances[first+b] *= mixed / row[b]
			default:
				c.balances[first+b] = mixed * ratio(balances, people)
			}
			row[b] = mixed
		}
	}
}
