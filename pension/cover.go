package pension

// Coverage ties a scheme to members who are not simply everyone who works.
type Coverage interface {
	// Restate completes the accounts that the scheme has just priced, and gives each its Cover.
	Restate(c *Cohort, e *Economy)
	// Collected returns the share of the contributions due in period t that is paid.
	Collected(t int) float64
}

// Cover is one step of an account under a Coverage. With earnings y, the scheme's stated rate is
// paid on Share·y + Extra, and any surcharge on Insured·y + Extra.
type Cover struct {
	Share, Insured float64
	Extra          float64 // insured earnings that do not depend on the household's hours
	// For each person:
	Contributors, Pensioners float64
}

// Cover returns a step's cover in a scheme. Without a Coverage it is that of everyone who works.
func (m *Member) Cover(scheme, step int) Cover {
	covers := m.Accounts[scheme].Covers
	if covers != nil {
		return covers[step]
	}
	cover := Cover{Share: 1, Insured: 1, Pensioners: 1 - m.Working[step]}
	if m.Earnings[step] > 0 {
		cover.Contributors = m.Working[step]
	}
	return cover
}

// Paid returns the share of the pensions due in period t that is paid.
func (r *Rules) Paid(e *Economy, t int) float64 { return r.paid(e, t) }

// Unpriced is a scheme whose benefits are all for its Coverage to fill in.
type Unpriced struct {
	Rules
}

// Price implements Scheme.
func (u *Unpriced) Price(c *Cohort, e *Economy) {
	for k := range c.Members {
		u.unearned(&c.Members[k], c, e)
	}
}
