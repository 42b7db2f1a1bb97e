package economy

import (
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/household"
)

// This file places the grid on which households plan under earnings risk.

const (
	// spilled is the share of a type's people, at any one age, that may choose more than the last node.
	spilled = 1e-5
	// unseen is the share that a new grid need not hold, and margin is how much further it reaches than the rest.
	unseen = 1e-6
	margin = 1.2
)

// Regrid has a stationary economy's households plan on another grid.
func (e *Economy) Regrid(grid model.RiskGrid) {
	e.Model.Grid = grid
	setting := *e.Households.Setting
	setting.Grid = grid
	e.Households = household.NewSector(&setting, blockFor(e.Model), 1, nil)
}

// FitGrid gives a solved stationary economy the grid of its own wage and hours, which reaches as far as its people do.
func (e *Economy) FitGrid() {
	grid := e.Model.Grid
	var hours, time float64
	for k, life := range e.Households.NewReader().Read(0).Lives {
		for age, m := range life.Moments() {
			hours += m.People * m.Active * m.Hours
			time += m.People * m.Active * e.Model.Households.Types[k].Time[age]
		}
	}
	grid.Wage = e.AfterTax(0).Wage
	if hours > 0 {
		grid.Hours = hours / time
	}
	e.Regrid(grid)
	if !e.Households.Solve(&e.inputs, 1e-6) {
		return
	}
	grid.Assets = 1
	grid.Rights = 1
	for _, life := range e.Households.NewReader().Read(0).Lives {
		assets, rights := life.(household.Risky).Reach(unseen)
		grid.Assets = max(grid.Assets, margin*assets)
		grid.Rights = max(grid.Rights, rights)
	}
	if !e.Model.HasRights() { // a reform may bring them
		grid.Rights = e.Model.Grid.Rights
	}
	e.Regrid(grid)
}

// Edges returns the largest shares, of any type at any age, that a solved economy's grid does not hold.
func (e *Economy) Edges() (all household.Edges) {
	reader := e.Households.NewReader()
	for entry := e.Households.OldestEntry(); entry < e.Time.End; entry++ {
		for _, life := range reader.Read(entry).Lives {
			all = all.Widest(life.(household.Risky).Edges())
		}
	}
	return all
}

// WiderGrid returns a solved economy's grid with more nodes beyond any edge that holds people, and whether one does.
func (e *Economy) WiderGrid() (grid model.RiskGrid, widened bool) {
	grid = e.Model.Grid
	edges := e.Edges()
	if edges.Assets > spilled {
		grid.Assets *= 2
	}
	if edges.Rights > spilled {
		grid.Rights *= 1.5
	}
	return grid, grid != e.Model.Grid
}

// On returns a solved economy as one to start others from, which then have a grid with its nodes and perhaps more.
func (e *Economy) On(grid model.RiskGrid) *Economy {
	widened := *e
	widened.Model = new(*e.Model)
	widened.Model.Grid = grid
	return &widened
}

// MoveAs moves the unknowns from their first guess as those of a solved economy have moved from its own, which a third still has.
// The three differ only in their grids, so most of what that does is in the guesses already.
func (e *Economy) MoveAs(solved, guessed *Economy) {
	e.Government.ReturnsDebt = solved.Government.ReturnsDebt
	to := solved.Unknowns()
	from := guessed.Unknowns()
	for i, u := range e.Unknowns() {
		for t := range u.Values {
			u.Values[t] += to[i].Values[t] - from[i].Values[t]
		}
	}
}

// Twin returns a stationary economy like e, with its unknowns, on another grid and to another tolerance.
func (e *Economy) Twin(grid model.RiskGrid, tolerance float64) *Economy {
	m := *e.Model
	m.Grid = grid
	m.Tolerance = tolerance
	twin := assemble(m, e.Time, origin{targets: e.targets})
	known := e.Unknowns()
	for i, u := range twin.Unknowns() {
		copy(u.Values, known[i].Values)
	}
	return twin
}
