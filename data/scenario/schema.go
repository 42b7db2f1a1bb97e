package scenario

import "github.com/overlap/overlap/data/calendar"

// The structs below are the one source of the scenario format: the parser, the range checks,
// the key reference and the JSON Schema are all derived from their tags. See doc.go for the tags.

// Scenario is a fully resolved description of an economy: a baseline, or a baseline with
// reforms laid over it.
type Scenario struct {
	Title          string           `key:"title" reform:"yes" doc:"One line that names the scenario or reform in tables."`
	Currency       string           `key:"currency" doc:"Name of the unit of money, for labels."`
	Time           Time             `key:"time"`
	Demography     Demography       `key:"demography"`
	Growth         Growth           `key:"growth"`
	Households     Households       `key:"households"`
	Firms          Firms            `key:"firms"`
	World          World            `key:"world"`
	Tax            Tax              `key:"tax"`
	Government     Government       `key:"government"`
	Pension        Pension          `key:"pension"`
	Projection     Projection       `key:"projection"`
	Closure        Closure          `key:"closure"`
	Calibration    Calibration      `key:"calibration"`
	FirstYears     FirstYears       `key:"first_years"`
	StandardCareer StandardCareer   `key:"standard_career" needs:"pension.schemes&!projection.groups"`
	Official       []OfficialFigure `key:"official" limit:"100" reform:"yes" doc:"Published figures that reports set beside the model's, each a table under its name."`
	Matrix         Matrix           `key:"matrix" needs:"calibration.sam"`
	Sectors        Sectors          `key:"sectors" needs:"calibration.sam"`
	Solver         Solver           `key:"solver"`

	provenance
}

// Time is the calendar.
type Time struct {
	BaseYear calendar.Year `key:"base_year" default:"0" range:"0,2200" doc:"First year of the baseline."`
	Horizon  int           `key:"horizon" default:"300" range:"10,5000" doc:"Years solved, counted from the base year."`
	Period   int           `key:"period" default:"1" range:"1,10" doc:"Years in a period."`
}

// Demography describes the population. Without a base-year population it is the stable one
// that Births, CohortGrowth and Mortality imply.
type Demography struct {
	Variant         string                  `key:"variant" default:"medium" choices:"low,medium,high" reform:"yes" doc:"Which fertility, migration and mortality paths apply."`
	LastAge         calendar.Age            `key:"last_age" default:"106" range:"1,120" doc:"Oldest age that anyone reaches."`
	Population      BySex[Profile]          `key:"population" outside:"zero" range:"0,1e9" needs:"!demography.official.population" doc:"People in the base year, by age."`
	Official        Official                `key:"official"`
	CompletedAges   bool                    `key:"completed_ages" default:"false" needs:"demography.mortality|demography.by_year.mortality" doc:"Count people by age last birthday, as a census does: they are on average half a year older, and survive accordingly."`
	Mortality       BySex[Profile]          `key:"mortality" default:"0" range:"0,1" between:"geometric" needs:"!demography.by_year.mortality" doc:"Probability of dying before the next age, in mortality_year."`
	MortalityYear   Optional[calendar.Year] `key:"mortality_year" range:"0,2200" needs:"demography.mortality_trend&!demography.by_year.mortality" doc:"Year that mortality describes; the base year if not given."`
	MortalityTrend  BySex[Profile]          `key:"mortality_trend" default:"0" range:"-0.05,0.1" reform:"yes" needs:"demography.mortality|demography.by_year.mortality" doc:"Yearly fall in the probability of dying, by age, until the year settles."`
	MortalityFactor Path                    `key:"mortality_factor" default:"1" range:"0.2,3" needs:"demography.mortality|demography.by_year.mortality" doc:"Multiplies the probability of dying."`
	MortalityAges   Profile                 `key:"mortality_factor_ages" default:"1" range:"0,1" reform:"yes" needs:"demography.mortality_factor" doc:"How much of mortality_factor's change applies at each age."`
	Fertility       Path                    `key:"fertility" range:"0.5,8" needs:"demography.population|demography.official.population" doc:"Children per woman (total fertility rate). It replaces the births of an official projection."`
	FertilityAges   Profile                 `key:"fertility_ages" outside:"zero" range:"0,1e9" needs:"demography.fertility&!demography.by_year.fertility_ages|demography.official.population&!demography.by_year.fertility_ages" doc:"Relative fertility by the mother's age; its scale does not matter."`
	BoysPerGirl     float64                 `key:"boys_per_girl" default:"1" range:"0.8,1.3" doc:"Sex ratio at birth."`
	Births          Path                    `key:"births" default:"1" range:"1e-9,1e9" needs:"!demography.fertility&!demography.official.population" doc:"People aged 0 each year, before cohort_growth."`
	CohortGrowth    float64                 `key:"cohort_growth" default:"0" range:"-0.05,0.5" needs:"!demography.fertility&!demography.official.population" doc:"Yearly growth of births."`
	Migration       Path                    `key:"migration" default:"0" range:"-1e8,1e8" needs:"demography.population|demography.official.population" doc:"Immigrants less emigrants a year, in people, until the year settles. It adds to those of an official projection."`
	MigrationAges   BySex[Profile]          `key:"migration_ages" outside:"zero" range:"-1e9,1e9" needs:"demography.migration" doc:"Relative net migration by age; scaled to sum to one over ages and sexes."`
	PastMigration   PastMigration           `key:"past_migration" needs:"demography.migration"`
	Immigration     GrossMigration          `key:"immigration" needs:"demography.population|demography.official.population"`
	Emigration      GrossMigration          `key:"emigration" needs:"demography.population|demography.official.population"`
	ByYear          ByYear                  `key:"by_year"`
	Settles         calendar.Year           `key:"settles" default:"2100" range:"0,3000" needs:"demography.mortality_trend|demography.migration|demography.by_year.mortality|demography.immigration.people|demography.emigration.people" doc:"From this year mortality stops falling and migration keeps its rates by age, so that the population becomes stable."`
	Low             Variant                 `key:"low" needs:"demography.variant=low" keep:"yes"`
	High            Variant                 `key:"high" needs:"demography.variant=high" keep:"yes"`
}

// Variant holds what a demographic variant changes in the medium paths.
type Variant struct {
	Fertility       Path `key:"fertility_change" default:"0" range:"-2,2" doc:"Added to demography.fertility."`
	Migration       Path `key:"migration_change" default:"0" range:"-1e8,1e8" doc:"Added to demography.migration."`
	MortalityFactor Path `key:"mortality_factor" default:"1" range:"0.2,3" needs:"demography.mortality|demography.by_year.mortality" doc:"Multiplies the probability of dying at every age."`
}

// Growth is technical progress in the private and the public good.
type Growth struct {
	Productivity       Path          `key:"productivity" default:"0" range:"-0.08,0.08" doc:"Labour-augmenting growth a year."`
	PublicProductivity Path          `key:"public_productivity" range:"-0.08,0.08" needs:"government.consumption|government.flat_consumption|calibration.sam" doc:"Productivity growth of the public good; that of the private good if not given."`
	EqualFrom          calendar.Year `key:"equal_from" default:"2100" range:"0,3000" needs:"growth.public_productivity|government.service_elasticity" doc:"After this year public productivity and public services a head grow with private productivity."`
}

// Households holds preferences and the age profiles that all types share.
type Households struct {
	EntryAge       calendar.Age      `key:"entry_age" default:"15" range:"0,40" doc:"Age at which people start to decide, with no assets."`
	DiscountFactor float64           `key:"discount_factor" default:"0.99" range:"0.3,1.15" doc:"Weight of next year's utility, β."`
	Elasticity     float64           `key:"intertemporal_elasticity" default:"1" range:"0.1,3" doc:"Elasticity of intertemporal substitution; 1 is log utility."`
	Utility        string            `key:"utility" default:"leisure" choices:"leisure,hours,ces,fixed_hours" doc:"How work enters utility: separable in leisure, separable in hours, in a CES bundle with consumption, or not at all (everyone works max_hours)."`
	LeisureWeight  float64           `key:"leisure_weight" default:"1" range:"1e-4,1e4" needs:"households.utility=leisure,hours,ces" doc:"Weight on leisure or on the burden of hours, ψ."`
	LeisureAges    BySex[Profile]    `key:"leisure_weight_ages" default:"1" range:"1e-6,1e6" needs:"households.utility=leisure,hours,ces" doc:"Multiplies leisure_weight, by age."`
	Curvature      float64           `key:"leisure_curvature" default:"2" range:"0.5,10" needs:"households.utility=leisure" doc:"Curvature of the utility of leisure, ω."`
	Frisch         float64           `key:"frisch_elasticity" default:"0.5" range:"0.05,3" needs:"households.utility=hours" doc:"Elasticity of hours to the wage at a given marginal utility of wealth."`
	Substitution   float64           `key:"leisure_substitution" default:"1" range:"0.2,3" needs:"households.utility=ces" doc:"Elasticity of substitution between consumption and leisure; 1 is Cobb-Douglas."`
	MinHours       float64           `key:"min_hours" default:"0" range:"0,0.9" needs:"households.utility=leisure,hours,ces" doc:"Least work before retirement, as a share of the time that school leaves."`
	MaxHours       Optional[float64] `key:"max_hours" range:"0.05,100" doc:"Most work, as a share of the time that school leaves. If not given: 1, or no bound where utility is hours."`
	Efficiency     BySex[Profile]    `key:"efficiency" default:"1" range:"0,100" doc:"Efficiency units in an hour's work, by age."`
	Schooling      BySex[Profile]    `key:"schooling" default:"0" range:"0,0.95" needs:"households.utility=leisure,ces,fixed_hours|households.min_hours|households.max_hours|calibration.hours|projection.groups" doc:"Share of time spent in education, by age."`
	Needs          BySex[Profile]    `key:"needs" default:"1" range:"0.1,10" doc:"Household size in adult equivalents for each adult, by age: a weight on the utility of consumption."`
	SurvivorNeeds  float64           `key:"survivor_needs" default:"1" range:"0.5,2" needs:"demography.mortality|demography.official.population" doc:"Needs of an adult whose partner has died, over those of each adult in a couple."`
	Health         BySex[Profile]    `key:"health" default:"1" range:"0.05,2" doc:"Health index by age: a weight on the utility of consumption."`
	Borrowing      string            `key:"borrowing" default:"limited" choices:"limited,free" doc:"Whether assets must stay above minus borrowing_limit."`
	BorrowingLimit float64           `key:"borrowing_limit" default:"0" range:"0,10" needs:"households.borrowing=limited" doc:"Largest debt a person, an amount. Nobody may owe anything at the last age."`
	BequestWeight  float64           `key:"bequest_weight" default:"0" range:"0,100" doc:"Weight on the utility of leaving an estate, φ. With zero all bequests are accidental."`
	BequestShift   float64           `key:"bequest_shift" default:"0" range:"0,100" needs:"households.bequest_weight" doc:"An amount added to the estate in utility, which makes bequests a luxury."`
	Estates        string            `key:"estates" default:"next_period" choices:"next_period,same_period" needs:"demography.mortality|households.bequest_weight" doc:"Whether heirs get an estate next period, with interest, or in the period of death."`
	Heirs          Profile           `key:"heirs" default:"1" range:"0,1e6" needs:"demography.mortality|households.bequest_weight" doc:"Relative inheritance a person, by age."`
	InitialWealth  BySex[Profile]    `key:"initial_wealth" range:"0,1e15" doc:"Relative assets a person at the start of the base year, by age, without pension rights; scaled to the opening balance sheet. If not given they are those of the stationary life cycle."`
	Annuities      Path              `key:"annuities" default:"0" range:"0,1" needs:"demography.mortality|households.bequest_weight" doc:"Share of the assets saved in a year that are held as fair life annuities."`
	WageShare      float64           `key:"wage_share" default:"1" range:"0.3,1" needs:"tax.income.form=brackets,two_parameter,zones|pension.schemes&!projection.groups" doc:"Gross wages as a share of earnings, which also include what employers pay for pensions and other benefits. Only wages bear the progressive tax, and standard careers are measured against them."`
	Retirement     string            `key:"retirement" default:"legal_age" choices:"legal_age,chosen" needs:"!pension.not_retired" doc:"Whether everyone stops work at pension.retirement_age, or that is the normal age and people choose when to stop."`
	Exit           Exit              `key:"exit" needs:"households.retirement=chosen"`
	Groups         IncomeGroups      `key:"groups"`
	Risk           Risk              `key:"risk"`
	Types          []Type            `key:"types" limit:"200" doc:"Kinds of household, each a table under its name. With none, there is one type, all."`
}

// Type is one kind of household.
type Type struct {
	Name        string
	Sex         string  `key:"sex" default:"both" choices:"male,female,both" doc:"Whose survival, profiles and retirement age the type has."`
	Share       float64 `key:"share" default:"1" range:"1e-6,1" doc:"Share of the people of that sex, at the entry age. Each sex's shares sum to one."`
	Efficiency  Profile `key:"efficiency" default:"1" range:"0,100" doc:"Multiplies households.efficiency."`
	Needs       Profile `key:"needs" default:"1" range:"0.1,10" doc:"Multiplies households.needs."`
	Mortality   Profile `key:"mortality" default:"1" range:"0.01,100" between:"geometric" needs:"demography.mortality|demography.by_year.mortality|demography.official.population" doc:"Probability of dying, relative to the other types of that sex, by age. Together they still have the population's."`
	WorkCost    Profile `key:"work_cost" default:"1" range:"0,10" needs:"households.retirement=chosen" doc:"Multiplies households.exit.work_cost."`
	ForcedExits Profile `key:"forced_exits" default:"1" range:"0,20" needs:"households.exit.forced" doc:"Multiplies households.exit.forced."`
	Goods       []Good  `key:"goods" limit:"65" needs:"calibration.sam" doc:"Goods of which the type buys more or less than others do, each a table under its sector's code."`
}

// Firms is the technology.
type Firms struct {
	Productivity       float64 `key:"productivity" default:"1" range:"1e-3,1e3" doc:"Total factor productivity in the base year."`
	CapitalShare       float64 `key:"capital_share" default:"0.33" range:"0.05,0.7" doc:"Capital's share of output, α."`
	Depreciation       float64 `key:"depreciation" default:"0.05" range:"0,1" doc:"Share of capital that wears out in a year, δ."`
	AdjustmentCost     float64 `key:"adjustment_cost" default:"0" range:"0,50" doc:"Scale of the cost of installing capital, ε."`
	AdjustmentExponent float64 `key:"adjustment_exponent" default:"2" range:"1.5,4" needs:"firms.adjustment_cost" doc:"Power of the investment rate in that cost, η."`
}

// World is the link to other economies.
type World struct {
	Open             bool              `key:"open" default:"false" doc:"A small open economy, or a closed one whose own saving sets the interest rate."`
	InterestRate     Path              `key:"interest_rate" default:"0.03" range:"-0.01,0.2" needs:"world.open=true" doc:"Real return abroad, a year."`
	NetForeignAssets Optional[float64] `key:"net_foreign_assets" range:"-2,5" needs:"world.open=true" doc:"At the start of the base year, as a share of a year's GDP; households' opening assets are scaled to match. If not given they are those of the stationary life cycle."`
	RateSensitivity  float64           `key:"rate_sensitivity" default:"0" range:"0,0.2" needs:"world.net_foreign_assets" doc:"Fall in the return at home for each year's GDP by which foreign assets exceed net_foreign_assets. With zero, capital is perfectly mobile."`
}

// Tax holds the tax rates. The one that closes the budget moves away from its value here.
type Tax struct {
	Consumption       Path `key:"consumption" default:"0" range:"-0.5,2" doc:"On private consumption, as a share of its price before tax."`
	Labour            Path `key:"labour" default:"0" range:"-0.5,0.9" doc:"On earnings."`
	Capital           Path `key:"capital" default:"0" range:"-0.5,1" doc:"On households' interest."`
	Profit            Path `key:"profit" default:"0" range:"0,0.8" doc:"On firms' profit after depreciation and adjustment costs."`
	Rental            Path `key:"rental" default:"0" range:"-0.5,2" doc:"Paid by firms on top of the rentals of capital, before depreciation."`
	ExtraVAT          Path `key:"extra_vat" default:"0" range:"-0.5,1" needs:"calibration.sam" doc:"Points added to the matrix's rate of VAT on every good that households and the government consume. It is zero in the base year."`
	Payroll           Path `key:"payroll" default:"0" range:"0,1" doc:"Paid by firms on top of earnings."`
	Pension           Path `key:"pension" default:"0" range:"0,0.9" needs:"pension.schemes" doc:"On pensions."`
	Transfers         Path `key:"transfers" default:"0" range:"0,0.9" needs:"government.taxed_transfers|government.flat_taxed_transfer|government.by_age.taxed_change" doc:"On taxed transfers."`
	PublicConsumption Path `key:"public_consumption" default:"0" range:"0,1" needs:"government.consumption|government.flat_consumption" doc:"On the government's own purchases, which it pays to itself."`
	LumpSum           Path `key:"lump_sum" default:"0" range:"-10,10" doc:"An amount a year from each adult."`

	Income IncomeTax `key:"income"`
}

// Government is central and local government, apart from taxes and pensions.
type Government struct {
	Consumption       BySex[Profile]    `key:"consumption" default:"0" range:"0,100" reform:"yes" doc:"Public consumption a person and year by age, an amount."`
	FlatConsumption   Path              `key:"flat_consumption" default:"0" range:"0,100" doc:"Public consumption a person and year at every age, an amount."`
	ServiceElasticity float64           `key:"service_elasticity" default:"1" range:"0,2" needs:"government.consumption|government.flat_consumption" doc:"Growth of public services a head, as a multiple of productivity growth, until growth.equal_from."`
	TaxedTransfers    BySex[Profile]    `key:"taxed_transfers" default:"0" range:"-10,10" reform:"yes" doc:"Taxed transfers a person and year by age, an amount. Children's go to adults in equal parts."`
	Transfers         BySex[Profile]    `key:"transfers" default:"0" range:"-10,10" reform:"yes" doc:"Untaxed transfers a person and year by age, an amount. Children's go to adults in equal parts."`
	ByAge             TransfersByAge    `key:"by_age"`
	FlatTaxedTransfer Path              `key:"flat_taxed_transfer" default:"0" range:"-10,10" doc:"Taxed transfer a person and year at every age, an amount."`
	FlatTransfer      Path              `key:"flat_transfer" default:"0" range:"-10,10" doc:"Untaxed transfer a person and year at every age, an amount."`
	Indexation        string            `key:"indexation" default:"wages" choices:"wages,productivity" needs:"government.taxed_transfers|government.transfers|government.flat_taxed_transfer|government.flat_transfer|government.by_age.taxed_change|government.by_age.change|government.bridge_benefit|government.disability_benefit|calibration.budget=true" doc:"What transfers grow with."`
	BridgeBenefit     Path              `key:"bridge_benefit" default:"0" range:"0,10" needs:"households.retirement=chosen" doc:"Untaxed benefit a year, an amount, for whoever has stopped work and cannot yet claim a pension."`
	DisabilityBenefit Path              `key:"disability_benefit" default:"0" range:"0,10" needs:"households.exit.forced" doc:"Paid on top of that to those who were forced to stop."`
	FromHouseholds    Path              `key:"transfers_from_households" default:"0" range:"0,0.2" doc:"Fees and other transfers that adults pay in equal parts, as a share of output."`
	Abroad            Path              `key:"transfers_abroad" default:"0" range:"-0.2,0.2" doc:"Net transfers to other countries, as a share of output."`
	Investment        Path              `key:"investment" default:"0" range:"0,0.2" doc:"Public investment, as a share of output."`
	Depreciation      Path              `key:"depreciation" default:"0" range:"0,0.1" doc:"Wear of public capital, as a share of output. It counts in public consumption, revenue and GDP alike."`
	Debt              float64           `key:"debt" default:"0" range:"-2,3" needs:"!government.debt_of_output" doc:"Public net debt in the base year, buffer funds netted, as a share of a year's GDP."`
	DebtOfOutput      Optional[float64] `key:"debt_of_output" range:"-2,3" doc:"In place of debt: the same at the start of the base year, as a share of a year's output before taxes on products."`
	InterestRate      Path              `key:"interest_rate" range:"-0.05,0.2" doc:"Real rate on gross public debt, a year; the market's if not given. Households and funds hold the debt, and earn that much less."`
	Assets            float64           `key:"assets" default:"0" range:"0,3" reform:"yes" doc:"The government's least financial assets, as a share of a year's GDP. They turn net debt into gross."`
}

// Pension holds the retirement age and the schemes.
type Pension struct {
	RetirementAge BySex[Path] `key:"retirement_age" default:"65" range:"1,100" born:"yes" months:"yes" needs:"!pension.not_retired" doc:"Age at which work ends and pensions begin or, where retirement is chosen, the normal age. It may be fractional. Whoever has retired stays retired. The members of a pension fund may stop work earlier or later."`
	EarliestAge   BySex[Path] `key:"earliest_age" range:"1,100" born:"yes" months:"yes" needs:"households.retirement=chosen" doc:"Age from which a pension may be claimed; retirement_age if not given."`
	LatestAge     BySex[Path] `key:"latest_age" range:"1,100" born:"yes" months:"yes" needs:"households.retirement=chosen" doc:"Age at which whoever still works claims a pension. If not given, it is the later of retirement_age and households.exit.last_age."`
	NotRetired    Profile     `key:"not_retired" range:"0,1" doc:"Share of the year not spent in retirement, by age, in place of retirement_age. For flat schemes only."`
	Longevity     Longevity   `key:"follows_longevity" needs:"!pension.not_retired"`
	Schemes       []Scheme    `key:"schemes" limit:"20" reform:"yes" doc:"The pension schemes, each a table under its name."`
}

// Scheme is one pension scheme. A needs tag that starts with a dot names a key of the same scheme.
type Scheme struct {
	Name             string
	Kind             string                  `key:"kind" required:"yes" choices:"notional,funded,pension_fund,accumulation,defined_benefit,pension_base,supplementary,points,flat,guarantee" instead:"Set its contribution_rate to 0 and add a scheme of the new kind: the old one goes on paying the rights earned in it." doc:"Notional accounts, funded accounts, a pension fund with disablement and spouse insurance, funded accounts with fees and annuities by sex, benefits by formula, a share of some years' earnings, funded accounts with rates by age and cohort, points, a flat pension, or a top-up of another scheme's pension."`
	ContributionRate Path                    `key:"contribution_rate" default:"0" range:"0,0.6" doc:"Share of pensionable earnings paid in."`
	Base             float64                 `key:"pensionable_share" default:"1" range:"0.1,1" needs:".contribution_rate|.kind=supplementary,points" reform:"dated" doc:"Share of earnings that is pensionable."`
	Ceiling          Path                    `key:"ceiling" range:"0.1,100" needs:".kind=notional,funded,accumulation,defined_benefit,pension_base,supplementary,points,pension_fund" doc:"Yearly earnings above this amount, which follows wages, earn no rights; the contribution on them goes to the government."`
	Started          Optional[calendar.Year] `key:"started" range:"0,2200" needs:".kind=notional,funded,pension_fund,accumulation,supplementary,points" reform:"yes" doc:"First year of contributions, where the scheme is not yet mature in the base year."`
	Benefits         Path                    `key:"benefit_factor" default:"1" range:"0,5" born:"yes" needs:".kind=notional,defined_benefit,pension_base,points,flat,guarantee" doc:"Multiplies every pension paid in the year; 0 stops them."`
	Norm             Path                    `key:"norm" default:"0" range:"0,0.05" needs:".kind=notional" doc:"Growth paid in advance: the divisor discounts at it, and pensions follow wages less it."`
	Divisor          string                  `key:"divisor" default:"monthly" choices:"monthly,annual" needs:".kind=notional" reform:"dated" doc:"Whether the divisor assumes monthly payments or one at the start of each year."`
	Brake            bool                    `key:"brake" default:"false" reform:"yes" needs:".kind=notional,defined_benefit,pension_base,points&.closure=buffer_fund" doc:"Automatic balancing: indexation slows while the scheme's liabilities exceed its assets."`
	BrakeDamping     float64                 `key:"brake_damping" default:"3" range:"1,10" reform:"yes" needs:".brake=true" doc:"The balance ratio's distance from one is divided by this."`
	Costs            Path                    `key:"administration_cost" default:"0" range:"0,0.02" needs:".kind=notional" doc:"Yearly cost of running the scheme, as a share of the balances of those who have not retired. It is taken from those balances."`
	Threshold        Path                    `key:"threshold" default:"0" range:"0,10" needs:".kind=notional,funded&!projection.groups" doc:"Whoever earns less in a year than this amount, which follows prices, earns no rights; the contribution goes to the government."`
	UpperRateFrom    Path                    `key:"upper_rate_from" range:"0.1,100" needs:".kind=funded,accumulation&.contribution_rate&!projection.groups" doc:"Yearly earnings above this amount, which follows wages, bear upper_rate in place of contribution_rate."`
	UpperRate        Path                    `key:"upper_rate" required:"yes" range:"0,0.6" needs:".upper_rate_from" doc:"Share of those earnings that is paid in."`
	Amount           Path                    `key:"amount" default:"0" range:"0,10" needs:".kind=flat,guarantee" doc:"The full pension a year: see indexation."`
	Indexation       string                  `key:"indexation" default:"wages" choices:"wages,productivity,prices,wage_rate,mean_earnings,last_earnings" needs:".kind=flat,guarantee" reform:"dated" doc:"The amount grows with wages, with productivity or not at all; with wage_rate it is a share of the current wage per efficiency unit, with mean_earnings of the mean earnings of all who have not retired, and with last_earnings of those in the period before."`
	Tests            string                  `key:"tests" needs:".kind=guarantee" reform:"yes" doc:"Name of the scheme whose pension reduces the guarantee; if not given, of those whose pension depends on earnings, the one with the highest contribution rate in the base year."`
	Taper            Path                    `key:"taper" default:"1" range:"0,2" needs:".kind=guarantee" doc:"Guarantee lost for each unit of the tested pension."`
	SecondTaperFrom  Path                    `key:"second_taper_from" range:"0.001,10" needs:".kind=guarantee" doc:"The tested pension a year above which second_taper takes the place of taper. It is indexed as amount is."`
	SecondTaper      Path                    `key:"second_taper" required:"yes" range:"0,2" needs:".second_taper_from" doc:"Guarantee lost for each unit of the tested pension above second_taper_from."`
	FromNormalAge    bool                    `key:"from_normal_age" default:"false" reform:"dated" needs:".kind=flat,guarantee&households.retirement=chosen" doc:"Whether those who claim early must wait for this pension until the normal age."`
	Spread           float64                 `key:"spread" default:"0.5" range:"0.01,1" needs:".kind=guarantee" reform:"dated" doc:"Members' own pensions lie evenly within this share above and below their type's mean, so that some of a cohort qualify and some do not."`
	Closure          string                  `key:"closure" default:"state" choices:"state,buffer_fund,contribution_rate,benefits,consumption_tax,labour_tax,capital_tax,rental_tax,extra_vat" reform:"yes" needs:".kind=notional,defined_benefit,pension_base,points,flat,guarantee" doc:"What covers the scheme's gap: the government, its buffer fund, or an instrument of its own that balances it every year."`
	StateTransfer    bool                    `key:"keeps_state_transfer" default:"false" reform:"yes" needs:".closure=contribution_rate,benefits,consumption_tax,labour_tax,capital_tax,rental_tax,extra_vat" doc:"Whether the government goes on covering the base year's deficit, as an amount for each adult that grows with productivity. The scheme's instrument then covers only the rest."`
	Buffer           float64                 `key:"buffer_fund" default:"0" range:"0,2" needs:".kind=notional,defined_benefit,pension_base,points,flat,guarantee" instead:"It is the stock of the base year: change it for baseline and reform alike, with --set. A reform can move a reserve by the closure or buffer_limit of its scheme." doc:"The buffer fund at the start of the base year, as a share of a year's GDP."`
	BufferLimit      Optional[float64]       `key:"buffer_limit" range:"0,5" reform:"yes" needs:".closure=buffer_fund" doc:"What the buffer fund holds, or owes, beyond this share of a year's GDP passes to the government. A ring-fenced fund's limit grows from the base year with output at basic prices."`
	RingFenced       bool                    `key:"ring_fenced" default:"false" reform:"yes" needs:".closure=buffer_fund" doc:"Whether the closure rule leaves the buffer fund out of public debt. The fund then takes up the scheme's gap with no change in taxes."`
	AtDepletion      string                  `key:"at_depletion" default:"borrow" choices:"borrow,scheduled,payable" reform:"yes" needs:".closure=buffer_fund&!projection.groups" doc:"When the buffer fund is empty: it borrows; the government pays what scheduled benefits lack; or benefits are cut to what income pays for."`
	Resume           Path                    `key:"contributions_resume" range:"0,1e12" needs:".kind=defined_benefit,points,flat,guarantee&.contribution_rate&projection.ceiling&!projection.groups" doc:"Yearly earnings, in money, above which contributions are due again, and earn no rights. At or below projection.ceiling, all earnings bear them."`
	ResumeFollows    string                  `key:"resume_follows" default:"wages" choices:"wages,prices,nothing" reform:"dated" needs:".contributions_resume" doc:"What that amount grows with."`
	InsuredShare     BySex[Path]             `key:"insured_share" default:"1" range:"0.1,3" needs:".kind=defined_benefit,points&!projection.groups" doc:"A type's mean old-age pension, over that which its own earnings bring: below one if some are not insured, and above with credits for other periods. Standard careers leave it out."`
	BondShare        float64                 `key:"government_bond_share" default:"0" range:"0,1" reform:"yes" needs:".buffer_fund|.closure=buffer_fund" doc:"Share of the buffer fund held in the government's bonds, which gross debt leaves out. That part earns government.interest_rate."`
	Fund             Fund                    `key:"fund" needs:".kind=pension_fund"`
	Basis            Basis                   `key:"basis" needs:".kind=pension_fund"`
	Experience       Experience              `key:"experience" needs:".kind=pension_fund"`
	CarvedFrom       string                  `key:"carved_from" reform:"yes" needs:"projection.groups&.kind=notional,funded,accumulation" doc:"Name of the scheme out of whose contributions this one's are paid."`
	Participation    Path                    `key:"participation" default:"1" range:"0,1" needs:"projection.groups&.kind=notional,funded,accumulation" doc:"Share of the members who take part."`
	Cohorts          BySex[Profile]          `key:"participation_cohorts" default:"1" range:"0,1" reform:"yes" needs:"projection.groups&.kind=notional,funded,accumulation" doc:"Multiplies participation, by age in the base year. The unborn have the value of age 0."`
	AlsoTests        []string                `key:"also_tests" needs:"projection.groups&.kind=guarantee" reform:"yes" doc:"Further schemes whose mean pensions reduce the guarantee."`
	OldAge           OldAge                  `key:"old_age" needs:".kind=defined_benefit"`
	Invalidity       Invalidity              `key:"invalidity" needs:"projection.groups&.kind=defined_benefit"`
	Survivors        Survivors               `key:"survivors" needs:"projection.groups&.kind=defined_benefit"`
	Rules            BenefitRules            `key:"rules" needs:".kind=defined_benefit"`
	Accounts         Accounts                `key:"accounts" needs:".kind=accumulation"`
	PensionBase      PensionBase             `key:"base" needs:".kind=pension_base"`
	Supplement       Supplement              `key:"supplement" needs:".kind=supplementary"`
	Points           Points                  `key:"points" needs:".kind=points"`
	Automatic        Automatic               `key:"automatic" needs:".kind=notional,defined_benefit,pension_base,points,flat,guarantee&!projection.groups"`
	Disability       Disability              `key:"disability" needs:".kind=defined_benefit,points&!projection.groups"`
	Widows           Widows                  `key:"widows" needs:".kind=defined_benefit,points&!projection.groups"`
	Opening          OpeningTable            `key:"opening" needs:".kind=notional,funded,accumulation,defined_benefit,points&!projection.groups"`
	Claiming         Claiming                `key:"claiming" needs:".kind=defined_benefit,pension_base,points,flat&!pension.not_retired"`
}

// Closure says how the public budget is closed.
type Closure struct {
	Instrument string                  `key:"instrument" default:"consumption_tax" choices:"consumption_tax,labour_tax,capital_tax,income_tax,contribution_rate,benefits,lump_sum,public_consumption,rental_tax,extra_vat,progressive_tax" reform:"yes" doc:"What moves to close the budget."`
	Scheme     string                  `key:"scheme" reform:"yes" needs:"closure.instrument=contribution_rate,benefits" doc:"The scheme whose contribution rate or benefits move; if not given, of those that are not funded, the one with the highest contribution rate in the base year."`
	Rule       string                  `key:"rule" default:"balanced" choices:"balanced,gradual,smooth,debt_target" reform:"yes" doc:"Hold the debt ratio every year, let debt return to its target by degrees, make one permanent change, or bring the debt ratio to a target in equal steps."`
	DebtTarget Optional[float64]       `key:"debt_target" range:"-2,3" reform:"yes" needs:"closure.rule=debt_target,gradual" doc:"Public net debt to reach and then hold, as a share of a year's GDP. If not given, it is 0 under debt_target, and the opening ratio under gradual."`
	TargetYear Optional[calendar.Year] `key:"target_year" range:"1,7000" reform:"yes" needs:"closure.rule=debt_target,gradual" doc:"Year in which the target is reached, in equal steps. If not given, that takes 40 years under debt_target, and the target holds at once under gradual."`
	Speed      float64                 `key:"speed" default:"0.1" range:"0,1" reform:"yes" needs:"closure.rule=gradual" doc:"Share of its distance from the target that debt makes up in a year. With zero, debt grows with the trend of the economy."`
	StartYear  Optional[calendar.Year] `key:"start_year" range:"1,7000" reform:"yes" doc:"First year in which the instrument closes the budget. Until then it stays as it was, and debt floats."`
}

// Calibration holds base-year targets. Each fits the parameter that its fits tag names.
type Calibration struct {
	SAM               File              `key:"sam" doc:"A social accounting matrix or input-output table. The economy gets its sectors and its base year is that matrix, which replaces the targets for GDP and its uses."`
	GDP               Optional[float64] `key:"gdp" range:"1e-6,1e20" fits:"firms.productivity" doc:"A year's GDP in money. It also makes base-year GDP a head the unit of every amount."`
	Hours             Optional[float64] `key:"hours" range:"0.05,0.9" fits:"households.leisure_weight" needs:"households.utility=leisure,hours,ces" doc:"Mean hours of adults who have not retired, as a share of their time."`
	Consumption       Optional[float64] `key:"consumption" range:"0.2,1.2" fits:"households.discount_factor" needs:"world.open=true&world.net_foreign_assets" doc:"Private consumption as a share of GDP."`
	InterestRate      Optional[float64] `key:"interest_rate" range:"0,0.2" fits:"households.discount_factor" needs:"world.open=false" keep:"yes" doc:"The return on capital of a closed economy."`
	Investment        Optional[float64] `key:"investment" range:"0.05,0.6" fits:"firms.capital_share" doc:"Private and public investment as a share of GDP."`
	PublicConsumption Optional[float64] `key:"public_consumption" range:"0.01,0.6" needs:"government.consumption|government.flat_consumption" doc:"Public consumption as a share of GDP. It fits one scale on all public consumption."`
	PublicOfOutput    Optional[float64] `key:"public_consumption_of_output" range:"0.01,0.6" needs:"!calibration.public_consumption" doc:"The same, as a share of output at basic prices."`
	Employment        AgeBands          `key:"employment" needs:"households.retirement=chosen"`
	Claimed           AgeBands          `key:"claimed" needs:"households.retirement=chosen&!calibration.employment"`
	BaseYearWages     bool              `key:"base_year_wages" default:"false" needs:"!projection.groups" doc:"Whether amounts that follow wages have their stated value in the base year itself. Otherwise they have it at the wage of the stationary economy before it."`
	Budget            bool              `key:"budget" default:"false" doc:"Fit an untaxed flat transfer so that the base year's budget closes with the closing instrument at its stated value."`
}

// Solver holds the one numerical setting.
type Solver struct {
	Tolerance float64 `key:"tolerance" default:"1e-10" range:"1e-12,1e-4" doc:"Largest residual accepted, as a share of GDP."`
}
