// Package government is the public sector: its budget (budget.go), the path of its debt (debt.go),
// and the instruments that close its budget and those of pension schemes (instruments.go).
package government

import (
	"fmt"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/tax"
	"github.com/overlap/overlap/olg/internal/timeline"
	"github.com/overlap/overlap/olg/internal/unknown"
)

// Government is the block of the public sector. Slices run by period.
type Government struct {
	// The policy in force, which SetPolicy writes: the stated one, moved by each instrument.
	Taxes         []tax.Schedule
	Contributions []float64             // to all schemes, as a share of earnings
	PublicCut     []float64             // share of public consumption
	Adjustments   [][]scheme.Adjustment // by scheme, then period: their surcharges and cuts

	// Paths lists the instruments that have moved: those that keep an earlier path, and then those
	// that close a budget now.
	Paths []*Path
	// ReturnsDebt ends the smooth rule's path at the opening ratio of debt, not at one that lasts.
	// It is for an economy where a whole range of moves keeps debt bounded.
	ReturnsDebt bool
	// slack is the share of GDP by which a budget may stay open, for each unit of its instrument's
	// move beyond Path.relaxedAt. It is zero except in the search for a hard equilibrium.
	slack float64

	stated     *model.Government
	firstYears *model.FirstYears
	// furtherAssets is, by period, what a baseline's path of gross debt adds to the stated assets, over a year's GDP.
	furtherAssets []float64
	incomeTax     *incomeTax // nil without a progressive tax
	population    []float64
	open          bool
	schemes       []*scheme.Terms
	time          *timeline.Timeline
	target        anchor
	debt          *unknown.Unknown // under the smooth rule, over GDP: the next period's budget
}

// New returns the government of a model. After a surprise it inherits the instruments' paths from
// the government before, which is otherwise nil.
func New(m *model.Model, time *timeline.Timeline, before *Government) *Government {
	g := &Government{
		Taxes:         make([]tax.Schedule, time.Priced),
		Contributions: make([]float64, time.Priced),
		PublicCut:     make([]float64, time.Priced),
		stated:        &m.Government,
		firstYears:    &m.FirstYears,
		furtherAssets: make([]float64, time.End),
		population:    m.Population,
		open:          m.World.Open,
		time:          time,
	}
	for _, s := range m.Schemes {
		g.schemes = append(g.schemes, s.Terms())
		g.Adjustments = append(g.Adjustments, make([]scheme.Adjustment, time.Priced))
	}
	var earlierTax *incomeTax
	if before != nil {
		earlierTax = before.incomeTax
		g.furtherAssets = before.furtherAssets
	}
	g.incomeTax = newIncomeTax(m.Government.IncomeTax, time.First, earlierTax)
	closing := g.closingPaths()
	switch {
	case before != nil:
		g.Paths = g.inheritedPaths(before.Paths, closing)
		g.holdUntilStart(closing[len(closing)-1], before)
		if g.Rule() == closure.Gradual && g.stated.Closure.KeepsTarget {
			g.target = before.target
			g.target.inherited = true
		}
	case m.Firms.Sectors != nil:
		g.Paths = g.calibratedPaths()
	}
	g.Paths = append(g.Paths, closing...)
	if g.Rule() == closure.Smooth {
		g.debt = unknown.NewSeries(time, unknown.Budget, g.BudgetName(Public))
		g.ReturnsDebt = g.BondsAreCheap()
	}
	return g
}

// Rule returns the rule in force. A stationary economy keeps its debt ratio.
func (g *Government) Rule() closure.Rule {
	if g.time.Stationary {
		return closure.Balanced
	}
	return g.stated.Closure.Rule
}

// Unknowns lists the block's, with nil for any that is absent.
func (g *Government) Unknowns() []*unknown.Unknown {
	all := []*unknown.Unknown{g.debt}
	for _, p := range g.Paths {
		all = append(all, p.wanted, p.baseYear)
	}
	return all
}

// StartFrom guesses that the instruments and debt are as in another economy, with its accounts.
func (g *Government) StartFrom(other *Government, theirs *timeline.Accounts) {
	for _, p := range g.Paths {
		move := func(t calendar.Period) float64 { return other.Move(p.Budget, p.Instrument, t) }
		p.baseYear.Guess(move)
		if p.wanted != nil && p.wanted.Scalar {
			p.wanted.Values[0] = move(max(g.time.First+1, g.stated.Closure.Start))
		} else {
			p.wanted.Guess(move)
		}
	}
	g.debt.Guess(func(t calendar.Period) float64 {
		a := &theirs.Periods[min(t, other.time.End-1)]
		return a.GovernmentDebt / a.GDP / debtScale
	})
}

// BudgetName names a budget for a message.
func (g *Government) BudgetName(b Budget) string {
	if b == Public {
		return "the public budget"
	}
	return fmt.Sprintf("the budget of the scheme %q", g.schemes[b].Name)
}
