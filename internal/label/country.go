package label

import (
	"strings"
	"sync"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"
)

// otherNames are the codes and names of Eurostat, the UN and the Human Mortality Database that
// are neither ISO 3166 codes nor the usual names.
const otherNames = "EL=GR;UK=GB;DEUTNP=DE;FRATNP=FR;GBR_NP=GB;NZL_NP=NZ;United States of America=US;" +
	"Republic of Korea=KR;Korea=KR;Czech Republic=CZ;Russian Federation=RU;Türkiye=TR;Viet Nam=VN"

// regionsByName holds countries' names in the languages of the vocabulary. English goes last, so that it prevails.
var regionsByName = sync.OnceValue(func() map[string]language.Region {
	var all []language.Region
	for code := range 26 * 26 {
		region, err := language.ParseRegion(string([]byte{byte('A' + code/26), byte('A' + code%26)}))
		if err == nil && region.IsCountry() && region.Canonicalize() == region {
			all = append(all, region)
		}
	}
	regions := map[string]language.Region{}
	for _, tongue := range strings.Fields("pl fi da sv nl pt it es fr de en") {
		names := display.Regions(language.MustParse(tongue))
		for _, region := range all {
			regions[Fold(names.Name(region))] = region
		}
	}
	delete(regions, "")
	for pair := range strings.SplitSeq(otherNames, ";") {
		name, code, _ := strings.Cut(pair, "=")
		regions[Fold(name)] = language.MustParseRegion(code)
	}
	return regions
})

func regionNamed(text string) (language.Region, bool) {
	region, ok := regionsByName()[Fold(strings.TrimPrefix(text, "The "))]
	return region, ok
}

// regionOf reads a country's name, or its two-letter, three-letter or numeric code, or a code and a name joined by a colon.
func regionOf(text string) (language.Region, bool) {
	if region, ok := regionNamed(text); ok {
		return region, true
	}
	code, _, _ := strings.Cut(text, ":")
	if code != "" && len(code) < 3 && strings.Trim(code, "0123456789") == "" {
		code = "00"[len(code)-1:] + code
	}
	region, err := language.ParseRegion(code)
	if err == nil && region.IsCountry() {
		return region, true
	}
	parts := Parts(text)
	if len(parts) > 1 && !strings.HasPrefix(text, parts[2]+" "+parts[1]) {
		return regionNamed(parts[1])
	}
	return region, false
}

// IsCountryName reports whether a label is a country's name. Codes do not count, since many short words are one.
func IsCountryName(text string) bool {
	_, ok := regionNamed(text)
	return ok && len(text) > 3
}

// Country returns one key for all the codes, names and spellings of a country, or else the label folded.
func Country(text string) string {
	if region, ok := regionOf(text); ok {
		return region.String()
	}
	return Fold(text)
}

// CountryName returns the English name of a country's code, or else the label itself.
func CountryName(text string) string {
	if region, ok := regionOf(text); ok {
		name := display.English.Regions().Name(region)
		if name != "" {
			return name
		}
	}
	return text
}
