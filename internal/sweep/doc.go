// Package sweep solves many variations of a scenario and a reform: a grid, or seeded draws from
// stated distributions. docs/sweeps.md is its manual.
//
// A Plan numbers the cases, and the outcome of each depends on nothing but the plan and its number.
// So cases may be solved in any order, by any thread or machine, and a Store keeps them until all
// are there. Gather then reads them back in order, which makes the results the same to the byte.
package sweep
