package olg

import (
	"fmt"
	"math"
)

// Failure is the error that no equilibrium was found. Its text says why, in economic terms.
type Failure struct {
	cause  cause
	detail string // a sentence: which budget or market, which year, how large the gap
	reform bool
	solved float64 // the largest share of the reform that did solve

	proven bool    // so that searching further is pointless
	rise   float64 // about the largest of any instrument that the closest point calls for
}

type cause int

const (
	unsolved   cause = iota // the search gave up; an equilibrium may still exist
	unfinanced              // all else clears, but a budget stays open with its instrument at a bound
	unbounded               // a present value is infinite
	destitute               // some households can afford no plan
	unstable                // the linearised economy has no bounded path
)

func (f *Failure) Error() string {
	text := "no equilibrium found: " + f.detail
	if f.reform {
		text += fmt.Sprintf(" %.0f%% of the reform did solve.", math.Floor(100*f.solved))
	}
	return text + "\n  " + [...]string{
		unsolved:   "Try a smaller change, or an instrument with a broader base, such as consumption_tax or lump_sum.",
		unfinanced: "Choose an instrument with a broader base in closure.instrument, or make the plan cheaper.",
		unbounded:  "Use closure.rule = \"balanced\" and no compensation, or raise the interest rate above growth.",
		destitute:  "Lower the lump-sum tax or fees, or give those households a transfer or a pension.",
		unstable:   "Use closure.rule = \"smooth\" or another instrument, or lower government.debt or firms.adjustment_cost.",
	}[f.cause]
}
