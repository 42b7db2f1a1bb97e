// Package analysis draws indicators from solved runs: the sustainability gap, generational
// accounts, pension liabilities, the drivers of pension spending, adequacy, and who gains and why.
// It solves nothing and prints nothing. docs/tables.md gives each definition.
//
// Shares are fractions, except in the headline results. NaN marks a figure that is undefined, such
// as a present value where interest does not exceed growth.
package analysis
