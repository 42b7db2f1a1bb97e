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
	rows, pivots, steps := s.rows[:n], s.border.pivots[:n+1], s.problem.Steps[:n+1]
	for j := range rows {
		pivots[j].perIncome, pivots[j].gross = 1/rows[j].netByMarginal, steps[j].Return
	}
	pivots[n] = pivot{}
	upper := 0.0
	for j := range rows {
		r, p, next := &rows[j], &pivots[j], &pivots[j+1]
		if r.bound {
			p.own, p.ahead, p.lower, p.upper, p.inverse = 0, 0, 0, 0, 1
		} else {
			ahead, lower := r.next*next.perIncome, -p.gross*p.perIncome
			p.inverse = 1 / (p.perIncome + ahead*next.gross + r.self - lower*upper)
			p.own, p.ahead = p.perIncome*p.inverse, ahead*p.inverse
			p.lower, p.upper = lower*p.inverse, -p.ahead
		}
		upper = p.upper
	}
}

// respondToResiduals fills in column 0.
func (s *Solver) respondToResiduals() {
	n := len(s.plan.Assets)
	rows, pivots, da, d := s.rows[:n], s.border.pivots[:n], s.border.assets[0][:n], s.border.marginal[0][:n]
	x := 0.0
	for j := range rows {
		r, p := &rows[j], &pivots[j]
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
		da[j-1], x = before, before
	}
	d[0] = (x - rows[0].budget) * pivots[0].perIncome
}

// respondToPension fills in the two columns of the k-th earned pension, which is scheme i: side
// by side, since each sweep waits on its own last result.
func (s *Solver) respondToPension(k, i int) {
	b, n := &s.border, len(s.plan.Assets)
	rows, pivots, steps, credits, slopes := s.rows[:n], b.pivots[:n], s.problem.Steps[:n], s.credits[i][:n], s.slopes[i][:n]
	da, h, db, g := b.assets[1+2*k][:n], b.marginal[1+2*k][:n+1], b.assets[2+2*k][:n], b.marginal[2+2*k][:n+1]
	for j := range rows {
		h[j], g[j] = rows[j].netByRights*credits[j], steps[j].PensionKept*slopes[j]
	}
	h[n], g[n] = 0, 0
	var x, y float64
	for j := range pivots {
		p := &pivots[j]
		x, y = h[j]*p.own-h[j+1]*p.ahead-p.lower*x, g[j]*p.own-g[j+1]*p.ahead-p.lower*y
		da[j], db[j] = x, y
	}
	for j := n - 1; j > 0; j-- {
		p, upper := &pivots[j], pivots[j-1].upper
		u, v := da[j-1]-upper*x, db[j-1]-upper*y
		h[j], g[j] = (x-p.gross*u-h[j])*p.perIncome, (y-p.gross*v-g[j])*p.perIncome
		da[j-1], db[j-1], x, y = u, v, u, v
	}
	h[0], g[0] = (x-h[0])*pivots[0].perIncome, (y-g[0])*pivots[0].perIncome
}

// combine finds the changes in each pension's worth and entitlement that agree with the changes
// in λ and earnings they cause, and adds their columns to column 0.
func (s *Solver) combine() {
	b, n, size := &s.border, len(s.plan.Assets), 2*len(s.earned)
	rows, worths := s.rows[:n], s.worth[:n]
	for k, i := range s.earned {
		worth, entitlement := b.system[2*k], b.system[2*k+1]
		slopes, credits, paid := s.slopes[i][:n], s.credits[i][:s.career], 0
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
				worth[size], entitlement[size] = byWorth, byEntitlement+s.shortage[i]
			} else {
				worth[column-1], entitlement[column-1] = -byWorth, -byEntitlement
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

func (s *Solver) move(reach float64) (whole bool) {
	b, plan, n := &s.border, s.plan, len(s.plan.Assets)
	largest := reach
	for _, d := range b.marginal[0][:n] {
		if d = math.Abs(d); d > largest {
			largest = d
		}
	}
	length := reach / largest
	whole = length == 1
	for j := range n {
		d, least := length*b.marginal[0][j], s.problem.Steps[j].LeastAssets
		plan.Marginal[j] *= (2 + d) / (2 - d) // exp(d), to second order
		assets := plan.Assets[j] + length*b.assets[0][j]
		if (s.rows[j].bound && length == 1) || (assets < least && length < 1) {
			assets = least
		}
		// A whole step may cross the bound, which the next step mends, but never the pole.
		if assets < 0.2*plan.Assets[j] || assets < 0 {
			if pole := s.problem.pole(j); assets-pole < 0.2*(plan.Assets[j]-pole) {
				assets, whole = pole+0.2*(plan.Assets[j]-pole), false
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
	b, plan, size := &s.border, s.plan, 2*len(s.earned)
	for j, d := range b.marginal[0][:len(plan.Assets)] {
		r, step := &s.rows[j], &s.problem.Steps[j]
		net, earnings := r.netByMarginal*d, 0.0
		if r.earningsByRights != 0 {
			rights := 0.0
			for k, i := range s.earned {
				rights += s.credits[i][j] * b.system[2*k][size]
			}
			net, earnings = net+r.netByRights*rights, r.earningsByMarginal*d+r.earningsByRights*rights
			plan.Earnings[j] += earnings
			plan.Hours[j] += earnings / step.Wage
		}
		plan.Consumption[j] += (step.Kept*earnings - net) / step.Price
	}
}
