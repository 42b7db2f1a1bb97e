package scenario

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/overlap/overlap/internal/fault"
)

// nearest returns the candidate most like word, and whether it is like enough to have been meant.
func nearest(word string, candidates []string) (best string, alike bool) {
	word = strings.ToLower(shorten(word))
	least := 0
	for i, candidate := range candidates {
		d := levenshtein.ComputeDistance(word, strings.ToLower(candidate))
		if i == 0 || d < least {
			best = candidate
			least = d
		}
	}
	return best, best != "" && least <= max(1, len(word)/3)
}

// oneOf is the remedy for a word that is not among the candidates.
func oneOf(word string, candidates []string) string {
	list := strings.Join(candidates, ", ")
	best, alike := nearest(word, candidates)
	if alike {
		return fmt.Sprintf("Did you mean %s? The choices are: %s.", best, list)
	}
	return fmt.Sprintf("The choices are: %s.", list)
}

// misplaced holds the remedies for keys that stand outside the schema, at the top of a file.
var misplaced = map[string]string{
	"format":    "It belongs at the top of a file, before the first [section].",
	"extends":   "It belongs at the top of a scenario file, before the first [section]. A reform names an earlier one with follows.",
	"announced": "It belongs at the top of a reform, before the first [section]. Give a reform with --reform.",
	"includes":  "It belongs at the top of a reform, before the first [section]. Give a reform with --reform.",
	"follows":   "It belongs at the top of a reform, before the first [section]. Give a reform with --reform.",
}

// unknownKey reports a key that the group does not have.
func unknownKey(group slot, n *node) error {
	return fault.At(n.place, keyRemedy(group, n.name), "unknown key %s", join(group.key, shorten(n.name)))
}

func keyRemedy(group slot, name string) string {
	if remedy, ok := misplaced[name]; ok {
		return remedy
	}
	var siblings, elsewhere []string
	for _, child := range group.children {
		siblings = append(siblings, child.name)
	}
	for _, f := range schema().descendants() {
		if f.name == name {
			elsewhere = append(elsewhere, strings.ReplaceAll(f.pattern, "*", "NAME"))
		}
	}
	if group.key == "" {
		siblings = append(siblings, "format", "extends", "announced", "follows", "includes")
	}
	best, alike := nearest(name, siblings)
	for _, sibling := range siblings {
		if !alike && len(name) > 3 && (strings.Contains(sibling, name) || strings.Contains(name, sibling)) && len(elsewhere) == 0 {
			best = sibling
			alike = true
		}
	}
	switch {
	case alike:
		return fmt.Sprintf("Did you mean %s?", join(group.key, best))
	case len(elsewhere) > 0:
		return fmt.Sprintf("Did you mean %s? A key belongs to the last [section] above it.", strings.Join(elsewhere, " or "))
	}
	return fmt.Sprintf("The nearest is %s. The keys here are: %s.", join(group.key, best), strings.Join(siblings, ", "))
}
