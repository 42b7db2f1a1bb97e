package scenario

// PastMigration is the ages of migrants in the years that have been observed, which may differ
// from those that a projection assumes.
type PastMigration struct {
	Ages  BySex[Profile] `key:"ages" outside:"zero" range:"-1e9,1e9" doc:"Replaces migration_ages in the years before until."`
	Until Optional[int]  `key:"until" range:"0,3000" needs:"demography.past_migration.ages" doc:"First year of migration_ages; the base year if not given."`
}
