package scenario

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"testing"
	"testing/fstest"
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
	original := load(t, preset.Name)
	copied := load(t, filepath.Join(dir, "scenario.toml"))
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

func TestInitCopiesWhatAPresetBorrows(t *testing.T) {
	defer func(embedded fs.FS) { builtIn = embedded }(builtIn)
	builtIn = fstest.MapFS{
		"parent/scenario.toml":     {Data: []byte("format = 1\ntitle = 'Parent'\nhouseholds.needs = 'ages.csv#a'\n")},
		"parent/ages.csv":          {Data: []byte("age,a,b\n0,1,2\n")},
		"parent/tax.csv":           {Data: []byte("year,value\n5,0.1\n")},
		"parent/reforms/cut.toml":  {Data: []byte("title = 'Cut'\ntax.labour = '../tax.csv'\n")},
		"child/scenario.toml":      {Data: []byte("format = 1\nextends = 'parent'\n[households]\nhealth = '../parent/ages.csv#b'\n")},
		"child/reforms/again.toml": {Data: []byte("follows = 'cut'\ntax.labour = 0.2\n")},
	}
	want := Preset{"child", "Parent", []PresetReform{{"again", ""}, {"cut", "Cut"}}}
	got := Presets()[0]
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
	text, _ := os.ReadFile(filepath.Join(checkCopy(t, want), "scenario.toml"))
	if !bytes.Contains(text, []byte("# Health index by age")) {
		t.Errorf("the copy does not explain its keys:\n%s", text)
	}
}

func TestInitOverwritesNothingAndLeavesNothing(t *testing.T) {
	folder(t, "mine/scenario.toml", "my work")
	wantFault(t, Init("mine", "sweden"), filepath.Join("mine", "scenario.toml"), "already exists")
	text, _ := os.ReadFile("mine/scenario.toml")
	left, _ := os.ReadDir("mine")
	if len(left) != 1 || string(text) != "my work" {
		t.Errorf("the folder holds %v, and the scenario %q", left, text)
	}
	wantFault(t, Init("new", "swedn"), "", "Did you mean sweden?")
}

func TestAFolderNamedAsAPresetIsPointedOut(t *testing.T) {
	folder(t, "sweden/scenario.toml", base)
	warnings := load(t, "sweden").Warnings()
	if len(warnings) != 1 {
		t.Errorf("got the warnings %q, want one", warnings)
	}
	s := load(t, "./sweden")
	if s.Title != "Base" || s.Name() != "sweden" {
		t.Errorf("the folder gave %q, named %q", s.Title, s.Name())
	}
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
