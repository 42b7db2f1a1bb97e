package study

import (
	"reflect"

	"slices"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/memory"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/result"
)

// The memory that one run keeps, in bytes.
const (
	bytesAPlan   = 48   // for each period, age and type: the household's plan
	bytesANode   = 32   // the same for each career after its exit, with the plans that give the direct effect
	bytesAnAge   = 320  // for each period and age: the population, the accounts and the solver's vectors
	bytesAGroup  = 700  // for each period, age and group of members
	bytesARecord = 1600 // for each period, age and type under earnings risk: the means on both grids, and those of the direct effect
	bytesAState  = 100  // for each node of the life that a thread is solving
	bytesOfBins  = 4e8  // for the distributions of the periods in hand
	headroom     = 1.4  // for the garbage collector, and for economies that a search tries
)

// size is what the memory of some runs depends on.
type size struct {
	periods, ages, types, groups, schemes, runs int
	careers                                     int // of a type, where retirement is chosen
	// states is the nodes of one life under earnings risk, times the lives that threads hold at once.
	states float64
	lives  bool // each run keeps every life, for files and tables
}

func sizeOf(s *scenario.Scenario, runs int, o Options) size {
	years := s.Time.Period
	careers := 0
	if s.Households.Retirement == "chosen" {
		careers = int(s.Households.Exit.LastAge-s.Households.Exit.FirstAge)/years + 1
	}
	if s.Government.DisabilityBenefit.Given() {
		careers += careers / 2
	}
	z := size{
		periods: (s.Time.Horizon + years - 1) / years, ages: (int(s.Demography.LastAge-s.Households.EntryAge) + years) / years,
		types: max(1, len(s.Households.Types)) * s.Households.Groups.Count, groups: len(s.Projection.Groups), schemes: len(s.Pension.Schemes),
		careers: careers, runs: runs, lives: o.Detail.Has(result.WithLives),
	}
	risk := &s.Households.Risk
	if !risk.On() {
		return z
	}
	wide := model.RiskGrid{Fineness: risk.Accuracy, Assets: 500, Rights: 12}
	nodes := float64(z.ages*(2*risk.Shocks()+1+careers)/3) * float64(wide.AssetSpacing().Count())
	if slices.ContainsFunc(s.Pension.Schemes, func(scheme scenario.Scheme) bool { return scheme.Kind != "flat" }) {
		nodes *= float64(wide.RightsSpacing().Count())
	}
	z.states = nodes * float64(max(1, o.Threads)*2*z.types) // welfare holds each type on two paths
	return z
}

func (z size) bytes() memory.Bytes {
	aStep := bytesAPlan + z.careers*bytesANode/2 // half of a life is after work
	working := 0.0
	if z.states > 0 {
		aStep = bytesARecord
		working = z.states*bytesAState + bytesOfBins*float64(z.ages*z.ages)/(80*80)
	}
	if z.lives {
		aStep += int(reflect.TypeFor[result.Step]().Size()) + z.schemes*int(reflect.TypeFor[result.SchemeStep]().Size())
	}
	steps := float64(z.periods+z.ages/2) * float64(z.ages) // the last cohorts live beyond the horizon
	return memory.Bytes(headroom * (working + float64(z.runs)*steps*float64(bytesAnAge+z.groups*bytesAGroup+z.types*aStep)))
}

// check refuses a size that is beyond a limit.
func (z size) check(s *scenario.Scenario, limit memory.Limit) error {
	if z.bytes() <= limit.Bytes {
		return nil
	}
	gridless := z
	gridless.states = min(z.states, 1)
	if z.states > 0 && gridless.bytes() <= limit.Bytes {
		return s.Fault("households.risk.accuracy", "Lower households.risk.accuracy, use fewer --threads, or allow more memory.",
			"the grids of earnings risk need about %v of memory, more than %v", z.bytes(), limit)
	}
	remedy := "Shorten time.horizon"
	if z.groups == 0 {
		remedy += ", lengthen time.period"
	}
	if z.types > 2 {
		remedy += ", merge household types"
	}
	if z.runs > 2 {
		remedy += ", solve one reform at a time"
	}
	remedy += ", or allow more memory."
	without := z
	without.lives = false
	if without.bytes() <= limit.Bytes {
		remedy += " Without --out and the tables that need every life, it takes about " + without.bytes().String() + "."
	}
	return s.Fault("time.horizon", remedy, "the model needs about %v of memory, more than %v (periods: %d, adult ages: %d, household types: %d, runs: %d)",
		z.bytes(), limit, z.periods, z.ages, z.types, z.runs)
}

// CheckSize refuses a question whose runs would not fit in the memory that this process may use.
func (q Question) CheckSize(o Options) error {
	runs := 1
	for _, r := range q.Reforms {
		if o.Compensate {
			runs++
		}
		for ; r != nil; r = r.Follows {
			runs++
		}
	}
	return sizeOf(q.Scenario, runs, o).check(q.Scenario, memory.Allowed())
}
