package sam

import (
	"slices"
	"strings"
)

// guessRoles gives a role to the accounts that have none: by their usual names, and then by whom they pay.
func (m *SAM) guessRoles() {
	unset := m.with("")
	m.assign(func(i int) Role {
		role := roleByName(m.Accounts[i].Code, m.Accounts[i].Label)
		if role.in(accountRoles) {
			return role
		}
		return ""
	})
	m.doubtNames(unset)
	factor := m.with(factors...)
	if len(factor) == 0 {
		return
	}
	guessed := m.with("")
	taxes := append(m.with(indirectTaxes...), m.with(DirectTax)...)
	m.assign(func(i int) Role {
		switch {
		case m.pays([]int{i}, factor) && !m.pays(factor, []int{i}) && !m.pays([]int{i}, m.with(Household, Investment)):
			return Sector
		case m.pays([]int{i}, factor): // perhaps the rest of the world
		case m.pays(factor, []int{i}) && !m.pays(taxes, []int{i}):
			return Household
		}
		return ""
	})
	m.guessGoods(guessed)
}

// doubtNames takes back the role of an industry whose code has another usual meaning, such as TRD, ENT or EXT.
func (m *SAM) doubtNames(named []int) {
	labour := m.with(Labour)
	otherWorld := len(m.with(Abroad)) > 1
	for _, i := range named {
		a := &m.Accounts[i]
		employs := m.pays([]int{i}, labour)
		if employs && (!a.Role.in([]Role{Abroad, Household, Government, Labour}) || otherWorld && plainKey(a.Code) == "EXT") {
			a.Role = ""
		}
	}
}

// guessGoods finds the goods among the accounts that pay no factor. A producer that sells to them
// and to no other producer is an activity. With no activity, they are sectors that are empty or only import.
func (m *SAM) guessGoods(guessed []int) {
	makers := m.with(producers...)
	suppliers := m.with(Sector, Activity, Abroad)
	taxes := m.with(indirectTaxes...)
	savers := m.with(Investment, Household)
	// An unnamed government or capital account would look like a good that only households buy.
	named := len(m.with(Government)) > 0 && len(m.with(Investment)) > 0
	m.assign(func(i int) Role {
		self := []int{i}
		empty := grossSum(m.Cells[i]) == 0 && m.Payments(i) == 0
		if empty || m.pays(self, suppliers) && !m.pays(taxes, self) && !m.pays(self, savers) && (named || m.pays(makers, self)) {
			return Commodity
		}
		return ""
	})
	commodities := m.with(Commodity)
	for _, i := range guessed {
		if m.Accounts[i].Role == Sector && !m.pays(makers, []int{i}) && m.pays(commodities, []int{i}) {
			m.Accounts[i].Role = Activity
		}
	}
	if len(m.with(Activity)) > 0 {
		m.guessByInitial(guessed)
		return
	}
	for _, i := range guessed {
		if m.Accounts[i].Role != Commodity {
			continue
		}
		m.Accounts[i].Role = Sector
		if m.pays([]int{i}, makers) { // perhaps the rest of the world
			m.Accounts[i].Role = ""
		}
	}
}

// guessByInitial places the accounts that rounding has left with too few payments to tell by,
// where all activities start with one letter and all commodities with another.
func (m *SAM) guessByInitial(guessed []int) {
	unclear := func(i int) bool { return m.Accounts[i].Role == "" || m.Payments(i) == 0 }
	roles := map[byte]Role{}
	for _, i := range slices.DeleteFunc(m.with(Activity, Commodity), unclear) {
		a := m.Accounts[i]
		role := roles[a.Code[0]]
		if role != "" && role != a.Role {
			return
		}
		roles[a.Code[0]] = a.Role
	}
	for _, i := range guessed {
		role := roles[m.Accounts[i].Code[0]]
		if len(roles) == 2 && role != "" && unclear(i) && !m.pays([]int{i}, m.with(Household, Government, Investment)) {
			m.Accounts[i].Role = role
		}
	}
}

// assign gives each account of unknown role the one that guess returns, all at once.
func (m *SAM) assign(guess func(account int) Role) {
	unknown := m.with("")
	roles := make([]Role, len(unknown))
	for k, i := range unknown {
		roles[k] = guess(i)
	}
	for k, i := range unknown {
		m.Accounts[i].Role = roles[k]
	}
}

// pays reports whether any of some accounts pays anything to any of some others.
func (m *SAM) pays(from, to []int) bool {
	return slices.ContainsFunc(to, func(i int) bool {
		return slices.ContainsFunc(from, func(j int) bool { return m.Cells[i][j] != 0 })
	})
}

const roleRemedy = "Give the roles in a mapping file, with the columns account and role."

// CheckRoles reports accounts whose role is unknown, or cannot be the one they have.
func (m *SAM) CheckRoles() error {
	var unknown []string
	for _, i := range m.with("") {
		unknown = append(unknown, m.Accounts[i].Code)
	}
	if len(unknown) > 0 {
		return m.fault(roleRemedy+" Columns must pay and rows receive.", "cannot tell what these accounts stand for: %s", strings.Join(unknown, ", "))
	}
	for _, j := range m.with(slices.Concat(indirectTaxes, []Role{Commodity, Margin, Household, Enterprise, Government, PensionFund, Investment})...) {
		if m.pays([]int{j}, m.with(Labour, ValueAdded)) {
			return m.fault("Columns must pay and rows receive. If the account is an industry, give it the role sector in a mapping file; otherwise pay its staff through a sector.",
				"%s has the role %s, but pays for labour as only producers do", m.Accounts[j], m.Accounts[j].Role)
		}
	}
	t := m.Totals()
	if t.FactorCost <= 0 || t.GDP <= 0 {
		return m.fault("Columns must pay and rows receive. "+roleRemedy, "the producers add no value")
	}
	return nil
}
