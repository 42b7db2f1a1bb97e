package pathsolver

import (
	"math"
	"testing"

	"github.com/overlap/overlap/solver"
)

func never() bool { return false }

// at returns period t of a series that starts from a given value and keeps its last.
func at(series []float64, t int, opening float64) float64 {
	if t < 0 {
		return opening
	}
	return series[min(t, len(series)-1)]
}

// growth is the Brock-Mirman economy in logarithms of closing capital and of consumption. With log
// utility and full depreciation, a share αβ of output is saved. If fit is not zero, ln β is a scalar
// that must make the first period's saving rate equal to it.
func growth(periods int, fit float64, evaluations *int) Problem {
	const alpha, opening = 0.36, -4.0
	p := Problem{Periods: periods, Series: 2, Reach: 5, Exhausted: never}
	if fit != 0 {
		p.Scalars = 1
	}
	p.F = func(f, x []float64, _ float64) float64 {
		*evaluations++
		k := x[:periods]
		c := x[periods : 2*periods]
		patience := math.Log(0.96)
		if fit != 0 {
			patience = x[2*periods]
		}
		for t := range periods {
			output := alpha * at(k, t-1, opening)
			f[t] = math.Exp(k[t]-output) + math.Exp(c[t]-output) - 1
			f[periods+t] = at(c, t+1, 0) - c[t] - patience - math.Log(alpha) - (alpha-1)*k[t]
			if fit != 0 {
				f[2*periods+t] = math.Exp(k[t]-output) - fit
			}
		}
		return 0
	}
	return p
}

func start(p Problem) []float64 {
	x := make([]float64, p.Series*p.Periods+p.Scalars)
	for t := range p.Periods {
		x[t] = -1.7
		x[p.Periods+t] = -1
	}
	return x
}

func TestBrockAndMirmanSaveAConstantShare(t *testing.T) {
	var counts []int
	for _, periods := range []int{60, 6000} {
		evaluations := 0
		p := growth(periods, 0, &evaluations)
		result := Solve(p, start(p), 1e-12)
		if result.Status != solver.Converged || result.Winding != 0 {
			t.Fatalf("%v, winding %d", result.Status, result.Winding)
		}
		k := -4.0
		for period := range periods {
			k = math.Log(0.36*0.96) + 0.36*k
			if math.Abs(result.X[period]-k) > 1e-10 {
				t.Fatalf("ln capital in period %d is %g, want %g", period, result.X[period], k)
			}
		}
		counts = append(counts, evaluations)
	}
	if counts[1] > counts[0]+5 {
		t.Errorf("a longer horizon raises the evaluations from %d to %d", counts[0], counts[1])
	}
}

func TestAScalarIsFittedOnThePath(t *testing.T) {
	p := growth(60, 0.3, new(int))
	result := Solve(p, start(p), 1e-12)
	beta := math.Exp(result.X[120])
	if result.Status != solver.Converged || math.Abs(beta-0.3/0.36) > 1e-10 {
		t.Errorf("%v with β = %g", result.Status, beta)
	}
}

// The scalar's condition is that x(0), held below a bound that binds in all later periods, is 0.2.
func TestAScalarIsFittedWhereOnlyTheFirstPeriodMovesItsCondition(t *testing.T) {
	const periods = 500
	evaluations := 0
	p := Problem{Periods: periods, Series: 1, Scalars: 1, Reach: 1, Exhausted: never, F: func(f, x []float64, _ float64) float64 {
		evaluations++
		for t := range periods {
			f[t] = x[t] - x[periods] - 0.01*float64(min(t, 1))
			f[periods+t] = 0
		}
		f[periods] = x[0] - 0.2
		return 0
	}}
	result := Solve(p, make([]float64, periods+1), 1e-10)
	if result.Status != solver.Converged || math.Abs(result.X[periods]-0.2) > 1e-9 || evaluations > 8 {
		t.Errorf("%v at %g after %d evaluations", result.Status, result.X[periods], evaluations)
	}
}

func TestAKnownJacobianSavesEvaluationsOrIsGivenUp(t *testing.T) {
	solve := func(periods int, fit float64, from Result) (found Result, evaluations int) {
		p := growth(periods, fit, &evaluations)
		p.Known = from.Jacobian
		if len(from.X) != len(start(p)) {
			from.X = start(p)
		}
		found = Solve(p, from.X, 1e-12)
		beta := math.Exp(found.X[2*periods])
		if found.Status != solver.Converged || math.Abs(beta-fit/0.36) > 1e-10 {
			t.Errorf("%v with β = %g, want %g", found.Status, beta, fit/0.36)
		}
		return found, evaluations
	}
	first, _ := solve(60, 0.3, Result{})
	_, with := solve(60, 0.301, first)
	_, without := solve(60, 0.301, Result{X: first.X})
	if with >= without {
		t.Errorf("%d evaluations with the Jacobian, and %d without", with, without)
	}
	solve(60, 0.05, first)
	solve(70, 0.3, first)
}

// estimated gives a problem an estimate whose slopes are some multiple of the true ones.
func estimated(p Problem, multiple float64) Problem {
	exact := growth(p.Periods, 0.3, new(int)).F
	counted := p.F
	var last []float64
	p.F = func(f, x []float64, accuracy float64) float64 {
		last = f
		return counted(f, x, accuracy)
	}
	p.Estimate = func(f, x []float64, accuracy float64) float64 {
		exact(f, x, accuracy)
		for i := range f {
			f[i] = last[i] + multiple*(f[i]-last[i])
		}
		return 0
	}
	return p
}

func TestAnEstimateSavesEvaluationsAndLeavesTheSolution(t *testing.T) {
	plain := 0
	p := growth(60, 0.3, &plain)
	Solve(p, start(p), 1e-12)
	for _, multiple := range []float64{1.03, 0, -1} {
		evaluations := 0
		result := Solve(estimated(growth(60, 0.3, &evaluations), multiple), start(p), 1e-12)
		beta := math.Exp(result.X[120])
		if result.Status != solver.Converged || math.Abs(beta-0.3/0.36) > 1e-10 {
			t.Errorf("slopes times %g: %v with β = %g", multiple, result.Status, beta)
		}
		if multiple > 0 && evaluations >= plain {
			t.Errorf("%d evaluations with an estimate, and %d without", evaluations, plain)
		}
	}
}

// x(t) = back·x(t−1) + ahead·x(t+1) + 1 has one bounded solution only if one of its roots is stable.
func TestWindingCountsStableRootsAsBlanchardAndKahnDo(t *testing.T) {
	for _, c := range []struct {
		back, ahead float64
		winding     int
	}{{0.5, 0.2, 0}, {2, 0, -1}, {0, 2, 1}} {
		p := Problem{Periods: 500, Series: 1, Reach: 1, Exhausted: never, F: func(f, x []float64, _ float64) float64 {
			for t := range x {
				f[t] = x[t] - c.back*at(x, t-1, 0) - c.ahead*at(x, t+1, 0) - 0.1
			}
			return 0
		}}
		result := Solve(p, make([]float64, 500), 1e-10)
		if result.Winding != c.winding || (c.winding < 0 && result.Status == solver.Converged) {
			t.Errorf("%+v: %v, winding %d", c, result.Status, result.Winding)
		}
	}
}

func TestASearchWithNoBoundedSolutionCanBeCutShort(t *testing.T) {
	evaluations := 0
	p := Problem{Periods: 500, Series: 1, Reach: 1, Exhausted: never, Unstable: func(int) bool { return true }}
	p.F = func(f, x []float64, _ float64) float64 {
		evaluations++
		for t := range x {
			f[t] = x[t] - 2*at(x, t-1, 0) - 0.1
		}
		return 0
	}
	result := Solve(p, make([]float64, 500), 1e-10)
	if result.Status == solver.Converged || result.Winding != -1 || evaluations != 2 {
		t.Errorf("%v with winding %d after %d evaluations", result.Status, result.Winding, evaluations)
	}
}

// Each period has a slope of its own, which no Toeplitz matrix approaches.
func TestTheTrueJacobianSolvesWhatIsNotToeplitz(t *testing.T) {
	slope := func(t int) float64 { return math.Pow(-1.15, float64(t-30)) }
	p := Problem{Periods: 60, Series: 1, Reach: 1, Exhausted: never, F: func(f, x []float64, _ float64) float64 {
		for t := range x {
			f[t] = slope(t) * (x[t] - 0.3)
		}
		return 0
	}}
	result := Solve(p, make([]float64, 60), 1e-10)
	if result.Status != solver.Converged || math.Abs(result.X[0]-0.3) > 1e-7 {
		t.Errorf("%v at %g", result.Status, result.X[0])
	}
}

func TestSolveStopsWithAReason(t *testing.T) {
	for want, change := range map[solver.Status]func(p *Problem){
		solver.IterationLimit: func(p *Problem) { p.Exhausted = func() bool { return true } },
		solver.Undefined:      func(p *Problem) { p.F = func(_, _ []float64, _ float64) float64 { return math.NaN() } },
		solver.Stalled: func(p *Problem) { // the residuals vanish, but the check does not
			whole := p.F
			p.F = func(f, x []float64, accuracy float64) float64 { return whole(f, x, accuracy) + 1e-6 }
		},
	} {
		p := growth(60, 0, new(int))
		change(&p)
		result := Solve(p, start(p), 1e-10)
		if result.Status != want {
			t.Errorf("got %v, want %v", result.Status, want)
		}
	}
}

func TestFollowFindsHowMuchOfAShockSolves(t *testing.T) {
	last := 0.0
	near := func(share float64) bool { // only small steps work
		if share-last > 0.2 {
			return false
		}
		last = share
		return true
	}
	solved := Follow(near, never)
	if solved != 1 {
		t.Errorf("small steps reach %g", solved)
	}
	solved = Follow(func(share float64) bool { return share <= 0.7 }, never)
	if solved > 0.7 || solved < 0.7-2*shortestStride {
		t.Errorf("a limit of 0.7 is found at %g", solved)
	}
}

// A household can settle on another plan late in a search. The best point so far is then no longer what it seemed.
func TestASearchGoesOnAfterItsEquationsJump(t *testing.T) {
	evaluations := 0
	p := growth(60, 0, &evaluations)
	smooth := p.F
	jump := 0.0
	p.F = func(f, x []float64, accuracy float64) float64 {
		smooth(f, x, accuracy)
		if accuracy < 1e-11 {
			jump = 1e-5
		}
		f[30] += jump
		return 0
	}
	result := Solve(p, start(p), 1e-12)
	if result.Status != solver.Converged || jump == 0 || evaluations > 40 {
		t.Errorf("%v after %d evaluations, with a jump of %g", result.Status, evaluations, jump)
	}
}
