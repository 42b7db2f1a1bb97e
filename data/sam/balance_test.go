package sam

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

// Around one loop of payments, cross-entropy gives each the geometric mean of them all.
func TestALoopBalancesAtItsGeometricMean(t *testing.T) {
	m := must(must(Read(text(",a,b,c\na,5,,1\nb,8,,-27\nc,,,\n")))(t).Balance())(t)
	for i, row := range [][]float64{{5, 0, 6}, {6, 0, -6}, {0, 0, 0}} {
		for j, want := range row {
			near(t, fmt.Sprint("cell ", i, j), m.Cells[i][j], want, 1e-12)
		}
	}
}

// The problem is convex, so a balanced matrix whose cells are scaled by r(payer)/r(receiver) solves it.
func TestBalancingMeetsTheFirstOrderConditions(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 3 + int(seed%25)
		m := newSAM("random", make([]Account, n))
		for i, row := range m.Cells {
			for j := range row {
				if i == 0 || j == 0 {
					row[j] = math.Exp(3 * r.NormFloat64())
				} else if r.IntN(3) == 0 {
					row[j] = math.Copysign(math.Exp(3*r.NormFloat64()), r.Float64()-0.2)
				}
			}
		}
		balanced := must(m.Balance())(t)
		balances(t, balanced)
		scale := func(i int) float64 { return balanced.Cells[0][i] / m.Cells[0][i] }
		for i, row := range m.Cells {
			for j, a := range row {
				want := a * math.Pow(scale(j)/scale(i), math.Copysign(1, a))
				near(t, "a cell", balanced.Cells[i][j], want, 1e-9*math.Abs(want))
			}
		}
	}
}

func TestMoneyThatCannotComeBackIsNamed(t *testing.T) {
	_, err := must(Read(text(",a,b,c\na,,9,\nb,9,,\nc,4,,\n")))(t).Balance()
	refused(t, err, "a pays 4 to c")
}

func TestRoundingIsClosedWithAWarningAndMoreIsRefused(t *testing.T) {
	s := must(Load(text(square), Supplement{}))(t)
	if len(s.Warnings) > 0 {
		t.Errorf("a balanced matrix warns: %q", s.Warnings)
	}
	s = must(Load(text(edited(square, "HOH,,,110", "HOH,,,110.09")), Supplement{}))(t)
	mentions(t, s.Warnings, "closed rounding gaps in 2 accounts", "0.05% of GDP")
	usable(t, s)
	wrong := text(edited(square, "HOH,,,110", "HOH,,,110.1")) // 0.05% of GDP is 0.0985
	_, err := Load(wrong, Supplement{})
	refused(t, err, "LAB", "HOH", "sam balance")
	_, err = must(Read(wrong))(t).Standard(Supplement{})
	refused(t, err, "sam balance")
}

func TestASmallAccountCannotHideALargeGap(t *testing.T) {
	_, err := Load(text(edited(square, "TRF,2,3", "TRF,2.05,3", "farm,10,30", "farm,0.001,30", "ROW,18", "ROW,17.95")), Supplement{})
	refused(t, err, "TRF", "sam balance")
}
