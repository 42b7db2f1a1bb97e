package scenario

import "github.com/overlap/overlap/data/calendar"

// Longevity ties the retirement age to life expectancy.
type Longevity struct {
	Share Path         `key:"share" default:"0" range:"0,1.5" needs:"demography.mortality|demography.by_year.mortality" doc:"Years added to retirement_age, earliest_age and latest_age for each year that life expectancy gains, counted from the base year or from when the share is first above zero."`
	Age   calendar.Age `key:"age" default:"65" range:"0,90" reform:"yes" needs:"pension.follows_longevity.share" doc:"Age at which that life expectancy is measured, from the year's mortality, as the mean of the sexes."`
}
