package scenario

import "github.com/overlap/overlap/data/calendar"

// Exit says how people choose when to stop work.
type Exit struct {
	FirstAge     calendar.Age           `key:"first_age" default:"55" range:"1,100" doc:"Youngest age at which someone can be out of work."`
	FirstChoice  Optional[calendar.Age] `key:"first_choice" range:"1,100" needs:"households.exit.forced" doc:"Youngest age at which people may choose to stop; first_age if not given. Until then only those who must do, which makes a run faster."`
	LastAge      calendar.Age           `key:"last_age" default:"75" range:"1,100" doc:"Age from which nobody works."`
	Dispersion   float64                `key:"dispersion" default:"0.5" range:"0.02,5" doc:"Scale of the tastes for working on and for stopping, σ, in a year's utility. The larger it is, the less exits respond to incentives."`
	WorkCost     BySex[Profile]         `key:"work_cost" default:"{ 55 = 0.3, 75 = 0.9 }" range:"0,50" between:"geometric" doc:"Utility lost by a year in work, whatever the hours, by age. A target for employment or for claiming adds to it."`
	Forced       BySex[Profile]         `key:"forced" default:"0" range:"0,0.9" reform:"yes" doc:"Share of last year's workers who must stop, by age, from first_age on."`
	Pull         float64                `key:"pull" default:"0" range:"0,10" doc:"Utility gained by choosing to stop at the customary age."`
	CustomaryAge Path                   `key:"customary_age" range:"1,100" born:"yes" months:"yes" needs:"households.exit.pull" doc:"The age that pulls; pension.retirement_age if not given."`
}

// AgeBands are shares of the people in neighbouring bands of age, to which the cost of work is fitted.
type AgeBands struct {
	Ages   []float64 `key:"ages" range:"1,101" doc:"The first age of each band, and the age after the last band."`
	Shares []float64 `key:"shares" range:"0.001,0.999" doc:"The share of each band that is in work, or that has claimed a pension, in the base year."`
}
