package vital

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/table"
)

// Sex is whose figure a cell holds.
type Sex int

// The sexes. A file that names none is taken to hold both together.
const (
	Male Sex = iota
	Female
	Both
)

func (s Sex) String() string { return [...]string{"men", "women", "both sexes"}[s] }

// Period is the years that a figure covers, from From up to but not including To. It is zero
// where a file names no year.
type Period struct{ From, To int }

// Middle returns the year in the middle of the period.
func (p Period) Middle() int { return (p.From + p.To - 1) / 2 }

// Age labels that give no years.
var (
	// AllAges is the age of a total, and of a figure that has no age.
	AllAges = table.Age{From: -1, To: -1}

	remainingAges = table.Age{From: -2, To: -2} // Eurostat's open-ended class
	unknownAge    = table.Age{From: -3, To: -3}
)

// role is what a column of labels tells.
type role int

const (
	noRole role = iota
	countryRole
	yearRole
	sexRole
	ageRole
	variantRole
	unitRole
	roles
)

// roleNames are the headings of each role, as keys, the best first.
var roleNames = [roles]string{
	countryRole: "country countrycode countryname iso3 iso3code iso3alphacode iso2 iso2code iso2alphacode iso geo geopoliticalentity " +
		"refarea referencearea location locationcode locid cntry code popname countryorarea region,subregion,countryorarea land pays país",
	yearRole:    "year years timeperiod time period referencedate calendaryear år jahr année año anno ano",
	sexRole:     "sex gender kön køn kjønn geschlecht sexe sexo sesso",
	ageRole:     "age ages agegrp agegroup agegroups ageclass agelabel x ålder alder alter âge edad età idade",
	variantRole: "variant projection scenario typeofprojection",
	unitRole:    "unit units unitmeasure unitofmeasure indicatorname indicde",
}

var bracketed = regexp.MustCompile(`\s*[(\[].*`)

// bare returns a heading as a key, without what it adds in brackets.
func bare(heading string) string { return table.Key(bracketed.ReplaceAllString(heading, "")) }

func among(word, list string) bool {
	return word != "" && strings.Contains(" "+list+" ", " "+word+" ")
}

func roleOf(heading string) role {
	key := bare(heading)
	return role(max(0, slices.IndexFunc(roleNames[:], func(names string) bool { return among(key, names) })))
}

var sexNames = [...]string{
	Male:   "m male males men man män mænd menn männlich männer hommes hombres maschi homens",
	Female: "f female females women woman kvinnor kvinder kvinner weiblich frauen femmes mujeres femmine mulheres",
	Both:   "t total both bothsexes all totalt insgesamt ensemble totale",
}

func parseSex(label string) (Sex, bool) {
	key := bare(label)
	i := slices.IndexFunc(sexNames[:], func(names string) bool { return among(key, names) })
	return Sex(i), i >= 0
}

var (
	yearLabel   = regexp.MustCompile(`(?i)^(?:x|y|yr|mid-|1 jan\w* )?([12]\d{3})(?:\.0+|-\d\d-\d\d|\+|\*| ?\[.*)?$`)
	periodLabel = regexp.MustCompile(`^([12]\d{3}) ?[-–/] ?(\d{4}|\d\d)$`)
)

// parsePeriod reads a year or a span. 2015-2020 and 2015-2019 both mean five years.
func parsePeriod(label string) (Period, bool) {
	const earliest, latest, longest = 1700, 2300, 30
	var p Period
	m := yearLabel.FindStringSubmatch(label)
	if m != nil {
		p.From, _ = strconv.Atoi(m[1])
		p.To = p.From + 1
	} else if periodLabel.MatchString(label) {
		m = periodLabel.FindStringSubmatch(label)
		p.From, _ = strconv.Atoi(m[1])
		p.To, _ = strconv.Atoi(m[1][:4-len(m[2])] + m[2])
		if p.To < p.From && len(m[2]) == 2 {
			p.To += 100
		}
		if (p.To-p.From)%5 != 0 {
			p.To++
		}
	}
	return p, p.From >= earliest && p.To <= latest && p.To > p.From && p.To-p.From <= longest
}

func parseAge(label string) (table.Age, bool) {
	if age, ok := table.ParseAge(label); ok {
		return age, true
	}
	key := bare(label)
	switch {
	case among(key, "t total all allages sum totalt insgesamt ensemble totale"):
		return AllAges, true
	case among(key, "yopen openendedageclass"):
		return remainingAges, true
	case among(key, "unk unknown notstated"):
		return unknownAge, true
	}
	return table.Age{}, false
}

// key is what labels say of a figure. Its zero value says nothing.
type key struct {
	period         Period
	sex            Sex
	age            table.Age
	hasSex, hasAge bool
	measure        string // what is left of a heading, as a table.Key
}

// over returns k, completed from a more general label.
func (k key) over(general key) key {
	if k.period == (Period{}) {
		k.period = general.period
	}
	if !k.hasSex {
		k.sex = general.sex
		k.hasSex = general.hasSex
	}
	if !k.hasAge {
		k.age = general.age
		k.hasAge = general.hasAge
	}
	return k
}

var (
	camelHump = regexp.MustCompile(`([\p{Ll}\d])(\p{Lu})`)
	sexEnding = regexp.MustCompile(`(?i)(female|male|total)s?$`)
	wordBreak = regexp.MustCompile(`[\s_,:]+`)
)

// parseHeading reads the heading of a column of values: "0-4", "2020", "PopMale", "e0F", "Men 2020".
func parseHeading(heading string) (k key) {
	if age, ok := table.ParseAge(heading); ok {
		return key{age: age, hasAge: true}
	}
	if period, ok := parsePeriod(heading); ok {
		return key{period: period}
	}
	if sex, ok := parseSex(heading); ok && bare(heading) != "m" {
		return key{sex: sex, hasSex: true}
	}
	heading = camelHump.ReplaceAllString(bracketed.ReplaceAllString(heading, ""), "$1 $2")
	heading = sexEnding.ReplaceAllString(heading, " $0")
	for _, word := range wordBreak.Split(heading, 12) {
		if sex, ok := parseSex(word); ok && !k.hasSex {
			k.sex = sex
			k.hasSex = true
		} else if period, ok := parsePeriod(word); ok {
			k.period = period
		} else {
			k.measure += table.Key(word)
		}
	}
	if k == (key{}) {
		k.measure = "?" // signs alone, such as a dash
	}
	return k
}

var (
	mentionsMen   = regexp.MustCompile(`\b(males?|men)\b`)
	mentionsWomen = regexp.MustCompile(`\b(females?|women)\b`)
)

// sexInTitle returns the one sex that a title in lower case speaks of, if there is one.
func sexInTitle(title string) key {
	men := mentionsMen.MatchString(title)
	women := mentionsWomen.MatchString(title)
	switch {
	case men == women || strings.Contains(title, "both sexes"):
		return key{}
	case men:
		return key{sex: Male, hasSex: true}
	}
	return key{sex: Female, hasSex: true}
}
