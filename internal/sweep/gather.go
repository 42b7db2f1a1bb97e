package sweep

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/overlap/overlap/internal/analysis"
)

// Results is a finished sweep.
type Results struct {
	*Plan
	rows   []row // by case, with those of the tornado chart
	failed int   // of the user's cases

	fans    []samples // by fan, then year
	welfare samples   // by birth year, in per cent
	counts  map[member]*verdicts
	types   []string
}

// samples holds each case's value at each year.
type samples map[int][]float64

func (s samples) years() []int { return slices.Sorted(maps.Keys(s)) }

// member is one type within one cohort.
type member struct{ birthYear, kind int }

// verdicts counts cases by what the reform does to a member.
type verdicts struct{ gains, loses, indifferent int }

// Gather reads every case from a store.
func (p *Plan) Gather(store Store) (*Results, error) {
	r := &Results{Plan: p, welfare: samples{}, counts: map[member]*verdicts{}}
	for range fans {
		r.fans = append(r.fans, samples{})
	}
	for i := range p.Solves() {
		o, ok := store.get(i)
		if !ok {
			return nil, fmt.Errorf("case %d has gone missing; run the same command again to solve it", i+1)
		}
		r.rows = append(r.rows, o.Row)
		switch {
		case i >= p.cases:
		case o.Row.Failure != "":
			r.failed++
		default:
			r.add(o)
		}
	}
	return r, nil
}

func (r *Results) add(o *outcome) {
	for k, values := range o.Fans {
		for t, year := range o.Years {
			r.fans[k][int(year)] = append(r.fans[k][int(year)], values[t])
		}
	}
	for _, name := range o.Types {
		if !slices.Contains(r.types, name) {
			r.types = append(r.types, name)
		}
	}
	for _, c := range o.Cohorts {
		r.welfare[int(c.BirthYear)] = append(r.welfare[int(c.BirthYear)], 100*c.Mean)
		for k, equivalent := range c.ByType {
			r.count(member{int(c.BirthYear), slices.Index(r.types, o.Types[k])}, equivalent)
		}
	}
}

func (r *Results) count(m member, equivalent float64) {
	if r.counts[m] == nil {
		r.counts[m] = new(verdicts)
	}
	t := r.counts[m]
	switch {
	case equivalent > analysis.Indifferent:
		t.gains++
	case equivalent < -analysis.Indifferent:
		t.loses++
	case !math.IsNaN(equivalent):
		t.indifferent++
	}
}

func (r *Results) members() []member {
	return slices.SortedFunc(maps.Keys(r.counts), func(a, b member) int { return cmp.Or(a.birthYear-b.birthYear, a.kind-b.kind) })
}

// gaining returns the percentage of all cases, failed ones included, in which a member gains.
func (r *Results) gaining(m member) float64 {
	if r.counts[m] == nil {
		return math.NaN()
	}
	return 100 * float64(r.counts[m].gains) / float64(r.cases)
}

// result returns a case's measure, or NaN if the case failed.
func (r *Results) result(i, measure int) float64 {
	if r.rows[i].Failure != "" {
		return math.NaN()
	}
	return r.rows[i].Results[measure]
}

// percentiles are those that summaries give.
var percentiles = []float64{5, 25, 50, 75, 95}

// spread describes the defined values of a sample.
type spread struct {
	n              int
	mean, low, top float64
	percentiles    []float64
}

// spreadOf interpolates percentiles between order statistics, as R and spreadsheets do by default.
func spreadOf(sample []float64) spread {
	sorted := slices.DeleteFunc(slices.Clone(sample), func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
	s := spread{n: len(sorted)}
	slices.Sort(sorted)
	if s.n == 0 {
		sorted = []float64{math.NaN()}
	}
	last := len(sorted) - 1
	for _, x := range sorted {
		s.mean += x
	}
	s.mean /= float64(len(sorted))
	s.low = sorted[0]
	s.top = sorted[last]
	for _, percent := range percentiles {
		below, share := math.Modf(percent / 100 * float64(last))
		i := int(below)
		s.percentiles = append(s.percentiles, sorted[i]+share*(sorted[min(i+1, last)]-sorted[i]))
	}
	return s
}

// swing is how far one factor moves a result from the central case.
type swing struct {
	key                 string
	lowValue, highValue string
	low, high           float64
}

// swingsOf lists a measure's swings, the widest first. Of more than two words, it takes the two
// with the least and the greatest result.
func (r *Results) swingsOf(measure int) []swing {
	var swings []swing
	for k, f := range r.factors {
		cases := slices.Clone(r.swings[k])
		solved := slices.DeleteFunc(slices.Clone(cases), func(i int) bool { return math.IsNaN(r.result(i, measure)) })
		if len(cases) > 2 && len(solved) > 1 {
			cases = slices.SortedStableFunc(slices.Values(solved), func(i, j int) int { return cmp.Compare(r.result(i, measure), r.result(j, measure)) })
		}
		low := cases[0]
		high := cases[len(cases)-1]
		swings = append(swings, swing{f.Name, f.value(r.point(low)[k]), f.value(r.point(high)[k]), r.result(low, measure), r.result(high, measure)})
	}
	width := func(s swing) float64 {
		all := spreadOf([]float64{s.low, s.high, r.result(r.central, measure)})
		return all.top - all.low
	}
	slices.SortStableFunc(swings, func(a, b swing) int { return cmp.Compare(width(b), width(a)) })
	return swings
}

// Warnings sums up the failures and the warnings of the cases.
func (r *Results) Warnings() []string {
	var warnings []string
	i := slices.IndexFunc(r.rows[:r.cases], func(w row) bool { return w.Failure != "" })
	if i >= 0 {
		warnings = append(warnings, fmt.Sprintf("%d of %d cases failed. The first is case %d: %s", r.failed, r.cases, i+1, r.rows[i].Failure))
	}
	const most = 5
	var texts []string
	counts := map[string]int{}
	stated := r.Plan.Warnings()
	for _, w := range r.rows[:r.cases] {
		for _, text := range w.Warnings {
			counts[text]++
			if counts[text] == 1 && !slices.Contains(stated, text) {
				texts = append(texts, text)
			}
		}
	}
	for _, text := range texts[:min(most, len(texts))] {
		warnings = append(warnings, fmt.Sprintf("in %d of %d cases, %s", counts[text], r.cases, text))
	}
	if len(texts) > most {
		warnings = append(warnings, fmt.Sprintf("there are %d other warnings, in the table of cases", len(texts)-most))
	}
	return warnings
}

// Unsolved returns an error if no case at all was solved.
func (r *Results) Unsolved() error {
	if r.failed < r.cases {
		return nil
	}
	return noneSolved(r.rows[0].Failure)
}

type noneSolved string

func (first noneSolved) Error() string { return "every case failed. The first: " + string(first) }

// NoEquilibrium marks the error for the command line's exit status.
func (noneSolved) NoEquilibrium() bool { return true }
