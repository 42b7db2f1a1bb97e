package scenario

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestValuesInEveryForm(t *testing.T) {
	folder(t, "in/s.toml", `format = 1
tax = { labour = "25%", capital = { 2040 = 0.3, 2030 = 0.1 }, profit = "t/years.csv" }
pension.retirement_age.female = 63
[demography]
population = "t/ages.csv"
mortality = { 10 = 0.001, 30 = 0.1 }
[households]
needs = [1, 2, 3]
health = "t/ages.csv#index"
`, "in/t/years.csv", "Year;Value\r\n2020;0,2\r\n2024;0,4\r\n", "in/t/ages.csv", "age,female,male,index\n1,10,20,1\n3+,30,40,0.5\n")
	s := load(t, "in/s.toml")
	wantValues(t, "percentage", s.Tax.Labour.At, map[int]float64{-5: 0.25, 9000: 0.25})
	wantValues(t, "knots", s.Tax.Capital.At, map[int]float64{0: 0.1, 2030: 0.1, 2035: 0.2, 2100: 0.3})
	wantValues(t, "years", s.Tax.Profit.At, map[int]float64{2000: 0.2, 2021: 0.25, 2030: 0.4})
	wantValues(t, "geometric", s.Demography.Mortality.Male.At, map[int]float64{0: 0.001, 20: 0.01, 90: 0.1})
	wantValues(t, "array", s.Households.Needs.Female.At, map[int]float64{0: 1, 2: 3, 50: 3})
	wantValues(t, "column", s.Households.Health.Male.At, map[int]float64{0: 1, 2: 0.75, 50: 0.5})
	wantValues(t, "men", s.Demography.Population.Male.At, map[int]float64{0: 0, 1: 20, 3: 40, 4: 0})
	wantValues(t, "women", s.Demography.Population.Female.At, map[int]float64{2: 20})
	age := s.Pension.RetirementAge
	if age.Male.At(0) != 65 || age.Male.Given() || age.Female.At(0) != 63 || !age.Female.Given() {
		t.Errorf("retirement ages are %+v", age)
	}
	inputs := s.Inputs()
	if len(inputs) != 3 || inputs[1].SHA256 != fmt.Sprintf("%x", sha256.Sum256([]byte("Year;Value\r\n2020;0,2\r\n2024;0,4\r\n"))) {
		t.Errorf("inputs are %v", inputs)
	}
}

func TestEncodingsGiveTheSameScenario(t *testing.T) {
	const text = "format = 1\r\ntitle = \"Växjö\"\r\n"
	utf16 := []byte{0xff, 0xfe}
	latin := []byte(nil)
	for _, r := range text {
		utf16 = append(utf16, byte(r), 0)
		latin = append(latin, byte(r))
	}
	for _, content := range []string{"\ufeff" + text, string(utf16), string(latin)} {
		folder(t, "s.toml", content)
		s := load(t, "s.toml")
		if s.Title != "Växjö" {
			t.Errorf("%q has the title %q", content, s.Title)
		}
	}
}

func TestLayersMergeByName(t *testing.T) {
	folder(t, "s.toml", `format = 1
extends = "base.toml"
tax.labour = false
[pension.schemes]
added = { kind = "funded" }
basic.amount = 0.2
`)
	s := load(t, "s.toml", "pension.schemes.income=false", "pension.schemes.z.amount=0.3", "pension.schemes.z.kind=flat", "title=No. 1 # of 2", "time.horizon=1e2")
	var got []string
	for _, scheme := range s.Pension.Schemes {
		got = append(got, fmt.Sprint(scheme.Name, " ", scheme.Kind, " ", scheme.Amount.At(0)))
	}
	want := []string{"basic flat 0.2", "added funded 0", "z flat 0.3"}
	if !slices.Equal(got, want) {
		t.Errorf("schemes are %q, want %q", got, want)
	}
	if s.Tax.Labour.Given() || s.Tax.Labour.At(0) != 0 || s.Title != "No. 1 # of 2" || s.Time.Horizon != 100 {
		t.Errorf("got %s", s.Resolved())
	}
	for key, place := range map[string]string{
		"world.open": "base.toml:6", "pension.schemes.basic.amount": "s.toml:6", "title": "--set", "world.other": "base.toml:5", "firms.depreciation": "s.toml",
	} {
		wantFault(t, s.Fault(key, "Mend it.", "%d wrong", 1), place, place+": 1 wrong")
	}
}

func TestMistakesInAFile(t *testing.T) {
	for text, words := range map[string]string{
		"tax.labor = 0.2":     "Did you mean tax.labour?",
		"[Tax]":               "Did you mean tax?",
		"capital_share = 0.3": "Did you mean firms.capital_share?",
		"tax.labour = 25":     "Did you mean 0.25?",
		"tax.labour = { 2030 = 0.2, 2040 = -70 }":  "range of -0.5 to 0.9",
		"tax.labour = nan":                         "finite",
		"tax.labour = -inf":                        "finite",
		"tax.labour = 0,25":                        "decimal point",
		`tax.labour = "0,25"`:                      "decimal point",
		"tax.labour = 25%":                         "in quotes",
		"tax.labour = [0.1]":                       "knots by year",
		"tax.labour = {}":                          "empty",
		"tax.labour = { male = 0.1 }":              "same for both sexes",
		"tax.labour = { 2030.5 = 0.1 }":            "whole year",
		"tax.labour = { 5 = 0.1, 05 = 0.2 }":       "two values",
		"tax.labour = { 99999999999 = 0.1 }":       "Use years from",
		`tax.labour = "year.csv"`:                  "Did you mean years.csv?",
		"tax = 0.2":                                "as in tax.consumption",
		"format = 1":                               "given twice",
		"time.horizon = 50.5":                      "whole number",
		"firms.depreciation = { 2030 = 0.1 }":      "cannot vary",
		`world.open = "yes"`:                       "true or false",
		"demography.variant = low":                 "quotes",
		`demography.variant = "Low"`:               "Did you mean low?",
		"title = “A”":                              "straight quotes",
		"title = 3":                                "must be text",
		`title = "open`:                            "close every quote",
		"households.needs = { male = 1, fem = 2 }": "unknown key households.needs.fem",
		"demography.population.male = 5":           "one sex only",
		"[[pension.schemes]]":                      "single brackets",
		"[pension.schemes.new]":                    "kind is missing",
		`[households.types."a.b"]`:                 "cannot be a name",
		"pension.schemes.old = false":              "to remove",
		"announced = 2030":                         "--reform",
		`extends = "s.toml"`:                       "circle",
		`extends = "swedn"`:                        "Did you mean sweden?",
		"world.interest_rate = 0.02":               "no effect, because world.open is false",
		"demography.fertility_ages = 1":            "demography.fertility has none",
	} {
		folder(t, "s.toml", "format = 1\n\n"+text+"\n", "years.csv", "")
		_, err := Load("s.toml", nil)
		wantFault(t, err, "s.toml:3", words)
	}
}

func TestMistakesInATable(t *testing.T) {
	for content, words := range map[string]string{
		"age,value\n0,0.1\n1,25\n":     "Did you mean 0.25?",
		"age,value\n0,0.1\n0,0.2\n":    "two values",
		"age,value\n0,0.1\n1-4,0.2\n":  "group of ages",
		"age,value\n0,0.1\n1,little\n": "little",
	} {
		folder(t, "t.csv", content)
		_, err := Load("base.toml", []string{"households.schooling=t.csv"})
		wantFault(t, err, "t.csv:3", words)
	}
	folder(t, "t.csv", "age,male\n0,0.1\n")
	_, err := Load("base.toml", []string{"households.schooling=t.csv"})
	wantFault(t, err, "t.csv", "female")
}

func TestMistakesInAFlag(t *testing.T) {
	folder(t)
	for set, words := range map[string]string{
		"tax.labour":                         "not KEY=VALUE",
		"tax.labour=0.1\ntax.capital=0.1":    "not KEY=VALUE",
		"tax.labour={2030=0.1":               "TOML",
		"tax.labour=0,25":                    "decimal point",
		"tax.labour.2030=0.1":                "one knot",
		"pension.schemes.incme.norm=0.01":    "Did you mean income?",
		"pension.schemes.basic.norm=0.01":    "pension.schemes.basic.kind is flat",
		"calibration.interest_rate=0.03":     "no effect",
		"demography.low.mortality_factor=2":  "demography.variant is medium",
		"pension.schemes.income.brake=true":  "closure is state",
		"households.frisch_elasticity=0.3":   "where households.utility is hours",
		"firms.adjustment_exponent=3":        "zero or not given",
		"households.discount_factor=nothing": "must be a number",
	} {
		_, err := Load("base.toml", []string{set})
		wantFault(t, err, "--set", words)
	}
}

func TestLimits(t *testing.T) {
	files := []string{"big.toml", strings.Repeat("#", maxTOMLBytes+1), "none.toml", "title = 'x'", "two.toml", "format = 2"}
	types := "format = 1\n"
	for i := range 201 {
		types += fmt.Sprintf("[households.types.t%d]\n", i)
	}
	for i := range maxDepth + 1 {
		files = append(files, fmt.Sprint(i, ".toml"), fmt.Sprintf("format = 1\nextends = '%d.toml'", i+1))
	}
	folder(t, append(files, "types.toml", types, "dir.toml/x", "")...)
	for name, words := range map[string]string{
		"big.toml": "limit of 1 MB", "0.toml": "limit of 16 files", "types.toml": "types.toml:202: households.types has more than the limit of 200",
		"none.toml": "format is missing", "two.toml": "only format 1", "dir.toml": "is a folder", "lost.toml": "no file lost.toml",
	} {
		_, err := Load(name, nil)
		wantFault(t, err, "", words)
	}
}

func TestALaterSwitchSilencesAKey(t *testing.T) {
	folder(t)
	s := load(t, "base.toml")
	if s.Calibration.InterestRate.Given || !s.Calibration.Consumption.Given {
		t.Errorf("open, the targets are %+v", s.Calibration)
	}
	s = load(t, "base.toml", "world.open=false")
	if !s.Calibration.InterestRate.Given || s.Calibration.Consumption.Given || s.World.NetForeignAssets.Given {
		t.Errorf("closed, the targets are %+v and the world %+v", s.Calibration, s.World)
	}
	load(t, "base.toml", "households.frisch_elasticity=1", "households.utility=hours")
	_, err := Load("base.toml", []string{"world.interest_rate=0.02", "world.open=false"})
	wantFault(t, err, "--set", "no effect")
}

func TestASetParameterIsNotFitted(t *testing.T) {
	folder(t, "both.toml", base+"[households]\ndiscount_factor = 0.98\n")
	s := load(t, "base.toml", "households.discount_factor=0.97")
	w := s.Warnings()
	if s.Calibration.Consumption.Given || len(w) != 1 || !strings.Contains(w[0], "calibration.consumption (base.toml:16)") {
		t.Errorf("the target is %v, with the warnings %q", s.Calibration.Consumption, w)
	}
	_, err := Load("both.toml", nil)
	wantFault(t, err, "both.toml:19", "fitted to the target")
	s = load(t, "both.toml", "calibration.consumption=false")
	if len(s.Warnings()) > 0 || s.Calibration.Consumption.Given {
		t.Errorf("the dropped target is %v, with the warnings %q", s.Calibration.Consumption, s.Warnings())
	}
}

func TestResolved(t *testing.T) {
	folder(t)
	var got map[string]any
	s := load(t, "base.toml", "tax.capital={2030=0, 2032=0.5}", "households.needs.male=[1, 2]")
	if err := json.Unmarshal(s.Resolved(), &got); err != nil {
		t.Fatal(err)
	}
	for key, want := range map[string]string{
		"tax.capital": `{"2030":0,"2031":0.25,"2032":0.5}`, "households.needs": `{"female":1,"male":[1,2]}`, "households.types": "{}",
		"pension.schemes.basic.amount": "0.1", "pension.retirement_age": "65", "demography.fertility": "null", "calibration.gdp": "null",
	} {
		var value any = got
		for name := range strings.SplitSeq(key, ".") {
			value = value.(map[string]any)[name]
		}
		text, _ := json.Marshal(value)
		if string(text) != want {
			t.Errorf("%s is %s, want %s", key, text, want)
		}
	}
}

func TestATaggedFieldIsAllThatAKeyNeeds(t *testing.T) {
	type extras struct {
		Matrix  File             `key:"matrix"`
		Weights []float64        `key:"weights" default:"[1, 2]" range:"0,3"`
		Sectors []string         `key:"sectors" choices:"farm,mill"`
		Label   Optional[string] `key:"label"`
		Share   BySex[float64]   `key:"share" default:"0.5"`
	}
	folder(t, "in/m.csv", "cells")
	root := compile(reflect.TypeFor[extras]())
	got := root.blank.Interface().(extras)
	l := layer{reader: new(reader), onto: &Scenario{provenance: provenance{settings: map[string]setting{}}}, file: source{path: "in/s.toml"}}
	apply := func(text string) error {
		return l.group(slot{field: root, value: reflect.ValueOf(&got).Elem()}, must(parseTOML("s.toml", []byte(text))))
	}
	err := apply("matrix = 'm.csv'\nsectors = ['mill']\nlabel = 'x'\nshare.male = 1")
	want := extras{File{filepath.Join("in", "m.csv"), []byte("cells")}, []float64{1, 2}, []string{"mill"}, Optional[string]{"x", true}, BySex[float64]{1, 0.5}}
	if err != nil || !reflect.DeepEqual(got, want) || len(l.inputs) != 1 {
		t.Errorf("got %+v from %v, with the error %v", got, l.inputs, err)
	}
	wantFault(t, apply("weights = [1,\n-4]"), "s.toml:2", "range")
	wantFault(t, apply("sectors = ['form']"), "s.toml:1", "Did you mean farm?")
}

func TestTagsNameKeysThatExist(t *testing.T) {
	fields := map[string]*field{}
	for _, f := range schema().descendants() {
		fields[f.pattern] = f
	}
	for _, f := range fields {
		entry := f.pattern[:strings.LastIndexByte(f.pattern, '*')+1]
		if f.shape != groupShape && f.doc == "" || f.fits != "" && fields[resolve(f.fits, entry)] == nil {
			t.Errorf("%s has no doc, or fits no key", f.pattern)
		}
		if f.choices != nil && f.shape == textShape && f.fallback != "" && !slices.Contains(f.choices, f.fallback) {
			t.Errorf("the default of %s is not among its choices", f.pattern)
		}
		for _, term := range slices.Concat(slices.Concat(f.needs...)...) {
			named := fields[term.keyIn(entry)]
			if named == nil || named.choices != nil && slices.ContainsFunc(term.values, func(v string) bool { return !slices.Contains(named.choices, v) }) {
				t.Errorf("%s needs %s, which cannot be", f.pattern, term.describe(entry))
			}
		}
	}
}
