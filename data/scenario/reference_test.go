package scenario

import (
	"bytes"
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite docs/keys.md and docs/scenario.schema.json")

var docs = filepath.Join("..", "..", "docs")

func TestTheReferenceIsCurrent(t *testing.T) {
	for name, want := range map[string][]byte{"keys.md": keysPage(), "scenario.schema.json": jsonSchema()} {
		if *update {
			if err := os.WriteFile(filepath.Join(docs, name), want, 0o666); err != nil {
				t.Fatal(err)
			}
		}
		got, _ := os.ReadFile(filepath.Join(docs, name))
		if !bytes.Equal(got, want) {
			t.Errorf("docs/%s is out of date: run go test ./data/scenario -update", name)
		}
	}
}

func TestTheManualsExamplesLoad(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(docs, "scenarios.md"))
	examples := regexp.MustCompile("(?s)```toml\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	reformed := slices.IndexFunc(examples, func(e []string) bool {
		return strings.Contains(e[1], "announced = 2027") && strings.Contains(e[1], "retirement_age")
	})
	if err != nil || reformed < 1 {
		t.Fatalf("want a scenario and a reform, got %d examples and the error %v", len(examples), err)
	}
	folder(t, "s.toml", examples[0][1], "r.toml", examples[reformed][1])
	r := reform(t, load(t, "s.toml"), "r.toml")
	wantValues(t, "age", r.Scenario.Pension.RetirementAge.Female.At, map[int]float64{2028: 64, 2032: 66.5})
}

const keysHeading = `# Keys

Every key of a scenario or a reform. [Scenarios and reforms](scenarios.md) explains the types.
A * stands for a name of your own.
A key is "in use" if it is given and is not zero everywhere. The column Reform marks the keys that a reform may set.

This page and [the JSON Schema](scenario.schema.json) are generated from ` +
	"`data/scenario/schema*.go`\nby `go test ./data/scenario -update`.\n"

func keysPage() []byte {
	page := []byte(keysHeading)
	current := ""
	for _, key := range Keys() {
		section, name, found := strings.Cut(key.Key, ".")
		if !found && key.Type == "tables" {
			name = key.Key
		} else if !found {
			section = "Top of the file"
			name = key.Key
		}
		if section != current {
			current = section
			page = fmt.Appendf(page, "\n## %s\n\n| Key | Type | Default | Values | Reform | Meaning |\n|---|---|---|---|---|---|\n", section)
		}
		values := strings.Join(key.Choices, ", ")
		if key.Range != nil {
			values = fmt.Sprintf("%g to %g", key.Range[0], key.Range[1])
		}
		page = fmt.Appendf(page, "| `%s` | %s | %s | %s | %s | %s |\n", name, key.Type+when(key.BySex, ", by sex")+when(key.Born, ", by birth"),
			cmp.Or(when(key.Required, "required"), key.Default), values, cmp.Or(when(key.Dated, "yes, by year"), when(key.Reform, "yes")), strings.ReplaceAll(meaning(key), "|", `\|`))
	}
	return page
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

func meaning(key Key) string {
	return key.Doc + when(key.Fits != "", " Fits "+key.Fits+".") + when(key.Needs != "", " Counts only where "+key.Needs+".")
}

type rule = map[string]any

func jsonSchema() []byte {
	root := schemaOf(schema())
	root["$schema"] = "http://json-schema.org/draft-07/schema#"
	root["title"] = "overlap scenario or reform"
	top := root["properties"].(rule)
	top["format"] = rule{"const": 1, "description": "Version of the format. A scenario must give it."}
	top["extends"] = rule{"type": "string", "description": "The preset or file that a scenario starts from."}
	top["announced"] = rule{"type": "integer", "description": "Year in which households learn of a reform."}
	top["follows"] = rule{"type": "string", "description": "The reform that this reform comes after."}
	root["definitions"] = rule{
		"quotedNumber":   rule{"type": "string", "pattern": `^\s*[-+]?[0-9.]+([eE][-+]?[0-9]+|\s*%)?\s*$`},
		"tableFile":      rule{"type": "string", "pattern": `\.[0-9]*[A-Za-z]`},
		"yearsAndMonths": rule{"type": "string", "pattern": `^[0-9]+ ?y( ?(0?[0-9]|1[01]) ?m)?$`},
	}

	// One key's rule to a line keeps the file short and its changes easy to read.
	text := must(json.Marshal(root))
	text = regexp.MustCompile(`"\w+":\{"(additionalProperties|anyOf|description)`).ReplaceAll(text, []byte("\n$0"))
	return append(text, '\n')
}

func schemaOf(f *field) rule {
	if !f.isLeaf() {
		properties := rule{}
		for _, child := range f.children {
			properties[child.name] = schemaOf(child)
		}
		group := rule{"type": "object", "properties": properties, "additionalProperties": false}
		if f.shape == groupShape {
			return group
		}
		return rule{"type": "object", "description": f.doc, "additionalProperties": rule{"anyOf": []rule{group, {"const": false}}}}
	}
	forms := formsOf(f)
	if f.bySex {
		one := rule{"anyOf": forms}
		forms = append(forms, rule{"type": "object", "properties": rule{"male": one, "female": one}, "additionalProperties": false})
	}
	r := rule{"anyOf": forms, "description": meaning(f.describe())}
	switch {
	case json.Valid([]byte(f.fallback)):
		r["default"] = json.RawMessage(f.fallback)
	case f.shape == textShape && f.fallback != "":
		r["default"] = f.fallback
	}
	return r
}

// formsOf lists the ways in which a value may be written.
func formsOf(f *field) []rule {
	number := rule{"type": cmp.Or(when(f.shape == integerShape, "integer"), "number")}
	text := rule{"type": "string"}
	if f.bounds() != "" {
		number["minimum"] = f.low
		number["maximum"] = f.high
	}
	if f.choices != nil {
		text["enum"] = f.choices
	}
	quoted := rule{"$ref": "#/definitions/quotedNumber"}
	if f.months {
		quoted = rule{"anyOf": []rule{quoted, {"$ref": "#/definitions/yearsAndMonths"}}}
	}
	file := rule{"$ref": "#/definitions/tableFile"}
	item := rule{"anyOf": []rule{number, quoted}}
	knots := rule{"type": "object", "minProperties": 1, "patternProperties": rule{"^[0-9]+$": item}, "additionalProperties": false}
	array := rule{"type": "array", "items": item}
	forms := map[shape][]rule{
		numberShape: {number, quoted}, integerShape: {number}, booleanShape: {{"type": "boolean"}}, textShape: {text}, fileShape: {text},
		pathShape: {number, quoted, knots, file}, profileShape: {number, quoted, knots, array, file},
		numbersShape: {array, item}, textsShape: {{"type": "array", "items": text}, text},
	}[f.shape]
	if f.born {
		births := rule{"type": "object", "minProperties": 1, "patternProperties": rule{"^-?[0-9]+$": item}, "additionalProperties": false}
		forms = append(forms, rule{"type": "object", "required": []string{bornKey}, "properties": rule{bornKey: rule{"anyOf": []rule{births, file}}}, "additionalProperties": false})
	}
	if f.dated {
		forms = append(forms, rule{"type": "object", "minProperties": 1, "patternProperties": rule{"^[0-9]+$": rule{"anyOf": forms}}, "additionalProperties": false})
	}
	if f.droppable() {
		forms = append(forms, rule{"const": false})
	}
	return forms
}
