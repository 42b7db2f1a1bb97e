package sam

import (
	"cmp"
	"path"
	"strings"

	"github.com/overlap/overlap/internal/fault"
)

// mapping is a user's table of roles, groups and labels. Later lines override earlier ones.
type mapping []*rule

type rule struct {
	pattern      string // in upper case; * stands for any text and ? for one character
	written, key string
	role         Role
	group, label string
	place        fault.Place
	used         bool
}

func readMapping(f File) (mapping, error) {
	if f.Name == "" {
		return nil, nil
	}
	file, _, err := f.open(nil)
	if err != nil {
		return nil, err
	}
	const accounts, groups, labels = "account|code", "group|sector|aggregate", "label|name|description"
	t, err := file.Find(accounts, "role|"+groups+"|"+labels)
	if err != nil {
		return nil, err
	}
	if len(t.Rows) > 10*maxAccounts {
		return nil, fault.At(fault.Place{File: f.Name}, "Keep the lines for this matrix only.", "the mapping has more than the limit of %d lines", 10*maxAccounts)
	}
	account := t.Column(accounts)
	role := t.Column("role")
	group := t.Column(groups)
	label := t.Column(labels)
	var rules mapping
	seen := map[string]*rule{}
	for _, row := range t.Rows {
		r := &rule{written: row.Text(account), group: row.Text(group), label: row.Text(label), place: row.Place(account)}
		r.key = keyOf(r.written)
		r.pattern = strings.NewReplacer("[", `\[`, `\`, `\\`, "/", " ").Replace(strings.ToUpper(r.written))
		r.role, err = parseRole(row, role)
		if err != nil {
			return nil, err
		}
		first := seen[r.pattern]
		if first != nil && (differ(first.group, r.group) || differ(string(first.role), string(r.role))) {
			return nil, fault.At(r.place, "Remove one of the two.", "%.60q is mapped otherwise at %s", r.written, first.place)
		}
		seen[r.pattern] = r
		rules = append(rules, r)
	}
	return rules, nil
}

func differ(a, b string) bool { return a != "" && b != "" && !strings.EqualFold(a, b) }

// apply sets what the mapping says of a row or a column. A code matches with or without its prefix.
func (rules mapping) apply(h *heading) {
	code := strings.ReplaceAll(strings.ToUpper(h.code), "/", " ")
	key := h.key()
	for _, r := range rules {
		if !r.matches(code) && !r.matches(key) && r.key != key {
			continue
		}
		r.used = true
		if r.role != "" {
			h.role = r.role
		}
		if r.group != "" {
			h.group = r.group
		}
		if r.label != "" {
			h.label = r.label
		}
	}
}

func (r *rule) matches(code string) bool {
	if !strings.ContainsAny(r.pattern, "*?") {
		return false
	}
	ok, _ := path.Match(r.pattern, code) // the pattern is well formed, since its brackets are escaped
	return ok
}

// checkUsed finds a misspelt account. A list of labels may well name more than the table has.
func (rules mapping) checkUsed(matrix string) error {
	var absent []string
	var place fault.Place
	for _, r := range rules {
		if !r.used && (r.role != "" || r.group != "") {
			absent = append(absent, r.written)
			place = cmp.Or(place, r.place)
		}
	}
	if absent == nil {
		return nil
	}
	return fault.At(place, "Correct or remove each such line; 'overlap sam check' lists the accounts.", "%s has no account %s", matrix, every(absent))
}
