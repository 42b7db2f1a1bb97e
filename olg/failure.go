package olg

import (
	"fmt"
	"math"
)

// Failure says, in economic terms, why no equilibrium was found.
type Failure struct {
	Cause  Cause
	Detail string  // a sentence: which budget or market, which year, how large the gap
	Solved float64 // the largest share of the shock that did solve
	Reform bool

	proven bool    // so that searching further is pointless
	strain float64 // about the largest rise of a lever that the closest point calls for
}

// Cause is the kind of a failure.
type Cause int

// The causes.
const (
	// Unsolved means that the search gave up; an equilibrium may still exist.
	Unsolved Cause = iota
	// Unfinanced means that everything else clears, but a budget stays open with its instrument at a bound.
	Unfinanced
	// Unbounded means that a present value is infinite.
	Unbounded
	// Destitute means that some households can afford no plan.
	Destitute
	// Unstable means that the linearised economy has no bounded path.
	Unstable
)

func (f *Failure) Error() string {
	text := "no equilibrium found: " + f.Detail
	if f.Reform {
		text += fmt.Sprintf(" %.0f%% of the reform did solve.", math.Floor(100*f.Solved))
	}
	return text + "\n  " + [...]string{
		"Try a smaller change, or an instrument with a broader base, such as consumption_tax or lump_sum.",
		"Choose an instrument with a broader base in closure.instrument, or make the plan cheaper.",
		"Use closure.rule = \"balanced\" and no compensation, or raise the interest rate above growth.",
		"Lower the lump-sum tax or fees, or give those households a transfer or a pension.",
		"Use closure.rule = \"smooth\" or another instrument, or lower government.debt or firms.adjustment_cost.",
	}[f.Cause]
}

// NoEquilibrium marks the error for the command line's exit status.
func (*Failure) NoEquilibrium() bool { return true }
