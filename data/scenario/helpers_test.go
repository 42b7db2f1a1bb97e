package scenario

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/fault"
)

// base is a small scenario for other files to extend.
const base = `format = 1
title = "Base"
time.base_year = 2020
tax.labour = 0.3
[world]
open = true
interest_rate = 0.04
net_foreign_assets = 0.1
[pension.schemes.income]
kind = "notional"
contribution_rate = 0.16
[pension.schemes.basic]
kind = "flat"
amount = 0.1
[calibration]
consumption = 0.5
interest_rate = 0.05
`

// folder moves to a new folder that holds base.toml and the files, given as name, content, ...
func folder(t testing.TB, files ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	files = append([]string{"base.toml", base}, files...)
	for i := 0; i < len(files); i += 2 {
		if err := errors.Join(os.MkdirAll(filepath.Dir(files[i]), 0o777), os.WriteFile(files[i], []byte(files[i+1]), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
}

func load(t testing.TB, name string, sets ...string) *Scenario {
	t.Helper()
	s, err := Load(name, sets)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func reform(t testing.TB, s *Scenario, name string, sets ...string) *Reform {
	t.Helper()
	r, err := s.Reform(name, sets)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// wantFault checks that err is an input error with a remedy, at the place, that holds the words.
func wantFault(t *testing.T, err error, place, words string) {
	t.Helper()
	var input *fault.Input
	if !errors.As(err, &input) || input.Remedy == "" || !strings.HasPrefix(input.Place.String(), place) || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v\nwant a fault at %q with %q", err, place, words)
	}
}

func wantValues[T ~int](t *testing.T, name string, at func(T) float64, want map[int]float64) {
	t.Helper()
	for i, value := range want {
		got := at(T(i))
		if !(math.Abs(got-value) <= 1e-13) {
			t.Errorf("%s at %d is %v, want %v", name, i, got, value)
		}
	}
}
