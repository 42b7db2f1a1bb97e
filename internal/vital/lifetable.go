package vital

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// LifeTable is the force of mortality at each single age from 0 to 120, constant within the year.
type LifeTable []float64

const oldestAge = 120

// InfantSpan is the share of their first year that those who die in it have lived.
const InfantSpan = 0.15

// Dying returns the probability of dying between an exact age and the next.
func (t LifeTable) Dying(age int) float64 { return -math.Expm1(-t[age]) }

// Expectancy returns the years that remain at an exact age.
func (t LifeTable) Expectancy(age int) float64 {
	_, lived := t.follow(age, oldestAge, 1)
	return lived
}

// Survivors returns the share of those born who reach each age up to last.
func (t LifeTable) Survivors(last int) []float64 {
	alive := []float64{1}
	for age := range last {
		alive = append(alive, alive[age]*(1-t.Dying(age)))
	}
	return alive
}

// follow returns the share who survive the ages from and to, both included, and the years that each
// entrant lives in them, with the force of mortality multiplied by scale.
func (t LifeTable) follow(from, to int, scale float64) (alive, lived float64) {
	alive = 1
	for age := from; age <= to; age++ {
		force := scale * t[age]
		dying := -math.Expm1(-force)
		if age == 0 {
			lived += 1 - (1-InfantSpan)*dying
		} else {
			lived += alive * dying / force
		}
		alive *= 1 - dying
	}
	return alive, lived
}

// condition is what a published figure demands of a group of ages. Its excess, a function of what
// follow returns, is zero when it is met and positive when mortality is too high.
type condition struct {
	from, to int
	excess   func(alive, lived float64) float64
}

// The bounds on the force of mortality.
const weakestForce, strongestForce = 1e-7, 10

// meet scales a group's ages so that its condition holds.
func (t LifeTable) meet(c condition) {
	ages := t[c.from : c.to+1]
	low := math.Log(weakestForce / floats.Min(ages))
	high := math.Log(strongestForce / floats.Min(ages))
	for range 48 {
		middle := (low + high) / 2
		if c.excess(t.follow(c.from, c.to, math.Exp(middle))) > 0 {
			high = middle
		} else {
			low = middle
		}
	}
	floats.Scale(math.Exp(low), ages)
}

// graduate returns a smooth table that meets the conditions, which run from age 0 without a gap.
// It alternates between meeting them and joining the groups' middles geometrically.
func graduate(conditions []condition) LifeTable {
	t := LifeTable(slices.Repeat([]float64{1}, oldestAge+1))
	for round := range 4 {
		if round > 0 {
			t.smooth(conditions)
		}
		for _, c := range conditions {
			t.meet(c)
		}
	}
	return t
}

// smooth joins the closed groups' middles geometrically, and ages the oldest from the last of them.
func (t LifeTable) smooth(conditions []condition) {
	var ages, logs []float64
	for _, c := range conditions {
		if c.to < oldestAge {
			sum := 0.0
			for _, force := range t[c.from : c.to+1] {
				sum += math.Log(force)
			}
			ages = append(ages, float64(c.from+c.to)/2)
			logs = append(logs, sum/float64(c.to-c.from+1))
		}
	}
	next := 0
	for age := range t {
		x := float64(age)
		for next < len(ages) && ages[next] < x {
			next++
		}
		switch {
		case len(ages) == 0:
		case next == len(ages):
			t[age] = aged(math.Exp(logs[next-1]), x-ages[next-1])
		case next == 0:
			t[age] = math.Exp(logs[0])
		default:
			t[age] = math.Exp(logs[next] + (logs[next-1]-logs[next])*(ages[next]-x)/(ages[next]-ages[next-1]))
		}
	}
}

// assumeBelow fills the ages under one from the model life table that has the same life expectancy there.
func (t LifeTable) assumeBelow(age int) {
	if age == 0 {
		return
	}
	remaining := t.Expectancy(age)
	copy(t[:age], modelWith(age, remaining))
}

// aged returns a force of mortality some years on. It grows logistically towards 1, at first by 11% a year.
func aged(force, years float64) float64 {
	const ageing = 0.11
	if force >= 1 {
		return force
	}
	return 1 / (1 + (1/force-1)*math.Exp(-ageing*years))
}

// ModelLifeTable returns an assumed pattern of mortality with a given life expectancy at birth:
// deaths of infants, of accident and of old age, of which the first two fall twice as fast.
func ModelLifeTable(expectancy float64) LifeTable { return modelWith(0, expectancy) }

func modelWith(from int, expectancy float64) LifeTable {
	t := make(LifeTable, oldestAge+1)
	low := 1e-2
	high := 1e2
	for range 60 {
		level := math.Sqrt(low * high)
		for age := range t {
			x := float64(age)
			t[age] = level*level*(0.004*math.Exp(-2*x)+0.0002) + aged(level*1e-5, x)
		}
		if t.Expectancy(from) > expectancy {
			low = level
		} else {
			high = level
		}
	}
	return t
}
