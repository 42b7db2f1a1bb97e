package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/overlap/overlap/internal/label"
)

// addUp sums the figures over the dimensions that sum= names. A sum with a part missing is missing.
func (s *selector) addUp() error {
	if len(s.sums) == 0 {
		return nil
	}
	var summed []func(Cell) (string, bool)
	for _, name := range s.sums {
		if err := s.checkParts(name); err != nil {
			return err
		}
		summed = append(summed, labeller(name))
	}
	rest := map[*Table][]dimension{}
	at := map[figureKey]int{}
	parts := map[figureKey]Cell{}
	var sums []Cell
	for _, c := range s.cells {
		if _, ok := rest[c.table]; !ok {
			rest[c.table] = s.unsummed(c)
		}
		k := figureKey{period: c.Period, sex: c.Sex, age: c.Age}
		for _, d := range rest[c.table] {
			k.others += d.label(c.table, c.row) + "\x00"
		}
		part := k
		for _, labelOf := range summed {
			text, _ := labelOf(c)
			part.others += text + "\x00"
		}
		if first, ok := parts[part]; ok && first.Value != c.Value {
			return s.twoFigures(first, c)
		} else if ok {
			continue
		}
		parts[part] = c
		if i, ok := at[k]; ok {
			sums[i].Value += c.Value
			sums[i].blank = sums[i].blank || c.blank
			continue
		}
		at[k] = len(sums)
		sums = append(sums, c)
	}
	s.cells = sums
	return nil
}

// unsummed returns the dimensions that stay apart in a sum: those that are not summed, and are no other name for one that is.
func (s *selector) unsummed(c Cell) []dimension {
	return slices.DeleteFunc(c.table.dimensions([]*Column{c.column}), func(d dimension) bool {
		return slices.ContainsFunc(s.sums, func(name string) bool { return s.follows(d.name, name) })
	})
}

// follows reports whether one dimension's label is settled by another's, as a name is by its code.
func (s *selector) follows(name, other string) bool {
	labelOf := labeller(name)
	otherOf := labeller(other)
	pairs := map[string]string{}
	return !slices.ContainsFunc(s.cells, func(c Cell) bool {
		text, _ := labelOf(c)
		key, _ := otherOf(c)
		before, met := pairs[key]
		pairs[key] = text
		return met && before != text
	})
}

// checkParts refuses to add up labels of which one is already the sum of the others.
func (s *selector) checkParts(name string) error {
	labels, sums := s.sumsBy(name)
	if len(labels) == 0 {
		return s.fault("Name a column of labels. `overlap read` lists them.", "there is no column %q to sum over", name)
	}
	whole := slices.MaxFunc(labels, func(a, b string) int { return cmp.Compare(sums[a], sums[b]) })
	all := 0.0
	for _, text := range labels {
		all += sums[text]
		if label.Is(text, label.Total) {
			return s.fault("Put #"+quoted(name)+"="+quoted(text)+" in place of sum=.", "%s has the total %q, which a sum would count twice", name, text)
		}
	}
	times := all / sums[whole]
	alike := math.Round(times) == float64(len(labels))
	if len(labels) > 2 && !alike && times > 1.5 && math.Abs(times-math.Round(times)) < 1e-4 {
		return s.fault("Put #"+quoted(name)+"="+quoted(whole)+" in place of sum=.", "under %s, %q is the sum of the others, which a sum would count twice", name, whole)
	}
	return nil
}
