package economy

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/unknown"
)

// Resembles reports whether a solved reform can be the starting point of a surprise in period
// first: it has the same periods and schemes, and the same instrument closes its budget by the same rule.
func (e *Economy) Resembles(m *model.Model, first calendar.Period) bool {
	own := &e.Model.Government.Closure
	other := &m.Government.Closure
	sameScheme := func(a, b scheme.Scheme) bool { return a.Terms().Name == b.Terms().Name }
	return e.Time.First == first && e.Authority == nil && !e.Government.ReturnsDebt &&
		own.Rule == other.Rule && own.Instrument == other.Instrument && slices.EqualFunc(e.Model.Schemes, m.Schemes, sameScheme)
}

// EconomyNear is like Economy, but the households' plans start as those of a reform that resembles it.
func (s Surprise) EconomyNear(m *model.Model, near *Economy, threads int) *Economy {
	return s.follow(m, origin{guess: s.before, plans: near, threads: threads})
}

// HasUnknownsOf reports whether two economies solve for the same series and numbers.
func (e *Economy) HasUnknownsOf(other *Economy) bool {
	same := func(a, b *unknown.Unknown) bool { return a.Condition == b.Condition && len(a.Values) == len(b.Values) }
	return slices.EqualFunc(e.Unknowns(), other.Unknowns(), same)
}
