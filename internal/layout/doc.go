// Package layout turns a cross-table into labelled cells.
//
// Find locates the tables of a file, stacked or side by side, and reads their headers. A Table yields
// its rows with their labels filled down and understood. Two functions build on that: Select returns
// one country's figures for one measure, by year, sex and age, and Named returns the rows under
// headings that the caller knows. What the reader cannot find out, the user gives as a Stated layout.
//
// The package knows no words: those are in package label. Every error is a fault.Input.
package layout
