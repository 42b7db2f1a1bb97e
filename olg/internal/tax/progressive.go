package tax

// Progressive is one period's progressive income tax. The zero value is none. Taxable income is
//
//	OfEarnings·earnings + OfPensions·pension − PensionAllowance·(share of the period on a pension)
//
// less the contributions that have been given to Deduct.
type Progressive struct {
	OfEarnings       float64
	OfPensions       float64
	PensionAllowance float64
	// DeductibleShare is that of contributions, in schemes where they are not wholly deductible.
	DeductibleShare float64

	deducted float64 // an amount, off the income of those who earn
	form     *Form
	unit     float64 // a period's detrended income, for an income of one in the form
	inverse  float64
	move     float64 // of the closure instrument
}

// NewProgressive returns the tax of a form, on a year's income and before indexation.
func NewProgressive(form *Form) Progressive {
	p := Progressive{OfEarnings: 1 - form.stated.OtherEarnings, OfPensions: form.stated.PensionShare, DeductibleShare: form.stated.DeductibleShare, form: form}
	p.SetUnit(1)
	return p
}

// SetUnit indexes the tax: it says anew how much the form's income of one is.
func (p *Progressive) SetUnit(unit float64) {
	p.unit = unit
	p.inverse = 1 / unit
	p.PensionAllowance = unit * p.form.stated.PensionAllowance
}

// Times returns the same tax where all detrended amounts are larger by a factor.
func (p Progressive) Times(factor float64) Progressive {
	if p.InForce() {
		p.SetUnit(factor * p.unit)
	}
	return p
}

// InForce reports whether there is such a tax.
func (p *Progressive) InForce() bool { return p.form != nil }

// Deduct takes off taxable income the contributions rate·earnings + amount, wholly or by DeductibleShare.
func (p *Progressive) Deduct(rate, amount float64, wholly bool) {
	if !p.InForce() {
		return
	}
	share := p.DeductibleShare
	if wholly {
		share = 1
	}
	p.OfEarnings -= share * rate
	p.deducted += share * amount
}

// TaxableEarnings returns what earnings add to taxable income. Whoever earns nothing deducts nothing.
func (p *Progressive) TaxableEarnings(earnings float64) float64 {
	if earnings == 0 {
		return 0
	}
	return p.OfEarnings*earnings - p.deducted
}

// Taxable returns the taxable income of someone who is on a pension for a share of the period.
func (p *Progressive) Taxable(earnings, pension, claimed float64) float64 {
	return p.TaxableEarnings(earnings) + p.OfPensions*pension - p.PensionAllowance*claimed
}

// On returns the tax on a period's taxable income, detrended, with its first two derivatives.
func (p *Progressive) On(income float64) (tax, marginal, curvature float64) {
	f := p.form
	if f == nil {
		return 0, 0, 0
	}
	y := income * p.inverse
	if f.pieces == nil {
		left, slope, bend := f.left(y)
		kept := 1 - p.move
		return income - kept*left*p.unit, 1 - kept*slope, -kept * bend * p.inverse
	}
	piece := f.pieceAt(y)
	q := piece.tax.after(y - piece.from)
	if p.move != 0 {
		base := piece.base.after(y - piece.from)
		q = q.plus(quadratic{p.move * base.value, p.move * base.slope, p.move * base.bend})
	}
	return q.value * p.unit, q.slope, q.bend * p.inverse
}

// Base returns what a move of one in the closure instrument adds to that tax: all that the
// two-parameter form leaves, or else the income above that at which the tax starts.
func (p *Progressive) Base(income float64) float64 {
	f := p.form
	if f == nil {
		return 0
	}
	y := income * p.inverse
	if f.pieces == nil {
		left, _, _ := f.left(y)
		return left * p.unit
	}
	if y >= f.start+f.startWidth {
		return (y - f.start) * p.unit
	}
	piece := f.pieceAt(y)
	return piece.base.after(y-piece.from).value * p.unit
}

// Toward returns how far a search for the best income should go from one towards another: to the
// first sharp rise in the marginal rate that it would leap over, or else all the way.
func (p *Progressive) Toward(from, to float64) float64 {
	if p.form == nil {
		return to
	}
	stop := to
	for _, threshold := range p.form.rises {
		middle := threshold * p.unit
		below := middle * (1 - riseWidth)
		above := middle * (1 + riseWidth)
		switch {
		case from < below && to > above:
			return middle
		case from > above && to < below:
			stop = middle // unless a higher one comes first
		}
	}
	return stop
}

// TopRate returns the highest marginal rate of brackets or zones. It is zero
// for the two-parameter form, which leaves something of every income.
func (p *Progressive) TopRate() float64 {
	if p.form == nil || p.form.pieces == nil {
		return 0
	}
	return p.form.highest + p.move
}

// MostMove returns how far the closure instrument can still move, if it may take so much more of earnings.
func (p *Progressive) MostMove(room float64) float64 {
	if p.form != nil && p.form.pieces == nil {
		return room - p.move
	}
	return room
}

// BaseGiven is Base for an income whose tax is known, which is faster.
func (p *Progressive) BaseGiven(income, tax float64) float64 {
	if p.form != nil && p.form.pieces == nil {
		return (income - tax) / (1 - p.move)
	}
	return p.Base(income)
}
