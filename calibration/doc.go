// Package calibration turns a scenario into a model, and fits its free parameters to the targets of
// the base year or to a social accounting matrix.
//
// The parameters (parameters.go) are solved for together with the baseline's path, one for each
// target (targets.go, sam_targets.go), so [Calibrate] returns the baseline too. A reform keeps them.
//
// A scenario speaks of years, single ages and yearly rates. A model speaks of periods, so this is
// also where ages are grouped and rates compounded. A rate that changes within a period has the
// value of the period's first year.
package calibration
