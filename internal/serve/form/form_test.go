package form

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/keylist"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func load(t *testing.T, preset string) *scenario.Scenario {
	t.Helper()
	s, err := scenario.Load(preset, nil)
	must(t, err)
	return s
}

// read reads drafts as reforms of a scenario, whose own reforms must have been read if they are to be included.
func read(t *testing.T, s *scenario.Scenario, drafts ...Draft) (reforms []*scenario.Reform) {
	t.Helper()
	f := New(s)
	files := maps.Clone(s.Archive().Files())
	for _, d := range drafts {
		file, err := f.File(d)
		must(t, err)
		files[file.Name] = []byte(file.Text)
	}
	sealed, err := scenario.Sealed(files).Load(s.Request())
	must(t, err)
	for _, d := range drafts {
		r, err := sealed.Reform(d.Name+".toml", nil)
		must(t, err)
		reforms = append(reforms, r)
	}
	return reforms
}

// numbers returns a scenario's values as text, to seven digits.
func numbers(t *testing.T, s scenario.Scenario) string {
	t.Helper()
	s.Official = nil
	decoder := json.NewDecoder(strings.NewReader(string(s.Resolved())))
	var text strings.Builder
	for token, err := decoder.Token(); err == nil; token, err = decoder.Token() {
		if x, ok := token.(float64); ok {
			token = float32(x)
		}
		fmt.Fprintln(&text, token)
	}
	return text.String()
}

func TestEveryStartingPointIsThePresetsReform(t *testing.T) {
	for _, preset := range scenario.Presets() {
		s := load(t, preset.Name)
		f := New(s)
		var originals []*scenario.Reform
		var drafts []Draft
		for _, reform := range preset.Reforms {
			r, err := s.Reform(reform.Name, nil)
			must(t, err)
			var written keylist.Reform
			must(t, s.ListReform(reform.Name, &written))
			originals = append(originals, r)
			drafts = append(drafts, f.StartingPoint(r, written))
		}
		for i, r := range read(t, s, drafts...) {
			if r.Announced != originals[i].Announced || numbers(t, *r.Scenario) != numbers(t, *originals[i].Scenario) {
				t.Errorf("%s: the draft of %s is another reform: %+v", preset.Name, r.Name, drafts[i])
			}
		}
	}
}

func TestAStartingPointIsOnTheSlidersWhereTheyCanSayIt(t *testing.T) {
	for _, c := range []struct{ preset, reform, want string }{
		{"sweden", "retire-at-68", `[{"key":"pension.retirement_age","to":68,"start":2029,"years":6}]`},
		{"sweden-2025", "later-retirement", `[{"key":"pension.retirement_age","by":2,"start":1965,"years":2},`},
		{"usa", "three-part-package", `{"key":"pension.retirement_age","to":69,"start":1965,"years":12}`},
		{"usa", "payroll-tax-in-steps", `"text":"{ 2036 = 0.124, 2037 = 0.159, 2066 = 0.159, 2067 = 0.194 }"`},
	} {
		s := load(t, c.preset)
		r, err := s.Reform(c.reform, nil)
		must(t, err)
		var written keylist.Reform
		must(t, s.ListReform(c.reform, &written))
		got, err := json.Marshal(New(s).StartingPoint(r, written).Changes)
		must(t, err)
		if !strings.Contains(string(got), c.want) {
			t.Errorf("%s: %s lacks %s", c.reform, got, c.want)
		}
	}
}

func TestEveryControlThatIsShownCanBeMoved(t *testing.T) {
	for _, preset := range scenario.Presets() {
		s := load(t, preset.Name)
		d := Draft{Name: "all", Announced: int(s.Time.BaseYear) + s.Time.Period}
		for _, c := range New(s).Controls {
			switch {
			case c.ReformHeading == "" || c.ReformHeading == closing || c.Kind == textKind:
			case c.Slider == nil:
				d.Changes = append(d.Changes, Change{Key: c.Key, Text: c.Choices[1]})
			case c.Slider.High+c.Slider.Step > c.Slider.Most:
				d.Changes = append(d.Changes, Change{Key: c.Key, By: new(-c.Slider.Step)})
			default:
				d.Changes = append(d.Changes, Change{Key: c.Key, By: &c.Slider.Step, Years: c.Slider.Phase})
			}
		}
		if _, err := calibration.Check(s, read(t, s, d)...); err != nil || len(d.Changes) < 5 {
			t.Errorf("%s, with %d controls: %v", preset.Name, len(d.Changes), err)
		}
	}
}

func TestAChangeIsWrittenWithItsStartAndItsPhasing(t *testing.T) {
	for _, c := range []struct {
		preset string
		change Change
		want   string
	}{
		{"sweden", Change{Key: "tax.labour", To: new(0.25)}, "0.25"},
		{"sweden", Change{Key: "tax.labour", To: new(0.25), Start: new(2030)}, "{ 2030 = 0.25 }"},
		{"sweden", Change{Key: "tax.labour", By: new(0.01), Years: 4}, "{ 2027 = 0.195, 2031 = 0.205 }"},
		{"sweden", Change{Key: "closure.rule", Text: "smooth"}, `"smooth"`},
		{"sweden", Change{Key: "tax.labour", Text: "25%"}, `"25%"`},
		{"sweden", Change{Key: "pension.schemes.guarantee.indexation", Text: "wages", Start: new(2035)}, `{ 2035 = "wages" }`},
		{"germany", Change{Key: "pension.retirement_age", To: new(69.0), Years: 12}, "{ born = { 1967 = 67, 1979 = 69 } }"},
		{"germany", Change{Key: "pension.retirement_age", By: new(1.0), Start: new(1962)}, "{ born = { 1962 = 67.6666666667, 1964 = 68 } }"},
		{"usa", Change{Key: "pension.schemes.oasdi.insured_share", By: new(0.1)}, "{ male = 1.193, female = 1.117 }"},
	} {
		file, err := New(load(t, c.preset)).File(Draft{Name: "r", Announced: 2027, Changes: []Change{c.change}})
		must(t, err)
		if !strings.HasSuffix(file.Text, "\n"+c.change.Key+" = "+c.want+"\n") {
			t.Errorf("want %s in:\n%s", c.want, file.Text)
		}
	}
}

func TestAnAssumptionMovesTheWholePath(t *testing.T) {
	s := load(t, "usa")
	sets, err := New(s).Sets([]Change{{Key: "growth.productivity", By: new(0.002)}})
	must(t, err)
	moved, err := scenario.Load("usa", sets)
	must(t, err)
	for year := s.Time.BaseYear - 100; year < s.Time.BaseYear+200; year++ {
		if !same(moved.Growth.Productivity.At(year), s.Growth.Productivity.At(year)+0.002) {
			t.Fatalf("in %d, %v gives %v", year, sets, moved.Growth.Productivity.At(year))
		}
	}
}

func TestBadChangesAreBlamedOnTheirControl(t *testing.T) {
	f := New(load(t, "sweden"))
	for want, ch := range map[string]Change{
		"line break":           {Key: "tax.labour", Text: "0.2\nextends = \"x\""},
		"is not a key":         {Key: "tax.labour = 1 #", Text: "0.2"},
		"cannot start in 2020": {Key: "tax.labour", To: new(0.2), Start: new(2020)},
		"over 9999 years":      {Key: "tax.labour", To: new(0.2), Years: 9999},
		"has no value":         {Key: "tax.labour"},
		"has no slider":        {Key: "closure.rule", To: new(1.0)},
	} {
		_, err := f.File(Draft{Name: "r", Announced: 2027, Changes: []Change{ch}})
		if bad, ok := errors.AsType[*Mistake](err); !ok || bad.Key != ch.Key || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for _, key := range []string{"time.horizon", "calibration.sam", "extends", "households.types.more.share"} {
		_, err := f.Sets([]Change{{Key: key, Text: "1"}})
		if bad, ok := errors.AsType[*Mistake](err); !ok || !bad.Assumption || !strings.Contains(err.Error(), "the page cannot change") {
			t.Errorf("%s: got %v", key, err)
		}
	}
}
