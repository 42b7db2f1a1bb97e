package accounts

// Scheme is one pension scheme's accounts, in which
//
//	Δ Reserve = Contributions + InvestmentIncome + OtherIncome − Benefits − Costs.
type Scheme struct {
	Funded bool // its reserve is its members' capital, outside the public accounts
	Carved bool // its rate is part of another scheme's

	Contributors float64
	Pensioners   float64
	Insured      float64 // the contributors' earnings, where the scheme has members of its own

	Contributions    float64
	Benefits         float64
	InvestmentIncome float64
	OtherIncome      float64
	Costs            float64
	Reserve          float64

	// Parts of OtherIncome:
	Subsidy       float64 // from the government
	StatedSubsidy float64 // the part of that which a rule sets, whatever the gap
	Estates       float64 // the balances of the dead that leave a funded scheme, which lower it
	Refunds       float64 // the same, as the public scheme that inherits them gets them
	// Administration is the part of a public scheme's Costs that is taken from its members' balances.
	Administration float64
	ItemRevenue    float64 // from the budget items that it bears
	// ReturnTax is the part of Costs that is a tax on investment income.
	ReturnTax float64
	// AboveCeiling is the contributions that earn no rights. They go to the government, and Contributions leaves them out.
	AboveCeiling float64

	Base   float64 // the pensionable earnings that bear its rate
	Yield  float64 // of its reserve, for the period
	Unpaid float64 // the scheduled benefits that an empty fund cannot pay
	// What its automatic rules have set, as in scheme.Adjustment:
	Uprating  float64
	RuledRate float64

	Liability        float64 // as the scheme's own rules reckon it
	ContributionRate float64 // with any surcharge
	Bonus            float64 // of a pension fund
	Balance          Balance
}

// Balance is where automatic balancing stands at the end of a period.
type Balance struct {
	Index float64 // the balance index over the income index
	Ratio float64 // assets over liabilities
	// NextIndex is the next period's Index, which is settled by then.
	NextIndex float64
}

// Unbraked is the balance of a scheme that has never needed its brake.
func Unbraked() Balance { return Balance{Index: 1, Ratio: 1, NextIndex: 1} }

// CashFlow returns the change in the reserve, apart from investment income.
func (s *Scheme) CashFlow() float64 { return s.Contributions + s.OtherIncome - s.Benefits - s.Costs }

// ReplacementRate returns the mean pension over the contributors' mean earnings or, where the
// scheme has no members of its own, over these mean earnings.
func (s *Scheme) ReplacementRate(meanEarnings float64) float64 {
	if s.Insured > 0 && s.Contributors > 0 {
		meanEarnings = s.Insured / s.Contributors
	}
	if s.Pensioners == 0 || meanEarnings == 0 {
		return 0
	}
	return s.Benefits / s.Pensioners / meanEarnings
}
