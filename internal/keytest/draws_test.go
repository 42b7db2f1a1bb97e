package keytest

import (
	"flag"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/sharedtest"
)

var (
	draws = flag.Int("draws", 3, "keys to draw for each preset, in each property test")
	seed  = flag.Uint64("seed", 1, "of those draws")
	keys  = flag.String("keys", "", "draw only keys that match this regular expression")
)

// smallPreset returns a preset with the settings that make it quick to solve.
func smallPreset(t *testing.T, name string) (*scenario.Scenario, []string) {
	t.Helper()
	s, err := scenario.Load(name, nil)
	if err != nil {
		t.Fatal(err)
	}
	sets := sharedtest.Smaller(name)
	switch {
	case len(s.Projection.Groups) > 0:
		sets = []string{"time.horizon=30", "projection.years=25"}
	case s.Demography.LastAge > 50:
		sets = append(sets, "time.horizon=100", "time.period=5")
		if s.Calibration.Claimed.Ages != nil || s.Calibration.Employment.Ages != nil { // their bands need not suit such periods
			sets = append(sets, "calibration={employment={ages=false, shares=false}, claimed={ages=false, shares=false}}")
		}
	}
	s, err = scenario.Load(name, sets)
	if err != nil {
		t.Fatal(err)
	}
	return s, sets
}

// drawn is a key of one scenario, with other values for it.
type drawn struct {
	scenario.Key
	name   string
	values []string
}

// shuffledKeys lists a scenario's keys in a seeded order: all of them, or those that a reform may set.
func shuffledKeys(t *testing.T, s *scenario.Scenario, inReform bool) (all []drawn, random *rand.Rand) {
	t.Helper()
	values := resolve(t, s)
	chosen := regexp.MustCompile(*keys)
	for _, k := range scenario.Keys() {
		for _, name := range (subject{}).instances(k, values) {
			if (k.Reform || !inReform) && !exempt.MatchString(name) && chosen.MatchString(name) {
				all = append(all, drawn{k, name, otherValues(k, name, values, inReform)})
			}
		}
	}
	all = slices.DeleteFunc(all, func(d drawn) bool { return len(d.values) == 0 })
	random = rand.New(rand.NewPCG(*seed, uint64(len(all))))
	random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return all, random
}
