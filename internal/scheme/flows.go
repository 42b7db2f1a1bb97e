package scheme

import "github.com/overlap/overlap/data/calendar"

// Flows are one member's dealings with one scheme at one step.
type Flows struct {
	// For each person alive:
	Contributors  float64
	Pensioners    float64
	Insured       float64 // earnings that would bear a surcharge
	Credited      float64 // contributions at the stated rate, which earn rights
	Premiums      float64 // contributions at the member's own rate, which do too
	AboveCeiling  float64 // contributions that go to the government
	EarlyInterest float64 // that contributions earn in the period in which they are paid
	EntryFees     float64
	Benefits      float64
	Disability    float64 // the part of those that is paid before the old-age pension
	LumpSums      float64 // and the part that is paid once, on retiring
	Liability     float64 // at the step's end
	Rights        float64 // their Amount then

	// For each survivor from the period before:
	Fees     float64
	Required float64 // the assets that a pension fund's promises require

	Estate  float64 // the balance that leaves with each who has died
	Capital float64 // that each migrant brings
}

// Add adds a multiple of other flows.
func (f *Flows) Add(times float64, other *Flows) {
	f.Contributors += times * other.Contributors
	f.Pensioners += times * other.Pensioners
	f.Insured += times * other.Insured
	f.Credited += times * other.Credited
	f.Premiums += times * other.Premiums
	f.AboveCeiling += times * other.AboveCeiling
	f.EarlyInterest += times * other.EarlyInterest
	f.EntryFees += times * other.EntryFees
	f.Benefits += times * other.Benefits
	f.Disability += times * other.Disability
	f.LumpSums += times * other.LumpSums
	f.Liability += times * other.Liability
	f.Rights += times * other.Rights
	f.Fees += times * other.Fees
	f.Required += times * other.Required
	f.Estate += times * other.Estate
	f.Capital += times * other.Capital
}

// OwedTo returns the scheme's liability to a member at the end of a step, for each unit of its entitlement.
func (a *Account) OwedTo(m *Member, step int) float64 {
	if a.Annuity && m.Working[step] < 1 {
		return a.Owed[step] * m.Survival[step+1]
	}
	return a.Owed[step]
}

// Totals are flows summed over people.
type Totals struct {
	Contributors  float64
	Pensioners    float64
	Insured       float64
	Credited      float64
	Premiums      float64
	AboveCeiling  float64
	Benefits      float64
	Liability     float64
	Fees          float64 // which are the managers' income, and reach households as estates do
	EarlyInterest float64 // which households forgo by paying early, and lose from their estates
	Required      float64
	Estates       float64
	Migrants      float64 // the capital that they bring
}

// Count adds a member's flows at a step, for so many people alive, so many a period before, and
// the share of those who survived.
func (t *Totals) Count(f *Flows, people, before, survival float64) {
	t.countPayments(f, people)
	t.countBalances(f, people, before*survival)
	t.countCharges(f, people, before, before*survival)
}

// CountLife counts the steps of one life, which lie stride periods apart in totals. It passes over
// what the scheme's terms rule out.
func (t *Terms) CountLife(totals []Totals, stride int, flows []Flows, m *Member, people []float64) {
	charges := t.ChargesFees || t.OwnPremiums || t.PaysBonus
	people = people[:len(flows)]
	before := m.Before[:len(flows)]
	survival := m.Survival[:len(flows)]
	for j := range flows {
		f := &flows[j]
		sum := &totals[j*stride]
		sum.countPayments(f, people[j])
		sum.countBalances(f, people[j], before[j]*survival[j])
		if charges {
			sum.countCharges(f, people[j], before[j], before[j]*survival[j])
		}
	}
}

func (t *Totals) countPayments(f *Flows, people float64) {
	t.Contributors += people * f.Contributors
	t.Pensioners += people * f.Pensioners
	t.Insured += people * f.Insured
	t.Credited += people * f.Credited
	t.AboveCeiling += people * f.AboveCeiling
	t.Benefits += people * f.Benefits
}

func (t *Totals) countBalances(f *Flows, people, survivors float64) {
	t.Liability += people * f.Liability
	t.Migrants += (people - survivors) * f.Capital
}

func (t *Totals) countCharges(f *Flows, people, before, survivors float64) {
	t.Premiums += people * f.Premiums
	t.Fees += people*f.EntryFees + survivors*f.Fees
	t.EarlyInterest += people * f.EarlyInterest
	t.Required += survivors * f.Required
	t.Estates += (before - survivors) * f.Estate
}

// Add adds a multiple of other totals.
func (t *Totals) Add(weight float64, other *Totals) {
	t.Contributors += weight * other.Contributors
	t.Pensioners += weight * other.Pensioners
	t.Insured += weight * other.Insured
	t.Credited += weight * other.Credited
	t.Premiums += weight * other.Premiums
	t.AboveCeiling += weight * other.AboveCeiling
	t.Benefits += weight * other.Benefits
	t.Liability += weight * other.Liability
	t.Fees += weight * other.Fees
	t.EarlyInterest += weight * other.EarlyInterest
	t.Required += weight * other.Required
	t.Estates += weight * other.Estates
	t.Migrants += weight * other.Migrants
}

// Contributions returns what a scheme receives from some contributions and insured earnings, under a surcharge.
func (t *Terms) Contributions(period calendar.Period, credited, premiums, insured, surcharge float64) float64 {
	return credited + premiums + surcharge*t.Pensionable[period]*insured
}

// CohortTotals are one cohort's totals in one period, as far as a brake reads them.
type CohortTotals struct {
	Age       float64 // in years
	People    float64
	Credited  float64
	Benefits  float64
	Liability float64
}

// Count adds the flows of so many people.
func (c *CohortTotals) Count(f *Flows, people float64) {
	c.People += people
	c.Credited += people * f.Credited
	c.Benefits += people * f.Benefits
	c.Liability += people * f.Liability
}

// Add adds a multiple of other totals of the same cohort.
func (c *CohortTotals) Add(weight float64, other *CohortTotals) {
	c.People += weight * other.People
	c.Credited += weight * other.Credited
	c.Benefits += weight * other.Benefits
	c.Liability += weight * other.Liability
}
