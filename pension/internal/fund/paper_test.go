package fund

import "math"

// paper is sections 6.1 and 6.2 of the chapter, written out as sums over commutation columns.
// It shares no arithmetic with the package. Ages are in years, and amounts are for one person,
// valued in the year of the forecast, after that year's interest.
type paper struct {
	Basis
	last, formal int
	trend        float64   // of lump sums
	d, dA        []float64 // D and D^A
}

func newPaper(b Basis, last int, trend float64) *paper {
	p := &paper{Basis: b, last: last, formal: int(b.FormalAge), trend: trend, d: level(1), dA: level(1)}
	for a := 1; a <= last; a++ {
		p.d[a] = p.d[a-1] * (1 - b.Mortality[a-1]) / (1 + b.Interest)
		p.dA[a] = p.dA[a-1] * (1 - b.Mortality[a-1]) * (1 - p.disables(a-1)) / (1 + b.Interest)
	}
	return p
}

// disables is the forecast chance of disablement after an age. Cover ends at the formal age.
func (p *paper) disables(a int) float64 {
	if a >= p.formal {
		return 0
	}
	return p.Disablement[a]
}

// spousePension is the right side of 6.9.
func (p *paper) spousePension(a int, b float64) (cost float64) {
	for y := a; y <= p.last; y++ {
		cost += b * math.Pow(1+p.SpouseDecline, float64(a-y)) * p.d[y] / p.d[a]
	}
	return cost
}

// spousePremium is 6.7, 6.10 and 6.13.
func (p *paper) spousePremium(k Kind, a int, b float64) float64 {
	if a == p.last {
		return 0
	}
	cost := p.trend*p.SpouseLumpSum[k][a+1] + p.spousePension(a+1, p.SpouseShare*b)
	return p.Mortality[a] * p.Marriage[a] * cost / (1 + p.Interest)
}

// ownPension is the right side of 6.6 and 6.18.
func (p *paper) ownPension(k Kind, a int, b float64) (cost float64) {
	for y := a; y <= p.last; y++ {
		cost += (b + p.spousePremium(k, y, b)) * p.d[y] / p.d[a]
	}
	return cost
}

// disablementPremium is 6.16.
func (p *paper) disablementPremium(a int, b float64) float64 {
	cost := p.trend*p.DisablementLumpSum[a+1] + p.ownPension(Disabled, a+1, p.DisablementShare*b)
	return p.disables(a) * (1 - p.Mortality[a]) * cost / (1 + p.Interest)
}

// career returns the assets that 6.1 and 6.2 ask of an active member with this undertaking and contribution.
func (p *paper) career(a int, b, q float64) float64 {
	retires := max(p.formal, a+1)
	cost := p.ownPension(Retired, retires, b) * p.dA[retires] / p.dA[a]
	for y := a; y < retires; y++ {
		cost -= (q - p.disablementPremium(y, b) - p.spousePremium(Active, y, b)) * p.dA[y] / p.dA[a]
	}
	return cost
}

// lumpSum returns the assets that 6.3 asks for a retirement lump sum.
func (p *paper) lumpSum(a int, b, q float64) float64 {
	retires := max(p.formal, a+1)
	cost := b * p.dA[retires] / p.dA[a]
	for y := a; y < retires; y++ {
		cost -= q * p.dA[y] / p.dA[a]
	}
	return cost
}
