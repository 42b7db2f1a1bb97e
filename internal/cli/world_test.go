package cli

import (
	"bytes"
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/sharedtest"
)

var countries = flag.String("countries", "", "the countries to draft and solve: all, or codes with commas between; a seeded sample if empty")

// worldCountries returns the codes that the flag asks for.
func worldCountries(t *testing.T) []string {
	t.Helper()
	const sample = 3
	if *countries != "" && *countries != "all" {
		return strings.Split(*countries, ",")
	}
	list, err := os.ReadFile(sharedtest.Path(t, "data/official/wpp2024-world/countries.csv"))
	if err != nil {
		t.Fatal(err)
	}
	var codes []string
	for _, line := range strings.Split(strings.TrimSpace(string(list)), "\n")[1:] {
		codes = append(codes, line[:3])
	}
	if len(codes) != 236 {
		t.Fatalf("the list has %d countries", len(codes))
	}
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(codes), func(i, j int) { codes[i], codes[j] = codes[j], codes[i] })
	if *countries == "" {
		return codes[:sample]
	}
	return codes
}

func TestEveryCountryGoesFromInitToASolvedReform(t *testing.T) {
	sharedtest.Slow(t)
	un := sharedtest.Path(t, "data/official/wpp2024-world")
	tables, err := filepath.Glob(filepath.Join(sharedtest.Path(t, "data/official/macro-world"), "*.csv"))
	if err != nil || len(tables) != 4 {
		t.Fatalf("the accounts are %v: %v", tables, err)
	}
	for _, country := range worldCountries(t) {
		for _, variant := range []string{"accounts", "plain"} {
			t.Run(variant+"/"+country, func(t *testing.T) {
				dir := t.TempDir()
				draft := []string{"init", dir, "--country", country, "--year", "2025", "--population", filepath.Join(un, "population_medium.csv"),
					"--mortality", filepath.Join(un, "mortality_mx.csv"), "--fertility", filepath.Join(un, "fertility_asfr.csv")}
				if variant == "accounts" {
					for _, table := range tables {
						draft = append(draft, "--accounts", table)
					}
				}
				var stdout, stderr bytes.Buffer
				for _, args := range [][]string{draft, {"run", filepath.Join(dir, "scenario.toml"), "--reform", "retire-at-68", "--threads", "1"}} {
					stdout.Reset()
					status := Main(args, &stdout, &stderr)
					if status != 0 {
						t.Fatalf("overlap %s: status %d\n%s", args[0], status, &stderr)
					}
				}
				summary, _, found := strings.Cut(stdout.String(), "Welfare by year of birth")
				if !found {
					t.Errorf("the run shows no welfare:\n%s", &stdout)
				}
				t.Log(stderr.String(), strings.Join(strings.Fields(summary), " "))
			})
		}
	}
}
