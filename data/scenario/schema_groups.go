package scenario

import "github.com/overlap/overlap/data/calendar"

// IncomeGroups splits each type of household by its earning power, the lowest group first.
type IncomeGroups struct {
	Count       int               `key:"count" default:"1" range:"1,20" doc:"Groups into which each type is split. They are named after it, from NAME-1, the lowest."`
	Dispersion  float64           `key:"dispersion" default:"0" range:"0,2" needs:"households.groups.count&!households.groups.gini&!households.groups.earnings" doc:"Standard deviation of log earning power. Each group has the mean of its part of that lognormal distribution."`
	Gini        Optional[float64] `key:"gini" range:"0,0.8" needs:"households.groups.count&!households.groups.earnings" doc:"Gini coefficient of earning power between a type's groups, to which the dispersion is fitted."`
	Earnings    []float64         `key:"earnings" range:"1e-3,1e12" needs:"households.groups.count" doc:"Each group's earning power, the lowest first. Its scale does not matter."`
	TopShare    Optional[float64] `key:"top_share" range:"0.001,0.9" needs:"households.groups.count&!households.groups.shares" doc:"The highest group's share of entrants; the others are then equally large. A small one can pass a pension ceiling."`
	Shares      []float64         `key:"shares" range:"0.001,1" needs:"households.groups.count" doc:"Each group's share of entrants. If neither this nor top_share is given, they are equal."`
	LifeGap     float64           `key:"life_expectancy_gap" default:"0" range:"0,20" needs:"households.groups.count" doc:"Years by which the highest group outlives the lowest, in the base year's life table."`
	LifeGapAge  calendar.Age      `key:"life_expectancy_age" default:"40" range:"0,80" needs:"households.groups.life_expectancy_gap" doc:"Age at which that gap is measured."`
	ForcedExits float64           `key:"forced_exits_ratio" default:"1" range:"0.1,20" needs:"households.groups.count&households.exit.forced" doc:"The lowest group's forced exits, over the highest's."`
	WorkCost    float64           `key:"work_cost_ratio" default:"1" range:"0.1,10" needs:"households.groups.count&households.retirement=chosen" doc:"The lowest group's cost of work, over the highest's."`
}
