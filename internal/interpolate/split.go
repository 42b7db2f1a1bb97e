package interpolate

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"
)

// Split splits the totals of consecutive groups, each at least one year wide, into single ages
// that have their group's sign. A run of four or more five-year groups follows Sprague. Other
// groups, and those in which Sprague changes sign, follow a monotone cubic through the running total.
func Split(totals []float64, widths []int) []float64 {
	singles := monotone(totals, widths)
	age := 0
	for group := 0; group < len(totals); {
		run := 0
		for group+run < len(totals) && widths[group+run] == 5 {
			run++
		}
		if run < 4 {
			age += widths[group]
			group++
			continue
		}
		for five := range slices.Chunk(Sprague(totals[group:group+run]), 5) {
			total := totals[group]
			if total > 0 && floats.Min(five) > 0 || total < 0 && floats.Max(five) < 0 {
				copy(singles[age:], five)
			}
			group++
			age += 5
		}
	}
	return singles
}

func monotone(totals []float64, widths []int) []float64 {
	if len(totals) == 0 {
		return nil
	}
	edges := make([]float64, len(totals)+1)
	running := make([]float64, len(totals)+1)
	for i, total := range totals {
		edges[i+1] = edges[i] + float64(widths[i])
		running[i+1] = running[i] + total
	}
	var curve interp.FritschButland
	_ = curve.Fit(edges, running) // it returns no error
	var singles []float64
	for i, total := range totals {
		shares := make([]float64, widths[i])
		for j := range shares {
			age := edges[i] + float64(j)
			shares[j] = max(0, (curve.Predict(age+1)-curve.Predict(age))*total)
		}
		singles = append(singles, Share(total, shares)...)
	}
	return singles
}

// Share divides a total in proportion to weights, or evenly if they are all zero.
func Share(total float64, weights []float64) []float64 {
	parts := make([]float64, len(weights))
	sum := floats.Sum(weights)
	for i, weight := range weights {
		parts[i] = total / float64(len(weights))
		if sum > 0 {
			parts[i] = total * (weight / sum)
		}
	}
	return parts
}
