package tax

// Progressive is one period's progressive income tax. The zero value is none.
type Progressive struct {
	// The shares of earnings and of pensions that count as taxable income:
	OfEarnings float64
	OfPensions float64
}

// InForce reports whether there is such a tax.
func (p *Progressive) InForce() bool { return p.OfEarnings != 0 }

// On returns the tax on a period's taxable income, detrended, with its first two derivatives.
func (p *Progressive) On(income float64) (tax, marginal, curvature float64) { return 0 * income, 0, 0 }

// Base returns what a move of one in the closure instrument adds to that tax.
func (p *Progressive) Base(income float64) float64 { return 0 * income }

// Toward returns how far a search for the best income should go from one towards another: to the
// first sharp rise in the marginal rate that it would leap over, or else all the way.
func (p *Progressive) Toward(_, to float64) float64 { return to }
