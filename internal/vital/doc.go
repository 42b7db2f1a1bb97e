// Package vital makes sense of figures by country, year, sex and age, as package layout selects them
// from the tables that statistical offices publish.
//
// Read returns the cells as they stand. ReadPopulation, ReadMortality, ReadFertility, ReadMigration and
// ReadProfile also settle the unit, by what the file says or by evidence that leaves one reading, check the
// figures against what they can be, and give single years of age. Where two readings remain they ask.
// Every error is a fault.Input.
package vital
