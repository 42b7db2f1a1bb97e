package vital

import (
	"strings"
	"sync"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"github.com/overlap/overlap/internal/table"
)

// otherNames are the codes and names of Eurostat, the UN and the Human Mortality Database that
// are neither ISO 3166 codes nor the usual English names.
const otherNames = "EL=GR;UK=GB;DEUTNP=DE;FRATNP=FR;GBR_NP=GB;NZL_NP=NZ;United States of America=US;" +
	"Republic of Korea=KR;Korea=KR;Czech Republic=CZ;Russian Federation=RU;Türkiye=TR;Viet Nam=VN"

var regionsByName = sync.OnceValue(func() map[string]language.Region {
	regions := map[string]language.Region{}
	names := display.English.Regions()
	for code := range 26 * 26 {
		region, err := language.ParseRegion(string([]byte{byte('A' + code/26), byte('A' + code%26)}))
		if err == nil && region.IsCountry() && region.Canonicalize() == region && names.Name(region) != "" {
			regions[table.Key(names.Name(region))] = region
		}
	}
	for pair := range strings.SplitSeq(otherNames, ";") {
		name, code, _ := strings.Cut(pair, "=")
		regions[table.Key(name)] = language.MustParseRegion(code)
	}
	return regions
})

// regionOf reads a country's English name, or its two-letter, three-letter or numeric code.
func regionOf(label string) (language.Region, bool) {
	if region, ok := regionsByName()[table.Key(strings.TrimPrefix(label, "The "))]; ok {
		return region, true
	}
	if label != "" && len(label) < 3 && strings.Trim(label, "0123456789") == "" {
		label = "00"[len(label)-1:] + label
	}
	region, err := language.ParseRegion(label)
	return region, err == nil && region.IsCountry()
}

// CountryName returns the English name of a country's code, or else the label itself.
func CountryName(label string) string {
	if region, ok := regionOf(label); ok {
		name := display.English.Regions().Name(region)
		if name != "" {
			return name
		}
	}
	return label
}

// isCountry returns a test of whether a label means the given country.
func isCountry(country string) func(label string) bool {
	wanted, known := regionOf(country)
	answers := map[string]bool{}
	return func(label string) bool {
		answer, asked := answers[label]
		if !asked {
			region, ok := regionOf(label)
			answer = table.Key(label) == table.Key(country) || known && ok && region == wanted
			answers[label] = answer
		}
		return answer
	}
}
