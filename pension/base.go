package pension

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/pension/internal/rules"
)

// hasPensionBase reports whether a scheme pays a share of a pension base.
func hasPensionBase(s scenario.Scheme) bool { return s.Kind == "pension_base" }

func (b *builder) window() error {
	b.built.ByService = true
	b.built.Accrual = &rules.Window{
		Years: rule(b, func(s *scenario.Scheme) float64 { return s.PensionBase.Years }),
		Best:  rule(b, func(s *scenario.Scheme) bool { return s.PensionBase.Rule == "best" }),
	}
	return nil
}

func (b *builder) shareOfBase() error {
	keys := &b.stated.PensionBase
	benefit := &rules.ShareOfBase{
		Share:     b.accrualRate(keys),
		Valuation: b.byPeriod(func(year calendar.Year) float64 { return b.valuation(keys, year) }),
		Spread:    rule(b, func(s *scenario.Scheme) float64 { return s.PensionBase.Spread }),
		Index:     b.pensionIndex(keys),
	}
	benefit.Index.Ruled = b.ruled()
	b.indexed = indexed{benefit.Index.StatedGrowth, true}
	if slices.Max(b.atRetirement(keys.Minimum)) > 0 {
		benefit.Minimum = b.byPeriod(func(year calendar.Year) float64 {
			return keys.Minimum.At(year) * b.indexLag(keys, b.calendar.BaseYear, year)
		})
	}
	if keys.Maximum.Given() {
		if benefit.Minimum == nil || slices.Min(benefit.Minimum) == 0 {
			return b.fault("base.minimum", "Give a small minimum with a large maximum, or leave out base.maximum.",
				"the maximum base is a multiple of the minimum, which is zero in some years")
		}
		const none = 1000 // until a reform's first knot
		benefit.Maximum = b.byPeriod(func(year calendar.Year) float64 { return cmp.Or(keys.Maximum.At(year), none) })
	}
	if keys.ActualWages {
		b.built.Drift = b.wageDrift(keys)
	}
	b.built.OnPensionableEarnings = true
	b.built.Benefit = benefit
	return nil
}

// accrualRate returns the first pension as a share of the base. A scheme that a reform adds has
// none before its first knot, and takes that knot's.
func (s *System) accrualRate(keys *scenario.PensionBase) []float64 {
	rate := s.atRetirement(keys.Accrual)
	for t := len(rate) - 2; t >= 0; t-- {
		rate[t] = cmp.Or(rate[t], rate[t+1])
	}
	return rate
}

func (s *System) pensionIndex(keys *scenario.PensionBase) *rules.PensionIndex {
	cut := s.meanInto(keys.IndexationCut)
	floats.Add(cut, s.meanInto(keys.IndexDeduction))
	return &rules.PensionIndex{WageShare: s.meanInto(keys.WageIndexation), Cut: cut}
}

func (s *System) wageDrift(keys *scenario.PensionBase) *rules.WageDrift {
	years := s.calendar.PeriodLength
	return &rules.WageDrift{
		Index: rules.PensionIndex{WageShare: s.meanInto(keys.WageIndexation), Cut: s.meanInto(keys.IndexDeduction)},
		Counts: s.byPeriod(func(year calendar.Year) float64 {
			frozenFor := min(max(int(year-s.frozenAfter(keys)), 0), years)
			return 1 - float64(frozenFor)/float64(years)
		}),
	}
}

// frozenAfter returns the last year in which the pension index moves the valuation coefficient and the minimum base.
func (s *System) frozenAfter(keys *scenario.PensionBase) calendar.Year {
	if keys.FrozenAfter.Given {
		return keys.FrozenAfter.Value
	}
	return s.calendar.BaseYear
}

// meanInto returns, by period, a path's mean over the years that lead up to the period's first.
func (s *System) meanInto(p scenario.Path) []float64 {
	years := s.calendar.PeriodLength
	return s.byPeriod(func(year calendar.Year) (mean float64) {
		for back := range calendar.Year(years) {
			mean += p.At(year-back) / float64(years)
		}
		return mean
	})
}

// valuation returns the valuation coefficient for those who retire in a year (SIOLG, Table 1).
func (s *System) valuation(keys *scenario.PensionBase, year calendar.Year) float64 {
	known := s.calendar.BaseYear
	if keys.ValuationYear.Given {
		known = keys.ValuationYear.Value
	}
	return keys.Valuation.At(year) * s.indexLag(keys, known, year)
}

// indexLag returns the growth of the pension index over that of wages, at trend growth, from one
// year to another. Years after the freeze do not count.
func (s *System) indexLag(keys *scenario.PensionBase, from, to calendar.Year) float64 {
	if to < from {
		return 1 / s.indexLag(keys, to, from)
	}
	frozen := s.frozenAfter(keys)
	lag := 1.0
	for year := from + 1; year <= min(to, frozen); year++ {
		wages := 1 + s.scenario.Growth.Productivity.At(year)
		lag *= (rules.YearlyRise(wages, keys.WageIndexation.At(year)) - keys.IndexDeduction.At(year)) / wages
	}
	return lag
}
