// Package olg finds the equilibrium of an overlapping-generations economy under perfect foresight.
//
// Package calibration makes a [Model] from a scenario, and returns it with its baseline
// [Equilibrium]. [Equilibrium.Reform] solves a surprise from the state that an equilibrium has
// reached, and [Equilibrium.Compensate] solves it again with lump-sum compensation. Each has a
// [Result], which is plain data.
//
// The economy's equations are in the packages under internal: household, firm, government and
// foreign, which economy joins. This package is the search for the point at which they all hold.
// docs/model.md gives the equations, and docs/method.md the search.
package olg
