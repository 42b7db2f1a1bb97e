// Package valuation turns a scenario's projection keys, and the tables that they name, into a
// projection of members and benefits. Whatever is wrong with them is reported at its key or cell.
package valuation
