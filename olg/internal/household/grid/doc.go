// Package grid solves the life of a type whose people meet shocks to their productivity.
//
// A person's state is the shock z, assets a, and pension rights u, which are a multiple of those of a
// standard earner. Utility and the budget are those of packages lifecycle and tree, with earnings
//
//	y = Wage·Productivity(z)·hours        u′ = Keep·u + credit(y)
//
// After the exit nothing is random but death, and u stays as it is.
//
// The backward pass is Carroll's (2006) method of endogenous grid points. At each node of closing assets
// and rights, the expected marginal values of both (continuation.go) give consumption and hours, and so
// the opening state that leads there (work.go, retired.go). That is interpolated first along rights and
// then along assets, with an upper envelope where the choice of an exit folds it back (envelope.go;
// Iskhakov, Jørgensen, Rust and Schjerning, 2017).
//
// The forward pass is Young's (2010) histogram: a choice between two nodes is a lottery over them, with
// the same mean (forward.go). Consumption is always what the budget leaves (outcome.go), so the
// accounts close on any grid.
package grid
