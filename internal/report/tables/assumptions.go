package tables

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

const abridged = "A long path or profile is abridged; run.json has it in full."

func (s *Set) assumptions() *tabular.Table {
	t := &tabular.Table{
		Name: "assumptions", Title: "The baseline's assumptions", Units: "as in the scenario",
		Definition: "The keys that the scenario states. All others have their default, or are fitted.",
		Notes:      []string{abridged},
		Columns:    []tabular.Column{tabular.Text("key", "Key"), tabular.Text("value", "Value")},
	}
	const mostTypes = 12
	types := len(s.Baseline.Types)
	for _, set := range settings("", s.Baseline.Scenario.Resolved()) {
		if stated(s.Baseline, set) && (types <= mostTypes || !strings.HasPrefix(set.key, "households.types.")) {
			t.Row().Text(set.key, describe(set.value))
		}
	}
	if types > mostTypes {
		t.Notes = append(t.Notes, fmt.Sprintf("The %d types of household are left out.", types))
	}
	return t
}

func (*Set) changes(run *result.Run) *tabular.Table {
	t := &tabular.Table{
		Name: "changes", Title: "What the reform changes", Units: "as in the scenario",
		Definition: fmt.Sprintf("The keys that differ from %s, as announced in %s.", Against(run), When(run, run.Announced())), Notes: []string{abridged},
		Columns: []tabular.Column{tabular.Text("key", "Key"), tabular.Text("before", "Before"), tabular.Text("after", "After")},
	}
	before := map[string]json.RawMessage{}
	for _, set := range settings("", run.Before.Scenario.Resolved()) {
		before[set.key] = set.value
	}
	for _, set := range settings("", run.Scenario.Resolved()) {
		old := before[set.key]
		// Stating a key anew matters even at its old value, since it then leaves a closure's path.
		if set.key != "title" && (old != nil && !bytes.Equal(old, set.value) || stated(run, set) && !run.Before.Scenario.States(set.key)) {
			t.Row().Text(set.key, describe(old), describe(set.value))
		}
	}
	return t
}

func stated(run *result.Run, set setting) bool {
	return string(set.value) != "null" && string(set.value) != "{}" && run.Scenario.States(set.key)
}

// setting is a key of a resolved scenario, with its value.
type setting struct {
	key   string
	value json.RawMessage
}

// settings lists the dotted keys under a section of a resolved scenario, in order.
func settings(prefix string, section json.RawMessage) (all []setting) {
	for _, m := range members(section) {
		inner := members(m.value)
		if len(inner) > 0 && !isPath(inner) {
			all = append(all, settings(prefix+m.key+".", m.value)...)
		} else {
			all = append(all, setting{prefix + m.key, m.value})
		}
	}
	return all
}

// members returns the members of a JSON object in order, or nil for any other value.
func members(value json.RawMessage) (all []setting) {
	decoder := json.NewDecoder(bytes.NewReader(value))
	first, _ := decoder.Token()
	if first != json.Delim('{') {
		return nil
	}
	for decoder.More() {
		var m setting
		name, _ := decoder.Token()
		m.key = fmt.Sprint(name)
		if decoder.Decode(&m.value) != nil {
			break
		}
		all = append(all, m)
	}
	return all
}

// isPath reports whether an object's members are knots by year, or by year of birth.
func isPath(object []setting) bool {
	_, err := strconv.Atoi(object[0].key)
	return byBirth(object) || err == nil && (object[0].value[0] != '{' || byBirth(members(object[0].value)))
}

func byBirth(object []setting) bool { return len(object) == 1 && object[0].key == "born" }

// describe returns a value in a few words.
func describe(value json.RawMessage) string {
	var (
		number  float64
		text    string
		numbers []float64
	)
	show := tabular.General().Sprint
	knots := members(value)
	switch {
	case len(value) == 0 || string(value) == "null":
		return "not set"
	case byBirth(knots):
		return "by year of birth: " + describe(knots[0].value)
	case len(knots) > 0 && byBirth(members(knots[len(knots)-1].value)):
		last := knots[len(knots)-1]
		return fmt.Sprintf("as of %s, %s", last.key, describe(last.value))
	case len(knots) > 0:
		first := knots[0]
		last := knots[len(knots)-1]
		return fmt.Sprintf("%s until %s, then to %s from %s", describe(first.value), first.key, describe(last.value), last.key)
	case json.Unmarshal(value, &number) == nil:
		return show(number)
	case json.Unmarshal(value, &text) == nil:
		return text
	case json.Unmarshal(value, &numbers) == nil && len(numbers) > 5:
		return fmt.Sprintf("by age, between %s and %s", show(slices.Min(numbers)), show(slices.Max(numbers)))
	}
	return string(value)
}
