package interpolate_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/interpolate"
)

func TestSpragueIsExactForACubic(t *testing.T) {
	for groups := 4; groups <= 9; groups++ {
		want := make([]float64, 5*groups)
		totals := make([]float64, groups)
		for age := range want {
			x := float64(age)
			want[age] = 900 + 7*x - 0.8*x*x + 0.02*x*x*x
			totals[age/5] += want[age]
		}
		got := interpolate.Sprague(totals)
		if !floats.EqualApprox(got, want, 1e-12) {
			t.Errorf("%d groups: got %v, want %v", groups, got, want)
		}
		got = interpolate.Split(totals, slices.Repeat([]int{5}, groups))
		if !floats.EqualApprox(got, want, 1e-12) {
			t.Errorf("Split of %d groups: got %v, want %v", groups, got, want)
		}
	}
}

func TestSplitKeepsTotalsAndSigns(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		totals := make([]float64, random.IntN(12))
		widths := make([]int, len(totals))
		for i := range totals {
			totals[i] = []float64{0, 1, 1, 1, -1}[random.IntN(5)] * math.Exp(8*random.Float64())
			widths[i] = []int{1, 4, 10, 5, 5, 5, 5, 5, 5, 5}[random.IntN(10)]
		}
		singles := interpolate.Split(totals, widths)
		for i, total := range totals {
			group := singles[:widths[i]]
			singles = singles[widths[i]:]
			if !(math.Abs(floats.Sum(group)-total) <= 1e-10) || slices.ContainsFunc(group, func(v float64) bool { return v*total < 0 }) {
				t.Fatalf("group %d of %v, %v wide, became %v", i, totals, widths, group)
			}
		}
	}
}

func TestUnevenGroupsOfAFlatProfileStayFlat(t *testing.T) {
	got := interpolate.Split([]float64{3, 12, 30, 15}, []int{1, 4, 10, 5})
	if !floats.EqualApprox(got, slices.Repeat([]float64{3}, 20), 1e-12) {
		t.Errorf("got %v, want 3 at every age", got)
	}
}
