package chart

import (
	"errors"
	"fmt"
	"slices"
)

// Pyramid plots populations by age, men to the left and women to the right.
// The first is drawn solid and the others, such as later years, as outlines over it.
type Pyramid struct {
	FirstAge    int
	AgeStep     int          // years in each age group; 1 by default
	Populations []Population // at most four
}

// Population has a number for each age group.
type Population struct {
	Name       string
	Men, Women []float64
}

const (
	pyramidHeight        = 200.0
	pyramidFill   colour = 0xa9d3ee
)

var outlines = [...]pen{{colour: palette[1], width: 1.3}, {colour: ink, width: 1}, {colour: palette[0], width: 1.3}}

func (p Pyramid) check() error {
	if len(p.Populations) > 1+len(outlines) {
		return fmt.Errorf("a pyramid holds %d populations, not %d", 1+len(outlines), len(p.Populations))
	}
	var errs []error
	for _, people := range p.Populations {
		errs = append(errs, checkColumns(people.Name, len(people.Men), people.Men, people.Women))
		if extentOf(people.Men, people.Women).low < -noise {
			errs = append(errs, fmt.Errorf("%q has a negative number of people", people.Name))
		}
	}
	return errors.Join(errs...)
}

func (p Pyramid) age(group int) float64 { return float64(p.FirstAge + group*max(p.AgeStep, 1)) }

func (p Pyramid) draw(c *canvas) {
	sizes := extentOf()
	groups := 0
	var keys []key
	for i, people := range p.Populations {
		sizes = sizes.with(people.Men...).with(people.Women...)
		groups = max(groups, len(people.Men))
		if i == 0 {
			keys = append(keys, patch(people.Name, pen{colour: pyramidFill}))
		} else {
			keys = append(keys, stroke(people.Name, look{pen: outlines[i-1]}))
		}
	}
	if sizes.empty() {
		c.nothing()
		return
	}
	c.legend(keys)
	y := newAxis(extent{p.age(0), p.age(groups)}, 11)
	y.plain = true
	y.step = max(y.step, 1)
	x := across(max(y.gutter(), margin+quietType.width("Age")+6), right, func(steps int) axis {
		a := newAxis(extent{-sizes.high, sizes.high}, steps).rounded()
		a.unsigned = true
		return a
	})
	heading := c.height + plainType.leading()/2
	centre := x.position(0)
	c.label("Age", point{x.from - 6, heading}, flushRight, quietType)
	c.label("Men", point{(x.from + centre) / 2, heading}, centred, plainType)
	c.label("Women", point{(centre + x.to) / 2, heading}, centred, plainType)
	y.from = heading + 13 + pyramidHeight
	y.to = heading + 13
	c.gridUp(y, x.from, x.to)
	c.gridAcross(x, y.to, y.from+1)
	for i, people := range p.Populations {
		for _, steps := range slices.Concat(p.steps(people.Men, -1, x, y), p.steps(people.Women, 1, x, y)) {
			if i == 0 {
				c.fill(pyramidFill, append(steps, point{centre, steps[len(steps)-1].y}, point{centre, steps[0].y})...)
			} else {
				c.line(outlines[i-1], steps...)
			}
		}
	}
	c.line(axisPen, point{centre, y.to}, point{centre, y.from})
}

// steps returns the staircases that bound one side of the pyramid.
func (p Pyramid) steps(people []float64, sign float64, x, y axis) (all [][]point) {
	for _, r := range runs(people, people) {
		var points []point
		for group := r.start; group < r.end; group++ {
			at := x.position(sign * people[group])
			points = append(points, point{at, y.position(p.age(group))}, point{at, y.position(p.age(group + 1))})
		}
		all = append(all, points)
	}
	return all
}
