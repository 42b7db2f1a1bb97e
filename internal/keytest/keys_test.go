package keytest

import (
	"flag"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/sharedtest"
)

var presets = flag.Bool("presets", false, "also try every key on every preset, at full size")

// exempt are the keys that must change no number, one of them because nothing here compensates. That they do not shows that noise is not taken for an effect.
var exempt = regexp.MustCompile(`^(title|currency|solver\.tolerance|households\.risk\.compensation|official\.[^.]+\.(source|fitted))$`)

// limits are the keys that count only when a bound is reached or, the last two, out of a steady state.
// No check before solving can know that. In testdata every one counts; in a preset it need not.
var limits = regexp.MustCompile(`\.(borrowing|borrowing_limit|min_hours|max_hours|spread|brake|brake_damping|buffer_limit|at_depletion|contributions_resume|resume_follows|most_rate|limits_follow|supplement\.target|balance_ratio|rules\.maximum|rules\.minimum)$|^government\.consumption$`)

// use is a key of the schema, set in the baseline or in a reform.
type use struct {
	key      string
	inReform bool
}

func TestEveryKeyChangesAnOutputOrIsRefused(t *testing.T) {
	sharedtest.Slow(t)
	defer debug.SetGCPercent(debug.SetGCPercent(800)) // thousands of small solves

	var counted sync.Map // of use
	var ran sync.Map     // of subjects' names
	all := subjects
	if *presets {
		all = slices.Concat(all, everyPreset())
	}
	t.Run("in", func(t *testing.T) {
		for _, s := range all {
			t.Run(s.name, func(t *testing.T) {
				t.Parallel()
				b := newBench(t, s)
				for _, inReform := range []bool{false, true} {
					if inReform || s.reform == "" {
						b.tryKeys(t, inReform, func(key string) { counted.Store(use{key, inReform}, true) })
					}
				}
				ran.Store(s.name, true)
			})
		}
	})
	if slices.ContainsFunc(all, func(s subject) bool { _, ok := ran.Load(s.name); return !ok }) {
		return // -run chose some, or one could not be solved
	}
	for _, k := range scenario.Keys() {
		for _, inReform := range []bool{false, true} {
			if _, ok := counted.Load(use{k.Key, inReform}); !ok && k.Type != "tables" && (k.Reform || !inReform) && !exempt.MatchString(k.Key) {
				t.Errorf("%s, %s, has an effect in no scenario: wire it in, or add a scenario in which it counts", k.Key, where(inReform))
			}
		}
	}
}

func where(inReform bool) string {
	if inReform {
		return "in a reform"
	}
	return "with --set"
}

func (b *bench) tryKeys(t *testing.T, inReform bool, count func(key string)) {
	t.Helper()
	chosen := regexp.MustCompile(b.only)
	except := regexp.MustCompile(b.except)
	values := resolve(t, b.question.Scenario)
	if inReform {
		values = resolve(t, b.question.Reforms[0].Scenario)
	}
	for _, k := range scenario.Keys() {
		for _, key := range b.instances(k, values) {
			if !chosen.MatchString(key) || b.except != "" && except.MatchString(key) || inReform && !k.Reform && b.reform == "" {
				continue
			}
			if exempt.MatchString(key) {
				b.checkExempt(t, key, inReform)
				continue
			}
			v, detail := b.probe(t.Context(), k, key, values, inReform)
			switch v {
			case ignored:
				if b.slack && limits.MatchString(key) {
					t.Logf("%s, %s, changes nothing in this economy", key, where(inReform))
					break
				}
				t.Errorf("%s, %s, is silently ignored, for example as %s", key, where(inReform), detail)
			case counts:
				count(k.Key)
				t.Logf("%s, %s, changes %s", key, where(inReform), detail)
			case invalid:
				t.Logf("%s, %s, has no other value that works: %s", key, where(inReform), detail)
			}
		}
	}
}

func (b *bench) checkExempt(t *testing.T, key string, inReform bool) {
	t.Helper()
	value := "other"
	switch {
	case key == "solver.tolerance":
		value = "1e-11"
	case strings.HasSuffix(key, ".fitted"):
		value = "true"
	}
	v, detail := b.try(t.Context(), []string{key + "=" + value}, inReform)
	if v == counts {
		t.Errorf("%s, %s, changes %s", key, where(inReform), detail)
	}
}

// instances returns the keys that a key of the schema stands for: that of every scheme, and that of
// the first two of other entries.
func (s subject) instances(k scenario.Key, values tree) (keys []string) {
	list, rest, named := strings.Cut(k.Key, ".*")
	switch {
	case k.Type == "tables":
		return nil
	case !named:
		return []string{k.Key}
	}
	names := values.names(list)
	if list != "pension.schemes" {
		names = names[:min(2, len(names))]
	}
	if s.newEntries {
		names = append(names, "misspelt")
	}
	for _, name := range names {
		k.Key = list + "." + name + rest // which may name entries of its own
		keys = append(keys, s.instances(k, values)...)
	}
	return keys
}
