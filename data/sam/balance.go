package sam

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/mat"
)

// Balance returns the balanced SAM that is nearest in cross-entropy. With z = x/a for each cell a,
//
//	minimise Σ |a|·(z·ln z − z + 1)   so that every account's receipts equal its payments.
//
// The solution is that of generalised RAS with free totals: x = a·r(payer)/r(receiver) for a positive
// cell, and a·r(receiver)/r(payer) for a negative one. So signs and zeros are kept.
func (m *SAM) Balance() (*SAM, error) {
	balanced := m.clone()
	if len(m.Imbalances()) == 0 {
		return balanced, nil
	}
	links := m.links()
	circuit := circuits(len(m.Accounts), links)
	links, err := balanced.dropDeadEnds(links, circuit)
	if err != nil {
		return nil, err
	}
	if !equalise(links, circuit) {
		return nil, m.fault("Correct the largest gaps by hand first; 'overlap sam check' lists them.", "the matrix is too far out of balance to be balanced")
	}
	for _, l := range links {
		balanced.Cells[l.row][l.column] = math.Copysign(l.size, m.Cells[l.row][l.column])
	}
	if m.inputOutput {
		balanced.closeInstitutions()
	}
	return balanced, nil
}

// link is a cell as a positive flow between two nodes. A negative payment flows backward.
type link struct {
	row, column int
	from, to    int
	size        float64
}

// links makes a node of each account, but one node of all the institutions of an input-output table.
func (m *SAM) links() (links []link) {
	node := func(account int) int {
		if m.inputOutput && m.Accounts[account].Role != Sector {
			return len(m.Accounts) - 1
		}
		return account
	}
	for i, row := range m.Cells {
		for j, v := range row {
			l := link{i, j, node(j), node(i), math.Abs(v)}
			if v < 0 {
				l.from, l.to = l.to, l.from
			}
			if v != 0 && l.from != l.to {
				links = append(links, l)
			}
		}
	}
	return links
}

// circuits labels each node with the last one of those that its money both reaches and comes back from.
func circuits(nodes int, links []link) []int {
	g := simple.NewDirectedMatrix(nodes, 0, 0, 0)
	for _, l := range links {
		g.SetEdge(simple.Edge{F: simple.Node(l.from), T: simple.Node(l.to)})
	}
	circuit := make([]int, nodes)
	for _, members := range topo.TarjanSCC(g) {
		last := 0
		for _, n := range members {
			last = max(last, int(n.ID()))
		}
		for _, n := range members {
			circuit[n.ID()] = last
		}
	}
	return circuit
}

// dropDeadEnds deals with money that can never come back, which no balance that keeps zeros can hold.
// It clears such a cell if it is as small as rounding.
func (m *SAM) dropDeadEnds(links []link, circuit []int) ([]link, error) {
	dead := func(l link) bool { return circuit[l.from] != circuit[l.to] }
	limit := RoundingShare * m.size()
	var cleared []string
	for _, l := range links {
		if !dead(l) {
			continue
		}
		payer := m.Accounts[l.column]
		receiver := m.Accounts[l.row]
		if l.size > limit {
			return nil, m.fault("A row or a column has been left empty: fill in the missing payments.",
				"no balance keeps the signs and zeros: %s pays %s to %s, and no chain of payments leads back", payer, amount(m.Cells[l.row][l.column]), receiver)
		}
		cleared = append(cleared, amount(m.Cells[l.row][l.column])+" from "+payer.Code+" to "+receiver.Code)
		m.Cells[l.row][l.column] = 0
	}
	if len(cleared) > 0 {
		m.warn("cleared small payments that nothing balances: %s", some(cleared))
	}
	return slices.DeleteFunc(links, dead), nil
}

// equalise scales the links until each node's inflow equals its outflow, by Newton's method on the
// dual, Σ size·exp(λ(from) − λ(to)). Its Hessian is the Laplacian of the flows.
func equalise(links []link, circuit []int) bool {
	n := len(circuit)
	gaps := mat.NewVecDense(n, nil)
	step := mat.NewVecDense(n, nil)
	hessian := mat.NewSymDense(n, nil)
	var factor mat.Cholesky
	for range 200 {
		if linearise(links, circuit, gaps, hessian) <= exactShare/100 {
			return true
		}
		if !factor.Factorize(hessian) {
			return false
		}
		_ = factor.SolveVecTo(step, gaps) // it only warns of the spread in the accounts' sizes
		longest := 0.0
		for _, l := range links {
			longest = max(longest, math.Abs(step.AtVec(l.from)-step.AtVec(l.to)))
		}
		length := math.Log1p(longest) / longest // short enough that a sum of exponentials must fall
		for k, l := range links {
			links[k].size *= math.Exp(length * (step.AtVec(l.from) - step.AtVec(l.to)))
		}
	}
	return false
}

// linearise fills in the gaps and the Hessian, with the largest node of each circuit held still,
// and returns the largest gap as a share of its node's turnover.
func linearise(links []link, circuit []int, gaps *mat.VecDense, hessian *mat.SymDense) (worst float64) {
	gaps.Zero()
	hessian.Zero()
	for _, l := range links {
		gaps.SetVec(l.to, gaps.AtVec(l.to)+l.size)
		gaps.SetVec(l.from, gaps.AtVec(l.from)-l.size)
		hessian.SetSym(l.to, l.to, hessian.At(l.to, l.to)+l.size)
		hessian.SetSym(l.from, l.from, hessian.At(l.from, l.from)+l.size)
		hessian.SetSym(l.from, l.to, hessian.At(l.from, l.to)-l.size)
	}
	anchor := slices.Clone(circuit)
	for i, c := range circuit {
		if hessian.At(i, i) > hessian.At(anchor[c], anchor[c]) {
			anchor[c] = i
		}
	}
	for i, c := range circuit {
		if anchor[c] != i {
			worst = max(worst, math.Abs(gaps.AtVec(i))/hessian.At(i, i))
			continue
		}
		for j := range circuit {
			hessian.SetSym(i, j, 0)
		}
		hessian.SetSym(i, i, 1)
		gaps.SetVec(i, 0)
	}
	return worst
}

// Change is a cell that balancing moved.
type Change struct {
	Row, Column   int
	Before, After float64
}

// Changes compares the SAM with its balanced form, the largest change first. It leaves out the
// payments between the institutions of an input-output table, which are not data.
func (m *SAM) Changes(balanced *SAM) (changes []Change) {
	for _, l := range m.links() {
		before := m.Cells[l.row][l.column]
		after := balanced.Cells[l.row][l.column]
		if before != after {
			changes = append(changes, Change{l.row, l.column, before, after})
		}
	}
	slices.SortStableFunc(changes, func(a, b Change) int { return cmp.Compare(math.Abs(b.After-b.Before), math.Abs(a.After-a.Before)) })
	return changes
}
