// Package label reads what one label of a table says: an age, a year, a sex, a country, a unit.
//
// It knows no language itself. Every word is in vocabulary.txt, under a Class.
package label
