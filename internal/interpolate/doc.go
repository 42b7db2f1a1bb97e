// Package interpolate splits totals for groups of ages into single ages, keeping each total.
package interpolate
