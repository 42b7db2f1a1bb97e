package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestARunCarriesTheCaveatsThatApplyAndNoOthers(t *testing.T) {
	const limit, periods, drift = "also a limit on work", "Periods of 5 years", "net foreign assets drift"
	for command, wanted := range map[string][]string{
		"run sweden --set time.period=5 --reform retire-at-68":                        {limit, periods, drift},
		"run sweden --set time.period=5 --reform more-funding --set world.open=false": {periods},
		"run retirement-60 --reform reform":                                           nil,
		"run fk3-tax --reform reform":                                                 nil,
	} {
		dir := filepath.Join(t.TempDir(), "results")
		var stdout, stderr strings.Builder
		if Main(append(strings.Fields(command), "--out", dir), &stdout, &stderr) != statusDone {
			t.Fatalf("%s: %s", command, &stderr)
		}
		report, err := os.ReadFile(filepath.Join(dir, "report.html"))
		if err != nil {
			t.Fatal(err)
		}
		for _, caveat := range []string{limit, periods, drift} {
			applies := strings.Contains(strings.Join(wanted, "|"), caveat)
			if strings.Contains(stdout.String(), caveat) != applies || strings.Contains(string(report), caveat) != applies {
				t.Errorf("%s: %q should be shown: %t", command, caveat, applies)
			}
		}
	}
}
