package scenario

import "github.com/overlap/overlap/data/calendar"

// PastMigration is the ages of migrants in the years that have been observed, which may differ
// from those that a projection assumes.
type PastMigration struct {
	Ages  BySex[Profile]          `key:"ages" outside:"zero" range:"-1e9,1e9" doc:"Replaces migration_ages in the years before until."`
	Until Optional[calendar.Year] `key:"until" range:"0,3000" needs:"demography.past_migration.ages" doc:"First year of migration_ages; the base year if not given."`
}

// Official is a published projection of the population, which the model's then equals.
type Official struct {
	Population File       `key:"population" doc:"Table of people by year, sex and age, from the base year on. It sets the base-year population, births and migration; after its last year their last rates hold."`
	Country    string     `key:"country" needs:"demography.official.population" doc:"The country to read, by code or name, where the table has several."`
	Choices    string     `key:"choices" needs:"demography.official.population" doc:"Further choices within the table, such as as=thousands or variant=Low."`
	Totals     []AgeTotal `key:"totals" limit:"25" needs:"demography.official.population" doc:"Newer totals by band of age, each a table under its name, to which the projection is scaled."`
}

// AgeTotal is the people of a band of ages, which ends where the next begins.
type AgeTotal struct {
	Name   string
	From   calendar.Age `key:"from" required:"yes" range:"0,100" doc:"The band's first age. The youngest band starts at 0."`
	People Path         `key:"people" required:"yes" range:"1e-9,1e10" reform:"no" doc:"Its people, of both sexes."`
}

// ByYear is published tables whose age patterns change from year to year.
type ByYear struct {
	Mortality        File   `key:"mortality" doc:"Death rates or life tables by year, sex and age, in place of demography.mortality. After its last year mortality_trend applies."`
	FertilityAges    File   `key:"fertility_ages" needs:"demography.fertility|demography.official.population" doc:"Fertility by year and the mother's age, in place of demography.fertility_ages. Only each year's shares count."`
	Country          string `key:"country" needs:"demography.by_year.mortality|demography.by_year.fertility_ages" doc:"The country to read, by code or name, where the tables have several."`
	MortalityChoices string `key:"mortality_choices" needs:"demography.by_year.mortality" doc:"Further choices within that table, such as as=probabilities."`
	FertilityChoices string `key:"fertility_choices" needs:"demography.by_year.fertility_ages" doc:"Further choices within that table, such as variant=Low."`
}

// GrossMigration is the immigrants, or the emigrants, that are stated apart from net migration.
type GrossMigration struct {
	People BySex[Path]    `key:"people" range:"0,1e8" doc:"Migrants of each sex a year, until the year settles, on top of demography.migration."`
	Ages   BySex[Profile] `key:"ages" outside:"zero" range:"0,1e9" reform:"yes" doc:"Their relative numbers by age; scaled to sum to one for each sex."`
}
