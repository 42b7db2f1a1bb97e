package sam

import (
	"cmp"
	"slices"
	"strings"
)

// Aggregate returns the SAM with the accounts of each group added into one, where the first of them stood.
// A group of both activities and commodities becomes two accounts: a-NAME and NAME.
func (m *SAM) Aggregate() (*SAM, error) {
	var accounts []Account
	into := make([]int, len(m.Accounts))
	at := map[string]int{}
	for i, a := range m.Accounts {
		merged := a
		if a.Group != "" {
			merged = Account{Code: m.groupCode(a), Role: a.Role}
		}
		key := strings.ToUpper(merged.Code)
		_, seen := at[key]
		if !seen {
			at[key] = len(accounts)
			accounts = append(accounts, merged)
		}
		into[i] = at[key]
		role := accounts[into[i]].Role
		if role != a.Role {
			first := m.Accounts[slices.Index(into, into[i])]
			return nil, m.fault("Give them the same role, or different groups, in the mapping file.",
				"%s (%s) and %s (%s) cannot both be part of %s", first.Code, role, a.Code, a.Role, cmp.Or(a.Group, first.Group))
		}
	}
	out := newSAM(m.File, accounts)
	out.Warnings = slices.Clone(m.Warnings)
	out.inputOutput = m.inputOutput
	for i, row := range m.Cells {
		for j, v := range row {
			out.Cells[into[i]][into[j]] += v
		}
	}
	return out, nil
}

func (m *SAM) groupCode(a Account) string {
	shared := func(b Account) bool {
		return b.Role == Commodity && strings.EqualFold(cmp.Or(b.Group, b.Code), a.Group)
	}
	if a.Role == Activity && slices.ContainsFunc(m.Accounts, shared) {
		return "a-" + a.Group
	}
	return a.Group
}
