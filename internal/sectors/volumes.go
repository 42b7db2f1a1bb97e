package sectors

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
)

// Demand is the volume of each final demand, at the benchmark's purchasers' prices.
type Demand struct {
	Consumption, Public, Investment float64

	// Abroad is what foreigners would buy, at benchmark prices, of the sectors that have a
	// ForeignDemand. Let it grow with the economy. It is not used if there are none.
	Abroad float64
}

// Meet finds the volumes that supply a demand, at the prices that were last set.
func (s *State) Meet(d Demand) error {
	if s.base.Abroad > 0 && d.Abroad == 0 && d != (Demand{}) {
		return errors.New("some sectors face a foreign demand, but its size is not given")
	}
	s.demand = d
	for i := range s.sectors {
		c := &s.sectors[i]
		s.final[i] = d.Consumption*s.basket[i] + d.Public*c.public + d.Investment*c.investment
		if c.exports > 0 {
			s.atCost[i] = c.exports * d.Abroad / s.base.Abroad * math.Pow(s.home[i], -c.foreignDemand)
		}
	}
	if d == (Demand{}) { // no relative error could measure the approach to zero
		clear(s.composite)
	}
	if !s.volumeSolver.solve((*clearing)(s)) {
		clear(s.composite)
		return errors.New("no output meets this demand")
	}
	return nil
}

// Negative returns a sector whose good is used in a negative amount, if there is one. That can
// happen where the benchmark runs down its stocks, and investment has outgrown the good's other uses.
func (s *State) Negative() (sector string, found bool) {
	for i, volume := range s.composite {
		if volume < 0 {
			return s.sectors[i].name, true
		}
	}
	return "", false
}

// clearing is supply less use of each composite, in their volumes (A11, A16).
type clearing State

// outputFor returns the output that goes with a unit of a sector's composite.
func (s *clearing) outputFor(j int) float64 { return ratio(s.supply[j].first, s.sales[j].first) }

func (s *clearing) residuals(r []float64) (largest float64) {
	n := len(r)
	clear(s.used)
	for j := range s.sectors {
		s.output[j] = s.outputFor(j)*s.composite[j] + s.atCost[j]
		floats.AddScaled(s.used, s.output[j], s.uses[j*n:][:n])
	}
	growth := (math.Abs(s.demand.Consumption) + math.Abs(s.demand.Public) + math.Abs(s.demand.Investment)) /
		(s.base.Consumption + s.base.Public + s.base.Investment)
	for i := range r {
		r[i] = s.composite[i] - s.used[i] - s.final[i]
		if r[i] != 0 {
			largest = max(largest, math.Abs(r[i])/(math.Abs(s.used[i])+math.Abs(s.final[i])+growth*s.sectors[i].composite))
		}
	}
	return largest
}

func (s *clearing) jacobian(jacobian []float64) {
	n := len(s.sectors)
	for j := range n {
		output := s.outputFor(j)
		for i, a := range s.uses[j*n:][:n] {
			jacobian[i*n+j] = -a * output
		}
		jacobian[j*n+j]++
	}
}

func (s *clearing) move(step []float64) { floats.Sub(s.composite, step) }
