package calibration

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/result"
)

// convention is a reason, other than behaviour and prices, why a run's schemes differ from their projection.
type convention struct {
	cause string // "" if it does not apply to the run
	size  string
}

// conventionWarnings describes those that apply to a run, and did not to the run before it.
func conventionWarnings(r *result.Run) (warnings []string) {
	for _, find := range []func(*result.Run) convention{stateCoversGap, bufferLimitBinds, ownReturn, unusedReserveInterest} {
		c := find(r)
		if c.cause != "" && (r.Before == nil || find(r.Before).cause != c.cause) {
			warnings = append(warnings, c.cause+" "+c.size)
		}
	}
	return warnings
}

// lastProjected returns the last period that both overlap run and overlap project cover.
func lastProjected(r *result.Run) calendar.Period {
	return min(r.Horizon, calendar.Period(r.Scenario.Projection.Years)) - 1
}

// reservesApart names the chosen schemes of a run with groups of members, and compares their reserves with the projection's.
func reservesApart(r *result.Run, chosen func(s int) bool) (names, size string) {
	last := lastProjected(r)
	var all []string
	var solved, projected float64
	for s, scheme := range r.Schemes {
		if r.Projection != nil && !scheme.Funded && chosen(s) {
			all = append(all, strconv.Quote(scheme.Name))
			solved += r.Accounts[last].Schemes[s].Reserve / r.Accounts[last].GDP
			projected += r.Projection.Schemes[s].Years[last].Reserve / r.Accounts[last].GDP
		}
	}
	return strings.Join(all, " and "), fmt.Sprintf("The reserve in %d is %.1f%% of GDP here, and %.1f%% of the same GDP there.", r.Year(last), 100*solved, 100*projected)
}

func stateCoversGap(r *result.Run) convention {
	names, size := reservesApart(r, func(s int) bool {
		return r.Schemes[s].Financing == closure.ByGovernment && !r.Schemes[s].ByResidence
	})
	if names == "" {
		return convention{}
	}
	return convention{"the government covers the gap of " + names + ", which overlap project leaves in the reserve.", size + ` With closure = "buffer_fund" both leave it there.`}
}

func bufferLimitBinds(r *result.Run) convention {
	names, size := reservesApart(r, func(s int) bool {
		if r.Schemes[s].Financing != closure.ByBufferFund {
			return false
		}
		for t := r.First; t <= lastProjected(r); t++ {
			passed := max(math.Abs(r.Accounts[t].Schemes[s].Subsidy), math.Abs(r.Projection.Schemes[s].Years[t].Subsidy))
			if passed > 1e-9*r.Accounts[t].GDP && r.Scenario.Pension.Schemes[s].BufferLimit.Given {
				return true
			}
		}
		return false
	})
	if names == "" {
		return convention{}
	}
	return convention{"the buffer_limit of " + names + " binds, and overlap project has its own GDP to measure it by.", size}
}

func ownReturn(r *result.Run) convention {
	stated := r.Scenario.Projection.InterestRate
	if !stated.Given() || !slices.ContainsFunc(r.Schemes, func(s result.Scheme) bool { return s.Funded }) {
		return convention{}
	}
	for _, a := range r.Accounts[r.First : max(r.First, lastProjected(r))+1] {
		if math.Abs(a.Interest-stated.At(a.Year)) > 1e-9 {
			return convention{
				"funded schemes earn the market's return, and not projection.interest_rate as in overlap project.",
				fmt.Sprintf("In %d that is %.2f%% for %.2f%%.", a.Year, 100*a.Interest, 100*stated.At(a.Year)),
			}
		}
	}
	return convention{}
}

func unusedReserveInterest(r *result.Run) convention {
	stated := r.Scenario.Projection.ReserveInterest
	if !stated.Given() || r.Projection != nil {
		return convention{}
	}
	a := &r.Accounts[r.First]
	return convention{
		"without groups of members, projection.reserve_interest counts only in the long-term account of overlap project.",
		fmt.Sprintf("The schemes' own reserves earn the rate on public debt: in %d, %.2f%% for %.2f%%.", a.Year, 100*r.Annual(a.BondRate), 100*stated.At(a.Year)),
	}
}
