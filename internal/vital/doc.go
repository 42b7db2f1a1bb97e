// Package vital reads figures by country, year, sex and age from the tables that statistical
// offices publish.
//
// One reader serves every family of files. It finds a header by its structure, and takes each of
// the four dimensions from a column, from the headings, or from the lines above the header. Read
// returns the cells as they stand. ReadPopulation, ReadMortality, ReadFertility, ReadMigration and
// ReadProfile also settle the unit, by what the file says or by evidence that leaves one reading,
// and give single years of age. Where two readings remain they ask. Every error is a fault.Input.
package vital
