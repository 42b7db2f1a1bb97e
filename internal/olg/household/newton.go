package household

import "math"

// border is the working space of a Newton step.
//
// A change h in each step's income moves assets by da and ln λ by d, through the linearised
// budget and Euler conditions
//
//	netByMarginal_j·d_j = da_j − Return_j·da_{j−1} − h_j
//	d_j − next_j·d_{j+1} + self_j·da_j = 0      (or da_j = 0 at the bound)
//
// which are tridiagonal in da. Column 0 answers the residuals. Each earned pension adds two
// columns, for the worth of its rights and for its entitlement, which a small dense system combines.
type border struct {
	pivots   []pivot
	assets   [][]float64 // by column and step: da
	marginal [][]float64 // by column and step: h on the way in, d on the way out
	system   [][]float64 // the dense system, with its right-hand side last
}

// pivot is one row of the tridiagonal system's LU factors.
type pivot struct {
	perIncome             float64 // 1/netByMarginal
	lower, upper, inverse float64
}

func newBorder(steps, schemes int) border {
	return border{
		pivots: make([]pivot, steps+1),
		assets: matrix(1+2*schemes, steps), marginal: matrix(1+2*schemes, steps+1),
		system: matrix(2*schemes, 2*schemes+1),
	}
}

// step takes one Newton step, shortened so that no ln λ changes by more than reach.
func (s *Solver) step(reach float64) {
	b, n := &s.border, len(s.plan.Assets)
	s.factor()
	for j := range n {
		b.marginal[0][j] = s.rows[j].budget
	}
	s.respond(0)
	for k, i := range s.earned {
		for j := range n {
			b.marginal[1+2*k][j] = s.rows[j].netByRights * s.credits[i][j]
			b.marginal[2+2*k][j] = s.problem.Steps[j].PensionKept * s.slopes[i][j]
		}
		s.respond(1 + 2*k)
		s.respond(2 + 2*k)
	}
	s.combine()
	s.move(reach)
}

func (s *Solver) factor() {
	n, pivots, steps := len(s.plan.Assets), s.border.pivots, s.problem.Steps
	for j := range n {
		pivots[j].perIncome = 1 / s.rows[j].netByMarginal
	}
	pivots[n].perIncome = 0
	upper := 0.0
	for j := range n {
		r, p := &s.rows[j], &pivots[j]
		if r.bound {
			p.lower, p.upper, p.inverse = 0, 0, 1
		} else {
			ahead := r.next * pivots[j+1].perIncome
			lower := -steps[j].Return * p.perIncome
			p.inverse = 1 / (p.perIncome + ahead*steps[j+1].Return + r.self - lower*upper)
			p.lower, p.upper = lower*p.inverse, -ahead*p.inverse
		}
		upper = p.upper
	}
}

// respond turns a column's change in income into its changes in assets and in ln λ.
func (s *Solver) respond(column int) {
	n := len(s.plan.Assets)
	rows, pivots, steps := s.rows[:n], s.border.pivots[:n+1], s.problem.Steps[:n]
	da, h := s.border.assets[column][:n], s.border.marginal[column][:n+1]
	h[n] = 0
	x := 0.0
	for j := range rows {
		r, p := &rows[j], &pivots[j]
		var right float64
		if !r.bound {
			right = h[j]*p.perIncome - r.next*h[j+1]*pivots[j+1].perIncome
		}
		if column == 0 {
			if right -= r.euler; r.bound {
				right = steps[j].LeastAssets - s.plan.Assets[j]
			}
		}
		x = right*p.inverse - p.lower*x
		da[j] = x
	}
	for j := n - 1; j > 0; j-- {
		before := da[j-1] - pivots[j-1].upper*x
		h[j] = (x - steps[j].Return*before - h[j]) * pivots[j].perIncome
		da[j-1], x = before, before
	}
	h[0] = (x - h[0]) * pivots[0].perIncome
}

// combine finds the changes in each pension's worth and entitlement that agree with the changes
// in λ and earnings they cause, and adds their columns to column 0.
func (s *Solver) combine() {
	b, n, size := &s.border, len(s.plan.Assets), 2*len(s.earned)
	rows, worths := s.rows[:n], s.worth[:n]
	for k, i := range s.earned {
		worth, entitlement := b.system[2*k], b.system[2*k+1]
		slopes, credits := s.slopes[i][:n], s.credits[i][:n]
		for column := 0; column <= size; column++ {
			var byWorth, byEntitlement float64
			for j, d := range b.marginal[column][:n] {
				byWorth += worths[j] * slopes[j] * d
				byEntitlement += credits[j] * rows[j].earningsByMarginal * d
			}
			if column == 0 {
				worth[size], entitlement[size] = byWorth, byEntitlement+s.shortage[i]
			} else {
				worth[column-1], entitlement[column-1] = -byWorth, -byEntitlement
			}
		}
		for m, other := range s.earned {
			var direct float64
			for j, credit := range s.credits[other][:n] {
				direct += credits[j] * rows[j].earningsByRights * credit
			}
			entitlement[2*m] -= direct
		}
		worth[2*k]++
		worth[2*k+1] -= s.margins[i].Change
		entitlement[2*k+1]++
	}
	eliminate(b.system[:size])
	da, d := b.assets[0][:n], b.marginal[0][:n]
	for column := 1; column <= size; column++ {
		amount, moreAssets, more := b.system[column-1][size], b.assets[column][:n], b.marginal[column][:n]
		for j := range da {
			da[j] += amount * moreAssets[j]
			d[j] += amount * more[j]
		}
	}
}

// eliminate solves a small square system in place, leaving the solution where the right-hand
// side was. It stands in for gonum's LU, which allocates.
func eliminate(rows [][]float64) {
	n := len(rows)
	for i := range n {
		for k := i + 1; k < n; k++ {
			if math.Abs(rows[k][i]) > math.Abs(rows[i][i]) {
				rows[i], rows[k] = rows[k], rows[i]
			}
		}
		for k := range n {
			if k == i {
				continue
			}
			factor := rows[k][i] / rows[i][i]
			for c := i; c <= n; c++ {
				rows[k][c] -= factor * rows[i][c]
			}
		}
	}
	for i := range n {
		rows[i][n] /= rows[i][i]
	}
}

func (s *Solver) move(reach float64) {
	b, plan, n := &s.border, s.plan, len(s.plan.Assets)
	largest := reach
	for _, d := range b.marginal[0][:n] {
		if d = math.Abs(d); d > largest {
			largest = d
		}
	}
	length := reach / largest
	for j := range n {
		d, least := length*b.marginal[0][j], s.problem.Steps[j].LeastAssets
		plan.Marginal[j] *= (2 + d) / (2 - d) // exp(d), to second order
		assets := plan.Assets[j] + length*b.assets[0][j]
		if s.rows[j].bound && length == 1 {
			assets = least
		}
		// An iterate may cross the bound, which the next step mends, but never the pole.
		if assets < plan.Assets[j] {
			if pole := s.problem.pole(j); assets-pole < 0.2*(plan.Assets[j]-pole) {
				assets = pole + 0.2*(plan.Assets[j]-pole)
			}
		}
		plan.Assets[j] = assets
	}
	for k, i := range s.earned {
		plan.Entitlements[i] += length * b.system[2*k+1][2*len(s.earned)]
	}
}
