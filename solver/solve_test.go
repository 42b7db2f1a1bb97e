package solver_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/overlap/overlap/solver"
)

func boundsOf(p solver.Problem, i int) (lower, upper float64) {
	lower = math.Inf(-1)
	upper = math.Inf(1)
	if p.Lower != nil {
		lower = p.Lower[i]
	}
	if p.Upper != nil {
		upper = p.Upper[i]
	}
	return lower, upper
}

// checkedSolve solves p and checks what Solve promises whatever the status: F is
// called only inside the bounds, the count is true, and X is the best point seen.
func checkedSolve(t *testing.T, p solver.Problem, start []float64, s solver.Settings) solver.Result {
	t.Helper()
	residual := func(f, x []float64) (r float64) {
		p.F(f, x)
		for i := range x {
			l, u := boundsOf(p, i)
			if !(l <= x[i] && x[i] <= u) || math.IsInf(x[i], 0) {
				t.Fatalf("F called outside the bounds, at %v", x)
			}
			r = max(r, math.Abs(max(x[i]-u, min(x[i]-l, f[i])))+0*f[i]) // NaN unless f is finite
		}
		return r
	}
	watched := p
	calls := 0
	least := math.Inf(1)
	watched.F = func(f, x []float64) {
		calls++
		r := residual(f, x)
		if r < least {
			least = r
		}
	}
	r, err := solver.Solve(watched, start, s)
	if err != nil {
		t.Fatal(err)
	}
	if r.Evaluations != calls || r.Residual != least {
		t.Fatalf("got %+v after %d calls with least residual %g", r, calls, least)
	}
	at := residual(make([]float64, len(start)), r.X)
	if r.Status != solver.Undefined && at != least {
		t.Fatalf("got %+v, but the residual there is %g", r, at)
	}
	return r
}

func solution(t *testing.T, p solver.Problem, start []float64) []float64 {
	t.Helper()
	r := checkedSolve(t, p, start, solver.Settings{})
	t.Logf("%d evaluations from %v", r.Evaluations, start)
	if r.Status != solver.Converged || r.Residual > 1e-10 {
		t.Errorf("from %v: got %+v", start, r)
	}
	return r.X
}

func wantNear(t *testing.T, got []float64, tolerance float64, anyOf ...[]float64) {
	t.Helper()
	if !slices.ContainsFunc(anyOf, func(want []float64) bool {
		return !floats.HasNaN(got) && floats.Distance(got, want, math.Inf(1)) <= tolerance
	}) {
		t.Errorf("got %v, want within %g of one of %v", got, tolerance, anyOf)
	}
}

func scalarProblem(g func(float64) float64) solver.Problem {
	return solver.Problem{F: func(f, x []float64) { f[0] = g(x[0]) }}
}

// broydenTridiagonal is Broyden's tridiagonal function, usually started from −1.
func broydenTridiagonal(f, x []float64) {
	padded := slices.Concat([]float64{0}, x, []float64{0})
	for i := range f {
		f[i] = (3-2*x[i])*x[i] - padded[i] - 2*padded[i+2] + 1
	}
}

func TestSmoothSystemCostsLessThanThreeJacobians(t *testing.T) {
	const n = 12
	r := checkedSolve(t, solver.Problem{F: broydenTridiagonal}, slices.Repeat([]float64{-1}, n), solver.Settings{Tolerance: 1e-13})
	t.Logf("%d evaluations", r.Evaluations)
	if r.Status != solver.Converged || r.Residual > 1e-13 || r.Evaluations > 3*(n+1) {
		t.Errorf("got %+v", r)
	}
}

func TestSolutionAsStartCostsOneEvaluation(t *testing.T) {
	r := checkedSolve(t, scalarProblem(math.Sin), []float64{0}, solver.Settings{})
	if r.Status != solver.Converged || r.Evaluations != 1 {
		t.Errorf("got %+v", r)
	}
}

func TestGivenJacobianSolvesLinearSystemInOneStep(t *testing.T) {
	p := affineProblem(mat.NewDense(2, 2, []float64{2, 1, 0, 4}), []float64{-4, -8}, true)
	r := checkedSolve(t, p, []float64{0, 0}, solver.Settings{})
	wantNear(t, r.X, 1e-14, []float64{1, 2})
	if r.Evaluations != 2 {
		t.Errorf("got %+v", r)
	}
}

func TestInfiniteJacobianFallsBackOnDifferences(t *testing.T) {
	p := nonNegative(1, func(f, x []float64) { f[0] = math.Sqrt(x[0]) - 2 })
	p.Jacobian = func(j *mat.Dense, x []float64) { j.Set(0, 0, 0.5/math.Sqrt(x[0])) }
	wantNear(t, solution(t, p, []float64{0}), 1e-9, []float64{4})
}

func TestSearchBacksOffWhereFIsUndefined(t *testing.T) {
	wantNear(t, solution(t, scalarProblem(math.Log), []float64{50}), 1e-9, []float64{1})
	edge := scalarProblem(func(x float64) float64 { return math.Sqrt(-x) - 1 })
	wantNear(t, solution(t, edge, []float64{0}), 1e-9, []float64{-1})
}

func TestUndefinedStart(t *testing.T) {
	for _, start := range []float64{-1, 0} {
		r := checkedSolve(t, scalarProblem(math.Log), []float64{start}, solver.Settings{})
		if r.Status != solver.Undefined || r.X[0] != start {
			t.Errorf("got %+v", r)
		}
	}
}

func TestEvaluationLimitIsExact(t *testing.T) {
	p := nonNegative(1, billups)
	for limit := range checkedSolve(t, p, []float64{0}, solver.Settings{}).Evaluations - 1 {
		r := checkedSolve(t, p, []float64{0}, solver.Settings{MaxEvaluations: limit + 1})
		if r.Status != solver.IterationLimit || r.Evaluations != limit+1 {
			t.Errorf("limit %d: got %+v", limit+1, r)
		}
	}
}

func TestUnreachableToleranceStallsQuickly(t *testing.T) {
	p := scalarProblem(func(x float64) float64 { return x*x - 2 })
	r := checkedSolve(t, p, []float64{1}, solver.Settings{Tolerance: 1e-30})
	wantNear(t, r.X, 1e-15, []float64{math.Sqrt2})
	if r.Status != solver.Stalled || r.Evaluations > 20 {
		t.Errorf("got %+v", r)
	}
}

func TestNoCertificateMeansStalled(t *testing.T) {
	for name, p := range map[string]solver.Problem{
		"curved":           scalarProblem(func(x float64) float64 { return x*x + 1 }),
		"a jump over zero": scalarProblem(func(x float64) float64 { return x + math.Copysign(1, x) }),
		"feasible but never balanced": nonNegative(2, func(f, x []float64) {
			f[0] = x[1] - 1
			f[1] = 1
		}),
	} {
		r := checkedSolve(t, p, []float64{1, 1}[:max(1, len(p.Lower))], solver.Settings{})
		if r.Status != solver.Stalled {
			t.Errorf("%s: got %+v", name, r)
		}
	}
}

func TestDistantSolutionIsNotCalledInfeasible(t *testing.T) {
	for name, p := range map[string]solver.Problem{
		"flat, then rising": nonNegative(2, func(f, x []float64) {
			f[0] = max(x[0]-1e9, 0) - 1
			f[1] = x[1]
		}),
		"nearly flat": nonNegative(2, func(f, x []float64) {
			f[0] = 1e-14*x[0] - 1
			f[1] = x[1]
		}),
		"nearly opposed": nonNegative(2, func(f, x []float64) {
			f[0] = x[0] - x[1] - 1
			f[1] = (1+1e-9)*x[1] - x[0] - 1
		}),
	} {
		r := checkedSolve(t, p, []float64{0, 0}, solver.Settings{})
		if r.Status == solver.Infeasible {
			t.Errorf("%s: got %+v", name, r)
		}
	}
}

func TestMalformedProblemsAreErrors(t *testing.T) {
	one := []float64{1}
	nan := []float64{math.NaN()}
	inf := []float64{math.Inf(1)}
	for name, c := range map[string]struct {
		problem  solver.Problem
		start    []float64
		settings solver.Settings
	}{
		"no F":           {start: one},
		"no start":       {problem: solver.Problem{F: billups}},
		"NaN start":      {problem: solver.Problem{F: billups}, start: nan},
		"short lower":    {problem: solver.Problem{F: billups, Lower: []float64{}}, start: one},
		"long upper":     {problem: solver.Problem{F: billups, Upper: []float64{1, 2}}, start: one},
		"crossed bounds": {problem: solver.Problem{F: billups, Lower: one, Upper: []float64{0}}, start: one},
		"NaN bound":      {problem: solver.Problem{F: billups, Upper: nan}, start: one},
		"infinite lower": {problem: solver.Problem{F: billups, Lower: inf}, start: one},
		"NaN tolerance":  {solver.Problem{F: billups}, one, solver.Settings{Tolerance: math.NaN()}},
		"negative limit": {solver.Problem{F: billups}, one, solver.Settings{MaxEvaluations: -1}},
	} {
		if _, err := solver.Solve(c.problem, c.start, c.settings); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestEveryStatusHasItsOwnDescription(t *testing.T) {
	seen := map[string]bool{}
	for s := solver.Converged; s <= solver.Infeasible+1; s++ {
		if s.String() == "" || seen[s.String()] {
			t.Errorf("status %d is described as %q", int(s), s)
		}
		seen[s.String()] = true
	}
}
