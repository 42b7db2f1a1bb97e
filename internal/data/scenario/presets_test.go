package scenario

import (
	"bytes"
	"path/filepath"
	"testing"
)

func TestEveryPresetLoadsAndCopiesWithItsReforms(t *testing.T) {
	for _, preset := range Presets() {
		t.Run(preset.Name, func(t *testing.T) {
			if preset.Title == "" {
				t.Error("no title")
			}
			checkCopy(t, preset)
		})
	}
}

// checkCopy compares a preset, and each of its reforms, with what Init makes of it.
func checkCopy(t *testing.T, preset Preset) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "new", "copy")
	if err := Init(dir, preset.Name); err != nil {
		t.Fatal(err)
	}
	same := func(a, b *Scenario) {
		t.Helper()
		if !bytes.Equal(withoutFileNames(a).Resolved(), withoutFileNames(b).Resolved()) {
			t.Errorf("the copy differs:\n%s\n%s", a.Resolved(), b.Resolved())
		}
	}
	original, copied := load(t, preset.Name), load(t, filepath.Join(dir, "scenario.toml"))
	same(original, copied)
	for _, r := range preset.Reforms {
		same(reform(t, original, r.Name).Scenario, reform(t, copied, filepath.Join(dir, "reforms", r.Name+".toml")).Scenario)
	}
	return dir
}

func withoutFileNames(s *Scenario) *Scenario {
	c := s.clone()
	c.root().walk(func(at slot) {
		if file, ok := at.value.Addr().Interface().(*File); ok {
			file.Name = string(file.Content)
		}
	})
	return c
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

func BenchmarkLoad(b *testing.B) {
	for _, preset := range Presets() {
		b.Run(preset.Name, func(b *testing.B) {
			for b.Loop() {
				s := load(b, preset.Name)
				for _, r := range preset.Reforms[:min(1, len(preset.Reforms))] {
					reform(b, s, r.Name)
				}
			}
		})
	}
}
