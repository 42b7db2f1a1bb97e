package pension

// Brake is the automatic balancing of a notional scheme (Socialförsäkringsbalk, chapter 58).
//
// The balance ratio is (contributions × turnover duration + buffer fund) / liabilities. The
// balance index, as a share of the income index, follows
//
//	level(t) = min(1, level(t−1) · (1 + (ratio(t−1) − 1)/Damping))
//
// and balances and pensions are indexed by level(t)/level(t−1) on top of wages.
type Brake struct {
	Damping   float64   // at least 1
	PayoutAge []float64 // by period: the expected age at which a unit of pension is paid
}

// Balance is where balancing stands at the end of a period.
type Balance struct {
	Level, Ratio float64
}

// Unbraked is the balance of a scheme that has never needed its brake.
var Unbraked = Balance{Level: 1, Ratio: 1}

// Entry is one cohort's totals in one period.
type Entry struct {
	Age, People, Credited, Benefits, Liability float64
}

// leastBrake bounds a period's factor where a scheme's assets are negative.
const leastBrake = 0.5

// Next returns the factor on indexation in the period after one that ended at this balance.
func (b *Brake) Next(before Balance) float64 {
	return min(1/before.Level, max(leastBrake, 1+(before.Ratio-1)/b.Damping))
}

// Ratio returns the balance ratio at the end of period t, which lasts so many years.
func (b *Brake) Ratio(t, years int, cohorts []Entry, buffer float64) float64 {
	var credited, liability, aHead, aged float64
	for _, c := range cohorts {
		credited += c.Credited
		liability += c.Liability
		if c.Credited > 0 {
			aHead += c.Credited / c.People
			aged += c.Credited / c.People * c.Age
		}
	}
	if liability <= 0 {
		return 1
	}
	if aHead == 0 {
		return buffer / liability
	}
	turnover := b.PayoutAge[t] - (aged/aHead + float64(years-1)/2) // an entry has its group's first age
	return (credited/float64(years)*turnover + buffer) / liability
}

// Rescale restates an entry as if the cohort's earlier rights were larger by a factor, and
// returns the factor by which its liability has grown.
func (c *Entry) Rescale(factor float64) float64 {
	rights := c.Liability + c.Benefits
	if rights <= 0 {
		return factor
	}
	factor += (1 - factor) * min(1, c.Credited/rights)
	c.Benefits *= factor
	c.Liability *= factor
	return factor
}

// Limited returns what a buffer fund keeps of its balance. The state takes assets beyond the limit,
// and covers debt beyond it: where interest far exceeds growth, not even a brake stops debt growing.
func Limited(balance, limit float64) float64 { return min(max(balance, -limit), limit) }
