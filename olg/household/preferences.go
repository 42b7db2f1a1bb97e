package household

import "math"

// Form is how work enters utility. With u(x) = (x^(1−1/γ) − 1)/(1 − 1/γ), needs h, time T and
// leisure weight ψ, utility while working is:
type Form int

const (
	// Leisure is h·u(c/h) + ψ·(T − l)^(1−ω)/(1 − ω).
	Leisure Form = iota
	// Hours is h·u(c/h) − ψ·l^(1+1/η)/(1 + 1/η).
	Hours
	// CES is h·u(x), with x the mean of c/h and T − l of order 1 − 1/ρ and weights 1 and ψ.
	CES
	// FixedHours is h·u(c/h); everyone works the most that is allowed.
	FixedHours
)

// Preferences are the parameters of utility that do not vary with age.
type Preferences struct {
	Form         Form
	Elasticity   float64 // of intertemporal substitution, γ
	Curvature    float64 // of leisure, ω
	Frisch       float64 // η
	Substitution float64 // between consumption and leisure, ρ
	MinHours     float64 // as a share of Time
	MaxHours     float64 // likewise; may be +Inf under Hours
	// An estate b is worth BequestWeight·u(b + BequestShift).
	BequestWeight, BequestShift float64
}

// choice is consumption and hours, with their derivatives in the logarithm of the price of
// consumption and in the reward for an hour, both measured in utility.
type choice struct {
	c, cPrice, cReward float64
	l, lPrice, lReward float64
}

// choose sets ch to what maximises U(c, l) − price·c + Working·reward·l for l in [least, most].
// On entry ch.c is a guess.
func (p *Preferences) choose(ch *choice, raise *powers, t *Taste, price, reward, least, most float64) {
	if p.Form == CES {
		p.chooseBundle(ch, t, price, reward, least, most)
		return
	}
	c := t.Needs * raise.consumption.of(price)
	*ch = choice{c: c, cPrice: -p.Elasticity * c, l: least}
	if least == most || reward <= 0 {
		return
	}
	l := raise.hours.of(reward / t.LeisureWeight)
	slope := raise.hours.exponent * l / reward
	if p.Form == Leisure {
		l = t.Time - l
		slope = -slope
	}
	switch {
	case l >= most:
		ch.l = most
	case l > least:
		ch.l = l
		ch.lReward = slope
	}
}

// hourBounds returns the least and most hours of a step.
func (p *Preferences) hourBounds(t *Taste) (least, most float64) {
	switch {
	case t.Working == 0:
		return 0, 0
	case p.Form == FixedHours:
		return p.MaxHours * t.Time, p.MaxHours * t.Time
	default:
		return p.MinHours * t.Time, p.MaxHours * t.Time
	}
}

// utility returns U(c, l) and its derivative in the logarithm of c.
func (p *Preferences) utility(t *Taste, c, l float64) (value, slope float64) {
	order := 1 - 1/p.Elasticity
	x := math.Log(c / t.Needs)
	share := 1.0
	if p.Form == CES {
		x, share, _ = p.bundle(t, x, math.Log(t.Time-l))
	}
	value = t.Needs * boxCox(x, order)
	slope = (t.Needs + order*value) * share
	switch {
	case t.Working == 0:
	case p.Form == Leisure:
		value += t.Working * t.LeisureWeight * raised(t.Time, 1-p.Curvature) * boxCox(math.Log1p(-l/t.Time), 1-p.Curvature)
	case p.Form == Hours:
		value -= t.Working * t.LeisureWeight * raised(l, 1+1/p.Frisch) / (1 + 1/p.Frisch)
	}
	return value, slope
}

// bequest returns the utility of leaving an estate.
func (p *Preferences) bequest(estate float64) float64 {
	return p.BequestWeight * boxCox(math.Log(estate+p.BequestShift), 1-1/p.Elasticity)
}

// boxCox returns (x^order − 1)/order for x = exp(log), which is continuous at order 0.
func boxCox(log, order float64) float64 {
	if order == 0 {
		return log
	}
	return math.Expm1(order*log) / order
}

// boxCoxInverse returns the logarithm whose boxCox is y.
func boxCoxInverse(y, order float64) float64 {
	if order == 0 {
		return y
	}
	return math.Log1p(order*y) / order
}

// raised returns x^y for x ≥ 0, faster than math.Pow.
func raised(x, y float64) float64 {
	if x == 1 {
		return 1
	}
	return math.Exp(y * math.Log(x))
}
