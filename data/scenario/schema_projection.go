package scenario

import "github.com/overlap/overlap/data/calendar"

// Projection describes the members of the schemes, for the actuarial projection. Its money is in
// the scenario's currency, at the base year's prices, and for a whole year.
type Projection struct {
	Years           int                     `key:"years" default:"100" range:"3,300" doc:"Years that overlap project covers, counted from the base year."`
	InterestRate    Path                    `key:"interest_rate" range:"-0.05,0.2" needs:"projection.groups" doc:"Real return on invested accounts. If not given: world.interest_rate, or calibration.interest_rate in a closed economy."`
	ReserveInterest Path                    `key:"reserve_interest" range:"-0.05,0.2" doc:"Real interest on the public schemes' reserve or debt; the return on invested accounts if not given. Without groups of members, only the long-term account uses it."`
	Period          int                     `key:"period_of_equilibrium" default:"20" range:"2,300" doc:"Years for which each step of a ladder of premiums holds."`
	ReserveRatio    float64                 `key:"reserve_ratio" default:"3" range:"0,50" doc:"Target of the reserve-ratio premium: the reserve at the start of a period's last year over that year's spending."`
	BalanceRatio    float64                 `key:"balance_ratio" default:"1" range:"0,10" doc:"Target of the scaled premium: the cash deficit of a period's last year over its interest. With 1 the reserve stops growing then."`
	PremiumFrom     Optional[calendar.Year] `key:"premium_from" range:"0,2500" needs:"projection.premium_to" doc:"First year of one more period for which the premiums are found; the base year if not given. It starts from the reserve that the stated contributions leave."`
	PremiumTo       Optional[calendar.Year] `key:"premium_to" range:"0,2500" doc:"Last year of that period."`

	FirstAge       calendar.Age      `key:"first_age" default:"15" range:"10,40" needs:"projection.groups" doc:"Youngest age of an active member."`
	LastAge        calendar.Age      `key:"last_age" default:"69" range:"41,100" needs:"projection.groups" doc:"Oldest age of an active or inactive member. A year later all must claim."`
	Inflation      Path              `key:"inflation" default:"0" range:"-0.05,1" doc:"Yearly rise in prices. It wears down whatever is not indexed; results stay at the base year's prices."`
	AverageWage    Optional[float64] `key:"average_wage" range:"1e-6,1e12" needs:"projection.groups" doc:"Contributors' mean salary in the base year. If given, salaries by age are only relative, and are scaled every year so that the mean follows wages."`
	Unemployment   Path              `key:"unemployment" range:"0,0.9" needs:"projection.groups" doc:"Overall unemployment rate. If given, the groups' rates by age are scaled to it every year."`
	WageShare      Path              `key:"wage_share" range:"0.01,1" needs:"projection.groups" doc:"The baseline's insured earnings as a share of GDP. If not given, GDP grows from calibration.gdp with earnings before any floor, ceiling or change in coverage."`
	Floor          Path              `key:"floor" default:"0" range:"0,1e12" doc:"Least insured earnings of a full year, in money."`
	Ceiling        Path              `key:"ceiling" range:"1e-6,1e12" doc:"Most insured earnings of a full year, in money. Contributions stop there, in every scheme."`
	LimitsFollow   string            `key:"limits_follow" default:"wages" choices:"wages,prices,nothing" needs:"projection.floor|projection.ceiling" reform:"dated" doc:"What the floor and the ceiling grow with."`
	Collection     Path              `key:"collection_rate" default:"1" range:"0.01,1" needs:"projection.groups" doc:"Share of the contributions due that is paid."`
	Migrate        bool              `key:"members_migrate" default:"true" needs:"projection.groups" doc:"Whether members and pensioners come and go with their cohort's net migrants, rights and all."`
	YearEndAges    bool              `key:"year_end_ages" default:"false" needs:"projection.groups" doc:"Ages are those reached by the end of the year, so that a cohort retires in mid-year or, at an age such as 62.5, in two years."`
	BaseYearGrants bool              `key:"base_year_grants" default:"false" needs:"projection.groups" doc:"Whether the base year has grants and funerals: as many as the baseline's next year, at base-year wages."`
	TableMoney     float64           `key:"table_money" default:"1" range:"1e-9,1e12" needs:"projection.groups" doc:"Multiplies the salaries and pensions in the groups' tables: 12 if they are monthly, 1000 if they are in thousands."`
	Interpolation  string            `key:"interpolation" default:"sprague" choices:"sprague,uniform,linear" needs:"projection.groups" doc:"How a table's counts for groups of ages are split into single ages."`
	Groups         []MemberGroup     `key:"groups" limit:"50" doc:"Groups of members, each a table under its name. With none, the household types are the members."`
	Figures        []Figure          `key:"figures" limit:"100" reform:"yes" doc:"Named numbers for formulas, each the product of its value, by_age and by_cohort."`
	Budget         []BudgetItem      `key:"budget" limit:"50" reform:"yes" needs:"projection.groups" doc:"Other revenue and spending of social insurance, each a table under its name."`
	WholeBudget    bool              `key:"whole_budget_in_equilibrium" default:"false" needs:"projection.groups" doc:"Whether overlap run also counts the items that no scheme bears, as the government's dealings with households."`
}

// MemberGroup is members of one sex who share their rules and behaviour. Each Profile may instead
// be a column of the tables that Members, Salaries and Family name.
type MemberGroup struct {
	Name          string
	Sex           string   `key:"sex" required:"yes" choices:"male,female" doc:"Whose population, mortality and retirement age the group has."`
	Share         float64  `key:"share" default:"1" range:"1e-6,1" doc:"Share of the population of that sex from which the group is drawn."`
	Universal     bool     `key:"universal" default:"false" doc:"Everyone in that share is a member from the first age, whether they contribute or not."`
	Schemes       []string `key:"schemes" doc:"Names of the schemes that the group belongs to; all if not given."`
	RetirementAge Path     `key:"retirement_age" range:"20,100" born:"yes" months:"yes" doc:"The group's own retirement age; pension.retirement_age if not given."`
	Overall       bool     `key:"overall_mortality" default:"false" doc:"Mortality is that of members and invalids together, so that the others die less as invalids die more."`
	LateWork      Path     `key:"late_work" default:"0" range:"0,1" doc:"Activity after the retirement age, relative to what labour_force gives. It is 1 where active members are given as counts."`
	Factor        Path     `key:"coverage_factor" default:"1" range:"0,10" doc:"Multiplies coverage, self_employed or active at every age."`
	Correlation   float64  `key:"service_correlation" default:"0" range:"-1,1" doc:"Share of those who claim an old-age pension whose earnings band rises with their service or, below zero, falls with it. It is the rank correlation, but for ties."`

	Members  File `key:"members" reform:"yes" doc:"Table with the column age, perhaps year, and any of the group's keys by age."`
	Salaries File `key:"salaries" reform:"yes" doc:"Another such table, with salary or its three bands. Salaries of an earlier or a later year include real wage growth."`
	Family   File `key:"family" doc:"Another such table, with the keys of survivors."`
	Credits  File `key:"credits" doc:"Table of the base year's members by age (rows) and whole years of service (columns), as shares that sum to one. A column status may tell active from inactive."`
	Pensions File `key:"pensions" doc:"Table of the base year's pensions by age: the counts old_age, invalids, widows and orphans, each with its mean pension."`

	Active       Profile `key:"active" outside:"zero" range:"0,1e9" doc:"Active members in the base year, in place of labour_force and coverage. They keep their share of the population."`
	Inactive     Profile `key:"inactive" default:"0" outside:"zero" range:"0,1e9" doc:"Inactive members in the base year."`
	LabourForce  Profile `key:"labour_force" default:"1" range:"0,1" reform:"yes" doc:"Share of those below the retirement age who are in the labour force."`
	Unemployment Profile `key:"unemployment" default:"0" range:"0,1" reform:"yes" doc:"Share of the labour force that is unemployed."`
	Coverage     Profile `key:"coverage" default:"1" range:"0,1" reform:"yes" doc:"Share of the employed who are active members as employees."`
	SelfEmployed Profile `key:"self_employed" default:"0" range:"0,1" reform:"yes" doc:"Share of the employed who are active members on their own account."`
	FullyInsured Profile `key:"fully_insured" default:"1" range:"0,1" doc:"Share of those who have full cover. It divides the status table only."`
	Disabled     Profile `key:"disabled" default:"0" range:"0,1" reform:"yes" doc:"Share of those below the retirement age who are disabled, for the status table and the budget."`
	Density      Profile `key:"density" default:"1" range:"0,1" reform:"yes" doc:"Share of the year for which an active member contributes."`
	Leaving      Profile `key:"leaving" default:"0" range:"0,1" reform:"yes" doc:"Chance that last year's active member is inactive at this age."`
	Reentry      Profile `key:"reentry" default:"0" range:"0,1" reform:"yes" doc:"Chance that last year's inactive member is active at this age."`
	NewEntrants  Profile `key:"new_entrants" default:"1" range:"0,1" reform:"yes" doc:"Share of the remaining vacancies that people with no service fill. It is 0 in a universal group."`
	Invalidity   Profile `key:"invalidity" default:"0" range:"0,1" reform:"yes" doc:"Chance that a member who survives to the next age has become invalid."`
	Mortality    Profile `key:"mortality" default:"1" range:"0,20" doc:"Members' mortality relative to the population's."`
	InvalidDeath Profile `key:"invalid_mortality" default:"1" range:"0,50" doc:"Invalidity pensioners' mortality relative to the population's."`

	Service          Profile `key:"service" default:"0" range:"0,90" doc:"Active members' mean years of service at the start of the base year."`
	InactiveService  Profile `key:"inactive_service" range:"0,90" doc:"The same for inactive members; service if not given."`
	ServiceDeviation Profile `key:"service_deviation" default:"0" range:"0,30" doc:"Standard deviation of the normal distribution of those years."`

	Salary       Profile `key:"salary" range:"0,1e12" reform:"yes" doc:"Mean earnings of a full year in the base year, before the floor and the ceiling."`
	Dispersion   Profile `key:"dispersion" range:"0,3" doc:"Standard deviation of the logarithm of earnings, from which three bands are generated."`
	SalaryLow    Profile `key:"salary_low" range:"0,1e12" doc:"Mean earnings of the lowest 30%, in place of salary."`
	SalaryMiddle Profile `key:"salary_middle" range:"0,1e12" doc:"Mean earnings of the middle 40%."`
	SalaryHigh   Profile `key:"salary_high" range:"0,1e12" doc:"Mean earnings of the highest 30%."`
	Allowances   Profile `key:"allowances" default:"0" range:"0,1" reform:"yes" doc:"Benefits that count as insured income but pay no contributions, as a share of salary."`

	Married           Profile `key:"married" default:"0" range:"0,4" doc:"Spouses who would qualify as survivors, for each member."`
	SpouseAge         Profile `key:"spouse_age" range:"10,120" doc:"Their mean age; the member's own if not given."`
	Children          Profile `key:"children" default:"0" range:"0,15" doc:"Children who would qualify as orphans, for each member."`
	UnmarriedChildren Profile `key:"unmarried_children" range:"0,15" doc:"The same for an unmarried member. If given, children is that of a married one."`
	ChildAge          Profile `key:"child_age" default:"10" range:"0,60" doc:"Their mean age."`
	Continuation      Profile `key:"orphan_continuation" default:"{ 19 = 1, 20 = 0 }" range:"0,1" doc:"Chance that an orphan's pension goes on to the next age, by the orphan's age."`
}

// Figure is a named number for formulas.
type Figure struct {
	Name     string
	Value    Path           `key:"value" default:"1" range:"-1e12,1e12" doc:"Its value by year, before indexation."`
	Follows  string         `key:"follows" default:"prices" choices:"wages,prices,nothing" reform:"dated" doc:"What it grows with. A pure number, or money that keeps its real worth, follows prices."`
	ByAge    BySex[Profile] `key:"by_age" default:"1" range:"-1e12,1e12" reform:"yes" doc:"A factor by the member's age."`
	ByCohort BySex[Profile] `key:"by_cohort" default:"1" range:"-1e12,1e12" reform:"yes" doc:"A factor by the member's age in the base year. The unborn have that of age 0."`
}

// BudgetItem is revenue or spending beside the pensions.
type BudgetItem struct {
	Name     string
	Revenue  string `key:"revenue" reform:"dated" doc:"Formula for a year's revenue."`
	Spending string `key:"spending" reform:"dated" doc:"Formula for a year's spending."`
	Scheme   string `key:"scheme" instead:"Set the item's formulas to 0, and add an item under another name for the new scheme." doc:"The public scheme whose reserve bears the item, as it does its administration. If not given, the item enters the budget only."`
	Payer    string `key:"payer" default:"government" choices:"government,households" needs:".scheme&.revenue" doc:"Who pays the scheme this revenue, in equilibrium."`
}

// OldAge is a defined-benefit scheme's old-age pension.
type OldAge struct {
	Pension   string `key:"pension" required:"yes" reform:"dated" doc:"Formula for the first year's pension."`
	Qualifies string `key:"qualifies" reform:"dated" doc:"Condition for a pension; everyone qualifies if not given."`
	Grant     string `key:"grant" reform:"dated" needs:"projection.groups" doc:"Formula for the lump sum of those who do not qualify. Where it is 0 they stay inactive members."`
	Early     string `key:"early" reform:"dated" needs:"projection.groups" doc:"Formula for the yearly chance that an inactive member claims before the retirement age."`
	Opening   string `key:"opening" needs:"projection.groups" doc:"Formula for the base year's pension of everyone past the retirement age, in a universal group with no table of pensions."`
}

// Invalidity is a defined-benefit scheme's invalidity pension.
type Invalidity struct {
	Pension   string `key:"pension" reform:"dated" doc:"Formula for the first year's pension; none is paid if not given."`
	Qualifies string `key:"qualifies" needs:".invalidity.pension" reform:"dated" doc:"Condition for a pension; everyone qualifies if not given."`
	Grant     string `key:"grant" reform:"dated" doc:"Formula for the lump sum of those who do not qualify. Where it is 0 they become inactive."`
	Inactive  bool   `key:"covers_inactive" default:"false" reform:"dated" doc:"Whether inactive members are insured too."`
}

// Survivors is what a defined-benefit scheme pays on a death.
type Survivors struct {
	Pension       string `key:"pension" reform:"dated" doc:"Formula for the pension of a member who dies before drawing one, of which survivors get their shares."`
	Qualifies     string `key:"qualifies" needs:".survivors.pension" reform:"dated" doc:"Condition on that member; everyone qualifies if not given."`
	Grant         string `key:"grant" reform:"dated" doc:"Formula for the lump sum on the death of one who does not qualify."`
	Inactive      bool   `key:"covers_inactive" default:"false" reform:"dated" doc:"Whether inactive members are insured too."`
	WidowShare    Path   `key:"widow_share" default:"0" range:"0,1" doc:"A widow's or widower's share of the dead member's pension."`
	OrphanShare   Path   `key:"orphan_share" default:"0" range:"0,1" doc:"Each orphan's share."`
	Funeral       string `key:"funeral" reform:"dated" doc:"Formula for the lump sum on the death of an active member or a pensioner."`
	SpouseFuneral bool   `key:"spouse_funeral" default:"false" needs:".survivors.funeral" reform:"dated" doc:"Whether the spouse's funeral is paid for too."`
}

// BenefitRules are the rules that all of a defined-benefit scheme's pensions share.
type BenefitRules struct {
	Minimum         string                 `key:"minimum" reform:"dated" doc:"Formula for the year's least pension of a member."`
	Maximum         string                 `key:"maximum" reform:"dated" doc:"Formula for the largest first pension."`
	ReferenceYears  int                    `key:"reference_years" default:"1" range:"1,100" reform:"dated" doc:"Years whose mean salary is the reference earnings."`
	ReferenceRule   string                 `key:"reference_rule" default:"last" choices:"last,best" reform:"dated" doc:"Whether those are the last years or the best."`
	ReferenceFrom   calendar.Year          `key:"reference_from" default:"0" range:"0,2500" reform:"dated" doc:"First calendar year that can count."`
	Revaluation     string                 `key:"revaluation" default:"wages" choices:"wages,prices,nothing" reform:"dated" doc:"What brings past salaries up to the year of the award."`
	EligibilityAge  Optional[calendar.Age] `key:"eligibility_age" range:"20,100" reform:"dated" needs:"!projection.groups" doc:"Age at which the formula is applied, whenever the claim is made. The result is then indexed as a pension in payment is, and later earnings count at face value."`
	WageLag         int                    `key:"wage_lag" default:"0" range:"0,5" reform:"dated" needs:".rules.eligibility_age" doc:"Years before that age at whose wages earnings and figures are valued."`
	AnnuityInterest Path                   `key:"annuity_interest" default:"0" range:"-0.05,0.2" doc:"Rate at which the variable annuity discounts."`
	WageIndexation  Path                   `key:"wage_indexation" default:"1" range:"0,2" doc:"Share of real wage growth that pensions in payment follow."`
	PriceIndexation Path                   `key:"price_indexation" default:"1" range:"0,2" doc:"Share of inflation that they follow."`
	ExtraIndexation Path                   `key:"extra_indexation" default:"0" range:"-0.5,1" doc:"A further yearly rise."`
	Reserve         float64                `key:"reserve" default:"0" range:"-1e20,1e20" needs:"projection.groups" doc:"The reserve at the start of the base year in money, on top of buffer_fund."`
}

// Accounts are the terms of an accumulation scheme.
type Accounts struct {
	EntryFee      Path           `key:"entry_fee" default:"0" range:"0,0.5" doc:"Share of each contribution that goes in fees."`
	AssetFee      Path           `key:"asset_fee" default:"0" range:"0,0.05" doc:"Share of the balance that goes in fees each year before retirement."`
	ConversionFee Path           `key:"conversion_fee" default:"0" range:"0,0.5" doc:"Share of the balance that goes in fees when it buys the annuity."`
	Loading       Path           `key:"annuity_loading" default:"0" range:"0,0.05" doc:"Taken off the return at which the annuity is priced."`
	Inheritance   string         `key:"inheritance" default:"heirs" choices:"heirs,survivors,reserve" reform:"yes" doc:"Who gets the balances of those who die before retiring: their heirs, their cohort, or the reserve of the scheme that carved_from names."`
	MidYear       bool           `key:"mid_year" default:"false" doc:"Contributions earn half a year's interest, and bear the asset fee, in the year they are paid."`
	Opening       BySex[Profile] `key:"opening_balance" range:"0,1e12" needs:"projection.groups" doc:"Mean balance of everyone of that sex, member or not, as the base year begins, in money and by age in that year. It replaces what past contributions would have left."`
}
