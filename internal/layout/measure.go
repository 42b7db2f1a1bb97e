package layout

import (
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
)

// Want is what a caller looks for.
type Want struct {
	Measures []label.Class // the best first
	Counts   bool          // the figures are numbers of people, which can be added up
	Sexless  bool          // they are not given by sex
}

// valueColumns returns the columns of the chosen heading; or else those of the best wanted measure; or else those
// whose headings name no measure; or else those of the only measure.
func (s *selector) valueColumns(tables []*Table) ([]*Column, error) {
	var all []*Column
	for _, t := range tables {
		columns := slices.DeleteFunc(t.figureColumns(), func(c *Column) bool { return strings.Contains(c.Says.Measure, skipped) })
		headed := where(columns, func(c *Column) bool { return c.Heading != "" })
		if len(headed) > 0 && s.Heading == "" && !s.values.given() {
			columns = headed
		}
		all = append(all, columns...)
	}
	if s.Heading != "" {
		return s.chosenColumns(tables[0], all)
	}
	plain := where(all, func(c *Column) bool { return c.Says.Measure == "" })
	values := bestRanked(all, label.Value)
	for _, class := range s.want.Measures {
		found := bestRanked(all, class)
		if len(found) == 0 && len(plain)+len(values) == 0 {
			found = where(all, func(c *Column) bool { return s.want.isNamedIn(c.Heading, class) })
		}
		if len(measures(found)) == 1 {
			return s.withSexes(found, plain), nil
		}
	}
	switch {
	case len(values) > 0:
		return s.withSexes(values, plain), nil
	case len(plain) > 0:
		return plain, nil
	}
	numeric := where(all, func(c *Column) bool { return c.numbers > 0 })
	varied := where(numeric, func(c *Column) bool { return !c.isCoded() })
	if s.want.Counts && len(varied) > 0 { // a few numbers, over and over, are codes and not people
		numeric = varied
	}
	if len(measures(numeric)) == 1 {
		return where(all, func(c *Column) bool { return c.Says.Measure == numeric[0].Says.Measure }), nil
	}
	return nil, s.unclear(tables[0], numeric)
}

// isNamedIn reports whether a longer label names a measure, and not something derived from it.
func (w Want) isNamedIn(text string, class label.Class) bool {
	text = label.Symbols(text)
	return label.Mentions(text, class) && !label.Mentions(text, label.Derived) && (!w.Counts || !label.Mentions(text, label.Rate, label.Per1000))
}

func where(columns []*Column, test func(*Column) bool) []*Column {
	return slices.DeleteFunc(slices.Clone(columns), func(c *Column) bool { return !test(c) })
}

// bestRanked returns the columns whose measure comes first in a class.
func bestRanked(all []*Column, class label.Class) (found []*Column) {
	best := -1
	for _, c := range all {
		rank := label.Rank(c.Says.Measure, class)
		if rank < 0 && len(label.Parts(c.Heading)) > 1 && c.Says.Key == (label.Key{}) {
			rank = label.Rank(c.Heading, class)
		}
		switch {
		case rank < 0 || best >= 0 && rank > best:
		case rank == best:
			found = append(found, c)
		default:
			best = rank
			found = []*Column{c}
		}
	}
	return found
}

// measures returns one column of each measure.
func measures(columns []*Column) (first []*Column) {
	met := map[string]bool{}
	for _, c := range columns {
		if !met[c.Says.Measure] {
			met[c.Says.Measure] = true
			first = append(first, c)
		}
	}
	return first
}

// withSexes adds the columns "Men" and "Women" to one that is headed "Population".
func (s *selector) withSexes(found, plain []*Column) []*Column {
	if !s.want.Counts || slices.ContainsFunc(found, func(c *Column) bool { return c.Says.HasSex }) {
		return found
	}
	return append(found, where(plain, func(c *Column) bool { return c.Says.HasSex })...)
}

func (s *selector) chosenColumns(t *Table, all []*Column) ([]*Column, error) {
	measure := label.ParseHeading(s.Heading, label.Seek{}).Measure
	for _, test := range []func(*Column) bool{
		func(c *Column) bool { return c.Heading == s.Heading || slices.Contains(c.Labels, s.Heading) },
		func(c *Column) bool { return c.Says.Measure == measure && measure != "" },
		func(c *Column) bool {
			return c.isCalled(s.Heading) || c.Says.Measure == label.Fold(s.Heading) && c.Says.Measure != ""
		},
	} {
		found := where(all, test)
		if len(found) > 0 {
			return found, nil
		}
	}
	for i := range t.Columns {
		c := &t.Columns[i]
		if c.Role == label.NoRole && c.isCalled(s.Heading) && len(c.sample) > 0 {
			return nil, fault.At(t.Place(), "Choose one of: "+Some(names(measures(all)))+".", "the column %q holds words such as %.40q, not figures", s.Heading, c.sample[0])
		}
	}
	return nil, fault.At(t.Place(), "Choose one of: "+Some(names(all))+".", "there is no column %q", s.Heading)
}

func names(columns []*Column) (all []string) {
	for _, c := range columns {
		if !slices.Contains(all[max(0, len(all)-50):], c.Name()) {
			all = append(all, c.Name())
		}
	}
	return all
}

// choiceOf returns the shortest choice that takes all the columns of one's measure.
func choiceOf(c *Column) string {
	if c.Says.Key == (label.Key{}) && !c.Says.Total {
		return quoted(c.Name())
	}
	for _, text := range c.Labels {
		if label.Fold(text) == c.Says.Measure {
			return quoted(text)
		}
	}
	return c.Says.Measure
}

// GrossMigrationRemedy is for a table of those who come or go, where their balance is wanted.
const GrossMigrationRemedy = `Leave the file out, and name its columns in the scenario, as in demography.immigration = { people = "FILE#HEADING", ages = { 0 = 1, 25 = 3, 70 = 0 } }, and likewise emigration.`

func (s *selector) unclear(t *Table, numeric []*Column) error {
	kinds := measures(numeric)
	if len(kinds) == 0 {
		return fault.At(t.Place(), "Check that it was downloaded in full.", "the table has no figures")
	}
	isNet := func(c *Column) bool {
		return !label.Mentions(c.Name(), label.GrossMigration) || label.Mentions(c.Name(), label.Net)
	}
	if slices.Contains(s.want.Measures, label.Migration) && !slices.ContainsFunc(kinds, isNet) {
		return fault.At(t.Place(), GrossMigrationRemedy, "the table has no net migrants, only %s", Some(names(kinds)))
	}
	remedy := Advise(choiceOf(kinds[0])) + " Any of the headings may stand there."
	if len(kinds) <= 3 && !t.Has(label.SexRole) && len(numeric) == len(kinds) {
		remedy += " If two of them are the sexes, say which, as in #sex:" + quoted(kinds[len(kinds)-2].Name()) + "=male,sex:" + quoted(kinds[len(kinds)-1].Name()) + "=female."
	}
	return fault.At(t.Place(), remedy, "it is not clear which column holds the figures: %s", Some(names(kinds)))
}
