package interpolate

// Sprague's multipliers: a row for each single age of a group, a column for each group drawn on.
// The last two groups use the first two panels, mirrored.
var (
	firstPanel = [5][]float64{
		{0.3616, -0.2768, 0.1488, -0.0336},
		{0.2640, -0.0960, 0.0400, -0.0080},
		{0.1840, 0.0400, -0.0320, 0.0080},
		{0.1200, 0.1360, -0.0720, 0.0160},
		{0.0704, 0.1968, -0.0848, 0.0176},
	}
	secondPanel = [5][]float64{
		{0.0336, 0.2272, -0.0752, 0.0144},
		{0.0080, 0.2320, -0.0480, 0.0080},
		{-0.0080, 0.2160, -0.0080, 0.0000},
		{-0.0160, 0.1840, 0.0400, -0.0080},
		{-0.0176, 0.1408, 0.0912, -0.0144},
	}
	middlePanel = [5][]float64{
		{-0.0128, 0.0848, 0.1504, -0.0240, 0.0016},
		{-0.0016, 0.0144, 0.2224, -0.0416, 0.0064},
		{0.0064, -0.0336, 0.2544, -0.0336, 0.0064},
		{0.0064, -0.0416, 0.2224, 0.0144, -0.0016},
		{0.0016, -0.0240, 0.1504, 0.0848, -0.0128},
	}
)

// Sprague splits consecutive five-year totals into five values each, by Sprague's osculatory
// formula. It is exact where the single values follow a cubic. Beside a sharp change it may give
// negative values, which Split does not. Fewer than four groups are split evenly.
func Sprague(totals []float64) []float64 {
	n := len(totals)
	singles := make([]float64, 5*n)
	ends := [2]*[5][]float64{&firstPanel, &secondPanel}
	for i := range singles {
		group := i / 5
		age := i % 5
		switch {
		case n < 4:
			singles[i] = totals[group] / 5
		case group < 2:
			singles[i] = weigh(ends[group][age], totals, 0, 1)
		case group >= n-2:
			singles[i] = weigh(ends[n-1-group][4-age], totals, n-1, -1)
		default:
			singles[i] = weigh(middlePanel[age], totals, group-2, 1)
		}
	}
	return singles
}

// weigh applies multipliers to totals[from], totals[from+step] and so on.
func weigh(multipliers, totals []float64, from, step int) float64 {
	sum := 0.0
	for i, m := range multipliers {
		sum += m * totals[from+i*step]
	}
	return sum
}
