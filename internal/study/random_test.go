package study_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/olg"
)

var (
	draws     = flag.Int("draws", 6, "number of random scenarios to solve")
	firstDraw = flag.Int("first-draw", 0, "seed of the first random scenario")
	elastic   = flag.Bool("elastic", false, "draw labour supply that is more elastic too")
)

// draw is a random scenario, as changes to Sweden, with a random reform. docs/validation.md lists its ranges.
type draw struct {
	*rand.Rand
	sets   []string
	reform strings.Builder
}

func (d *draw) between(least, most float64) float64 { return least + (most-least)*d.Float64() }

func (d *draw) oneOf(choices ...string) string { return choices[d.IntN(len(choices))] }

func (d *draw) set(key string, least, most float64) {
	d.sets = append(d.sets, fmt.Sprintf("%s=%.4f", key, d.between(least, most)))
}

func (d *draw) choose(key string, choices ...string) string {
	choice := d.oneOf(choices...)
	d.sets = append(d.sets, key+"="+choice)
	return choice
}

func newDraw(seed int) *draw {
	d := &draw{Rand: rand.New(rand.NewPCG(uint64(seed), 3))}
	d.economy()
	d.households()
	d.policy()
	d.change()
	return d
}

func (d *draw) economy() {
	d.choose("time.period", "1", "1", "1", "5")
	d.set("growth.productivity", 0, 0.03)
	if d.choose("world.open", "true", "false") == "true" {
		d.set("world.interest_rate", 0.01, 0.06)
		d.set("firms.adjustment_cost", 0, 10)
	} else {
		d.set("calibration.interest_rate", 0.01, 0.06)
		d.set("firms.adjustment_cost", 0, 0.5) // with more, high debt can leave no stable path
	}
	d.sets = append(d.sets, fmt.Sprintf("demography.fertility={2018=1.75,2040=%.3f}", d.between(0.8, 3.5)))
	d.set("demography.mortality_factor", 0.7, 1.5)
	d.set("firms.depreciation", 0.03, 0.08)
}

func (d *draw) households() {
	d.set("households.intertemporal_elasticity", 0.25, 1.5)
	curvature := 2.0
	frisch := 1.0
	substitution := 1.2
	if *elastic {
		curvature = 1
		frisch = 1.5
		substitution = 1.5
	}
	switch d.choose("households.utility", "leisure", "hours", "ces") {
	case "leisure":
		d.set("households.leisure_curvature", curvature, 6)
	case "hours":
		d.set("households.frisch_elasticity", 0.1, frisch)
	default:
		d.set("households.leisure_substitution", 0.5, substitution)
	}
	d.choose("households.borrowing", "limited", "limited", "free")
	d.choose("households.estates", "next_period", "same_period")
	d.choose("households.annuities", "0", "0", "0.5")
	d.set("households.bequest_weight", 0, 8)
}

func (d *draw) policy() {
	d.set("government.debt", 0, 1.5)
	d.set("tax.labour", 0.05, 0.3)
	d.set("tax.capital", 0, 0.4)
	d.set("tax.profit", 0, 0.4)
	d.set("pension.retirement_age", 58, 70)
	d.set("pension.schemes.income.contribution_rate", 0.05, 0.25)
	d.set("pension.schemes.premium.contribution_rate", 0.005, 0.06)
	d.choose("closure.instrument", "consumption_tax", "consumption_tax", "lump_sum", "public_consumption")
}

func (d *draw) change() {
	year := 2020 + d.IntN(20)
	fmt.Fprintf(&d.reform, "announced = %d\n", year)
	for range 1 + d.IntN(3) {
		key := "pension.retirement_age"
		least := 58.0
		most := 72.0
		switch d.IntN(7) {
		case 0:
			key = "pension.schemes.income.contribution_rate"
			least = 0.03
			most = 0.3
		case 1:
			key = "pension.schemes.premium.contribution_rate"
			least = 0
			most = 0.08
		case 2:
			key = "tax.labour"
			least = 0.05
			most = 0.35
		case 3:
			key = "tax.capital"
			least = 0
			most = 0.5
		case 4:
			key = "growth.productivity"
			least = 0
			most = 0.03
		case 5:
			key = "demography.mortality_factor"
			least = 0.6
			most = 1.5
		}
		if !strings.Contains(d.reform.String(), key) {
			fmt.Fprintf(&d.reform, "%s = { %d = %.4f }\n", key, year+d.IntN(10), d.between(least, most))
		}
	}
}

// TestRandomScenariosSolve asks that all but one draw in two hundred solve. The full sample is
//
//	go test ./internal/study -run RandomScenarios -timeout 0 -v -first-draw 2000 -draws 1000
func TestRandomScenariosSolve(t *testing.T) {
	failed := 0
	for seed := *firstDraw; seed < *firstDraw+*draws; seed++ {
		d := newDraw(seed)
		run, err := study.Baseline(t.Context(), load(t, "sweden", d.sets...), twoThreads)
		if err == nil {
			run, err = tryReform(t, closes(t, run), file(t, "reform", d.reform.String()), twoThreads)
		}
		if err == nil {
			t.Logf("draw %d: %d and %d passes", seed, run.Before.Result.Checks.Evaluations, closes(t, run).Result.Checks.Evaluations)
			continue
		}
		_, unsolved := errors.AsType[*olg.Failure](err)
		if !unsolved {
			t.Fatalf("draw %d: %v", seed, err)
		}
		failed++
		t.Logf("draw %d failed: %v\n--set %s\n%s", seed, err, strings.Join(d.sets, " --set "), &d.reform)
	}
	if failed > *draws/200 {
		t.Errorf("%d of %d draws did not solve", failed, *draws)
	}
}
