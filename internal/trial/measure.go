package trial

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/report/results"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// Series is a column of macro.csv, or the ratio of two.
type Series struct{ top, bottom *results.Column }

// SeriesNamed finds COLUMN or COLUMN/COLUMN.
func SeriesNamed(name string) (Series, bool) {
	top, bottom, ratio := strings.Cut(name, "/")
	s := Series{column(top), column(bottom)}
	return s, s.top != nil && ratio == (s.bottom != nil)
}

func column(name string) *results.Column {
	i := slices.IndexFunc(results.Macro, func(c results.Column) bool { return c.Name == strings.TrimSpace(name) })
	if i >= 0 {
		return &results.Macro[i]
	}
	return nil
}

// At returns the figure of the period that starts in a year, or NaN if there is none.
func (s Series) At(run *result.Run, year calendar.Year) float64 {
	t := run.Period(year)
	if t < 0 || t >= run.Horizon || run.Year(t) != year {
		return math.NaN()
	}
	budgets := &run.Accounts[t]
	if s.bottom == nil {
		return s.top.Value(run, budgets)
	}
	return s.top.Value(run, budgets) / s.bottom.Value(run, budgets)
}

// Measure is one figure of a run: a headline result, or a series in a year.
type Measure struct {
	Name, Label  string
	Format       tabular.Format
	Reform       bool                      // a baseline has none
	Detail       result.Detail             // that it reads
	Compensation bool                      // it needs the compensated path
	Of           func(*result.Run) float64 // NaN where it is undefined
}

// Measure reads a headline's name, COLUMN@YEAR or COLUMN/COLUMN@YEAR, as given with a flag.
func (e *Experiment) Measure(name, flag string) (Measure, error) {
	name = strings.TrimSpace(name)
	place := fault.Place{File: flag}
	if h, ok := analysis.HeadlineNamed(name); ok {
		if h.Reform && e.Reform == "" {
			return Measure{}, fault.At(place, "Give a --reform.", "%s compares a reform with the baseline", name)
		}
		return Measure{h.Name, h.Label, tabular.Fixed(3), h.Reform, h.Detail, h.Compensation, h.Of}, nil
	}
	columns, written, dated := strings.Cut(name, "@")
	series, ok := SeriesNamed(columns)
	if !ok {
		return Measure{}, fault.At(place, measureChoices(), "there is no result named %q", name)
	}
	time := e.Stated.Scenario.Time
	last := int(time.BaseYear) + (time.Horizon-1)/time.Period*time.Period
	year, err := strconv.Atoi(strings.TrimSpace(written))
	switch {
	case !dated || err != nil:
		return Measure{}, fault.At(place, fmt.Sprintf("Write it as in %s@%d.", columns, e.LaterYear()), "%s needs a year", columns)
	case year < int(time.BaseYear) || year > last || (year-int(time.BaseYear))%time.Period != 0:
		return Measure{}, fault.At(place, fmt.Sprintf("Give a year from %d to %d, in steps of %d.", time.BaseYear, last, time.Period), "no period starts in %d", year)
	}
	return Measure{Name: name, Label: fmt.Sprintf("%s in %d", columns, year), Of: func(run *result.Run) float64 { return series.At(run, calendar.Year(year)) }}, nil
}

// LaterYear returns the start of a period about a generation after the announcement: of a decade, if it can.
func (e *Experiment) LaterYear() int {
	time := e.Stated.Scenario.Time
	year := min((e.Announced()+39)/10*10, int(time.BaseYear)+time.Horizon-1)
	return year - (year-int(time.BaseYear))%time.Period
}

func measureChoices() string {
	var headlines, columns []string
	for _, h := range analysis.Headlines() {
		headlines = append(headlines, h.Name)
	}
	for _, c := range results.Macro {
		columns = append(columns, c.Name)
	}
	return fmt.Sprintf("Give a headline result: %s.\n  Or give COLUMN@YEAR or COLUMN/COLUMN@YEAR, with the columns of macro.csv: %s.",
		strings.Join(headlines, ", "), strings.Join(columns, ", "))
}
