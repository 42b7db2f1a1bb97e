package cli

import (
	"bytes"
	"path/filepath"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/programtest"
	"github.com/overlap/overlap/internal/sharedtest"
)

// succeed runs a command that must end with status 0 and no warning, and returns its output.
func succeed(tb testing.TB, args ...string) string {
	tb.Helper()
	var stdout, stderr bytes.Buffer
	status := Main(args, &stdout, &stderr)
	if status != 0 || stderr.Len() > 0 {
		tb.Fatalf("overlap %s: status %d\n%s", strings.Join(args, " "), status, &stderr)
	}
	return stdout.String()
}

func TestTheWalkToYourOwnCountry(t *testing.T) {
	sharedtest.Slow(t)
	output := follow(t, manual(t, "own-country.md"), warningsShown)
	if !strings.Contains(output, "lower-pensions: Of the adults of 2027") {
		t.Errorf("the walk ends with\n%s", output)
	}
}

var unCountries = strings.Fields("SWE SVN LTU DNK DEU ITA JPN KOR USA BRA ZAF IND")

// fromFilesToReform drafts a country from the UN's files, solves its reform and returns the results' folder.
func fromFilesToReform(tb testing.TB, country string, more ...string) string {
	tb.Helper()
	dir := tb.TempDir()
	file := func(name string) string { return sharedtest.Path(tb, "data/demography/wpp2024", name) }
	succeed(tb, append([]string{"init", dir, "--country", country, "--year", "2025", "--population", file("population_medium.csv"),
		"--mortality", file("mortality_mx.csv"), "--fertility", file("fertility_asfr.csv")}, more...)...)
	out := filepath.Join(dir, "results")
	succeed(tb, "run", filepath.Join(dir, "scenario.toml"), "--reform", "retire-at-68", "--out", out)
	return out
}

func TestAnyCountryGoesFromItsFilesToAnAuditedReform(t *testing.T) {
	cases := map[string][]string{"JPN-sam": {"--sam", sharedtest.Path(t, "data/sam-io/hosoe_japan_sam.csv")}}
	for _, country := range unCountries {
		cases[country] = nil
	}
	for name, more := range cases {
		t.Run(name, func(t *testing.T) {
			sharedtest.SlowUnless(t, name, "JPN-sam")
			t.Parallel()
			programtest.Run(t, "", "python3", sharedtest.Path(t, "bin/audit"), fromFilesToReform(t, name[:3], more...))
		})
	}
}

func BenchmarkFromFilesToReform(b *testing.B) {
	for _, country := range unCountries {
		b.Run(country, func(b *testing.B) {
			for b.Loop() {
				fromFilesToReform(b, country)
			}
		})
	}
}
