package solver_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/solver"
)

var standardStarts = [][]float64{
	{0, 0, 0, 0}, {1, 1, 1, 1}, {100, 100, 100, 100}, {1, 0, 1, 0},
	{1, 0, 0, 0}, {0, 1, 1, 0}, {0, 1, 0, 1}, {1.25, 0, 0, 0.5},
}

// nonNegative is the problem with n unknowns in [0, ∞).
func nonNegative(n int, f func(f, x []float64)) solver.Problem {
	return solver.Problem{F: f, Lower: make([]float64, n), Upper: slices.Repeat([]float64{math.Inf(1)}, n)}
}

// josephy is the problem of Josephy (1979).
func josephy(f, x []float64) {
	a := x[0]
	b := x[1]
	c := x[2]
	d := x[3]
	f[0] = 3*a*a + 2*a*b + 2*b*b + c + 3*d - 6
	f[1] = 2*a*a + a + b*b + 3*c + 2*d - 2
	f[2] = 3*a*a + a*b + 2*b*b + 2*c + 3*d - 1
	f[3] = a*a + 3*b*b + 2*c + 3*d - 3
}

func TestJosephy(t *testing.T) {
	for _, start := range standardStarts {
		wantNear(t, solution(t, nonNegative(4, josephy), start), 1e-9, []float64{math.Sqrt(6) / 2, 0, 0, 0.5})
	}
}

// Kojima and Shindo (1986) differ from Josephy in two rows.
func TestKojimaShindo(t *testing.T) {
	p := nonNegative(4, func(f, x []float64) {
		josephy(f, x)
		f[1] += 7 * x[2]
		f[2] += 6*x[3] - 8
	})
	for _, start := range standardStarts {
		wantNear(t, solution(t, p, start), 1e-9, []float64{math.Sqrt(6) / 2, 0, 0, 0.5}, []float64{1, 0, 3, 0})
	}
}

// Mathiesen (1987). Without a numeraire the solutions form a ray.
func TestMathiesenWalrasianModel(t *testing.T) {
	for _, c := range []struct {
		share, b2, b3 float64
		want          []float64
	}{
		{0.9, 5, 3, []float64{3, 6, 1, 5}},
		{0.75, 1, 0.5, []float64{0.5, 3, 1, 2}},
		{0.75, 1, 2, []float64{0.75, 1, 1, 0}},
	} {
		p := nonNegative(4, func(f, x []float64) {
			y := x[0]
			p1 := x[1]
			p2 := x[2]
			p3 := x[3]
			income := c.b2*p2 + c.b3*p3
			f[0] = p2 + p3 - p1
			f[1] = y - c.share*income/p1
			f[2] = c.b2 - y - (1-c.share)*income/p2
			f[3] = c.b3 - y
		})
		x := solution(t, p, []float64{1, 1, 1, 1})
		floats.Scale(1/x[2], x[1:])
		wantNear(t, x, 1e-8, c.want)

		p.Lower[2] = 1
		p.Upper[2] = 1
		wantNear(t, solution(t, p, []float64{1, 1, 1, 1}), 1e-8, c.want)
	}
}

// Murphy, Sherali and Soyster (1982), with both readings of the cost scale.
func TestNashCournot(t *testing.T) {
	cost := []float64{10, 8, 6, 4, 2}
	b := []float64{1.2, 1.1, 1, 0.9, 0.8}
	for _, c := range []struct {
		scale float64
		want  []float64
	}{
		{0.2, []float64{36.9325108157, 41.8181416604, 43.7065785223, 42.6592397433, 39.1789525166}},
		{5, []float64{15.4293075722, 12.4985817306, 9.6634729716, 7.1650935129, 5.1325661793}},
	} {
		p := nonNegative(5, func(f, q []float64) {
			total := floats.Sum(q)
			price := math.Pow(5000/total, 1/1.1)
			for i := range f {
				f[i] = cost[i] + math.Pow(c.scale*q[i], 1/b[i]) - price + q[i]*price/(1.1*total)
			}
		})
		wantNear(t, solution(t, p, []float64{10, 10, 10, 10, 10}), 1e-8, c.want)
	}
}

func billups(f, x []float64) { f[0] = (x[0]-1)*(x[0]-1) - 1.01 }

func TestBillupsEscapesTheLocalMinimum(t *testing.T) {
	for _, start := range []float64{0, 3} {
		wantNear(t, solution(t, nonNegative(1, billups), []float64{start}), 1e-10, []float64{1 + math.Sqrt(1.01)})
	}
}

var freight = []float64{0.225, 0.153, 0.162, 0.225, 0.162, 0.126}

// transport is Dantzig's problem in six shipments, two rents and three prices.
func transport(sanDiego float64) solver.Problem {
	return nonNegative(11, func(f, x []float64) {
		copy(f[6:], []float64{350, sanDiego, -325, -300, -275})
		for route, cost := range freight {
			plant := 6 + route/3
			market := 8 + route%3
			f[route] = x[plant] + cost - x[market]
			f[plant] -= x[route]
			f[market] += x[route]
		}
	})
}

func TestDantzigTransport(t *testing.T) {
	x := solution(t, transport(600), make([]float64, 11))
	wantNear(t, x[6:], 1e-9, []float64{0, 0, 0.225, 0.153, 0.126})
	wantNear(t, []float64{floats.Dot(x[:6], freight)}, 1e-7, []float64{153.675})
}

// The households of Shoven and Whalley (1984), rich then poor.
var (
	tastes       = [2][2]float64{{0.5, 0.5}, {0.3, 0.7}}
	substitution = [2]float64{1.5, 0.75}
)

// priceSum is a household's price index to the power 1 − μ.
func priceSum(h int, p []float64) float64 {
	return tastes[h][0]*math.Pow(p[0], 1-substitution[h]) + tastes[h][1]*math.Pow(p[1], 1-substitution[h])
}

// shovenWhalley has the unknowns Q₁, Q₂, p₁, p₂, r, w and the two incomes.
func shovenWhalley(tax float64) solver.Problem {
	phi := [2]float64{1.5, 2}
	delta := [2]float64{0.6, 0.7}
	sigma := [2]float64{2, 0.5}
	problem := nonNegative(8, func(f, x []float64) {
		q := x[:2]
		p := x[2:4]
		r := x[4]
		w := x[5]
		income := x[6:]
		var capital, labour [2]float64
		for j, rent := range []float64{(1 + tax) * r, r} {
			d := delta[j]
			s := sigma[j]
			cost := math.Pow(math.Pow(d, s)*math.Pow(w, 1-s)+math.Pow(1-d, s)*math.Pow(rent, 1-s), 1/(1-s)) / phi[j]
			labour[j] = q[j] * math.Pow(d*phi[j]*cost/w, s) / phi[j]
			capital[j] = q[j] * math.Pow((1-d)*phi[j]*cost/rent, s) / phi[j]
			f[j] = cost - p[j]
			f[2+j] = q[j]
			for h := range income {
				f[2+j] -= tastes[h][j] * income[h] / (math.Pow(p[j], substitution[h]) * priceSum(h, p))
			}
		}
		revenue := tax * r * capital[0]
		f[4] = 25 - capital[0] - capital[1]
		f[5] = 60 - labour[0] - labour[1]
		f[6] = income[0] - 25*r - 0.4*revenue
		f[7] = income[1] - 60*w - 0.6*revenue
	})
	problem.Lower[5] = 1
	problem.Upper[5] = 1
	return problem
}

var shovenWhalleyStarts = [][]float64{{1, 1, 1, 1, 1, 1, 1, 1}, {30, 50, 1, 1, 1, 1, 25, 60}}

func TestShovenWhalleyEquilibrium(t *testing.T) {
	for _, c := range []struct {
		tax  float64
		want []float64
	}{
		{0, []float64{24.9424728662, 54.3781702672, 1.3991106622, 1.0930764800, 1.3734711470, 1, 34.3367786745, 60}},
		{0.5, []float64{22.3867075688, 57.3069682618, 1.4665149188, 1.0057730419, 1.1276441516, 1, 29.1019600430, 61.3662843808}},
	} {
		for _, start := range shovenWhalleyStarts {
			p := shovenWhalley(c.tax)
			f := make([]float64, 8)
			x := solution(t, p, start)
			wantNear(t, x, 1e-8, c.want)
			p.F(f, x)
			wantNear(t, f[5:6], 1e-8, []float64{0}) // labour clears by Walras' law
		}
	}
}

func TestShovenWhalleyWelfare(t *testing.T) {
	before := solution(t, shovenWhalley(0), shovenWhalleyStarts[0])
	after := solution(t, shovenWhalley(0.5), shovenWhalleyStarts[0])
	var equivalent, compensating []float64
	for h, mu := range substitution {
		oldIndex := math.Pow(priceSum(h, before[2:4]), 1/(1-mu))
		newIndex := math.Pow(priceSum(h, after[2:4]), 1/(1-mu))
		gain := after[6+h]/newIndex - before[6+h]/oldIndex
		equivalent = append(equivalent, gain*oldIndex)
		compensating = append(compensating, gain*newIndex)
	}
	wantNear(t, equivalent, 5e-7, []float64{-4.552823, 3.997598})
	wantNear(t, compensating, 5e-7, []float64{-4.448573, 3.833233})
}

// A residual of 1e-10 pins the double root only to 1e-5.
func TestDegenerate(t *testing.T) {
	p := nonNegative(2, func(f, x []float64) {
		f[0] = (x[0] - 1) * (x[0] - 1)
		f[1] = x[0] + x[1] + x[1]*x[1] - 1
	})
	for _, start := range [][]float64{{1.5, 0.5}, {2, 2}} {
		wantNear(t, solution(t, p, start), 1e-5, []float64{1, 0}, []float64{0, (math.Sqrt(5) - 1) / 2})
	}
}

func TestUpperLowerFreeAndFixedVariables(t *testing.T) {
	p := solver.Problem{
		F: func(f, x []float64) {
			f[0] = x[0]*x[0]*x[0] + x[0] + x[1] - 4
			f[1] = x[1] - x[0] + x[2] + 2
			f[2] = x[2] - x[1] - 1
			f[3] = x[3] + x[0] - 5
		},
		Lower: []float64{0, 0, math.Inf(-1), 2},
		Upper: []float64{1, 3, math.Inf(1), 2},
	}
	for _, start := range [][]float64{{0, 0, 0, 2}, {5, -5, 5, 0}} {
		wantNear(t, solution(t, p, start), 1e-9, []float64{1, 0, 1, 2})
	}
}

func TestInfeasibleProblemsAreSaidToHaveNoSolution(t *testing.T) {
	opposed := nonNegative(2, func(f, x []float64) {
		f[0] = x[1] - x[0] - 1
		f[1] = x[0] - x[1] - 1
	})
	for i, c := range []struct {
		problem solver.Problem
		start   []float64
		floor   float64
	}{
		{opposed, []float64{0, 0}, 1},
		{opposed, []float64{1, 1}, 1},
		{transport(500), make([]float64, 11), 10},
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			r := checkedSolve(t, c.problem, c.start, solver.Settings{})
			if r.Status != solver.Infeasible || r.Residual < c.floor-1e-12 {
				t.Errorf("got %+v, want no solution and a residual of at least %g", r, c.floor)
			}
		})
	}
}
