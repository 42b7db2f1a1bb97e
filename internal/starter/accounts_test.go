package starter_test

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/starter"
)

func saved(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	check(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func value(d *starter.Draft, key string) starter.Value {
	return d.Values[slices.IndexFunc(d.Values, func(v starter.Value) bool { return v.Key == key })]
}

const accountsOfTwo = `iso,year,NGDP,NGDPD,GGR_NGDP,GGXWDG_NGDP,NE.CON.GOVT.ZS,labsh,irr,delta,t1100,t1200,t2000,t5000
SWE,2025,6000,600,40,35,20,0.6,0.05,0.05,30,10,25,35
SDN,2025,1,1e9,,270,,0.2,,,,,,
`

func draftWithAccounts(t *testing.T, country string) *starter.Draft {
	t.Helper()
	people := saved(t, "people.csv", "age,persons\n0-64,8000000\n65+,2000000\n")
	d, _, _ := draft(t, starter.Request{Country: country, Year: 2025, Population: []string{people}, Accounts: []string{saved(t, "a.csv", accountsOfTwo)}})
	return d
}

// Taxes are 0.85 × 0.4 = 0.34 of GDP, so output is 1 − 0.35 × 0.34 = 0.881, earnings 0.5286, capital 3.524 and profit 0.1762.
func TestTaxRatesAreRevenueOverItsBase(t *testing.T) {
	d := draftWithAccounts(t, "Sweden")
	for key, want := range map[string]float64{
		"calibration.gdp": 6e12, "government.debt": 0.35, "firms.capital_share": 0.4, "calibration.public_consumption": 0.2,
		"tax.consumption": 0.119 / (0.881 - 0.2 - 0.075*3.524), "tax.labour": 0.136 / 0.5286, "tax.profit": 0.034 / 0.1762,
		"pension.schemes.basic.contribution_rate": 0.051 / 0.5286, "calibration.interest_rate": 0.05 * (1 - 0.034/0.1762),
	} {
		v := value(d, key)
		got, err := strconv.ParseFloat(v.Text, 64)
		check(t, err)
		near(t, key+" over its expected value", got/want, 1, 0.005)
		if !v.Sourced || !strings.Contains(v.Note, "2025 in a.csv") {
			t.Errorf("%s has no source: %v", key, v)
		}
	}
}

func TestExtremeAndMissingFiguresAreMarkedAsAssumed(t *testing.T) {
	d := draftWithAccounts(t, "SD")
	for key, want := range map[string][2]string{
		"government.debt": {"1.5", "in place of 2.7"}, "firms.capital_share": {"0.45", "in place of 0.8"},
		"calibration.public_consumption": {"0.18", "no NE.CON.GOVT.ZS"}, "calibration.gdp": {"10000000", "one unit a head"},
	} {
		v := value(d, key)
		if v.Sourced || v.Text != want[0] || !strings.Contains(v.Note, want[1]) {
			t.Errorf("got %v, want %v", v, want)
		}
	}
	warnings := strings.Join(d.Warnings, "\n")
	if !strings.Contains(warnings, "debt over GDP at 2.7") || !strings.Contains(warnings, "check its unit") {
		t.Errorf("the warnings are %s", warnings)
	}
	if !slices.Contains(draftWithAccounts(t, "NOR").Warnings, "a.csv has no figures for Norway, so what it would give is assumed") {
		t.Error("nothing says that the accounts lack the country")
	}
}

// Taxes of 0.085 carry interest of 0.0425.
func TestLowTaxesLimitDebtAndAreRaised(t *testing.T) {
	accounts := saved(t, "a.csv", "year,GGR_NGDP,GGXWDG_NGDP\n2025,10,140\n")
	d, _, _ := draft(t, starter.Request{Year: 2025, Accounts: []string{accounts}})
	v := value(d, "government.debt")
	if v.Sourced || v.Text != "1.06" {
		t.Errorf("got %v, want 0.0425 over a return of 0.04", v)
	}
	v = value(d, "tax.consumption")
	if v.Sourced || !strings.Contains(v.Note, "by 0.11 of GDP") { // 0.18 + 0.015 × 1.06 − 0.085
		t.Errorf("the shortfall is not covered: %v", v)
	}
}
