package scenario

import (
	"encoding/json"
	"errors"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/overlap/overlap/internal/fault"
)

// FuzzLoad checks that any scenario, reform, flag and table either loads or is refused with a remedy.
func FuzzLoad(f *testing.F) {
	f.Add(base, retireAt68, "tax.capital={2030=0.1}", "year,value\n2030,0.1\n")
	f.Add("format = 1\nextends = 'base'\nhouseholds.needs = 't.csv'", "[pension.schemes.x]\nkind = 'flat'\namount = {2030 = 0.1}", "world.open=false", "age;male;female\n0;1,5;2\n")
	f.Add("format = 1\n[demography]\nmortality = {male = [0.1, 0], female = {3 = '5%'}}\npopulation = 1", "follows = 'r'", "households.types.a={}", "")
	f.Add("format = 1\n[[a]]\nb = [[{c = 1979-05-27}]]", "tax.labour = false\nannounced = 1e3", "title=\"", "\xff\xfe")
	f.Add("format = 1\ntitle = '''", "tax.labour = '../t.csv#b'", "a.b.c=", "year,a,b\n2030,1,0.2\n")
	defer func(embedded fs.FS) { builtIn = embedded }(builtIn)
	f.Fuzz(func(t *testing.T, scenario, reform, set, table string) {
		if strings.ContainsAny(strings.ReplaceAll(scenario+reform+set, "../t.csv", ""), `/\`) {
			t.Skip("it may name a file of this machine")
		}
		builtIn = fstest.MapFS{
			"base/scenario.toml": {Data: []byte(base)}, "f/scenario.toml": {Data: []byte(scenario)},
			"f/reforms/r.toml": {Data: []byte(reform)}, "f/t.csv": {Data: []byte(table)},
		}
		for _, sets := range [][]string{nil, {set}} {
			err := loadAndBlend(t, sets)
			input := new(fault.Input)
			if err != nil && (!errors.As(err, &input) || input.Remedy == "") {
				t.Fatalf("not an input error with a remedy: %v", err)
			}
		}
	})
}

func loadAndBlend(t *testing.T, sets []string) error {
	s, err := Load("f", sets)
	if err != nil {
		return err
	}
	r, err := s.Reform("r", sets)
	if err != nil {
		return err
	}
	text := Blend(s, r.Scenario, 0.5).Resolved()
	if !json.Valid(text) {
		t.Fatalf("not JSON: %s", text)
	}
	return nil
}
