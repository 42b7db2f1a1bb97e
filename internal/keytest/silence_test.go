package keytest

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/report/actuarial"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

// answer is what one command shows.
type answer struct {
	outputs  []output
	warnings []string
}

func runAnswer(ctx context.Context, q study.Question) (a answer, err error) {
	s, err := q.Solve(ctx, oneThread)
	if err != nil {
		return a, err
	}
	for _, r := range s.Runs() {
		a.warnings = append(a.warnings, r.Result.Warnings...)
	}
	a.outputs, err = runOutputs(s)
	return a, err
}

func projectAnswer(ctx context.Context, q study.Question) (a answer, err error) {
	all, err := q.Project(ctx, oneThread)
	if err != nil {
		return a, err
	}
	for _, p := range all {
		a.warnings = append(a.warnings, p.Warnings...)
	}
	a.outputs = fileOutputs("project ", actuarial.Files(all, ""))
	return a, nil
}

// variants are the keys that a scenario's file holds ready until demography.variant chooses them.
var variants = regexp.MustCompile(`^demography\.(low|high)\.`)

// The places in which a user can give a key.
const (
	withSet = "with --set"
	inFile  = "in the scenario's own file"
	inShock = "in a reform"
)

// giving asks about a preset under usualReform, with one more KEY=VALUE unless that is empty.
func giving(t *testing.T, preset string, sets []string, place, set string) (q study.Question, err error) {
	t.Helper()
	b := &bench{subject: subject{scenario: preset, sets: sets}}
	switch {
	case set == "":
		return b.ask(nil, nil)
	case place == withSet:
		return b.ask([]string{set}, nil)
	case place == inShock:
		return b.ask(nil, []string{set})
	}
	b.scenario = filepath.Join(t.TempDir(), "own.toml")
	if err := os.WriteFile(b.scenario, fmt.Appendf(nil, "format = 1\nextends = %s\n%s\n", strconv.Quote(preset), set), 0o600); err != nil {
		t.Fatal(err)
	}
	return b.ask(nil, nil)
}

// warnsOf reports whether some warning names a key, or a section that holds it.
func warnsOf(warnings []string, key string) bool {
	words := strings.FieldsFunc(strings.Join(warnings, " "), func(r rune) bool { return strings.ContainsRune(" ,:;", r) })
	return slices.ContainsFunc(words, func(word string) bool {
		word = strings.TrimSuffix(word, ".")
		return word == key || strings.HasPrefix(key, word+".") && strings.Contains(strings.Join(warnings, " "), "does not use")
	})
}

// mayBeSilent reports whether a key is overridden, belongs to a variant that is not chosen, or is a limit that need not bind.
func mayBeSilent(key, place string, sets []string) bool {
	overridden := slices.ContainsFunc(sets, func(set string) bool { return strings.HasPrefix(set, key+"=") })
	return overridden || place == inFile && variants.MatchString(key) || limits.MatchString(key)
}

func TestWhateverHasNoEffectIsWarnedOfOrRefused(t *testing.T) {
	commands := map[string]func(context.Context, study.Question) (answer, error){"run": runAnswer, "project": projectAnswer}
	for _, preset := range scenario.Presets() {
		for name, command := range commands {
			t.Run(preset.Name+"/"+name, func(t *testing.T) {
				sharedtest.SlowUnless(t, preset.Name, "sweden", "denmark", "retirement-60")
				t.Parallel()
				s, sets := smallPreset(t, preset.Name)
				q, err := giving(t, preset.Name, sets, "", "")
				if err != nil {
					t.Fatal(err)
				}
				before, err := command(t.Context(), q)
				if err != nil && len(s.Pension.Schemes) == 0 && name == "project" {
					return // there is nothing to project
				} else if err != nil {
					t.Fatal(err)
				}
				all, random := shuffledKeys(t, s, false)
				values := resolve(t, s)
				solved := 0
				for _, d := range all {
					place := []string{withSet, inFile, inShock}[random.IntN(3)]
					if solved >= *draws || mayBeSilent(d.name, place, sets) || place == inShock && !d.Reform {
						continue
					}
					silent := ""
					for _, value := range otherValues(d.Key, d.name, values, place == inShock) {
						q, err := giving(t, preset.Name, sets, place, d.name+"="+value)
						if err != nil {
							continue
						}
						after, err := command(t.Context(), q)
						if err != nil {
							continue
						}
						solved++
						if warnsOf(append(q.Warnings(), after.warnings...), d.name) || firstDifference(before.outputs, after.outputs) != "" {
							silent = ""
							break
						}
						silent = value
					}
					if silent != "" {
						t.Errorf("%s, %s, is silently ignored, for example as %.60s", d.name, place, silent)
					}
				}
			})
		}
	}
}
