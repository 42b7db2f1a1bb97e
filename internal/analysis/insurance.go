package analysis

import "github.com/overlap/overlap/internal/result"

// Split is the mean gain of some people under earnings risk, in two parts. All are shares.
type Split struct {
	Level     float64 // of the life with mean consumption, hours and estates
	Insurance float64 // from less risk and less inequality within a cohort and type
}

// SplitGain returns the means over the people of some rows.
func SplitGain(rows []result.Welfare) (s Split) {
	var people float64
	for _, w := range rows {
		people += w.People
		s.Level += w.People * w.Risk.Level
		s.Insurance += w.People * w.Insured()
	}
	return Split{s.Level / people, s.Insurance / people}
}

// ByFifth sums up today's adults by their fifth within their own cohort: by wealth, and by earnings and pension.
func ByFifth(run *result.Run) (wealth, income [result.Fifths]result.Part) {
	for _, w := range run.AdultWelfare() {
		for fifth := range w.Risk.ByWealth {
			wealth[fifth].Add(w.Risk.ByWealth[fifth])
			income[fifth].Add(w.Risk.ByIncome[fifth])
		}
	}
	return wealth, income
}
