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
	Population File   `key:"population" doc:"Table of people by year, sex and age, from the base year on. It sets the base-year population, births and migration; after its last year their last rates hold."`
	Country    string `key:"country" needs:"demography.official.population" doc:"The country to read, by code or name, where the table has several."`
	Choices    string `key:"choices" needs:"demography.official.population" doc:"Further choices within the table, such as as=thousands or variant=Low."`
}
