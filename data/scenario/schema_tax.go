package scenario

import "github.com/overlap/overlap/data/calendar"

// IncomeTax is a progressive tax on each person's yearly income, paid on top of the proportional taxes.
type IncomeTax struct {
	Form             string        `key:"form" default:"none" choices:"none,brackets,two_parameter,zones" reform:"yes" doc:"No such tax, marginal rates by bracket, T = y − λ·y^(1−τ), or a quadratic in each zone of income."`
	Brackets         []Bracket     `key:"brackets" limit:"30" reform:"yes" needs:"tax.income.form=brackets" doc:"The brackets, each a table under its name. Income below the lowest bears no tax."`
	Zones            []Zone        `key:"zones" limit:"30" reform:"yes" needs:"tax.income.form=zones" doc:"The zones, each a table under its name. Within one the tax rises by a·u² + b·u, where u is the income above its start, over zone_step."`
	ZoneStep         float64       `key:"zone_step" default:"10000" range:"1e-6,1e12" reform:"yes" needs:"tax.income.form=zones" doc:"The income that counts as one in a zone's quadratic."`
	Allowance        Path          `key:"allowance" default:"0" range:"0,1e12" needs:"tax.income.form=brackets,zones" doc:"Taken off everyone's yearly income before the brackets or zones apply."`
	PensionAllowance Path          `key:"pension_allowance" default:"0" range:"0,1e12" needs:"tax.income.form=brackets,zones&pension.schemes" doc:"A further allowance for whoever draws a pension."`
	Level            Path          `key:"level" default:"1" range:"0.05,1e6" needs:"tax.income.form=two_parameter" doc:"What is left of an income of one, λ."`
	Progressivity    Path          `key:"progressivity" default:"0" range:"0,0.6" needs:"tax.income.form=two_parameter" doc:"One less the elasticity of income after this tax to income before it, τ."`
	InMoney          bool          `key:"in_money" default:"false" reform:"yes" needs:"tax.income.form=brackets,two_parameter,zones" doc:"Whether the schedule's incomes are in the base year's money, and not amounts."`
	PensionShare     Path          `key:"pension_share" default:"1" range:"0,1" needs:"tax.income.form=brackets,two_parameter,zones&pension.schemes" doc:"Share of pensions that counts as income."`
	DeductibleShare  Path          `key:"deductible_share" default:"0" range:"0,1" needs:"tax.income.form=brackets,two_parameter,zones&pension.schemes" doc:"Share of pension contributions that is taken off income."`
	Indexation       string        `key:"indexation" default:"wages" choices:"wages,productivity,prices" reform:"yes" needs:"tax.income.form=brackets,two_parameter,zones" doc:"What the schedule's incomes grow with."`
	PricesUntil      calendar.Year `key:"prices_until" required:"yes" range:"0,7000" reform:"yes" needs:"tax.income.indexation=prices" doc:"Last year in which they follow prices. They then grow with productivity, or in the end all income would bear the top rate."`
}

// Bracket is a range of income with one marginal rate.
type Bracket struct {
	Name string
	From Path `key:"from" required:"yes" range:"0,1e12" doc:"Yearly income, less allowances, at which the bracket starts."`
	Rate Path `key:"rate" required:"yes" range:"-0.5,0.9" doc:"Marginal rate from there to the next bracket."`
}

// Zone is a range of income in which the marginal rate is a straight line.
type Zone struct {
	Name string
	From Path `key:"from" required:"yes" range:"0,1e12" doc:"Yearly income, less allowances, at which the zone starts."`
	A    Path `key:"a" default:"0" range:"-1e12,1e12" doc:"Coefficient of u². It is zero in the highest zone."`
	B    Path `key:"b" required:"yes" range:"-1e12,1e12" doc:"Coefficient of u: the marginal rate at the zone's start, times zone_step."`
}
