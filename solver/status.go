package solver

import "strconv"

// Status says why a method stopped.
type Status int

const (
	// Converged means that the residual is within the tolerance.
	Converged Status = iota
	// IterationLimit means that the allowed evaluations ran out.
	IterationLimit
	// Stalled means that no better point was found. A solution may still exist.
	Stalled
	// Undefined means that F is not finite at the start.
	Undefined
	// Infeasible means that the problem was shown to have no solution.
	Infeasible
)

// String describes the status in a few words.
func (s Status) String() string {
	switch s {
	case Converged:
		return "converged"
	case IterationLimit:
		return "iteration limit reached"
	case Stalled:
		return "stalled"
	case Undefined:
		return "undefined at the start"
	case Infeasible:
		return "no solution"
	}
	return "Status(" + strconv.Itoa(int(s)) + ")"
}
