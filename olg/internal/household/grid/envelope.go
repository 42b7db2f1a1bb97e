package grid

import "math"

// locate writes, for each amount of cash, the cell of a line of endogenous points in which it lies and its weight there.
// Below the first point the weight is zero.
func (s *Solver) locate(cells []int32, weights, cash []float64, line *endogenous) {
	points := line.cash
	locateRising(cells, weights, cash, points)
	from := math.Inf(1)
	to := math.Inf(-1)
	for i := 1; i < len(points); i++ {
		if points[i] < points[i-1] {
			from = min(from, points[i])
			to = max(to, points[i-1])
		}
	}
	if from <= to {
		s.upperEnvelope(cells, weights, cash, line, from, to)
	}
}

func locateRising(cells []int32, weights, cash, points []float64) {
	cell := 0
	for i, amount := range cash {
		var weight float64
		cell, weight = Lottery(points, amount, cell)
		if !(weight > 0) {
			weight = 0
		}
		cells[i] = int32(cell)
		weights[i] = weight
	}
}

// upperEnvelope locates again the amounts in a range in which the line folds back, so that several choices meet
// their first-order conditions. It takes the best. By the envelope theorem, value along the line is ∫λ·d(cash).
func (s *Solver) upperEnvelope(cells []int32, weights, cash []float64, line *endogenous, from, to float64) {
	points := line.cash
	marginals := sized(s.room.marginals, len(points))
	values := sized(s.room.values, len(points))
	s.room.marginals = marginals
	s.room.values = values
	s.demand.Marginals(marginals, line.level)
	last := len(points) - 1
	values[last] = 0
	for i := last - 1; i >= 0; i-- {
		values[i] = values[i+1] - (points[i+1]-points[i])*math.Sqrt(marginals[i]*marginals[i+1])
	}
	for i, amount := range cash {
		best := math.Inf(-1)
		for cell := 0; cell < last && amount >= from && amount <= to; cell++ {
			if amount < points[cell] || amount >= points[cell+1] {
				continue
			}
			weight := (amount - points[cell]) / (points[cell+1] - points[cell])
			value := values[cell] + (amount-points[cell])*math.Sqrt(marginals[cell]*between(marginals[cell], marginals[cell+1], weight))
			if value > best {
				best = value
				cells[i] = int32(cell)
				weights[i] = weight
			}
		}
	}
}
