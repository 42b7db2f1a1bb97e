// Package actuarial presents a projection at given wages and interest: the tables that the project
// command prints, its files and its report. docs/projection.md describes their columns.
package actuarial
