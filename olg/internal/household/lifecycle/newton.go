package lifecycle

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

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
	perIncome, gross      float64 // 1/netByMarginal, and the step's Return
	own, ahead            float64 // weights of this step's income and the next's on the right-hand side
	lower, upper, inverse float64
}

func newBorder(steps, schemes int) border {
	return border{
		pivots: make([]pivot, steps+1),
		assets: matrix(1+2*schemes, steps), marginal: matrix(1+2*schemes, steps+1),
		system: matrix(2*schemes, 2*schemes+1),
	}
}

// step takes one Newton step, shortened so that no ln λ changes by more than reach, and
// reports whether it was taken whole.
func (s *Solver) step(reach float64) (whole bool) {
	s.factor()
	s.respondToResiduals()
	for k, i := range s.earned {
		s.respondToPension(k, i)
	}
	s.combine()
	return s.move(reach)
}

func (s *Solver) factor() {
	n := len(s.plan.Assets)
	rows := s.rows[:n]
	pivots := s.border.pivots[:n+1]
	steps := s.problem.Steps[:n+1]
	for j := range rows {
		pivots[j].perIncome = 1 / rows[j].netByMarginal
		pivots[j].gross = steps[j].Return
	}
	pivots[n] = pivot{}
	upper := 0.0
	for j := range rows {
		r := &rows[j]
		p := &pivots[j]
		next := &pivots[j+1]
		if r.bound {
			p.own = 0
			p.ahead = 0
			p.lower = 0
			p.upper = 0
			p.inverse = 1
		} else {
			ahead := r.next * next.perIncome
			lower := -p.gross * p.perIncome
			p.inverse = 1 / (p.perIncome + ahead*next.gross + r.self - lower*upper)
			p.own = p.perIncome * p.inverse
			p.ahead = ahead * p.inverse
			p.lower = lower * p.inverse
			p.upper = -p.ahead
		}
		upper = p.upper
	}
}

// respondToResiduals fills in column 0.
func (s *Solver) respondToResiduals() {
	n := len(s.plan.Assets)
	rows := s.rows[:n]
	pivots := s.border.pivots[:n]
	da := s.border.assets[0][:n]
	d := s.border.marginal[0][:n]
	x := 0.0
	for j := range rows {
		r := &rows[j]
		p := &pivots[j]
		switch {
		case r.bound:
			x = s.problem.Steps[j].LeastAssets - s.plan.Assets[j]
		case j+1 < n:
			x = r.budget*p.own - rows[j+1].budget*p.ahead - r.euler*p.inverse - p.lower*x
		default:
			x = r.budget*p.own - r.euler*p.inverse - p.lower*x
		}
		da[j] = x
	}
	for j := n - 1; j > 0; j-- {
		before := da[j-1] - pivots[j-1].upper*x
		d[j] = (x - pivots[j].gross*before - rows[j].budget) * pivots[j].perIncome
		da[j-1] = before
		x = before
	}
	d[0] = (x - rows[0].budget) * pivots[0].perIncome
}

// respondToPension fills in the two columns of the k-th earned pension, which is scheme i: side
// by side, since each sweep waits on its own last result.
func (s *Solver) respondToPension(k, i int) {
	b := &s.border
	n := len(s.plan.Assets)
	rows := s.rows[:n]
	pivots := b.pivots[:n]
	steps := s.problem.Steps[:n]
	credits := s.credits[i][:n]
	slopes := s.slopes[i][:n]
	da := b.assets[1+2*k][:n]
	h := b.marginal[1+2*k][:n+1]
	db := b.assets[2+2*k][:n]
	g := b.marginal[2+2*k][:n+1]
	for j := range rows {
		h[j] = rows[j].netByRights * credits[j]
		g[j] = steps[j].PensionNetOfTax * slopes[j]
	}
	h[n] = 0
	g[n] = 0
	var x, y float64
	for j := range pivots {
		p := &pivots[j]
		x = h[j]*p.own - h[j+1]*p.ahead - p.lower*x
		y = g[j]*p.own - g[j+1]*p.ahead - p.lower*y
		da[j] = x
		db[j] = y
	}
	for j := n - 1; j > 0; j-- {
		p := &pivots[j]
		upper := pivots[j-1].upper
		u := da[j-1] - upper*x
		v := db[j-1] - upper*y
		h[j] = (x - p.gross*u - h[j]) * p.perIncome
		g[j] = (y - p.gross*v - g[j]) * p.perIncome
		da[j-1] = u
		db[j-1] = v
		x = u
		y = v
	}
	h[0] = (x - h[0]) * pivots[0].perIncome
	g[0] = (y - g[0]) * pivots[0].perIncome
}

// combine finds the changes in each pension's worth and entitlement that agree with the changes
// in λ and earnings they cause, and adds their columns to column 0.
func (s *Solver) combine() {
	b := &s.border
	n := len(s.plan.Assets)
	size := 2 * len(s.earned)
	rows := s.rows[:n]
	worths := s.worth[:n]
	for k, i := range s.earned {
		worth := b.system[2*k]
		entitlement := b.system[2*k+1]
		slopes := s.slopes[i][:n]
		credits := s.credits[i][:s.career]
		paid := 0
		for paid < n && slopes[paid] == 0 {
			paid++
		}
		for column := 0; column <= size; column++ {
			d := b.marginal[column][:n]
			var byWorth, byEntitlement float64
			for j := paid; j < n; j++ {
				byWorth += worths[j] * slopes[j] * d[j]
			}
			for j, credit := range credits {
				byEntitlement += credit * rows[j].earningsByMarginal * d[j]
			}
			if column == 0 {
				worth[size] = byWorth
				entitlement[size] = byEntitlement + s.shortage[i]
			} else {
				worth[column-1] = -byWorth
				entitlement[column-1] = -byEntitlement
			}
		}
		for m, other := range s.earned {
			var direct float64
			for j, credit := range s.credits[other][:s.career] {
				direct += credits[j] * rows[j].earningsByRights * credit
			}
			entitlement[2*m] -= direct
		}
		worth[2*k]++
		worth[2*k+1] -= s.margins[i].Change
		entitlement[2*k+1]++
	}
	eliminate(b.system[:size])
	for column := 1; column <= size; column++ {
		amount := b.system[column-1][size]
		floats.AddScaled(b.assets[0][:n], amount, b.assets[column][:n])
		floats.AddScaled(b.marginal[0][:n], amount, b.marginal[column][:n])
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

func (s *Solver) move(reach float64) (whole bool) {
	b := &s.border
	plan := s.plan
	n := len(plan.Assets)
	largest := reach
	for _, d := range b.marginal[0][:n] {
		d = math.Abs(d)
		if d > largest {
			largest = d
		}
	}
	length := reach / largest
	whole = length == 1
	for j := range n {
		d := length * b.marginal[0][j]
		least := s.problem.Steps[j].LeastAssets
		plan.Marginal[j] *= (2 + d) / (2 - d) // exp(d), to second order
		assets := plan.Assets[j] + length*b.assets[0][j]
		if (s.rows[j].bound && length == 1) || (assets < least && length < 1) {
			assets = least
		}
		// A whole step may cross the bound, which the next step mends, but never the pole.
		if assets < 0.2*plan.Assets[j] || assets < 0 {
			pole := s.problem.pole(j)
			if assets-pole < 0.2*(plan.Assets[j]-pole) {
				assets = pole + 0.2*(plan.Assets[j]-pole)
				whole = false
			}
		}
		plan.Assets[j] = assets
	}
	for k, i := range s.earned {
		plan.Entitlements[i] += length * b.system[2*k+1][2*len(s.earned)]
	}
	return whole
}

// follow moves consumption and work with a whole step, to first order.
func (s *Solver) follow() {
	b := &s.border
	plan := s.plan
	size := 2 * len(s.earned)
	for j, d := range b.marginal[0][:len(plan.Assets)] {
		r := &s.rows[j]
		step := &s.problem.Steps[j]
		net := r.netByMarginal * d
		earnings := 0.0
		if r.earningsByRights != 0 {
			rights := 0.0
			for k, i := range s.earned {
				rights += s.credits[i][j] * b.system[2*k][size]
			}
			net += r.netByRights * rights
			earnings = r.earningsByMarginal*d + r.earningsByRights*rights
			plan.Earnings[j] += earnings
			plan.Hours[j] += earnings / step.Wage
		}
		plan.Consumption[j] += (step.NetOfTax*earnings - net) / step.Price
	}
}
