package scenario

// Fund holds what a pension fund pays, and the tax on it.
type Fund struct {
	ReturnTax          Path          `key:"return_tax" default:"0" range:"0,1" doc:"Tax on the fund's return."`
	Deductible         bool          `key:"deductible" default:"false" reform:"yes" doc:"Whether contributions are free of tax.labour."`
	RetireEarly        int           `key:"retire_early" default:"0" range:"0,15" reform:"yes" needs:"households.retirement=legal_age" doc:"Years before pension.retirement_age at which the first members stop work and draw their pension."`
	RetireLate         int           `key:"retire_late" default:"0" range:"0,15" reform:"yes" needs:"households.retirement=legal_age" doc:"Years after pension.retirement_age at which the last members do."`
	LumpSumShare       Path          `key:"lump_sum_share" default:"0" range:"0,1" doc:"Share of contributions saved for a lump sum at retirement."`
	TakeUp             Path          `key:"lump_sum_take_up" default:"1" range:"0,1" needs:".fund.lump_sum_share" doc:"Share of those who retire that take the lump sum; the rest add it to their annuity."`
	DisablementPension Path          `key:"disablement_pension" default:"1" range:"0,2" needs:".basis.disablement|.experience.disablement" doc:"First disablement pension, as a share of the member's undertaking."`
	DisablementLumpSum Profile       `key:"disablement_lump_sum" default:"0" range:"0,20" reform:"yes" needs:".basis.disablement|.experience.disablement" doc:"Paid once on disablement, by age: an amount that follows wages."`
	SpousePension      Path          `key:"spouse_pension" default:"0" range:"0,2" needs:".basis.marriage|.experience.marriage" doc:"First spouse pension, as a share of the late member's pension or undertaking."`
	SpouseDecline      Path          `key:"spouse_decline" default:"0" range:"0,1" needs:".fund.spouse_pension" doc:"Each year a spouse pension is divided by one plus this."`
	SpouseLumpSum      SpouseLumpSum `key:"spouse_lump_sum" needs:".basis.marriage|.experience.marriage"`
	SpouseIncome       string        `key:"spouse_income" default:"member" choices:"member,spouse" reform:"yes" needs:".fund.spouse_pension|.fund.spouse_lump_sum" doc:"Whose income a spouse's benefits are: the late member's type's, or that of the other sex."`
	LateEntrants       bool          `key:"late_entrants" default:"false" reform:"yes" needs:"demography.migration|demography.official.population" doc:"Whether immigrants join without assets. Otherwise they bring their type's mean."`
}

// SpouseLumpSum is what a surviving spouse is paid once, by the late member's state.
type SpouseLumpSum struct {
	Active   Profile `key:"active" default:"0" range:"0,20" reform:"yes" doc:"Paid once to the spouse of an active member, by age: an amount that follows wages."`
	Retired  Profile `key:"retired" default:"0" range:"0,20" reform:"yes" doc:"The same, for a retired member."`
	Disabled Profile `key:"disabled" default:"0" range:"0,20" reform:"yes" doc:"The same, for a disabled member."`
}

// Basis is the technical basis of a pension fund: what it assumes, for both sexes alike.
type Basis struct {
	InterestRate      Path    `key:"interest_rate" default:"0" range:"-0.02,0.1" doc:"The base rate: the real return after tax that the fund assumes."`
	Mortality         Profile `key:"mortality" range:"0,1" between:"geometric" reform:"yes" doc:"Assumed probability of dying before the next age, in the base year. If not given, the population's of each year, sexes pooled."`
	MortalityTrend    Profile `key:"mortality_trend" default:"0" range:"-0.05,0.1" needs:".basis.mortality" reform:"yes" doc:"Its yearly fall by age, until demography.settles."`
	MortalityFactor   Path    `key:"mortality_factor" default:"1" range:"0.05,10" doc:"Multiplies it. Below one is cautious for annuities."`
	Disablement       Profile `key:"disablement" default:"0" range:"0,1" between:"geometric" reform:"yes" doc:"Assumed probability that an active member is disabled by the next age."`
	DisablementFactor Path    `key:"disablement_factor" default:"1" range:"0,100" needs:".basis.disablement" doc:"Multiplies it."`
	Marriage          Profile `key:"marriage" default:"0" range:"0,1" reform:"yes" needs:".fund.spouse_pension|.fund.spouse_lump_sum" doc:"Assumed probability that a member who dies at this age leaves a spouse."`
}

// Experience is what really happens to a pension fund's members. They die as the population does.
type Experience struct {
	Disablement          BySex[Profile] `key:"disablement" default:"0" range:"0,1" between:"geometric" reform:"yes" doc:"Probability that an active member is disabled by the next age."`
	Marriage             BySex[Profile] `key:"marriage" default:"0" range:"0,1" reform:"yes" needs:".fund.spouse_pension|.fund.spouse_lump_sum" doc:"Probability that a member who dies at this age leaves a spouse."`
	DisablementFactor    Path           `key:"disablement_factor" default:"1" range:"0,10" needs:".experience.disablement" doc:"Multiplies experience.disablement, by year."`
	MarriageFactor       Path           `key:"marriage_factor" default:"1" range:"0,2" needs:".experience.marriage" doc:"Multiplies experience.marriage, by year. No probability exceeds one."`
	RetirementDelay      Path           `key:"retirement_delay" default:"0" range:"-10,10" needs:"households.retirement=legal_age" doc:"Years by which members retire later than the fund forecasts, which is at pension.retirement_age."`
	DisablementStopsWork bool           `key:"disablement_stops_work" default:"false" reform:"yes" needs:".experience.disablement" doc:"Whether the disabled cease to earn. Otherwise households' efficiency is taken to allow for them."`
}
