package household

import (
	"reflect"
	"slices"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/textbook"
	"github.com/overlap/overlap/olg/internal/timeline"
)

// counter is a block whose cohorts each consume one, and that notes which it is asked to solve.
type counter struct {
	Block
	solved *[]calendar.Period
}

type plain struct{ cohort Cohort }

func (p plain) Cohort() Cohort { return p.cohort }

func (counter) Start(c Cohort, _ Solution) Solution { return plain{c} }

func (b counter) Solve(cohorts []Solution, _ *Inputs, accuracy float64, sums *Sums) Outcome {
	for _, s := range cohorts {
		*b.solved = append(*b.solved, s.Cohort().Entry())
		sums.Households[s.Cohort().Start-sums.From].Consumption++
	}
	return Outcome{Accuracy: accuracy}
}

func counted(horizon calendar.Period) (*Sector, *Inputs, *[]calendar.Period) {
	m := textbook.Diamond(horizon)
	time := timeline.New(m, 0, nil)
	solved := new([]calendar.Period)
	s := NewSector(&Setting{Time: time, Households: &m.Households}, func(*Setting) Block { return counter{solved: solved} }, 1, nil)
	in := &Inputs{
		Prices:   make([]AfterTax, time.Priced),
		Pensions: scheme.Economy{Prices: make([]scheme.Prices, time.Priced), Adjustments: [][]scheme.Adjustment{make([]scheme.Adjustment, time.Priced)}},
	}
	s.Solve(in, 1e-6)
	return s, in, solved
}

// figures returns every number in a value, taking one element of each slice: that of period t,
// where it is long enough.
func figures(v reflect.Value, name string, t int) map[string]reflect.Value {
	all := map[string]reflect.Value{}
	switch v.Kind() {
	case reflect.Float64:
		all[name] = reflect.NewAt(v.Type(), v.Addr().UnsafePointer()).Elem() // unexported fields count too
	case reflect.Slice, reflect.Array:
		return figures(v.Index(min(t, v.Len()-1)), name, t)
	case reflect.Struct:
		for i := range v.NumField() {
			for field, figure := range figures(v.Field(i), name+"."+v.Type().Field(i).Name, t) {
				all[field] = figure
			}
		}
	}
	return all
}

func TestAChangeInAnyInputHasThoseAliveSolvedAgain(t *testing.T) {
	s, in, solved := counted(30)
	all := figures(reflect.ValueOf(in).Elem(), "Inputs", 14)
	if len(all) < 20 {
		t.Fatalf("only %d inputs were found", len(all))
	}
	for name, figure := range all {
		*solved = nil
		figure.SetFloat(figure.Float() + 1)
		s.Solve(in, 1e-6)
		if !slices.Contains(*solved, 13) || !slices.Contains(*solved, 14) {
			t.Errorf("after a change in %s, only the cohorts %v were solved", name, *solved)
		}
		if name != "Inputs.Gain" && name != "Inputs.WorkCost" && len(*solved) > bandCohorts {
			t.Errorf("a change in %s in one period had %d cohorts solved", name, len(*solved))
		}
		textbook.Near(t, "the consumption of a cohort that was left alone", s.Sums.Households[25].Consumption, 1)
	}
}

func TestCohortsAreSolvedAgainOnlyForMoreAccuracy(t *testing.T) {
	s, in, solved := counted(30)
	*solved = nil
	s.Solve(in, 1e-5)
	if len(*solved) != 0 {
		t.Errorf("nothing changed, but %v were solved", *solved)
	}
	s.Solve(in, 1e-7)
	if len(*solved) != 31 {
		t.Errorf("%d of 31 cohorts were solved to the finer accuracy", len(*solved))
	}
}
