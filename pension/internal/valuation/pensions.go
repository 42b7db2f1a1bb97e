package valuation

import (
	"slices"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/internal/result"
)

// The columns of a table of pensions, by kind.
var (
	pensioners   = []string{"old_age", "invalids", "widows", "orphans"}
	meanPensions = []string{"old_age_pension", "invalidity_pension", "widow_pension", "orphan_pension"}
)

// pensions reads a group's pensions in payment under a scheme, by age. It returns nil if there is no table.
func (b *builder) pensions(g *scenario.MemberGroup, s *scenario.Scheme) ([][result.PensionKinds]result.Stock, error) {
	if !g.Pensions.Given() {
		if s.OldAge.Opening != "" && !g.Universal {
			return nil, b.Fault(schemeKey(s.Name)+".old_age.opening", "Give that group a table of pensions, or make it universal.",
				"opening pays everyone past the retirement age, but group %s is not universal", g.Name)
		}
		return nil, nil
	}
	t, err := findTable(g.Pensions, strings.Join(pensioners, "|"))
	if err != nil {
		return nil, err
	}
	if err := checkHeadings(t, slices.Concat(pensioners, meanPensions, []string{"scheme"})); err != nil {
		return nil, err
	}
	if t.Column("scheme") < 0 && b.definedBenefits(g) > 1 {
		return nil, fault.At(t.Header.Place(0), "Add a column scheme, and rows for each.", "group %s has several defined-benefit schemes, and the table does not say whose pensions these are", g.Name)
	}
	years, err := b.rowsByYear(t, g, []filter{{"scheme", []string{s.Name}, schemeNames(b.Scenario)}})
	if err != nil {
		return nil, err
	}
	stocks := make([][result.PensionKinds]result.Stock, b.model.Ages)
	for kind := range result.PensionKinds {
		if err := b.readPensions(stocks, kind, t, &years[0]); err != nil {
			return nil, err
		}
	}
	return stocks, nil
}

func (b *builder) definedBenefits(g *scenario.MemberGroup) (n int) {
	for _, s := range b.Pension.Schemes {
		if s.Kind == DefinedBenefit && (len(g.Schemes) == 0 || slices.Contains(g.Schemes, s.Name)) {
			n++
		}
	}
	return n
}

// readPensions reads one kind. All ages of a row have its mean pension, so its spending is kept too.
func (b *builder) readPensions(stocks [][result.PensionKinds]result.Stock, kind result.PensionKind, t *layout.List, rows *ageRows) error {
	const most = 1e12
	count := t.Column(pensioners[kind])
	mean := t.Column(meanPensions[kind])
	if count < 0 && mean < 0 {
		return nil
	}
	if count < 0 || mean < 0 {
		return fault.At(t.Header.Place(max(count, mean)), "Add the other.", "the columns %s and %s go together", pensioners[kind], meanPensions[kind])
	}
	totals, err := rows.numbers(count, pensioners[kind], 0, most)
	if err != nil {
		return err
	}
	filled := *rows // a mean of nobody may be left empty
	filled.rows = slices.Clone(rows.rows)
	for i, row := range rows.rows {
		if totals[i] == 0 && row.Missing(mean) {
			filled.rows[i].Row = row.With(mean, "0")
		}
	}
	means, err := filled.numbers(mean, meanPensions[kind], 0, most)
	if err != nil {
		return err
	}
	method := b.Projection.Interpolation
	if kind == result.Orphans {
		method = "uniform" // their numbers end abruptly at the last age of entitlement
	}
	people, err := rows.counts(totals, count, 0, calendar.Age(len(stocks)-1), calendar.Age(len(stocks)), method)
	for age, n := range people {
		stocks[age][kind] = result.Stock{People: n, Amount: n * means[rows.row(calendar.Age(age))] * b.Projection.TableMoney}
	}
	return err
}
