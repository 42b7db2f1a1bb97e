// Package calibration turns a scenario into a model that package olg can solve, and lists the
// base-year targets to which its free parameters are fitted.
//
// A scenario speaks of years, single ages and yearly rates. A model speaks of periods, so this is
// where ages are grouped and rates compounded. A rate that changes within a period has the value
// of the period's first year.
package calibration
