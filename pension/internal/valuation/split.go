package valuation

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/interpolate"
)

// rates returns a figure for every age from one for each row: linear between the middles of groups
// of ages unless the method is uniform, and flat beyond the table.
func (r *ageRows) rates(values []float64, ages calendar.Age, method string) []float64 {
	middle := func(i int) float64 { return float64(r.ages[i].From+r.ages[i].To) / 2 }
	return tabulate(ages, func(age calendar.Age) float64 {
		i := r.row(age)
		gap := float64(age) - middle(i)
		other := i + 1
		if gap < 0 {
			other = i - 1
		}
		if method == "uniform" || gap == 0 || other < 0 || other == len(values) {
			return values[i]
		}
		return values[i] + (values[other]-values[i])*gap/(middle(other)-middle(i))
	})
}

// counts splits each row's count over its ages, and keeps its total. Nobody may be outside first to last.
func (r *ageRows) counts(totals []float64, index int, first, last, ages calendar.Age, method string) ([]float64, error) {
	widths := tabulate(len(totals), func(i int) int { return r.ages[i].To - r.ages[i].From + 1 })
	means := tabulate(len(totals), func(i int) float64 { return totals[i] / float64(widths[i]) })
	end := r.ages[len(totals)-1].To + 1
	shape := r.rates(means, calendar.Age(end), method)
	if method == "sprague" {
		copy(shape[r.ages[0].From:], interpolate.Split(totals, widths))
	}
	counts := make([]float64, ages)
	for i, group := range r.ages {
		from := max(calendar.Age(group.From), first)
		to := min(calendar.Age(group.To), last)
		if totals[i] > 0 && from > to {
			return nil, fault.At(r.rows[i].Place(index), "Move them to an age within that range, or widen it with first_age or last_age.",
				"there are people here, outside the ages %d to %d", first, last)
		} else if totals[i] > 0 {
			copy(counts[from:], interpolate.Share(totals[i], shape[from:to+1]))
		}
	}
	return counts, nil
}
