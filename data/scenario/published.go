package scenario

import (
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/internal/table"
	"github.com/overlap/overlap/internal/vital"
)

// publishedProfile reads a profile from a table as a statistical office lays it out, narrowed by
// choices such as "labour_income,country=SWE".
func (l *layer) publishedProfile(at leaf, t namedTable) ([]placedKnot, error) {
	named := t.place
	read := vital.ReadProfile
	switch at.pattern {
	case "demography.population":
		read = vital.PopulationProfile
	case "demography.migration_ages", "demography.past_migration.ages":
		read = vital.MigrationProfile
	case "demography.mortality":
		read = vital.MortalityProfile
	case "demography.fertility_ages":
		read = vital.FertilityProfile
	}
	profile, err := read(vital.Source{File: t.file, Stated: t.stated}, at.whose())
	if err != nil {
		return nil, err
	}
	l.warn(profile.Warnings)
	knots := make([]placedKnot, len(profile.Values))
	for i, value := range profile.Values {
		if at.check(value, named) != nil {
			return nil, fault.At(named, "Scale it by a further choice after #: mean=30-49 divides by the mean over those ages, and times=0.01 multiplies.",
				"%s is %.6g at age %d, outside its range of %s", at.key, value, profile.First+i, at.bounds())
		}
		knots[i] = placedKnot{knot{profile.First + i, value}, named}
	}
	return knots, nil
}

// needsConverting reports whether a plain list says that its figures are not what a demographic key holds:
// people in thousands, or mortality that is not the probability of dying.
func (at leaf) needsConverting(list *layout.List, column int) bool {
	scaled := slices.ContainsFunc(list.Describing(column), func(text string) bool { return layout.ScaleOf(text) != 1 })
	heading := label.Symbols(list.Header.Text(column))
	switch at.pattern {
	case "demography.population":
		return scaled
	case "demography.mortality":
		return scaled && !strings.HasSuffix(list.Rows[0].Text(column), "%") || label.Is(heading, label.DeathRate) || label.Is(heading, label.Survivors) || label.Is(heading, label.LifeExpectancy)
	}
	return false
}

// publishedPath reads a path from a table that has its years across, or that holds several series.
func (l *layer) publishedPath(at leaf, t namedTable, over axis, factor float64) (knots []placedKnot, err error) {
	if header, ok := layout.Header(t.file, t.stated, births.column); ok && over == births {
		t.stated, _ = t.stated.With("year_in=" + table.ColumnName(layout.ColumnOf(header, births.column)))
	}
	d, err := vital.ReadSeries(vital.Source{File: t.file, Stated: t.stated}, at.whose())
	if err != nil {
		return nil, err
	}
	l.warn(d.Warnings)
	for _, c := range d.Cells {
		if err := at.check(factor*c.Value, c.Place()); err != nil {
			return nil, err
		}
		knots = append(knots, placedKnot{knot{c.Period.Middle(), factor * c.Value}, c.Place()})
	}
	return knots, nil
}

func (l *layer) warn(warnings []string) {
	for _, warning := range warnings {
		if !slices.Contains(l.onto.warnings, warning) {
			l.onto.warnings = append(l.onto.warnings, warning)
		}
	}
}
