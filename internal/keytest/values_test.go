package keytest

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/data/scenario"
)

// tree is a scenario's resolved values, as JSON has them.
type tree map[string]any

func (t tree) at(key string) (value any) {
	value = map[string]any(t)
	for name := range strings.SplitSeq(key, ".") {
		table, _ := value.(map[string]any)
		value = table[name]
	}
	return value
}

// names lists the entries of a key of type tables.
func (t tree) names(key string) []string {
	table, _ := t.at(key).(map[string]any)
	return slices.Sorted(maps.Keys(table))
}

// words are values to try for keys that take free text, by the key's last word.
var words = map[string][]string{
	"title": {"Another title"}, "currency": {"XXX"},
	"country": {"SWE"}, "choices": {"variant=Low,as=persons"}, "table": {"2", "1"},
	"qualifies": {"service >= 4", "service >= 30"}, "early": {"0.3"},
	"mortality_choices": {"variant=Low"}, "fertility_choices": {"variant=Low"},
	"revenue": {"0.02 * wage_sum"}, "spending": {"0.02 * wage_sum"},
	"source": {"Another office"}, "subsidy": {"0.002 * gdp"}, "indexation": {"prices / prices(-1) * 1.005"}, "contribution_rate": {"0.06"},
}

// otherValues returns values for a key, as --set would write them, that differ from the one it has.
// The nearest come first; the farthest are for limits that do not bind.
func otherValues(k scenario.Key, key string, t tree, inReform bool) (values []string) {
	now := t.at(key)
	last := key[strings.LastIndexByte(key, '.')+1:]
	if now == nil && k.Default != "" { // in a new entry
		if err := json.Unmarshal([]byte(k.Default), &now); err != nil {
			now = k.Default
		}
	}
	switch k.Type {
	case "boolean":
		return []string{fmt.Sprint(now != true)}
	case "file":
		files, _ := filepath.Glob(filepath.Join("testdata", "tables", last+"*.csv"))
		return quoted(files, now)
	case "numbers":
		return shifted(now, last)
	case "texts":
		if last == "schemes" && len(t.names("pension.schemes")) == 1 {
			return nil // to name the only scheme is to name all, which is the default
		}
		for _, name := range quoted(t.names("pension.schemes"), nil) {
			values = append(values, "["+name+"]")
		}
		return slices.DeleteFunc(values, func(v string) bool { return v == fmt.Sprintf("%q", now) })
	case "text":
		if k.Choices != nil {
			return quoted(k.Choices, now)
		}
		values = words[last]
		if values == nil {
			values = append(t.names("pension.schemes"), fmt.Sprintf("0.9 * (%v)", now), "0.3 * average_wage", "3 * average_wage")
		}
		return quoted(values, now)
	}
	if k.Type == "path" && inReform {
		now = lastValue(now)
	}
	for _, move := range moves(k, t.at("time.base_year").(float64)) {
		value := written(k, now, move)
		if value != written(k, now, func(x float64) float64 { return x }) || now == nil {
			if !slices.Contains(values, value) {
				values = append(values, value)
			}
		}
	}
	return values
}

// shifted returns a list of numbers in which a little has moved from the first to the last, if there is such a list.
// Of ages and years only the last moves.
func shifted(list any, name string) []string {
	first := -0.02
	last := 0.02
	if name == "ages" || name == "years" {
		first = 0
		last = 5
	}
	numbers, _ := list.([]any)
	if len(numbers) < 2 {
		return nil
	}
	var parts []string
	for i, x := range numbers {
		value, _ := x.(float64)
		switch i {
		case 0:
			value += first
		case len(numbers) - 1:
			value += last
		}
		parts = append(parts, number(value))
	}
	return []string{"[" + strings.Join(parts, ", ") + "]"}
}

func quoted(texts []string, except any) (all []string) {
	for _, text := range texts {
		if text != except {
			all = append(all, strconv.Quote(text))
		}
	}
	return all
}

// moves returns ways to change a number that keep it in a key's range.
func moves(k scenario.Key, baseYear float64) []func(float64) float64 {
	low := k.Range[0]
	high := k.Range[1]
	var all []func(float64) float64
	add := func(times, plus float64) {
		all = append(all, func(x float64) float64 {
			x = min(max(times*x+plus, low), high)
			if k.Type == "integer" {
				return math.Round(x)
			}
			return x
		})
	}
	if k.Type == "integer" {
		for _, step := range []float64{1, -1, 10, -10} {
			add(1, step)
		}
		if high > 2000 { // a year
			all = nil
			add(0, baseYear+12)
			add(0, baseYear-12)
			add(0, baseYear+45)
			add(0, baseYear-1)
		}
		add(1, 30)
		return all
	}
	add(0.98, 0)
	add(1, min(0.02, (high-low)/10))
	add(0.5, 0)
	add(1, min(0.3, (high-low)/3))
	add(1, min(1000, (high-low)/2))
	add(0, low)
	add(0, min(0.6*high, 20000))
	add(0, min(high, 27000))
	return all
}

// lastValue returns the value at which a path ends.
func lastValue(value any) any {
	table, ok := value.(map[string]any)
	if !ok {
		return value
	}
	if table["male"] != nil {
		return map[string]any{"male": lastValue(table["male"]), "female": lastValue(table["female"])}
	}
	return table[slices.MaxFunc(slices.Collect(maps.Keys(table)), func(a, b string) int { return strings.Compare(fmt.Sprintf("%5s", a), fmt.Sprintf("%5s", b)) })]
}

// written moves every number in a value. A profile moves more at higher ages, since its scale may not matter.
func written(k scenario.Key, value any, move func(float64) float64) string {
	var parts []string
	if table, ok := value.(map[string]any); ok {
		for _, name := range slices.Sorted(maps.Keys(table)) {
			parts = append(parts, name+" = "+written(k, table[name], move))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	}
	if k.Type != "profile" {
		x, _ := value.(float64)
		return number(move(x))
	}
	byAge, ok := value.([]any)
	if !ok {
		byAge = []any{value}
	}
	const ages = 107
	for age := range ages {
		x, _ := byAge[min(age, len(byAge)-1)].(float64)
		if value == nil {
			x = max(0, k.Range[0])
		}
		parts = append(parts, number(min(max(x+(move(x)-x)*float64(age+ages)/(2*ages), k.Range[0]), k.Range[1])))
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

func number(x float64) string { return strconv.FormatFloat(x, 'g', 8, 64) }
