package olg

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/scheme"
)

// transition is the economy from one period on, at a guess of its unknowns. Slices run by period.
//
// A stationary economy is the special case of one period that repeats: its policies stay those
// of the base year, and every age group grows at one rate.
type transition struct {
	Model
	layout
	stride    int // 1, or 0 in a stationary economy
	opening   opening
	authority *authority // nil without compensation
	size0     float64    // GDP for each unit of potential labour, about

	census []census
	unit   []float64 // money in an amount of one

	x        []float64
	leniency float64 // each lever's gift, while a failure is looked into
	checked  float64 // the accuracy from which every household's conditions are verified
	winding  int
	residual float64
	firms    []firm
	steers   []steer
	rates    []rates
	terms    []terms
	economy  scheme.Economy
	society  society
	books    []Books
	ledger   scheme.Ledger
}

// newTransition prepares the periods from first on. Earlier periods' productivity is that of trend.
func newTransition(m *Model, first int, trend []scheme.Prices) *transition {
	tr := &transition{Model: *m, layout: layout{first: first, end: m.Periods}, stride: 1, census: m.count()}
	tr.allocate(m.Span())
	copy(tr.economy.Prices, trend)
	tr.grow()
	return tr
}

func (tr *transition) allocate(span int) {
	tr.ownTechnology()
	series := func() []float64 { return make([]float64, span) }
	tr.unit = series()
	tr.firms = make([]firm, span-1)
	tr.rates = make([]rates, span-1)
	tr.terms = make([]terms, span-1)
	tr.economy = scheme.Economy{PeriodLength: tr.Years, Prices: make([]scheme.Prices, span)}
	for range tr.Schemes {
		tr.economy.Adjustments = append(tr.economy.Adjustments, make([]scheme.Adjustment, span))
	}
	tr.books = make([]Books, tr.end)
	schemes := make([]SchemeBooks, tr.end*len(tr.Schemes))
	n := len(tr.Schemes)
	for t := range tr.books {
		tr.books[t].Schemes = schemes[t*n : (t+1)*n : (t+1)*n]
	}
}

// grow compounds productivity.
func (tr *transition) grow() {
	trend := tr.economy.Prices
	trend[0].Trend = 1
	for t := range trend {
		if t >= max(1, tr.first) {
			trend[t].Trend = trend[t-1].Trend * tr.Growth[tr.policy(t)]
		}
		trend[t].Growth = tr.Growth[tr.policy(t)]
		tr.unit[t] = tr.Money * trend[t].Trend
	}
}

func (tr *transition) stationary() bool { return tr.stride == 0 }

// policy returns the period whose policies hold in period t.
func (tr *transition) policy(t int) int { return t * tr.stride }

// priced returns the end of the periods that have prices.
func (tr *transition) priced() int { return len(tr.firms) }

func (tr *transition) rule() Rule {
	if tr.stationary() {
		return Balanced
	}
	return tr.Closure.Rule
}

// evaluate writes the residuals at x, with households solved to a relative accuracy. It returns
// the largest error in Walras's law, or NaN where the economy is undefined.
func (tr *transition) evaluate(f, x []float64, accuracy float64) float64 {
	tr.x = append(tr.x[:0], x...)
	tr.setParameters()
	tr.price()
	tr.steer()
	tr.offer()
	if !tr.sensible() || !tr.live(accuracy) {
		return math.NaN()
	}
	tr.keepBooks(f)
	tr.keepSchemes(f)
	tr.keepDebt(f)
	tr.clearMarkets(f)
	tr.measureTargets(f)
	if tr.largestShortfall() != nil {
		return 0 // what the lever leaves open is missing from the books too
	}
	return tr.walras()
}

// sensible reports whether households face prices at which a plan can exist.
func (tr *transition) sensible() bool {
	return !slices.ContainsFunc(tr.terms[tr.first:], func(p terms) bool {
		return !(p.gross > 0 && p.price > 0 && p.wage > 0 && p.kept > 0 && math.Abs(p.equal+p.restated) < math.Inf(1))
	})
}

// clearMarkets writes the residuals of the markets for labour, assets and estates.
func (tr *transition) clearMarkets(f []float64) {
	capital := tr.track(f, capitalRole, 0)
	labour := tr.track(f, labourRole, 0)
	bequests := tr.track(f, bequestRole, 0)
	for t := tr.first; t < tr.end; t++ {
		b := &tr.books[t]
		tally := &tr.society.totals[t]
		firm := &tr.firms[t]
		labour.set(t, tally.labour/firm.factors.Labour-1)
		bequests.set(t, (tally.estates*tr.unit[t]-b.Inheritance)/b.GDP)
		next := &tr.firms[t+1]
		if tr.Open {
			capital.set(t, (next.required-next.interest)*firm.closing/firm.output)
		} else {
			capital.set(t, b.surplusWealth()/b.GDP)
		}
	}
}

// walras returns the largest error in the balance of payments, which no residual enforces.
func (tr *transition) walras() float64 {
	largest := 0.0
	for t := tr.first; t < tr.end; t++ {
		largest = max(largest, math.Abs(tr.books[t].Walras))
	}
	return largest
}
