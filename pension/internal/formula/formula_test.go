package formula

import (
	"errors"
	"math"
	"strings"
	"testing"
)

var names = []string{"service", "reference", "type", ""}

func TestFormulasMeanWhatTheySay(t *testing.T) {
	service := []float64{0, 9, 10, 30.5}
	const reference, kind = 1000, 3
	for text, want := range map[string]func(s float64) float64{
		"0.01 * (40 + 2 * max(0, service - 25)) * reference": func(s float64) float64 { return 0.01 * (40 + 2*max(0, s-25)) * reference },
		"2 - service - 1":                             func(s float64) float64 { return 1 - s },
		"2 - -service / 4 * 2":                        func(s float64) float64 { return 2 + s/2 },
		"(1 + 2) * service + type":                    func(s float64) float64 { return 3*s + kind },
		"MIN(service, 20, 1e+1) + 010":                func(s float64) float64 { return min(s, 10) + 10 },
		"pow(1.5e-1, 2) * floor(service)":             func(s float64) float64 { return 0.0225 * math.Floor(s) },
		"if(service = 0, 7,\n1 / service)":            func(s float64) float64 { return pick(s == 0, 7, 1/s) },
		"if(type > 2, service, 1)":                    func(s float64) float64 { return s },
		"service >= 10 and not (service>30)":          func(s float64) float64 { return pick(s == 10, 1, 0) },
		"service<-1 or service <= 9 and service <> 0": func(s float64) float64 { return pick(s == 9, 1, 0) },
		"reference": func(float64) float64 { return reference },
	} {
		f, err := Compile("", text, names)
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		var m Machine
		got := make([]float64, len(service))
		for range 2 { // the second run reuses the machine's room
			m.Run(got, f, [][]float64{service, {reference}, {kind}})
			for i, s := range service {
				if math.Abs(got[i]-want(s)) > 1e-12 {
					t.Errorf("%s at %v: got %v, want %v", text, s, got[i], want(s))
				}
			}
		}
	}
}

func pick(condition bool, a, b float64) float64 {
	if condition {
		return a
	}
	return b
}

func TestMistakesAreExplained(t *testing.T) {
	for text, want := range map[string]string{
		"2% * reference":    "0.02",
		"service^2":         "pow",
		"service // 2":      "two operators",
		"0,5 * reference":   "out of place",
		"10 < service < 20": "chains",
		"not service < 2":   "brackets",
		"2 (service)":       "missing",
		"max(service)":      "none of",
		"service × 2":       "'×'",
		"0x10":              "not a number",
		"1e999":             "not a number",
		"(service":          "bracket",
		"":                  "missing",
	} {
		if _, err := Compile("", text, names); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
	_, err := Compile("", "2 * servise", names)
	if unknown, ok := errors.AsType[*UnknownName](err); !ok || unknown.Name != "servise" {
		t.Errorf("got %v", err)
	}
}

func FuzzCompile(f *testing.F) {
	f.Add("if(service >= 1e-3, min(reference, 2), -type)")
	f.Add("1e+")
	f.Fuzz(func(_ *testing.T, text string) {
		if compiled, err := Compile("", text, names); err == nil {
			new(Machine).Run(make([]float64, 2), compiled, [][]float64{{1, 2}, {3}, {4}, {5}})
		}
	})
}
