package calibration

import (
	"fmt"
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/model"
)

// band is some ages, whose employment or claims are a target.
type band struct {
	from       float64
	to         float64 // the age after the last
	employment bool
}

// listExitTargets fits the cost of work to employment, or to claims, by band of age. Each band adds an
// amount at its middle, with straight lines between. Exits before the base year are those of the
// stationary economy, so that is where they are fitted.
func (e *spec) listExitTargets() error {
	s := e.scenario
	key := "calibration.employment"
	stated := s.Calibration.Employment
	employment := len(stated.Ages)+len(stated.Shares) > 0
	if !employment {
		key = "calibration.claimed"
		stated = s.Calibration.Claimed
	}
	exit := e.model.Households.Exit
	if exit == nil || len(stated.Ages)+len(stated.Shares) == 0 {
		return nil
	}
	if err := e.checkBands(key, stated, employment); err != nil {
		return err
	}
	middles := make([]float64, len(stated.Shares))
	for i := range middles {
		middles[i] = (stated.Ages[i] + stated.Ages[i+1] - 1) / 2
	}
	for i, share := range stated.Shares {
		exit.Bands = append(exit.Bands, e.overAgeGroups(func(age calendar.Age) float64 { return tent(middles, i, float64(age)) }, float64(e.model.PeriodLength)))
		if e.before != nil {
			continue
		}
		b := band{stated.Ages[i], stated.Ages[i+1], employment}
		ages := fmt.Sprintf("%g to %g", b.from, b.to-1)
		bound := b.share(observation{National: &accounts.National{ByAge: e.workingOn()}, calendar: &e.model.Calendar})
		if b.excess(bound, share) <= 0 {
			return s.Fault(key+".shares", "Lower households.exit.forced, or change the share or its band.",
				"the share at %s cannot be %g: it is %.4g if nobody stops work by choice", ages, share, bound)
		}
		cost := &parameter{"added to the cost of work at " + ages, func(p *model.Parameters) *float64 { return &p.WorkCost[i] }, anySign}
		t := newTarget(key+" at "+ages, &moment{key[len("calibration."):] + " at " + ages, b.share}, share, cost)
		t.parameter = nil
		t.band = &b
		e.targets = append(e.targets, t)
	}
	return nil
}

// workingOn counts the base year's people as they would be if only those who must stopped work.
func (e *spec) workingOn() []accounts.AgeGroup {
	h := &e.model.Households
	counts := make([]accounts.AgeGroup, e.model.AgeGroups)
	for _, kind := range h.Types {
		working := 1.0
		for g := range e.model.AgeGroups {
			switch {
			case g >= h.Exit.Last:
				working = 0
			case g >= h.Exit.First:
				working *= 1 - kind.Forced[g]
			}
			people := kind.People(0, g)
			ages := kind.Group.Ages
			counts[g].People += people
			counts[g].Employed += people * working
			counts[g].Claimed += people * (1 - working*ages.BeforeLatest.At(0, g) - (1-working)*ages.BeforeEarliest.At(0, g))
		}
	}
	return counts
}

// tent returns the weight of one of some points in the straight lines that join them, which are flat beyond the ends.
func tent(points []float64, i int, at float64) float64 {
	switch {
	case at < points[i] && i > 0:
		return max(0, (at-points[i-1])/(points[i]-points[i-1]))
	case at > points[i] && i+1 < len(points):
		return max(0, (points[i+1]-at)/(points[i+1]-points[i]))
	}
	return 1
}

// share returns the share of the band that is in work, or has claimed.
func (b band) share(o observation) float64 {
	var sum accounts.AgeGroup
	for g, count := range o.ByAge {
		from := float64(o.calendar.Age(calendar.AgeGroup(g)))
		years := max(0, min(b.to, from+float64(o.calendar.PeriodLength))-max(b.from, from))
		sum.People += years * count.People
		sum.Employed += years * count.Employed
		sum.Claimed += years * count.Claimed
	}
	if b.employment {
		return sum.Employed / sum.People
	}
	return sum.Claimed / sum.People
}

// excess returns by how much the logarithm of the odds of being in work is above its target.
func (b band) excess(share, target float64) float64 {
	odds := func(x float64) float64 { return math.Log((x + 1e-9) / (1 - x + 1e-9)) }
	if b.employment {
		return odds(share) - odds(target)
	}
	return odds(target) - odds(share)
}

func (e *spec) checkBands(key string, stated scenario.AgeBands, employment bool) error {
	s := e.scenario
	m := e.model
	n := len(stated.Shares)
	switch {
	case len(stated.Ages) != n+1 || n == 0:
		return s.Fault(key+".ages", "Give the first age of each band, and then the age after the last: ages = [55, 60, 65] has two bands.",
			"%s has %d ages for %d shares", key, len(stated.Ages), n)
	case n > len(m.WorkCost):
		return s.Fault(key+".shares", "Merge some bands.", "%s has more than %d bands", key, len(m.WorkCost))
	}
	first, last := e.agesOfChoice(employment)
	for i := range n {
		from := stated.Ages[i]
		to := stated.Ages[i+1]
		switch {
		case to-from < float64(m.PeriodLength):
			return s.Fault(key+".ages", "Give rising ages, at least time.period apart.", "the band from %g to %g is shorter than a period", from, to)
		case to <= first || from >= last:
			return s.Fault(key+".ages", "Leave that band out, or widen the window of ages.",
				"nobody chooses in the band from %g to %g: in the base year that takes an age from %g to %g", from, to-1, first, last-1)
		case i > 0 && (stated.Shares[i] < stated.Shares[i-1]) != employment || i > 0 && stated.Shares[i] == stated.Shares[i-1]:
			return s.Fault(key+".shares", "Give employment that falls with age, or claims that add up.",
				"the share at %g to %g cannot follow that before it, as whoever has stopped work or claimed stays so", from, to-1)
		}
	}
	return nil
}

// agesOfChoice returns the ages from which, and until which, choices decide employment, or else claims.
func (e *spec) agesOfChoice(employment bool) (first, last float64) {
	m := e.model
	if e.before != nil {
		return 0, math.Inf(1)
	}
	from := m.Households.Exit.FirstChoice
	to := m.Households.Exit.Last
	some := func(holds func(*model.PensionAges) bool) bool {
		return slices.ContainsFunc(m.Households.Types, func(k model.Type) bool { return holds(k.Group.Ages) })
	}
	for !employment && from < to && !some(func(a *model.PensionAges) bool { return a.BeforeEarliest.At(0, from) < 1 }) {
		from++
	}
	for !employment && from < to && !some(func(a *model.PensionAges) bool { return a.BeforeLatest.At(0, to-1) > 0 }) {
		to--
	}
	return float64(m.Age(from)), float64(m.Age(to))
}
