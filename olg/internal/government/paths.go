package government

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/unknown"
)

// Budget is what an instrument closes: a scheme's budget, by its index, or one of these.
type Budget int

// The budgets that are no scheme's.
const (
	Public     Budget = -1
	Calibrated Budget = -2 // none: calibration to a SAM has moved the instrument for good
)

// Path is the moves of one instrument from its stated value. Slices run by period.
type Path struct {
	Instrument model.Instrument
	Budget     Budget
	Moves      []float64

	until     calendar.Period  // from which a reform has stated the instrument anew
	wanted    *unknown.Unknown // the move, before its bounds; nil if the path is given
	baseYear  *unknown.Unknown // in its place in the base year, under the smooth rule
	excess    []float64        // by which that lies beyond the bounds
	relaxedAt []float64        // see Government.Relax
	carried   []float64        // see Government.Anchor
}

// Closes reports whether the instrument still closes its budget, and does not just keep an earlier path.
func (p *Path) Closes() bool { return p.wanted != nil }

func (g *Government) newPath(i model.Instrument, b Budget) *Path {
	n := g.time.Priced
	return &Path{Instrument: i, Budget: b, Moves: make([]float64, n), excess: make([]float64, n), relaxedAt: make([]float64, n), carried: make([]float64, n), until: n}
}

// closingPaths returns the paths of the schemes' own instruments, and last that of the government's.
func (g *Government) closingPaths() (paths []*Path) {
	for s, terms := range g.schemes {
		if terms.Financing != closure.ByOwnInstrument {
			continue
		}
		p := g.newPath(model.Instrument{Kind: terms.Instrument}, Budget(s))
		if terms.Instrument.OfScheme() {
			p.Instrument.Scheme = s
		}
		p.wanted = unknown.NewSeries(g.time, unknown.Budget, g.BudgetName(p.Budget))
		paths = append(paths, p)
	}
	p := g.newPath(g.stated.Closure.Instrument, Public)
	p.wanted = unknown.NewSeries(g.time, unknown.Budget, g.BudgetName(Public))
	if g.Rule() == closure.Smooth {
		p.wanted = unknown.NewScalar(g.time, unknown.Budget, g.BudgetName(Public))
		if g.time.First == 0 {
			p.baseYear = unknown.NewScalar(g.time, unknown.Budget, g.BudgetName(Public))
		}
	}
	p.wanted.IdleSlope = -TypicalBase
	for t := g.time.First; t < g.time.End && !p.wanted.Scalar; t++ {
		if g.floats(p, t) {
			p.wanted.Idle = append(p.wanted.Idle, int(t-g.time.First))
		}
	}
	return append(paths, p)
}

// inheritedPaths returns the earlier paths that still hold: those that no closing path replaces,
// until a reform states the instrument anew. No reform undoes the correction factor on pensions.
func (g *Government) inheritedPaths(earlier, closing []*Path) (paths []*Path) {
	for _, old := range earlier {
		if slices.ContainsFunc(closing, func(p *Path) bool { return p.Instrument == old.Instrument && p.Budget == old.Budget }) {
			continue
		}
		p := &Path{Instrument: old.Instrument, Budget: old.Budget, Moves: slices.Clone(old.Moves), until: old.until}
		correction := p.Budget == Calibrated && p.Instrument.Kind == closure.Benefits
		for _, r := range g.stated.Closure.Restated {
			if r.Instrument == p.Instrument && !correction {
				p.until = min(p.until, r.From)
				clear(p.Moves[p.until:])
			}
		}
		if slices.ContainsFunc(p.Moves[g.time.First:], func(move float64) bool { return move != 0 }) {
			paths = append(paths, p)
		}
	}
	return paths
}

// holdUntilStart gives the closing instrument, for as long as debt floats, the path that it had
// before a reform. Where the reform states it anew, it does not move.
func (g *Government) holdUntilStart(p *Path, before *Government) {
	for t := g.time.First; g.floats(p, t); t++ {
		restates := func(r model.Restatement) bool { return r.Instrument == p.Instrument && r.From <= t }
		if !slices.ContainsFunc(g.stated.Closure.Restated, restates) {
			p.Moves[t] = before.Move(Public, p.Instrument, t)
		}
	}
}

// floats reports whether period t lies before the one from which a path closes its budget. A base
// year is always closed, as calibration needs that.
func (g *Government) floats(p *Path, t calendar.Period) bool {
	return p.Budget == Public && t > 0 && t < g.stated.Closure.Start
}

// calibratedPaths returns the paths that a SAM can move: two taxes, the benefits of every public
// scheme, and the contribution rate of the first.
func (g *Government) calibratedPaths() []*Path {
	paths := []*Path{
		g.newPath(model.Instrument{Kind: closure.ConsumptionTax}, Calibrated),
		g.newPath(model.Instrument{Kind: closure.LabourTax}, Calibrated),
	}
	first := true
	for s, terms := range g.schemes {
		if terms.Funded {
			continue
		}
		paths = append(paths, g.newPath(model.Instrument{Kind: closure.Benefits, Scheme: s}, Calibrated))
		if first {
			paths = append(paths, g.newPath(model.Instrument{Kind: closure.ContributionRate, Scheme: s}, Calibrated))
		}
		first = false
	}
	return paths
}

// Closing returns the path of the instrument that closes a budget, or nil if it has none.
func (g *Government) Closing(b Budget) *Path {
	for _, p := range g.Paths {
		if p.Budget == b && p.Closes() {
			return p
		}
	}
	return nil
}

// Move returns how far an instrument has moved in period t for the sake of a budget, if at all.
func (g *Government) Move(b Budget, i model.Instrument, t calendar.Period) float64 {
	for _, p := range g.Paths {
		if p.Budget == b && p.Instrument == i {
			return p.Moves[min(t, g.time.Priced-1)]
		}
	}
	return 0
}

// PathOf returns the path whose budget is an unknown's condition, or nil if there is none.
func (g *Government) PathOf(u *unknown.Unknown) *Path {
	if u == g.debt {
		return g.Closing(Public)
	}
	for _, p := range g.Paths {
		if u == p.wanted || u == p.baseYear {
			return p
		}
	}
	return nil
}
