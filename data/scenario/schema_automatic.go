package scenario

// Automatic holds the rules by which a public scheme answers its own results. Each is a formula in
// money at current prices, in which wages(-1) is last year's wages.
type Automatic struct {
	Indexation       string `key:"indexation" reform:"dated" needs:".kind=defined_benefit,pension_base,points,flat,guarantee" doc:"Formula for the factor by which pensions in payment, the value of a point or the flat amount rise from last year, in place of their stated indexation."`
	ContributionRate string `key:"contribution_rate" reform:"dated" doc:"Formula for the contribution rate after the base year. What it adds to the stated rate earns no rights."`
	Subsidy          string `key:"subsidy" reform:"dated" doc:"Formula for what the government pays the scheme in a year."`
}

// Disability is the pensions that a scheme pays before the old-age pension begins.
type Disability struct {
	Prevalence  BySex[Profile] `key:"prevalence" default:"0" range:"0,0.5" doc:"Share of those who have not claimed an old-age pension that draws a disability pension, by age. Its highest share gets an old-age pension without deduction or credit."`
	Factor      Path           `key:"prevalence_factor" default:"1" range:"0,2" needs:".disability.prevalence" doc:"Multiplies that share at every age."`
	Entitlement Path           `key:"entitlement" required:"yes" range:"0,200" needs:".disability.prevalence" doc:"What a new disability pension is reckoned on: a number of points or, under a formula, a full career at this multiple of mean earnings."`
	YearsDrawn  float64        `key:"years_drawn" default:"10" range:"1,40" needs:".kind=defined_benefit&.disability.prevalence" doc:"Mean years for which one is drawn, and so indexed."`
}

// Widows is what a scheme pays its pensioners as survivors.
type Widows struct {
	Share  BySex[Profile] `key:"share" default:"0" range:"0,1" doc:"Share of pensioners who are widowed, by age."`
	Factor Path           `key:"share_factor" default:"1" range:"0,2" needs:".widows.share" doc:"Multiplies that share at every age."`
	TopUp  BySex[Path]    `key:"top_up" required:"yes" range:"0,3" needs:".widows.share" doc:"What a widow or widower gets on top of their own pension, as a share of it."`
}

// OpeningTable is what people hold as the base year begins, by their age in it. Where it is zero
// they hold what the stationary economy has left them.
type OpeningTable struct {
	Pensions BySex[Profile] `key:"pensions" outside:"zero" range:"0,1e12" doc:"Mean yearly pension of those who have claimed, in money, with any top-up as a survivor."`
	Rights   BySex[Profile] `key:"rights" outside:"zero" range:"0,1e12" doc:"Mean rights of those who have not: a balance in money, a number of points or, under a formula, the sum of insured earnings revalued with wages."`
}
