package sweep

import (
	"fmt"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/trial"
)

// This file holds the tables for a reader.

func (r *Results) headline() string {
	if r.drawn {
		return fmt.Sprintf("%d draws from a Latin hypercube with seed %d, of which %d failed", r.cases, r.seed, r.failed)
	}
	return fmt.Sprintf("A grid of %d cases, of which %d failed", r.cases, r.failed)
}

// failures is the note under every summary.
func (r *Results) failures() string {
	if r.failed == 0 {
		return fmt.Sprintf("All %d cases were solved.", r.cases)
	}
	return fmt.Sprintf("%d of %d cases failed. The figures describe the other %d, and so may understate the spread.", r.failed, r.cases, r.cases-r.failed)
}

func (r *Results) variedTable() *tabular.Table {
	t := &tabular.Table{Name: "varied", Title: r.headline(), Columns: []tabular.Column{
		tabular.Text("key", "Key"), tabular.Text("values", "Values"), tabular.Text("changes", "Changes"),
	}}
	for _, f := range r.factors {
		t.Row().Text(f.Name, f.Written(f.Values), f.Reach(r.experiment))
		if f.noise != nil {
			t.Notes = append(t.Notes, fmt.Sprintf("%s is multiplied by a random path from %d to %d. Its values are shown as that path's geometric mean.", f.Name, f.noise.from, f.noise.to))
		}
	}
	fitted := r.fitted()
	switch {
	case !r.recalibrates():
		t.Notes = append(t.Notes, "All cases share one baseline: nothing is recalibrated.")
	case len(fitted) > 0:
		t.Notes = append(t.Notes, "Fitted anew to each baseline: "+strings.Join(fitted, ", ")+".")
	case r.failed < r.cases:
		t.Notes = append(t.Notes, "Each baseline is solved anew. The scenario has no calibration targets to fit.")
	}
	return t
}

func (r *Results) briefCases() *tabular.Table {
	const mostRows, mostReasons = 200, 10
	t := &tabular.Table{Name: "cases", Title: "Cases", Columns: r.keyColumns()}
	for _, m := range r.featured {
		t.Columns = append(t.Columns, tabular.Number(r.measures[m].Name, r.measures[m].Label, r.measures[m].Format))
	}
	for i, w := range r.rows[:min(r.cases, mostRows)] {
		row := r.keyCells(t, i)
		for _, m := range r.featured {
			row.Num(r.result(i, m))
		}
		if w.Failure != "" && len(t.Notes) < mostReasons {
			t.Notes = append(t.Notes, fmt.Sprintf("Case %d failed: %s", i+1, w.Failure))
		}
	}
	if r.cases > mostRows || r.failed > mostReasons {
		t.Notes = append(t.Notes, "For every case and reason, use --out or --format csv.")
	}
	return t
}

func (r *Results) briefSummary() *tabular.Table {
	t := &tabular.Table{Name: "summary", Title: "The spread of the results", Notes: []string{r.failures()}, Columns: []tabular.Column{
		tabular.Text("result", "Result"), number("p05", "5%"), number("p50", "Median"), number("p95", "95%"), number("defined", "Cases"),
	}}
	for i, m := range r.measures {
		s := spreadOf(r.sample(i))
		if slices.Contains(r.featured, i) || s.varies() {
			t.Row().Text(m.Label).NumAs(m.Format, s.percentiles[0], s.percentiles[2], s.percentiles[4]).Int(s.n)
		}
	}
	return t
}

// varies reports whether the values differ by more than the solver's noise.
func (s spread) varies() bool { return s.top-s.low > 1e-7*max(1, s.top, -s.low) }

// leading returns the featured measures that vary, or else the first.
func (r *Results) leading() []int {
	varying := slices.DeleteFunc(slices.Clone(r.featured), func(m int) bool { return !spreadOf(r.sample(m)).varies() })
	if len(varying) == 0 {
		return r.featured[:1]
	}
	return varying
}

func (r *Results) tornadoNote() string {
	note := "Each key is moved alone, with the others at their middle values. A distribution moves from its 10th to its 90th percentile."
	for _, i := range slices.Concat(append(slices.Clip(r.swings), []int{r.central})...) {
		failure := r.rows[i].Failure
		if failure != "" {
			return note + " A case that it needs failed: " + failure
		}
	}
	return note
}

func (s swing) name() string {
	short := func(value string) string {
		x, numeric := trial.Number(value)
		if numeric {
			return fmt.Sprintf("%.4g", x)
		}
		return value
	}
	return fmt.Sprintf("%s: %s to %s", s.key, short(s.lowValue), short(s.highValue))
}

func (r *Results) briefTornado() *tabular.Table {
	m := r.leading()[0]
	t := &tabular.Table{Name: "tornado", Title: "What matters most", Units: r.measures[m].Label, Notes: []string{r.tornadoNote()}, Columns: []tabular.Column{
		tabular.Text("key", "Key"), number("at_low", "Low"), number("central", "Central"), number("at_high", "High"),
	}}
	for _, s := range r.swingsOf(m) {
		t.Row().Text(s.name()).NumAs(r.measures[m].Format, s.low, r.result(r.central, m), s.high)
	}
	return t
}

func (r *Results) cohortsNote() string {
	return fmt.Sprintf("The %d failed cases of %d count as no gain.", r.failed, r.cases)
}

func (r *Results) briefCohorts() *tabular.Table {
	const most = 12
	t := &tabular.Table{Name: "cohorts", Title: "Cases in which each cohort gains", Units: "% of all cases", Columns: []tabular.Column{tabular.Year("birth_year", "Born")}}
	if r.failed > 0 {
		t.Notes = []string{r.cohortsNote()}
	}
	for _, name := range r.types {
		t.Columns = append(t.Columns, tabular.Number(name, name, tabular.Fixed(1)))
	}
	years := r.welfare.years()
	for i := 0; i < len(years); i += max(1, len(years)/most) {
		row := t.Row().Int(years[i])
		for k := range r.types {
			row.Num(r.gaining(member{years[i], k}))
		}
	}
	return t
}
