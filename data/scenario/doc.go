// Package scenario reads scenarios and reforms: TOML files, laid over one another, that
// describe an economy. docs/scenarios.md describes the format.
//
// The structs in schema.go are the one source of that format, so a new key is a new field.
// A field is a float64, int, Year, Age, bool or string, an Optional of one, a Path, a Profile, a BySex of
// either, a File, a []float64, a []string, a struct of such fields, or a slice of structs that
// have a Name. Its tags are:
//
//	key       its name in TOML
//	doc       its sentence in the key reference
//	default   its value if no layer gives one, written as for --set
//	range     "lo,hi", inclusive, checked on every knot and cell
//	choices   the words that a string, or each string of a list, may be
//	required  "yes" if it must be given
//	reform    "yes" if a reform may set it; a reform may set any Path, unless the tag is "no";
//	          "dated" if it may also name the year from which a number, a word or a formula holds
//	instead   the remedy for a reform that sets a key which it may not
//	born      "yes" if a Path is a rule about a person, which may go by year of birth
//	months    "yes" if it is an age, which may be written "66y2m"
//	between   "geometric" if a Profile is interpolated in logarithms
//	outside   "zero" if a Profile from a table file is zero, not flat, beyond the table's ages
//	limit     the most entries that a slice of named structs may have
//	needs     the condition under which the key, or each key of a struct, has an effect
//	keep      "yes" if the key may wait in a scenario file for its condition to come true
//	fits      the parameter that a calibration target determines
//
// In a condition, "a" means that key a is given and is not zero everywhere, "!a" the opposite,
// and "a=x,y" that it has one of these values. "&" is and, "|" is or, and "&" binds tighter.
// A leading dot names a key of the same named entry.
package scenario
