package macro

import "math"

// Figure is a series' value in a year: a fraction, not per cent, and money in units.
type Figure struct {
	Code  Code
	Year  int
	Value float64
	File  string
}

// Figures are one country's. The zero value has none.
type Figures struct {
	byCode map[Code][]Figure // by year
}

// Reach is the most years by which a figure may miss the year that it stands for.
const Reach = 10

// In returns a series' figure for a year.
func (f *Figures) In(year int, code Code) (Figure, bool) {
	for _, figure := range f.byCode[code] {
		if figure.Year == year {
			return figure, true
		}
	}
	return Figure{}, false
}

// Near returns the figure nearest to a year, the earlier of two, of the first series that has one within Reach.
func (f *Figures) Near(year int, codes ...Code) (Figure, bool) {
	for _, code := range codes {
		for distance := range Reach + 1 {
			for _, candidate := range []int{year - distance, year + distance} {
				if figure, ok := f.In(candidate, code); ok {
					return figure, true
				}
			}
		}
	}
	return Figure{}, false
}

// Trend is the mean yearly growth of GDP for each worker or, failing that, each person.
type Trend struct {
	Rate     float64
	Output   Code
	People   Code // empty if Output is already a head
	From, To int  // the first and last year of growth
	File     string
}

// Trend takes the ten years before a year and the five after it, so that no boom or slump decides.
// It needs four of them.
func (f *Figures) Trend(year int) (Trend, bool) {
	const fewest = 4
	for _, t := range []Trend{{Output: Growth, People: Employment}, {Output: Growth, People: Population}, {Output: BankGrowthAHead}, {Output: RealGDP, People: Engaged}} {
		var years, sum float64
		for y := year - 10; y <= year+5; y++ {
			growth := f.logGrowth(y, t.Output) - f.logGrowth(y, t.People)
			if math.IsNaN(growth) {
				continue
			}
			if years == 0 {
				t.From = y
			}
			t.To = y
			years++
			sum += growth
		}
		if years >= fewest {
			t.Rate = math.Expm1(sum / years)
			t.File = f.byCode[t.Output][0].File
			return t, true
		}
	}
	return Trend{}, false
}

// logGrowth returns NaN where a figure is missing.
func (f *Figures) logGrowth(year int, code Code) float64 {
	now, ok := f.In(year, code)
	before, okBefore := f.In(year-1, code)
	switch {
	case code == "":
		return 0
	case ok && (code == Growth || code == BankGrowthAHead):
		return math.Log1p(now.Value)
	case ok && okBefore:
		return math.Log(now.Value / before.Value)
	}
	return math.NaN()
}
