package lifecycle

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/power"
)

// Demand solves the first-order conditions of labour_supply.go for many people who share one step's taste:
//
//	U_c = marginal        −U_l = Working·wage·marginal      with inequality at a bound on hours
//
// It finds no derivatives, and has closed forms for all but the general CES bundle.
type Demand struct {
	Curves
	Taste
	Least, Most float64 // hours

	form    form
	raise   powers
	inverse power.Power // of a level: the marginal utility

	// For a Cobb-Douglas bundle with a weight w on consumption, and an order o:
	byWage  power.Power // of the wage: the consumption that goes with a level of one
	atBound power.Power // 1/(w·o − 1)
	ofBound power.Power // w·o − 1
	weight  float64     // w
	factor  float64
	// At either bound, the consumption whose marginal utility is one:
	atLeast, atMost float64
	// Of consumption and of hours or leisure, in utility:
	ofConsumption, ofWork power.Power
}

type form int

const (
	separable form = iota
	cobbDouglas
	general
)

// Set makes the demand that of a taste. Unless people can earn, they have no hours.
func (d *Demand) Set(p *Preferences, t Taste, canEarn bool) {
	d.Curves.Set(p)
	d.Taste = t
	d.Least = 0
	d.Most = 0
	if canEarn {
		d.Least, d.Most = p.hourBounds(&t)
	}
	d.raise.set(p)
	d.inverse.Set(-1 / p.Elasticity)
	switch {
	case p.Utility != model.CES:
		d.form = separable
	case p.Substitution == 1 && (t.Working == 1 || d.Least == d.Most):
		d.setCobbDouglas()
	default:
		d.form = general
	}
}

func (d *Demand) setCobbDouglas() {
	d.form = cobbDouglas
	d.weight = 1 / (1 + d.LeisureWeight)
	d.atBound.Set(1 / (d.weight*d.order - 1))
	d.ofBound.Set(d.weight*d.order - 1)
	d.atLeast = d.Needs / d.atBound.Of(d.Curves.At(&d.Taste, d.Needs, d.Least).Slope)
	if d.Least == d.Most {
		return
	}
	d.atMost = d.Needs / d.atBound.Of(d.Curves.At(&d.Taste, d.Needs, d.Most).Slope)
	exponent := d.Elasticity * (1 - d.weight) * d.order
	d.byWage.Set(-exponent)
	d.factor = d.Needs * math.Pow(d.weight, d.Elasticity) * math.Pow(d.Needs*d.LeisureWeight, exponent)
}

// Levels writes marginal^−γ for each marginal utility. That is nearly a straight line in wealth, so it can be interpolated.
func (d *Demand) Levels(into, marginals []float64) { d.raise.consumption.OfEach(into, marginals) }

// Marginals is the inverse of Levels.
func (d *Demand) Marginals(into, levels []float64) { d.inverse.OfEach(into, levels) }

// Choose writes consumption and hours for each marginal utility with its level, and what an hour then earns in consumption.
func (d *Demand) Choose(consumption, hours, marginals, levels, wages []float64) {
	n := len(marginals)
	switch d.form {
	case separable:
		floats.ScaleTo(consumption[:n], d.Needs, levels[:n])
		d.separableHours(hours[:n], marginals, wages[:n])
	case cobbDouglas:
		d.ofCobbDouglas(consumption[:n], hours[:n], marginals, levels[:n], wages[:n])
	default:
		for i, marginal := range marginals {
			ch := choice{c: d.Needs * levels[i]}
			d.chooseBundle(&ch, &d.Taste, marginal, marginal*wages[i], d.Least, d.Most)
			consumption[i] = ch.c
			hours[i] = ch.l
		}
	}
}

func (d *Demand) separableHours(hours, marginals, wages []float64) {
	least := d.Least
	most := d.Most
	if least == most {
		for i := range hours {
			hours[i] = least
		}
		return
	}
	perWeight := 1 / d.LeisureWeight
	for i := range hours {
		hours[i] = bounded(marginals[i]*wages[i]*perWeight, 0, math.MaxFloat64)
	}
	d.raise.hours.OfEach(hours, hours)
	if d.Utility == model.Leisure {
		for i, leisure := range hours {
			hours[i] = d.Time - leisure
		}
	}
	for i, l := range hours {
		hours[i] = bounded(l, least, most)
	}
}

// bounded is min(max(x, least), most), without the cost of their care for NaN.
func bounded(x, least, most float64) float64 {
	switch {
	case x < least:
		return least
	case x > most:
		return most
	}
	return x
}

// ofCobbDouglas is Choose for that bundle, in which spending on leisure is a fixed multiple of consumption.
func (d *Demand) ofCobbDouglas(consumption, hours, marginals, levels, wages []float64) {
	free := d.Least < d.Most
	var known, perLevel, leisure float64 // the last wage, and what goes with it
	for i, wage := range wages {
		l := -1.0
		if free && wage > 0 {
			if wage != known {
				known = wage
				perLevel = d.factor * d.byWage.Of(wage)
				leisure = d.LeisureWeight / wage
			}
			consumption[i] = levels[i] * perLevel
			l = d.Time - consumption[i]*leisure
		}
		switch {
		case l > d.Most:
			l = d.Most
			consumption[i] = d.atMost * d.atBound.Of(marginals[i])
		case l < d.Least:
			l = d.Least
			consumption[i] = d.atLeast * d.atBound.Of(marginals[i])
		}
		hours[i] = l
	}
}

// Consumption writes that of people who have no hours, for each marginal utility.
func (d *Demand) Consumption(into, marginals []float64) {
	switch d.form {
	case separable:
		d.Levels(into, marginals)
		floats.Scale(d.Needs, into[:len(marginals)])
	case cobbDouglas:
		d.atBound.OfEach(into, marginals)
		floats.Scale(d.atLeast, into[:len(marginals)])
	default:
		d.Levels(into, marginals)
		for i, marginal := range marginals {
			ch := choice{c: d.Needs * into[i]}
			d.chooseBundle(&ch, &d.Taste, marginal, 0, 0, 0)
			into[i] = ch.c
		}
	}
}

// MarginalUtilities is the inverse of Consumption. It multiplies each by a factor.
func (d *Demand) MarginalUtilities(into, consumption []float64, factor float64) {
	raise := &d.inverse
	unit := d.Needs // the consumption whose marginal utility is one
	switch d.form {
	case cobbDouglas:
		raise = &d.ofBound
		unit = d.atLeast
	case general:
		for i, c := range consumption {
			into[i] = factor * d.Curves.At(&d.Taste, c, 0).Slope
		}
		return
	}
	raise.OfEach(into, consumption)
	floats.Scale(factor/raise.Of(unit), into[:len(consumption)])
}

// Felicity returns U(c, l) and its derivative in the logarithm of c.
func (d *Demand) Felicity(c, l float64) (value, slope float64) { return d.utility(&d.Taste, c, l) }

// Felicities replaces each amount of consumption by U(c, l). Those who do not work have no hours, which may then be nil.
func (d *Demand) Felicities(all, hours []float64) {
	switch {
	case d.Logarithmic() && (d.Working == 0 || d.Utility == model.Hours):
		logNeeds := math.Log(d.Needs)
		for i, c := range all {
			all[i] = d.Needs * (power.Log(c) - logNeeds)
		}
		d.subtractBurden(all, hours)
	case d.form == cobbDouglas && math.Abs(d.order) >= nearLogarithm:
		d.cobbDouglasFelicities(all, hours)
	case hours == nil:
		for i, c := range all {
			all[i], _ = d.utility(&d.Taste, c, 0)
		}
	default:
		for i, c := range all {
			all[i], _ = d.utility(&d.Taste, c, hours[i])
		}
	}
}

func (d *Demand) subtractBurden(utilities, hours []float64) {
	if d.Working == 0 {
		return
	}
	order := 1 + 1/d.Frisch
	weight := d.Working * d.LeisureWeight / order
	d.ofWork.Set(order)
	for i, l := range hours {
		if l > 0 {
			utilities[i] -= weight * d.ofWork.Of(l)
		}
	}
}

func (d *Demand) cobbDouglasFelicities(all, hours []float64) {
	d.ofConsumption.Set(d.weight * d.order)
	_, scale := d.utility(&d.Taste, 1, 0)
	scale /= d.weight * d.order
	level := d.Needs / d.order
	if d.Working == 0 {
		for i, c := range all {
			all[i] = scale*d.ofConsumption.Of(c) - level
		}
		return
	}
	d.ofWork.Set(d.Working * (1 - d.weight) * d.order)
	scale /= d.ofWork.Of(d.Time)
	for i, c := range all {
		all[i] = scale*d.ofConsumption.Of(c)*d.ofWork.Of(d.Time-hours[i]) - level
	}
}

// Bequest returns the utility of an estate.
func (p *Preferences) Bequest(estate float64) float64 { return p.bequest(estate) }

// MarginalBequest returns its slope.
func (p *Preferences) MarginalBequest(estate float64) float64 {
	return p.BequestWeight * raised(estate+p.BequestShift, -1/p.Elasticity)
}
