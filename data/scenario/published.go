package scenario

import (
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
	"github.com/overlap/overlap/internal/vital"
)

// publishedKnots reads a profile from a table as a statistical office lays it out, narrowed by
// choices such as "labour_income,country=SWE".
func (at leaf) publishedKnots(file *table.File, choices string, named fault.Place) ([]placedKnot, error) {
	read := vital.ReadProfile
	switch at.pattern {
	case "demography.population":
		read = vital.PopulationProfile
	case "demography.migration_ages", "demography.past_migration.ages":
		read = vital.MigrationProfile
	case "demography.mortality":
		read = vital.MortalityProfile
	case "demography.fertility_ages":
		read = vital.FertilityProfile
	}
	sex := vital.Both
	switch at.sex {
	case "female":
		sex = vital.Female
	case "male":
		sex = vital.Male
	}
	profile, err := read(vital.Source{File: file}.Choose(choices), sex)
	if err != nil {
		return nil, err
	}
	knots := make([]placedKnot, len(profile.Values))
	for i, value := range profile.Values {
		if at.check(value, named) != nil {
			return nil, fault.At(named, "Scale it by a further choice after #: mean=30-49 divides by the mean over those ages, and times=0.01 multiplies.",
				"%s is %.6g at age %d, outside its range of %s", at.key, value, profile.First+i, at.bounds())
		}
		knots[i] = placedKnot{knot{profile.First + i, value}, named}
	}
	return knots, nil
}
