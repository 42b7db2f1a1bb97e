package study_test

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

var update = flag.Bool("update", false, "rewrite docs/combinations.md")

// schemeKind is a row of the table: a scheme named x, and any that it needs beside it.
type schemeKind struct {
	name string
	sets []string
}

func kindWith(name, keys string, others ...string) schemeKind {
	return schemeKind{name, append(others, fmt.Sprintf("pension.schemes.x={kind=%q, %s}", name, keys))}
}

var schemeKinds = []schemeKind{
	kindWith("notional", "contribution_rate=0.15"),
	kindWith("points", "contribution_rate=0.15, points.value=0.07"),
	kindWith("pension_base", "contribution_rate=0.15, base={accrual=0.3, years=8, rule='best', minimum=0.6, maximum=2, wage_indexation=0.5}"),
	kindWith("defined_benefit", "contribution_rate=0.15, old_age.pension='service * (0.015 * reference + 0.01 * min(reference, average_wage))', rules.reference_years=20"),
	kindWith("funded", "contribution_rate=0.1"),
	kindWith("accumulation", "contribution_rate=0.1, accounts.entry_fee=0.02"),
	kindWith("supplementary", "contribution_rate=0.05, supplement={premium=0.02, target=0.25}",
		"pension.schemes.first={kind='pension_base', contribution_rate=0.04, base={accrual=0.1, years=8}}"),
	kindWith("pension_fund", "contribution_rate=0.1, fund.spouse_pension=0.5, basis={disablement=0.005, marriage=0.6}"),
	kindWith("flat", "contribution_rate=0.05, amount=0.5"),
	kindWith("guarantee", "contribution_rate=0.05, amount=1, taper=0.6, tests='first'", "pension.schemes.first={kind='notional', contribution_rate=0.15}"),
}

// feature is a column of the table.
type feature struct {
	name string
	sets []string
	// refused gives the reason for each kind that cannot have it.
	refused map[string]string
}

// because returns one reason for several kinds, added to the reasons so far.
func because(reasons map[string]string, reason string, kinds ...string) map[string]string {
	if reasons == nil {
		reasons = map[string]string{}
	}
	for _, kind := range kinds {
		reasons[kind] = reason
	}
	return reasons
}

const (
	notEarned   = "earnings bring no rights"
	groupsName  = "Groups of members"
	riskName    = "Earnings risk"
	memberGroup = "labour_force=0.9, coverage=0.8, service={40=0, 55=12}, salary=25000, dispersion=0.4"
)

var fundedKinds = []string{"funded", "accumulation", "supplementary", "pension_fund"}

var features = []feature{
	{"Ceiling", []string{"pension.schemes.x.ceiling=3"}, because(nil, notEarned, "flat", "guarantee")},
	{"Tested by a guarantee", []string{"pension.schemes.top-up={kind='guarantee', tests='x', amount=1.1, taper=1, second_taper_from=0.5, second_taper=0.5}"},
		because(nil, notEarned, "flat", "guarantee")},
	{"Brake", []string{"pension.schemes.x={closure='buffer_fund', brake=true}"},
		because(because(nil, notEarned, "flat", "guarantee"), "its assets always match its liabilities", fundedKinds...)},
	{"Claiming adjustment", []string{"pension.schemes.x.claiming.factor={50=0.8, 60=1.1}"},
		because(because(because(nil, "its divisor does that", "notional"), "its annuity does that", fundedKinds...), "it tests the adjusted pension", "guarantee")},
	{groupsName, []string{
		"projection={years=30, first_age=40, last_age=60, period_of_equilibrium=10}",
		"projection.groups.men={sex='male', " + memberGroup + "}", "projection.groups.women={sex='female', " + memberGroup + "}",
	}, because(because(because(nil, "use `defined_benefit`", "pension_base"), "use `accumulation`", "supplementary"), "it keeps its own members", "pension_fund")},
	{"Chosen retirement", []string{"households.retirement=chosen", "households.exit={first_age=52, last_age=58}", "pension.earliest_age=53", "government.bridge_benefit=0.1"}, nil},
	{"Progressive tax", []string{"tax.income={form='two_parameter', level=0.95, progressivity=0.1}"}, nil},
	{riskName, someRisk, nil},
}

var someRisk = []string{"households.risk={variance=0.02, persistence=0.9, count=2, accuracy=0.25}"}

// tryCombination solves a baseline and two reforms: one that changes nothing, and one that raises the
// retirement age by year of birth. It returns the baseline's consumption, summed over its years.
func tryCombination(t *testing.T, sets []string) (consumption float64, err error) {
	t.Helper()
	s, err := scenario.Load(combinationsEconomy, sets)
	if err != nil {
		return 0, err
	}
	base, err := study.Baseline(t.Context(), s, plainRun)
	if err != nil {
		return 0, err
	}
	closes(t, base)
	same := solveReform(t, base, file(t, "same", "announced = 2027\ntax.labour = 0.1"), plainRun)
	solveReform(t, base, file(t, "later", "announced = 2027\npension.retirement_age = { born = { 1974 = 55, 1978 = 56 } }"), plainRun)
	var moved worst
	for year := range 30 {
		was := &base.Result.Accounts[year]
		now := &same.Result.Accounts[year]
		moved.add("pensions under a reform that changes nothing", year, now.Pensions, was.Pensions, was.GDP)
		moved.add("consumption under it", year, now.Consumption, was.Consumption, was.GDP)
		consumption += was.Consumption
	}
	moved.within(t, 1e-8)
	return consumption, nil
}

// checkRow tries a kind with each feature, and then with all that it can have together, but for groups of members.
func checkRow(t *testing.T, kind schemeKind) {
	t.Helper()
	plain, err := tryCombination(t, kind.sets)
	if err != nil {
		t.Fatal(err)
	}
	together := kind.sets
	for _, f := range features {
		reason := f.refused[kind.name]
		if reason == "" && f.name != groupsName && f.name != riskName {
			together = slices.Concat(together, f.sets)
		}
		t.Run(f.name, func(t *testing.T) {
			consumption, err := tryCombination(t, slices.Concat(kind.sets, f.sets))
			refusal, refused := errors.AsType[*fault.Input](err)
			switch {
			case reason != "" && (!refused || refusal.Remedy == ""):
				t.Errorf("want a refusal with a remedy, as %s, but got %v", reason, err)
			case reason == "" && err != nil:
				t.Error(err)
			case reason == "" && !(math.Abs(consumption/plain-1) > 1e-6):
				t.Errorf("consumption is %v with it and %v without", consumption, plain)
			}
		})
	}
	t.Run("together", func(t *testing.T) {
		if _, err := tryCombination(t, together); err != nil {
			t.Error(err)
		}
	})
	t.Run("together at risk", func(t *testing.T) { checkAtRisk(t, kind, together) })
}

// checkAtRisk tries a kind under earnings risk: with all the other features that it can have, and with groups of members.
func checkAtRisk(t *testing.T, kind schemeKind, together []string) {
	together = slices.Concat(together, someRisk, []string{"time.period=3", "time.horizon=90"})
	_, err := tryCombination(t, together)
	if kind.name == "pension_base" {
		_, refused := errors.AsType[*fault.Input](err)
		if !refused {
			t.Errorf("want a refusal of the guarantee, but got %v", err)
		}
		_, err = tryCombination(t, slices.DeleteFunc(together, func(set string) bool { return strings.Contains(set, "top-up") }))
	}
	if err != nil {
		t.Error(err)
	}
	groups := features[slices.IndexFunc(features, func(f feature) bool { return f.name == groupsName })]
	if groups.refused[kind.name] == "" {
		if _, err := tryCombination(t, slices.Concat(kind.sets, groups.sets, someRisk)); err != nil {
			t.Error(err)
		}
	}
}

func TestWhatCombines(t *testing.T) {
	sharedtest.Slow(t)
	for _, kind := range schemeKinds {
		t.Run(kind.name, func(t *testing.T) {
			t.Parallel()
			checkRow(t, kind)
		})
	}
}

const combinationsHeading = `# What combines

Which kinds of scheme can have which features. A cell says "yes", or why a scenario that asks for it is refused.

`

const combinationsNotes = `
For each "yes", a test solves a small economy and two reforms of it. It checks that the feature changes the outcome, that Walras's law holds to
1e-10 of GDP, and that a reform which changes nothing leaves the path as it was. It does so again with all of a row's features together, apart
from groups of members, both with earnings risk and without.

Under earnings risk a guarantee cannot test a ` + "`pension_base`" + `, whose pensions in payment keep no entitlement. With groups of members, one ` + "`projection.ceiling`" + ` holds for all schemes, and there is no brake.

With groups of members or a floor on insured earnings, contributions can exceed earnings. A progressive tax that deducts them must then have brackets or zones, and an allowance.

[The model](model.md#pension-schemes) has the equations. This page is generated by ` + "`go test ./internal/study -run Combin -update`.\n"

func TestTheTableOfCombinationsIsCurrent(t *testing.T) {
	page := []byte(combinationsHeading + "| Kind |")
	for _, f := range features {
		page = fmt.Appendf(page, " %s |", f.name)
	}
	page = fmt.Appendf(page, "\n|%s\n", strings.Repeat("---|", len(features)+1))
	var kinds []string
	for _, kind := range schemeKinds {
		kinds = append(kinds, kind.name)
		page = fmt.Appendf(page, "| `%s` |", kind.name)
		for _, f := range features {
			cell := "yes"
			if reason, ok := f.refused[kind.name]; ok {
				cell = "no: " + reason
			}
			page = fmt.Appendf(page, " %s |", cell)
		}
		page = append(page, '\n')
	}
	page = append(page, combinationsNotes...)

	keys := scenario.Keys()
	all := keys[slices.IndexFunc(keys, func(k scenario.Key) bool { return k.Key == "pension.schemes.*.kind" })].Choices
	if !slices.Equal(slices.Sorted(slices.Values(all)), slices.Sorted(slices.Values(kinds))) {
		t.Errorf("the table has the kinds %v, and the format %v", kinds, all)
	}
	path := filepath.Join("..", "..", "docs", "combinations.md")
	if *update {
		if err := os.WriteFile(path, page, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	got, _ := os.ReadFile(path)
	if string(got) != string(page) {
		t.Error("docs/combinations.md is out of date: run go test ./internal/study -run Combin -update")
	}
}
