package lifecycle

import (
	"math"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/power"
)

// Curves gives the utility of preferences.go with its first two derivatives, for a solver that
// works on choices and not on their conditions.
type Curves struct {
	*Preferences
	order  float64     // 1 − 1/γ
	raised power.Power // to that order
}

// Curve is a utility with its derivatives in one good.
type Curve struct {
	Value     float64
	Slope     float64
	Curvature float64
}

// Surface is a step's utility with its derivatives in consumption and in hours.
type Surface struct {
	Curve          // in consumption
	ByHours        float64
	HoursCurvature float64
	Cross          float64
}

// Set makes the curves those of some preferences.
func (u *Curves) Set(p *Preferences) {
	u.Preferences = p
	u.order = 1 - 1/p.Elasticity
	if u.order != 0 {
		u.raised.Set(u.order)
	}
}

// Isoelastic returns weight·u(scale·x), with its derivatives in x.
func (u *Curves) Isoelastic(weight, x, scale float64) Curve {
	inverse := 1 / x
	if math.Abs(u.order) < nearLogarithm {
		value := weight * boxCox(power.Log(scale*x), u.order)
		slope := (weight + u.order*value) * inverse
		return Curve{value, slope, (u.order - 1) * slope * inverse}
	}
	raised := weight * u.raised.Of(scale*x)
	slope := raised * inverse
	return Curve{(raised - weight) / u.order, slope, (u.order - 1) * slope * inverse}
}

// Level returns u(x).
func (u *Curves) Level(x float64) float64 { return boxCox(power.Log(x), u.order) }

// Separable reports whether the utility of consumption is Isoelastic(needs, c, 1/needs), whatever the hours.
func (u *Curves) Separable() bool { return u.Utility != model.CES }

// Logarithmic reports whether it is also a logarithm.
func (u *Curves) Logarithmic() bool { return u.order == 0 && u.Separable() }

// At returns the utility of consumption c and hours l.
func (u *Curves) At(t *Taste, c, l float64) Surface {
	if !u.Separable() {
		return u.ofBundle(t, c, l)
	}
	s := Surface{Curve: u.Isoelastic(t.Needs, c, 1/t.Needs)}
	weight := t.Working * t.LeisureWeight
	switch {
	case t.Working == 0:
	case u.Utility == model.Leisure:
		order := 1 - u.Curvature
		full := weight * raised(t.Time, order)
		change := full * boxCox(power.Log(1-l/t.Time), order)
		s.Value += change
		s.ByHours = -(full + order*change) / (t.Time - l)
		s.HoursCurvature = u.Curvature * s.ByHours / (t.Time - l)
	case u.Utility == model.Hours && l > 0:
		s.ByHours = -weight * raised(l, 1/u.Frisch)
		s.Value += s.ByHours * l / (1 + 1/u.Frisch)
		s.HoursCurvature = s.ByHours / (u.Frisch * l)
	}
	return s
}

func (u *Curves) ofBundle(t *Taste, c, l float64) Surface {
	leisure := t.Time - l
	log, ofConsumption, ofLeisure := u.bundle(t, power.Log(c/t.Needs), power.Log(leisure))
	inner := 1 - 1/u.Substitution
	value := t.Needs * boxCox(log, u.order)
	slope := t.Needs + u.order*value // in the bundle's logarithm
	byConsumption := slope * ofConsumption / c
	byLeisure := slope * ofLeisure / leisure
	return Surface{
		Curve:          Curve{value, byConsumption, byConsumption * ((u.order-inner)*ofConsumption + inner - 1) / c},
		ByHours:        -byLeisure,
		HoursCurvature: byLeisure * ((u.order-inner)*ofLeisure + inner - 1) / leisure,
		Cross:          -byConsumption * (u.order - inner) * ofLeisure / leisure,
	}
}

// HourBounds returns the least and most hours of a step.
func (u *Curves) HourBounds(t *Taste) (least, most float64) { return u.hourBounds(t) }

// Bequeaths says whether dying before a step leaves an estate that gives utility.
func (p *Preferences) Bequeaths(next *Step) bool { return p.bequeaths(next) }
