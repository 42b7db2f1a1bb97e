package study

import (
	"reflect"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/memory"
	"github.com/overlap/overlap/internal/result"
)

// The memory that one run keeps, in bytes.
const (
	bytesAPlan  = 48  // for each period, age and type: the household's plan
	bytesANode  = 32  // the same for each career after its exit, with the plans that give the direct effect
	bytesAnAge  = 320 // for each period and age: the population, the accounts and the solver's vectors
	bytesAGroup = 700 // for each period, age and group of members
	headroom    = 1.4 // for the garbage collector, and for economies that a search tries
)

// size is what the memory of some runs depends on.
type size struct {
	periods, ages, types, groups, schemes, runs int
	careers                                     int  // of a type, where retirement is chosen
	lives                                       bool // each run keeps every life, for files and tables
}

func sizeOf(s *scenario.Scenario, runs int, detail result.Detail) size {
	years := s.Time.Period
	careers := 0
	if s.Households.Retirement == "chosen" {
		careers = int(s.Households.Exit.LastAge-s.Households.Exit.FirstAge)/years + 1
	}
	if s.Government.DisabilityBenefit.Given() {
		careers += careers / 2
	}
	return size{
		periods: (s.Time.Horizon + years - 1) / years, ages: (int(s.Demography.LastAge-s.Households.EntryAge) + years) / years,
		types: max(1, len(s.Households.Types)) * s.Households.Groups.Count, groups: len(s.Projection.Groups), schemes: len(s.Pension.Schemes),
		careers: careers, runs: runs, lives: detail.Has(result.WithLives),
	}
}

func (z size) bytes() memory.Bytes {
	aStep := bytesAPlan + z.careers*bytesANode/2 // half of a life is after work
	if z.lives {
		aStep += int(reflect.TypeFor[result.Step]().Size()) + z.schemes*int(reflect.TypeFor[result.SchemeStep]().Size())
	}
	steps := float64(z.periods+z.ages/2) * float64(z.ages) // the last cohorts live beyond the horizon
	return memory.Bytes(headroom * float64(z.runs) * steps * float64(bytesAnAge+z.groups*bytesAGroup+z.types*aStep))
}

// check refuses a size that is beyond a limit.
func (z size) check(s *scenario.Scenario, limit memory.Limit) error {
	if z.bytes() <= limit.Bytes {
		return nil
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
	return sizeOf(q.Scenario, runs, o.Detail).check(q.Scenario, memory.Allowed())
}
