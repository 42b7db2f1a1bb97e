package scenario

import (
	"reflect"
	"slices"
)

// Blend returns after with every Path and Profile moved only share of the way from before.
// A scheme that before lacks grows from no contributions and no amount. Everything else is
// after's, and so is a Path or a Profile that has no value on one side.
func Blend(before, after *Scenario, share float64) *Scenario {
	start := before.clone()
	for _, scheme := range after.Pension.Schemes {
		if !slices.ContainsFunc(start.Pension.Schemes, func(s Scheme) bool { return s.Name == scheme.Name }) {
			scheme.ContributionRate = Path{series: constant(0)}
			scheme.Amount = Path{series: constant(0)}
			start.Pension.Schemes = append(start.Pension.Schemes, scheme)
		}
	}
	origins := map[string]slot{}
	start.root().walk(func(at slot) { origins[at.key] = at })

	blend := after.clone()
	blend.root().walk(func(at slot) {
		origin, ok := origins[at.key]
		if !ok || !at.isSeries() {
			return
		}
		for i, part := range at.parts(at.value) {
			blendPart(at.parts(origin.value)[i], part, share)
		}
	})
	blend.stated = blend
	return blend
}

// blendPart moves a Path or a Profile back, so that it lies share of the way from its origin.
func blendPart(origin, part reflect.Value, share float64) {
	from, _ := seriesOf(origin)
	to, _ := seriesOf(part)
	start, _ := reflect.TypeAssert[*Path](origin.Addr())
	goal, isPath := reflect.TypeAssert[*Path](part.Addr())
	switch {
	case len(from.values) == 0 || len(to.values) == 0:
	case isPath && (start.cohorts != nil || goal.cohorts != nil):
		goal.setCohorts(start.cohortsTowards(goal, share))
	default:
		*to = from.towards(*to, share)
	}
}
