package olg

import "math"

// Technology is production within a period, under constant returns. Its quantities are detrended.
type Technology interface {
	// Unknowns returns how many numbers a period it needs solved. Zero must be a fair guess.
	Unknowns() int
	// Prices returns the prices at which these factors are employed.
	Prices(p *Parameters, f Factors, unknowns []float64) Prices
	// Supply meets a demand at those prices, and writes one residual for each unknown.
	Supply(f Factors, p Prices, d Demand, residuals []float64) Supply
}

// Factors are the services of capital and labour in a period, in units for a year.
type Factors struct {
	Period          int
	Capital, Labour float64
}

// Prices are what firms pay for factors, and what final goods cost before the consumption taxes.
type Prices struct {
	Capital, Labour                 float64
	Consumption, Public, Investment float64
}

// Output returns value added: what the factors earn.
func (p Prices) Output(f Factors) float64 { return p.Capital*f.Capital + p.Labour*f.Labour }

// Demand is the volume of each final good.
type Demand struct {
	Consumption, Public, Investment float64
}

// Supply is what follows from meeting a demand.
type Supply struct {
	NetExports float64
	Taxes      float64 // on products and production, included in the prices
}

// OneGood makes a traded good from capital and labour, Y = Z·K^α·L^(1−α), and a public good in
// the same way but with its own productivity (MIMER 1.21 to 1.26).
type OneGood struct {
	PublicLag []float64 // by period: private over public productivity
}

// Unknowns implements Technology.
func (OneGood) Unknowns() int { return 0 }

// Prices implements Technology.
func (g OneGood) Prices(p *Parameters, f Factors, _ []float64) Prices {
	alpha := p.CapitalShare
	perLabour := p.Productivity * math.Pow(f.Capital/f.Labour, alpha)
	return Prices{
		Capital: alpha * perLabour * f.Labour / f.Capital, Labour: (1 - alpha) * perLabour,
		Consumption: 1, Public: math.Pow(g.PublicLag[f.Period], 1-alpha), Investment: 1,
	}
}

// Supply implements Technology. What is not used at home is exported.
func (OneGood) Supply(f Factors, p Prices, d Demand, _ []float64) Supply {
	return Supply{NetExports: p.Output(f) - d.Consumption - p.Public*d.Public - d.Investment}
}
