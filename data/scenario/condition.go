package scenario

import (
	"slices"
	"strings"
)

// condition is a needs tag. It holds if all the terms of any one alternative do.
type condition [][]term

// term asks that a key be given and not zero or, if there are values, that it have one of them.
type term struct {
	key     string
	negated bool
	values  []string
}

func parseCondition(text string) condition {
	var c condition
	for alternative := range strings.SplitSeq(text, "|") {
		var terms []term
		for word := range strings.SplitSeq(alternative, "&") {
			var t term
			word, t.negated = strings.CutPrefix(strings.TrimSpace(word), "!")
			key, values, compared := strings.Cut(word, "=")
			t.key = key
			if compared {
				t.values = strings.Split(values, ",")
			}
			terms = append(terms, t)
		}
		c = append(c, terms)
	}
	return c
}

// keyIn returns the term's full key, as seen from a named entry.
func (t term) keyIn(entry string) string { return resolve(t.key, entry) }

func resolve(key, entry string) string {
	if sibling, ok := strings.CutPrefix(key, "."); ok {
		return join(entry, sibling)
	}
	return key
}

func (c condition) holds(test func(term) bool) bool {
	return slices.ContainsFunc(c, func(terms []term) bool {
		return !slices.ContainsFunc(terms, func(t term) bool { return !test(t) })
	})
}

// describe gives the condition in words.
func (c condition) describe(entry string) string {
	alternatives := make([]string, len(c))
	for i, terms := range c {
		words := make([]string, len(terms))
		for j, t := range terms {
			words[j] = t.describe(entry)
		}
		alternatives[i] = strings.Join(words, " and ")
	}
	return strings.Join(alternatives, ", or ")
}

func (t term) describe(entry string) string {
	verb := " is "
	state := "in use"
	if t.negated {
		verb = " is not "
	}
	if t.values != nil {
		state = strings.Join(t.values, " or ")
	}
	return t.keyIn(entry) + verb + state
}
