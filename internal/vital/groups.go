package vital

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/interpolate"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/layout"
)

// Group is a figure for one or more ages.
type Group struct {
	Age   label.Age
	Value float64
}

func (g Group) width() int { return g.Age.To - g.Age.From + 1 }

// Groups are consecutive groups of ages. Only the last may be open.
type Groups []Group

// Sum returns the sum of the figures.
func (groups Groups) Sum() float64 {
	sum := 0.0
	for _, g := range groups {
		sum += g.Value
	}
	return sum
}

// Last returns the ages of the oldest group.
func (groups Groups) Last() label.Age { return groups[len(groups)-1].Age }

func (groups Groups) scaled(factor float64) Groups {
	groups = slices.Clone(groups)
	for i := range groups {
		groups[i].Value *= factor
	}
	return groups
}

// Singles splits counts into single ages from 0, as many as there are weights, and keeps each total.
// An open group is shared in proportion to the weights. Anyone older is counted at the last age.
func (groups Groups) Singles(weights []float64) []float64 {
	var totals, oldest []float64
	var widths []int
	closed := groups
	last := groups[len(groups)-1]
	if last.Age.Open {
		closed = groups[:len(groups)-1]
		oldest = []float64{last.Value}
		if last.Age.From < len(weights) {
			oldest = interpolate.Share(last.Value, weights[last.Age.From:])
		}
	}
	ages := 0
	for _, g := range closed {
		totals = append(totals, g.Value)
		widths = append(widths, g.width())
		ages += g.width()
	}
	if len(oldest) >= 5 { // so that the last closed group bends towards the open one
		totals = append(totals, oldest[0]+oldest[1]+oldest[2]+oldest[3]+oldest[4])
		widths = append(widths, 5)
	}
	singles := make([]float64, len(weights))
	for i, value := range append(interpolate.Split(totals, widths)[:ages], oldest...) {
		singles[min(groups[0].Age.From+i, len(singles)-1)] += value
	}
	return singles
}

// chains returns, for each cell by age, the longest run of consecutive groups that ends in it and
// starts at the youngest age; nil if there is none. Tables often hold wide groups beside their parts.
func chains(cells []Cell) []Groups {
	var groups Groups
	closedTo := -1
	for _, c := range cells {
		if c.Age.From >= 0 {
			groups = append(groups, Group{c.Age, c.Value})
		}
		if !c.Age.Open {
			closedTo = max(closedTo, c.Age.To)
		}
	}
	if len(groups) > 0 && cells[0].Age == label.RemainingAges {
		groups = append(groups, Group{label.Age{From: closedTo + 1, To: closedTo + 1, Open: true}, cells[0].Value})
	}
	found := make([]Groups, len(groups))
	endingAt := map[int]Groups{}
	for i, g := range groups {
		before := endingAt[g.Age.From-1]
		if before != nil || g.Age.From == groups[0].Age.From {
			found[i] = append(slices.Clip(before), g)
		}
		if len(found[i]) > len(endingAt[layout.Top(g.Age)]) {
			endingAt[layout.Top(g.Age)] = found[i]
		}
	}
	return found
}

// partition returns the finest groups that cover all the ages of cells, once each.
func partition(cells []Cell) (Groups, error) {
	var best Groups
	for _, chain := range chains(cells) {
		if chain != nil && (best == nil || layout.Top(chain.Last()) > layout.Top(best.Last()) || layout.Top(chain.Last()) == layout.Top(best.Last()) && len(chain) > len(best)) {
			best = chain
		}
	}
	if best == nil {
		return nil, fault.At(cells[0].Place(), "Add its ages, or choose another year.", "there is only a total for %s%s", cells[0].Sex, layout.In(cells[0].Period))
	}
	i := slices.IndexFunc(cells, func(c Cell) bool { return layout.Top(c.Age) > layout.Top(best.Last()) })
	if i >= 0 {
		return nil, fault.At(cells[i].Place(), "Give every age once, singly or in groups.",
			"there is no figure for %s from age %d%s, though there are for older ages", cells[i].Sex, best.Last().To+1, layout.In(cells[i].Period))
	}
	return best, nil
}

// halfOpen reads the labels 0-1, 1-5, 5-10 and so on, each of which starts where the last one ends, as ending a year earlier.
func halfOpen(cells []Cell) []Cell {
	closed := slices.DeleteFunc(slices.Clone(cells), func(c Cell) bool { return c.Age.From < 0 || c.Age.Open || c.Age == label.Age{} })
	for i, c := range closed {
		if c.Age.To == c.Age.From || i > 0 && c.Age.From != closed[i-1].Age.To {
			return cells
		}
	}
	if len(closed) < 3 {
		return cells
	}
	cells = slices.Clone(cells)
	for i, c := range cells {
		if c.Age.To > c.Age.From {
			cells[i].Age.To--
		}
	}
	return cells
}

// abridged reads the labels 0, 1, 5, 10 and so on as the first ages of groups, the last one open.
func abridged(cells []Cell) []Cell {
	first := slices.IndexFunc(cells, func(c Cell) bool { return c.Age.From >= 0 })
	if first < 0 || len(cells)-first < 5 {
		return cells
	}
	cells = slices.Clone(cells)
	ages := cells[first:]
	for i, c := range ages {
		from := c.Age.From
		regular := i == 0 && from%5 == 0 || i > 0 && (from == 1 || from == ages[i-1].Age.From/5*5+5)
		if from != c.Age.To || !regular {
			return cells
		}
	}
	for i := range ages[1:] {
		ages[i].Age.To = ages[i+1].Age.From - 1
	}
	last := &ages[len(ages)-1].Age
	if last.From >= 65 {
		last.Open = true
	} else if !last.Open {
		last.To += 4
	}
	return cells
}

// groups returns the figures of one period and sex by age.
func (d *Data) groups(period Period, sex Sex) (Groups, error) {
	cells := d.at(period, sex)
	if len(cells) == 0 {
		return nil, d.source.fault("Add them, or choose another year.", "there are no figures for %s%s", sex, layout.In(period))
	}
	groups, err := partition(abridged(halfOpen(cells)))
	if err != nil {
		return nil, cmp.Or(d.checkFilled(period, sex), err)
	}
	return groups, nil
}

// checkFilled refuses a cell without a figure, unless other cells cover its first age.
func (d *Data) checkFilled(period Period, sex Sex) error {
	cells := d.at(period, sex)
	for _, blank := range d.blanks {
		covers := func(c Cell) bool {
			return c.Age == label.RemainingAges || c.Age.From <= blank.Age.From && blank.Age.From <= layout.Top(c.Age)
		}
		if blank.Period.From == period.From && blank.Sex == sex && blank.Age.From >= 0 && !slices.ContainsFunc(cells, covers) {
			return fault.At(blank.Place(), missingRemedy(blank), "the figure for %s is missing", blank)
		}
	}
	return nil
}

func missingRemedy(blank Cell) string {
	if strings.Trim(blank.Text(), "-–—−") == "" && blank.Text() != "" {
		return "If the dash means nobody, put #value:" + blank.Text() + "=0 after the file's name. Otherwise fill it in, or choose another year."
	}
	return "Fill it in, or choose another year with year= after the file's name."
}

// total returns the figure for all ages, if the file has one.
func (d *Data) total(period Period, sex Sex) (Cell, bool) {
	cells := d.at(period, sex)
	i := slices.IndexFunc(cells, func(c Cell) bool { return c.Age == label.AllAges })
	if i >= 0 {
		return cells[i], true
	}
	return Cell{}, false
}

// lifelong refuses groups that do not run from birth into old age.
func (d *Data) lifelong(groups Groups, period Period, sex Sex) error {
	const youngestOpen, youngestLast = 60, 89
	last := groups.Last()
	if groups[0].Age.From > 0 || last.To < youngestOpen || !last.Open && last.To < youngestLast {
		if err := d.checkFilled(period, sex); err != nil {
			return err
		}
		remedy := "Give all ages from 0, and mark the last group as open, as in 85+."
		if groups[0].Age.From == 0 && last.From == last.To && last.To >= youngestOpen {
			remedy = fmt.Sprintf("If the last age stands for all the older too, put #age:%d=%d+ after the file's name. Otherwise add the older ages.", last.To, last.To)
		}
		return d.source.fault(remedy, "the figures for %s%s cover only the ages %s to %s",
			sex, layout.In(period), groups[0].Age, last)
	}
	return nil
}
