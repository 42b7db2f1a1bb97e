package sectors

import "math"

// nest is a CES or CET function of two things in calibrated share form. Its price is
//
//	P = (θ·p^ρ + (1 − θ)·q^ρ)^(1/ρ)
//
// with ρ = 1 − σ for CES and 1 + η for CET, and the limit p^θ·q^(1−θ) at ρ = 0.
type nest struct {
	share, rho float64
}

// split is a nest's price, and the volume of each of the two things in a unit of it.
type split struct {
	price, first, second float64
}

// logged is a price with its logarithm.
type logged struct{ level, log float64 }

func withLog(price float64) logged { return logged{price, math.Log(price)} }

// world is the price of imports and exports.
var world = logged{level: 1}

func (n nest) at(p, q logged) split {
	switch n.share {
	case 0:
		return split{q.level, 0, 1}
	case 1:
		return split{p.level, 1, 0}
	}
	relative := p.log - q.log
	excess := math.Expm1(n.rho * relative)
	price := q.level * math.Exp(logMean(n.share*excess, n.share*relative, n.rho))
	perValue := price / (1 + n.share*excess)
	return split{price, n.share * (1 + excess) * perValue / p.level, (1 - n.share) * perValue / q.level}
}

// logMean returns ln P from Σθ·(p^ρ − 1) and from Σθ·ln p, which loses no digits as ρ nears 0.
func logMean(excess, cobbDouglas, rho float64) float64 {
	if rho == 0 {
		return cobbDouglas
	}
	return math.Log1p(excess) / rho
}
