package calibration

import (
	"cmp"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
	"github.com/overlap/overlap/pension"
)

func (e *Economy) pensionBase(s *scenario.Scheme, rules pension.Rules) (pension.Scheme, error) {
	b := &s.PensionBase
	m := e.Model
	p := &pension.Base{
		Rules: rules, Window: b.Years, Best: b.Rule == "best", Spread: b.Spread,
		Accrual: e.path(b.Accrual, 1), Indexation: e.meanInto(b.WageIndexation), Cut: e.meanInto(b.IndexationCut),
		Valuation: e.byPeriod(func(t int) float64 { return e.Valuation(s, m.Year(t)) }),
	}
	for t := len(p.Accrual) - 2; t >= 0; t-- { // a reform's new scheme has none before its first knot
		p.Accrual[t] = cmp.Or(p.Accrual[t], p.Accrual[t+1])
	}
	minimum := e.path(b.Minimum, 1)
	if slices.Max(minimum) > 0 {
		p.Minimum = e.byPeriod(func(t int) float64 { return minimum[t] * e.indexLag(b, m.BaseYear, m.Year(t)) })
	}
	if b.Maximum.Given() {
		if p.Minimum == nil || slices.Min(p.Minimum) == 0 {
			return nil, e.Scenario.Fault(schemeKey(s, "base.minimum"), "Give a small minimum with a large maximum, or leave out base.maximum.",
				"the maximum base is a multiple of the minimum, which is zero in some years")
		}
		const none = 1000 // until a reform's first knot
		p.Maximum = e.byPeriod(func(t int) float64 { return cmp.Or(b.Maximum.At(calendar.Year(m.Year(t))), none) })
	}
	if p.Best {
		return pension.BestYears{Base: p}, nil
	}
	return p, nil
}

// meanInto returns, by period, a path's mean over the years that lead up to the period's first.
func (e *Economy) meanInto(p scenario.Path) []float64 {
	m := e.Model
	return e.byPeriod(func(t int) (mean float64) {
		for back := range m.Years {
			mean += p.At(calendar.Year(m.Year(t)-back)) / float64(m.Years)
		}
		return mean
	})
}

// Valuation returns a scheme's valuation coefficient for those who retire in a year (SIOLG, Table 1).
func (e *Economy) Valuation(s *scenario.Scheme, year int) float64 {
	b := &s.PensionBase
	known := e.Model.BaseYear
	if b.ValuationYear.Given {
		known = int(b.ValuationYear.Value)
	}
	return b.Valuation.At(calendar.Year(year)) * e.indexLag(b, known, year)
}

// indexLag returns the growth of the pension index over that of wages, at trend growth, from one
// year to another. Years after the freeze do not count.
func (e *Economy) indexLag(b *scenario.PensionBase, from, to int) float64 {
	if to < from {
		return 1 / e.indexLag(b, to, from)
	}
	frozen := e.Model.BaseYear
	if b.FrozenAfter.Given {
		frozen = int(b.FrozenAfter.Value)
	}
	return e.compound(from, min(to, frozen), func(year int) float64 {
		wages := 1 + e.Scenario.Growth.Productivity.At(calendar.Year(year))
		return pension.Index(wages, b.WageIndexation.At(calendar.Year(year))) / wages
	})
}

// firstPillar returns a scheme's rules if they are those of a pension base, and otherwise nil.
func firstPillar(scheme olg.Scheme) *pension.Base {
	if best, ok := scheme.Scheme.(pension.BestYears); ok {
		return best.Base
	}
	p, _ := scheme.Scheme.(*pension.Base)
	return p
}

func (e *Economy) supplementary(s *scenario.Scheme, rules pension.Rules) (*pension.Supplementary, error) {
	m := e.Model
	rules.Funded = true
	p := &pension.Supplementary{
		Funded: pension.Funded{Rules: rules}, Premium: e.byAge(s.Supplement.Premium, 1), Entry: m.EntryAge,
		Target: e.path(s.Supplement.Target, 1), MostRate: s.Supplement.MostRate,
	}
	for t := range m.Span() {
		p.Open = append(p.Open, !s.Started.Given || m.Year(t) >= int(s.Started.Value))
	}
	for _, earlier := range slices.Backward(m.Schemes) {
		first := firstPillar(earlier)
		if first != nil {
			p.First = first
		}
	}
	if p.First == nil && slices.Max(p.Target) > 0 {
		return nil, e.Scenario.Fault(schemeKey(s, "supplement.target"), `List a scheme of kind "pension_base" before it.`,
			"the scheme %q has a target, but no first pillar to top up", s.Name)
	}
	return p, nil
}
