//go:build !linux

package memory

// processLimits returns none: other systems do not enforce them.
func processLimits() []Limit { return nil }
