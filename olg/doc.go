// Package olg is the economy: households, firms, the state and the world, their equilibrium
// under perfect foresight, and welfare. docs/model.md gives the equations.
//
// [Baseline] solves a [Model] from its base year, fitting its free parameters on the way.
// [Path.Reform] solves a surprise from the state that an earlier path has reached.
//
// Only a few unknowns a period are solved for together (unknowns.go). Given them, one evaluation
// (transition.go) runs through the blocks in turn: firms set prices, levers set tax rates,
// every cohort plans its life, and the books show what is left open.
//
// Periods t are counted from the base year, and ages from entry, both in periods. What households
// see is detrended: divided by productivity and by the unit of money. The books are in money.
package olg
