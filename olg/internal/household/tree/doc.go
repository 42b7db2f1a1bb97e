// Package tree solves the life of a household that chooses when to stop work, under any tax.
//
// The life is a trunk of working steps, with a branch for each career: the steps after one exit.
// In a step of the window a share φ of last step's workers must stop. The others draw extreme-value
// tastes of scale σ, and take the better of working on and stopping (exit.go):
//
//	W = φ·V_forced + (1 − φ)·σ·ln[exp(V_work/σ) + exp((V_stop + pull)/σ)]
//
// At each node, which is a step of the trunk or of a branch, people choose closing assets and any
// hours. Consumption is what the budget leaves (budget.go). Utility and the budget are those of
// package lifecycle, with a cost of work, benefits between exit and claim, and a progressive tax.
// A life that ends work at a legal age is a tree with one career.
//
// The method is Newton's, as differential dynamic programming. A backward sweep carries a quadratic
// model of each node's value in assets and entitlements, and leaves rules for saving (saving.go)
// and for hours (hours.go). A forward pass follows those rules, and the step is shortened until
// expected utility rises. Values are conditional on reaching a node, so a rare career is solved as
// well as a common one, and they are discounted to step 0.
package tree
