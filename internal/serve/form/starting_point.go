package form

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/keylist"
)

// StartingPoint returns a reform as a draft. A key is on its slider if that can say exactly the same, and otherwise stays as written.
func (f *Form) StartingPoint(r *scenario.Reform, written keylist.Reform) Draft {
	d := Draft{Name: r.Name, Title: r.Title, From: r.Name, Announced: int(r.Announced), Changes: []Change{}}
	alone := !slices.ContainsFunc(written.Sets, func(set keylist.Set) bool { return set.Key == "follows" || set.Key == "includes" })
	for _, set := range written.Sets {
		ch := Change{Key: set.Key, Text: set.Value}
		c := f.byKey[set.Key]
		if c != nil && c.Slider != nil && c.Phased && alone {
			if slid, ok := f.onSlider(c, r); ok {
				ch = slid
			}
		}
		d.Changes = append(d.Changes, ch)
	}
	return d
}

// onSlider returns the position of a slider that gives a reform's path, if there is one.
func (f *Form) onSlider(c *Control, r *scenario.Reform) (Change, bool) {
	reformed, err := r.Scenario.Variable(c.Key, fault.Place{})
	if err != nil || c.Born != slices.ContainsFunc(reformed.Paths, func(p scenario.NamedPath) bool { return p.ByBirth() }) {
		return Change{}, false
	}
	first, last := f.span(c)
	if c.Born {
		first -= stillWorking
	} else {
		first = int(r.Announced)
	}
	before := func(sex, at int) float64 { return c.baseline(c.variable.Paths[sex].Path, r.Announced, at) }
	after := func(sex, at int) float64 { return c.baseline(reformed.Paths[sex].Path, r.Announced, at) }
	ch := Change{Key: c.Key, By: new(rounded(after(0, last) - before(0, last)))}
	if c.Slider.Low == c.Slider.High {
		ch = Change{Key: c.Key, To: new(after(0, last))}
	}
	start := first
	for start < last && same(after(0, start), before(0, start)) {
		start++
	}
	full := start
	for full < last && !same(after(0, full), ch.moved(before(0, full), 1)) {
		full++
	}
	if full > start {
		start--
	}
	ch.Years = full - start
	if start != c.start(Change{}, int(r.Announced)) {
		ch.Start = &start
	}
	fits := start >= first && start < last && ch.Years <= mostYears
	for sex, p := range reformed.Paths {
		for at := first; at <= last; at++ {
			fits = fits && same(after(sex, at), ch.moved(before(sex, at), ch.phase(start, at))) && p.GivenIn(calendar.Year(last))
		}
	}
	return ch, fits
}

func same(a, b float64) bool { return math.Abs(a-b) <= 1e-11*max(1, math.Abs(a)) }
