package study_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/study"
)

var (
	exitDraws  = flag.Int("exit-draws", 3, "number of random economies with chosen retirement to solve")
	exitPreset = flag.String("exit-preset", "retirement-60", "the preset that they change: retirement-60 or sweden-2025")
)

// newExitDraw returns a random economy with chosen retirement, and a reform of its three pension
// ages. docs/validation.md lists its ranges.
func newExitDraw(preset string, seed int) *draw {
	d := &draw{Rand: rand.New(rand.NewPCG(uint64(seed), 14))}
	born := 1970
	ages := [...]float64{65, 68, 75}
	d.reform.WriteString("announced = 2027\n")
	if preset == "retirement-60" {
		born = -54
		ages = [...]float64{62, 65, 70}
		d.reform.Reset()
		d.sets = []string{"households.types.low=false", "households.types.high={share=1,efficiency=1.2}", "households.exit.pull=0.3", "pension.latest_age=70"}
	} else {
		d.sets = []string{"tax.income.form=two_parameter", "tax.income.in_money=false", "tax.income.level=0.77", "pension.latest_age=75"}
	}
	d.set("households.exit.dispersion", 0.2, 1)
	d.set("tax.income.progressivity", 0, 0.3)
	d.sets = append(d.sets, fmt.Sprint("households.groups.count=", 2+d.IntN(6)))
	d.set("households.groups.gini", 0.1, 0.3)
	d.set("households.groups.life_expectancy_gap", 0, 12)
	switch d.choose("households.utility", "leisure", "hours", "ces", "fixed_hours") {
	case "fixed_hours":
		d.sets = append(d.sets, "households.max_hours=0.5")
	case "ces":
		d.set("households.leisure_substitution", 0.5, 1.2)
		fallthrough
	default:
		d.set("calibration.hours", 0.3, 0.5)
	}
	d.choose("households.intertemporal_elasticity", "1", "0.5")
	d.choose("world.open", "true", "false")

	for i := range ages {
		ages[i] += d.between(-2, 5)
	}
	ages[0] = min(ages[0], ages[1])
	ages[2] = max(ages[2], ages[1])
	for i, key := range []string{"earliest_age", "retirement_age", "latest_age"} {
		fmt.Fprintf(&d.reform, "pension.%s.born = { %d = %.3f }\n", key, born, ages[i])
	}
	return d
}

// TestRandomEconomiesWithChosenRetirementSolve asks that all but one draw in fifty solve. The full sample is
//
//	go test ./internal/study -run RandomEconomiesWithChosen -timeout 0 -v -first-draw 1000 -exit-draws 300
func TestRandomEconomiesWithChosenRetirementSolve(t *testing.T) {
	failed := 0
	for seed := *firstDraw; seed < *firstDraw+*exitDraws; seed++ {
		d := newExitDraw(*exitPreset, seed)
		run, err := study.Baseline(t.Context(), load(t, *exitPreset, d.sets...), plainRun)
		if err == nil {
			run, err = tryReform(t, closes(t, run), file(t, "reform", d.reform.String()), plainRun)
		}
		if err == nil {
			t.Logf("draw %d: %d and %d passes", seed, run.Before.Result.Checks.Evaluations, closes(t, run).Result.Checks.Evaluations)
			continue
		}
		failed++ // also one that is refused, such as a gap in life expectancy wider than the life table allows
		t.Logf("draw %d failed: %v\n--set '%s'\n%s", seed, err, strings.Join(d.sets, "' --set '"), &d.reform)
	}
	if failed > *exitDraws/50 {
		t.Errorf("%d of %d draws did not solve", failed, *exitDraws)
	}
}
