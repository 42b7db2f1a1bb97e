package lifecycle

import (
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/power"
)

// powers are those that a household's conditions need.
type powers struct {
	consumption power.Power // of the price
	hours       power.Power // of the reward over the weight on leisure: hours, or else leisure
	bequest     power.Power // of the inverse of the estate
}

func (all *powers) set(p *Preferences) {
	all.consumption.Set(-p.Elasticity)
	switch p.Utility {
	case model.Hours:
		all.hours.Set(p.Frisch)
	case model.Leisure:
		all.hours.Set(-1 / p.Curvature)
	}
	if p.BequestWeight > 0 {
		all.bequest.Set(1 / p.Elasticity)
	}
}
