package solver_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/overlap/overlap/solver"
)

const randomProblems = 300

// affineProblem is F(x) = m x + q without bounds.
func affineProblem(m *mat.Dense, q []float64, withJacobian bool) solver.Problem {
	p := solver.Problem{F: func(f, x []float64) {
		for i := range f {
			f[i] = q[i] + floats.Dot(m.RawRowView(i), x)
		}
	}}
	if withJacobian {
		p.Jacobian = func(j *mat.Dense, _ []float64) { j.Copy(m) }
	}
	return p
}

func normals(random *rand.Rand, n int, scale float64) []float64 {
	v := make([]float64, n)
	for i := range v {
		v[i] = scale * random.NormFloat64()
	}
	return v
}

// monotoneMatrix is AAᵀ + B − Bᵀ + ridge I, with A of random rank.
func monotoneMatrix(random *rand.Rand, n int, ridge float64) *mat.Dense {
	rank := 1 + random.IntN(n)
	a := mat.NewDense(n, rank, normals(random, n*rank, 1))
	b := mat.NewDense(n, n, normals(random, n*n, float64(random.IntN(2))))
	var m mat.Dense
	m.Mul(a, a.T())
	m.Add(&m, b)
	m.Sub(&m, b.T())
	for i := range n {
		m.Set(i, i, m.At(i, i)+ridge)
	}
	return &m
}

// plantSolution draws bounds of every kind, and a value of F, that make x a solution.
func plantSolution(random *rand.Rand, x []float64) (lower, upper, f []float64) {
	for _, v := range x {
		gaps := []float64{0, random.ExpFloat64(), math.Inf(1)}
		below := gaps[random.IntN(3)]
		above := gaps[random.IntN(3)]
		slack := gaps[random.IntN(2)]
		switch {
		case below == 0:
		case above == 0:
			slack = -slack
		default:
			slack = 0
		}
		lower = append(lower, v-below)
		upper = append(upper, v+above)
		f = append(f, slack)
	}
	return lower, upper, f
}

// plantedProblem is m (x − want) + cubic (x − want)³ plus a constant, and want solves it.
func plantedProblem(random *rand.Rand, m *mat.Dense, cubic float64, want []float64) solver.Problem {
	lower, upper, atWant := plantSolution(random, want)
	linear := affineProblem(m, atWant, false)
	return solver.Problem{Lower: lower, Upper: upper, F: func(f, x []float64) {
		gap := floats.SubTo(make([]float64, len(x)), x, want)
		linear.F(f, gap)
		for i, g := range gap {
			f[i] += cubic * g * g * g
		}
	}}
}

func TestStronglyMonotoneProblemsGiveTheirOneSolution(t *testing.T) {
	for seed := range uint64(randomProblems) {
		random := rand.New(rand.NewPCG(seed, 1))
		n := 1 + random.IntN(12)
		want := normals(random, n, 3)
		p := plantedProblem(random, monotoneMatrix(random, n, 0.1), float64(seed%2), want)
		r := checkedSolve(t, p, normals(random, n, 10), solver.Settings{})
		if r.Status != solver.Converged {
			t.Errorf("seed %d: got %+v", seed, r)
		}
		wantNear(t, r.X, 1e-7, want)
	}
}

func TestSingularMonotoneProblemsConverge(t *testing.T) {
	for seed := range uint64(randomProblems) {
		random := rand.New(rand.NewPCG(seed, 2))
		n := 1 + random.IntN(12)
		p := plantedProblem(random, monotoneMatrix(random, n, 0), 0, normals(random, n, 3))
		r := checkedSolve(t, p, normals(random, n, 10), solver.Settings{})
		if r.Status != solver.Converged {
			t.Errorf("seed %d: got %+v", seed, r)
		}
	}
}

// The rows are drawn to sum to −1 everywhere, so they cannot all be non-negative.
func TestRowsWithANegativeSumAreInfeasible(t *testing.T) {
	for seed := range uint64(randomProblems) {
		random := rand.New(rand.NewPCG(seed, 3))
		n := 1 + random.IntN(8)
		m := mat.NewDense(n, n, normals(random, n*n, 1))
		q := normals(random, n, 1)
		for k := range n {
			m.Set(0, k, m.At(0, k)-mat.Sum(m.ColView(k)))
		}
		q[0] -= floats.Sum(q) + 1
		p := affineProblem(m, q, seed%2 == 0)
		if seed%3 > 0 {
			p.Lower = make([]float64, n)
		}
		r := checkedSolve(t, p, normals(random, n, 1), solver.Settings{})
		if r.Status != solver.Infeasible {
			t.Errorf("seed %d: got %+v", seed, r)
		}
	}
}

func TestSolvableIndefiniteProblemsAreNeverCalledInfeasible(t *testing.T) {
	for seed := range uint64(randomProblems) {
		random := rand.New(rand.NewPCG(seed, 4))
		n := 1 + random.IntN(6)
		p := plantedProblem(random, mat.NewDense(n, n, normals(random, n*n, 1)), 0, normals(random, n, 3))
		r := checkedSolve(t, p, normals(random, n, 10), solver.Settings{MaxEvaluations: 1000})
		if r.Status == solver.Infeasible {
			t.Errorf("seed %d: got %+v", seed, r)
		}
	}
}
