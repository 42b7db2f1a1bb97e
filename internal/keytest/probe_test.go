package keytest

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// reformName is what every reform is renamed, so that the files of any two can be compared.
const reformName = "reform"

// usualReform is a shock that any scenario can take. Keys are set in it, and it shows those of a baseline that only matter to a reform.
const usualReform = "testdata/reforms/growth.toml"

// verdict is what came of giving a key another value.
type verdict int

const (
	invalid verdict = iota // refused for another reason, or not solved
	ignored
	refused
	counts
)

// bench is one scenario with one reform, and their outputs before any key is changed.
type bench struct {
	subject
	question study.Question
	baseline func() (*study.Run, error)
	before   []command
}

func newBench(t *testing.T, s subject) *bench {
	t.Helper()
	b := &bench{subject: s}
	var err error
	b.question, err = b.ask(nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	b.baseline = solver(t.Context(), b.question)
	for _, c := range commands(t.Context(), b.question, b.baseline) {
		outputs, err := c()
		if err != nil {
			t.Fatal(err)
		}
		b.before = append(b.before, func() ([]output, error) { return outputs, nil })
	}
	return b
}

func solver(ctx context.Context, q study.Question) func() (*study.Run, error) {
	return sync.OnceValues(func() (*study.Run, error) {
		return study.Baseline(ctx, q.Scenario, study.Options{Threads: 1, Detail: result.Everything})
	})
}

func (b *bench) ask(sets, reformSets []string) (q study.Question, err error) {
	q.Scenario = b.question.Scenario
	if q.Scenario == nil || sets != nil {
		q.Scenario, err = scenario.Load(b.scenario, append(b.sets[:len(b.sets):len(b.sets)], sets...))
		if err != nil {
			return q, err
		}
	}
	r, err := q.Scenario.Reform(cmp.Or(b.reform, usualReform), reformSets)
	if err != nil {
		return q, err
	}
	r.Name = reformName
	q.Reforms = []*scenario.Reform{r}
	return q, q.Audit()
}

func resolve(t *testing.T, s *scenario.Scenario) (values tree) {
	t.Helper()
	if err := json.Unmarshal(s.Resolved(), &values); err != nil {
		t.Fatal(err)
	}
	return values
}

var saysNoEffect = regexp.MustCompile(`has no effect|is structural`)

// try lays KEY=VALUE pairs over the baseline or the reform. It also returns the output that changed, or the error.
func (b *bench) try(ctx context.Context, sets []string, inReform bool) (verdict, string) {
	var q study.Question
	var err error
	baseline := b.baseline
	if inReform {
		q, err = b.ask(nil, sets)
	} else if q, err = b.ask(sets, nil); err == nil {
		baseline = solver(ctx, q)
	}
	if err != nil {
		return judge(err)
	}
	all := commands(ctx, q, baseline)
	if len(all) != len(b.before) {
		return counts, "which commands work"
	}
	for i, c := range all {
		after, err := c()
		if err != nil {
			return judge(err)
		}
		before, _ := b.before[i]()
		name := firstDifference(before, after)
		if name != "" {
			return counts, name
		}
	}
	return ignored, ""
}

func judge(err error) (verdict, string) {
	if input, ok := errors.AsType[*fault.Input](err); ok && saysNoEffect.MatchString(input.Cause) {
		return refused, input.Cause
	}
	cause, _, _ := strings.Cut(err.Error(), "\n")
	return invalid, cause
}

// probe tries other values for a key until one changes an output or is refused.
func (b *bench) probe(ctx context.Context, k scenario.Key, key string, values tree, inReform bool) (result verdict, detail string) {
	for _, value := range otherValues(k, key, values, inReform) {
		v, said := b.try(ctx, append([]string{key + "=" + value}, keepingEveryone(key, value, values)...), inReform)
		switch {
		case v == counts:
			return v, fmt.Sprintf("%s, as %.40s", said, value)
		case v == refused && result != ignored:
			return v, said
		case v == ignored && result != ignored:
			result = v
			detail = fmt.Sprintf("%.60s", value)
		case result == invalid && detail == "":
			detail = said
		}
	}
	return result, detail
}

// keepingEveryone returns the change to another household type that makes up for one in a type's share or sex.
func keepingEveryone(key, value string, values tree) []string {
	const types = "households.types"
	entry := key[:max(0, strings.LastIndexByte(key, '.'))]
	last := key[strings.LastIndexByte(key, '.')+1:]
	if key == "households.risk.states.working.entry" { // the rest enter ill
		share, _ := strconv.ParseFloat(value, 64)
		return []string{fmt.Sprintf("households.risk.states.ill.entry=%g", 1-share)}
	}
	if !strings.HasPrefix(key, types) || values.at(key) == nil {
		return nil
	}
	for _, name := range values.names(types) {
		other := types + "." + name
		switch {
		case other == entry:
		case last == "sex" && strconv.Quote(values.at(other+".sex").(string)) == value:
			return []string{fmt.Sprintf("%s.sex=%s", other, values.at(key))}
		case last == "share" && values.at(other+".sex") == values.at(entry+".sex"):
			share, _ := strconv.ParseFloat(value, 64)
			return []string{fmt.Sprintf("%s.share=%g", other, values.at(other+".share").(float64)+values.at(key).(float64)-share)}
		}
	}
	return nil
}
