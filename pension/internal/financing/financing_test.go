package financing

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

func randomAccount(r *rand.Rand, years int) Account {
	var a Account
	base := 100.0
	cost := 0.05
	for range years {
		base *= (0.98 + 0.07*r.Float64())
		cost += 0.005 * r.Float64()
		a.Base = append(a.Base, base)
		a.Spending = append(a.Spending, base*cost)
		a.Interest = append(a.Interest, 0.07*r.Float64()-0.005)
	}
	return a
}

func costRate(a Account, t calendar.Period) float64 {
	y := result.LongTermYear{Base: a.Base[t], Spending: a.Spending[t]}
	return y.CostRate()
}

// closing steps the account from the start of year n to the end of year m.
func closing(a Account, n, m calendar.Period, reserve, rate float64) float64 {
	for t := n; t <= m; t++ {
		reserve = a.Next(t, reserve, rate)
	}
	return reserve
}

func TestEachPremiumMeetsItsDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		a := randomAccount(r, 80)
		n := calendar.Period(r.IntN(40))
		m := n + 1 + calendar.Period(r.IntN(39))
		reserve := 200*r.Float64() - 20
		target := 3 * r.Float64()
		check := func(name string, got, want float64) {
			if !(math.Abs(got-want) < 1e-10*a.Base[m]) {
				t.Fatalf("%s over %d to %d: got %v, want %v", name, n, m, got, want)
			}
		}
		check("level", closing(a, n, m, reserve, a.Level(n, m, reserve)), 0)
		check("pay as you go", a.Next(m, 0, costRate(a, m)), 0)
		check("reserve ratio", closing(a, n, m-1, reserve, a.ReserveRatio(n, m, reserve, target)), target*a.Spending[m])

		p := a.BalanceRatio(n, m, reserve, target)
		deficit := a.Spending[m] - p*a.Base[m]
		check("balance ratio", deficit, target*Income(a.Interest[m], closing(a, n, m-1, reserve, p), -deficit))

		p = a.BalanceRatio(n, m, reserve, 1)
		check("scaled", closing(a, n, m, reserve, p), closing(a, n, m-1, reserve, p))
	}
}

func TestALadderCoversEveryYearOnce(t *testing.T) {
	a := randomAccount(rand.New(rand.NewPCG(3, 4)), 41)
	steps := a.Ladder(20, 50, a.Level)
	if len(steps) != 2 || steps[0].To != 19 || steps[1].From != 20 || steps[1].To != 40 {
		t.Fatalf("got %v", steps)
	}
	want := a.Level(20, 40, 0)
	if math.Abs(steps[1].Rate-want) > 1e-12 || math.Abs(steps[1].Reserve) > 1e-9 {
		t.Errorf("got %v, want the rate %v and no reserve", steps[1], want)
	}
}

// The guide gives no interest rates, so each year's is the one that yields its investment income.
// Figure III.5.3's last fund, 218,890, is a misprint of 218,809 and is left out.
func TestTheGuidesAccountAddsUpToItsFunds(t *testing.T) {
	contributions := []float64{1741.40, 2147.34, 3756.85, 5664.10, 7645.83, 9887.50, 12183.31, 13586.88, 14763.50, 15808.41, 16727.62, 18697.29, 19876.70, 20994.12}
	investment := []float64{968.09, 1879.51, 2807.71, 3161.88, 3640.68, 2919.51, 2906.57, 3695.28, 4564.84, 4594.97, 5023.84, 5492.02, 6319.33, 7192.71}
	benefits := []float64{93.10, 128.10, 264.40, 518.66, 806.50, 1088.37, 1395.14, 1757.36, 2159.85, 2600.02, 3102.13, 3710.58, 4477.81, 5360.33}
	funds := []float64{3719, 6335, 10234, 16534, 24841, 35321, 47040, 60735, 76259, 93428, 111231, 129881, 150359, 172078, 194904}
	const rate = 0.073
	a := Account{Spending: benefits}
	reserve := funds[0]
	for year, paid := range contributions {
		// With x = √(1+i), investment = (x² − 1)·fund + (x − 1)·flow.
		fund := reserve
		flow := paid - benefits[year]
		x := (math.Sqrt(flow*flow+4*fund*(fund+flow+investment[year])) - flow) / (2 * fund)
		a.Base = append(a.Base, paid/rate)
		a.Interest = append(a.Interest, x*x-1)
		reserve = a.Next(calendar.Period(year), reserve, rate)
		if math.Abs(reserve-funds[year+1]) > 1 {
			t.Errorf("year %d: got %.1f, want %v", year+1, reserve, funds[year+1])
		}
	}
	for year, want := range map[int]float64{1: 0.39, 2: 0.44, 3: 0.52, 11: 1.36, 12: 1.45, 13: 1.65, 14: 1.87} {
		got := 100 * costRate(a, calendar.Period(year-1))
		if math.Abs(got-want) > 0.013 { // the printed 7.3% is itself rounded
			t.Errorf("year %d: got a cost rate of %.3f%%, want %v%%", year, got, want)
		}
	}
}
