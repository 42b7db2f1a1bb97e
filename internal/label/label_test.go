package label

import "testing"

func TestAges(t *testing.T) {
	for want, labels := range map[Age][]string{
		{7, 7, false}: {"7", "07", "7.0", "Y7", "X7", "7 years", "Age 7", "7 år", "7-Jährige", "7 ans", "7 años", "7 anni", "7 jaar", "7-year-olds", "Y7:7 years", "7 bis unter 8 Jahre", "007: 7 years", "7 - 7"},
		{15, 19, false}: {"15-19", "15 – 19", "Y15T19", "From 15 to 19 years", "15-19 year-old", "15 bis unter 20 Jahre", "15 bis 19 Jahre", "De 15 a 19 años", "15 à 19 ans",
			"15 tot 20 jaar", "15 tot en met 19 jaar", "15-19 år", "da 15 a 19 anni", "15 and under 20", "Y15-19", "15--19", "15 - 19 years"},
		{85, 85, true}: {"85+", "85 and over", "Y_GE85", "85 years or over", ">=85", "85 Jahre und mehr", "85 und älter", "85 ans ou plus", "85 y más años", "85 anni e più", "85 e oltre",
			"85 jaar of ouder", "85+ år", "85 -", "85-", "85- år", "85 år og derover", "over 84", "Y_GE85:85 years or over", "85 plus", "85 & over", "85 +"},
		{0, 0, false}:   {"Y_LT1", "Less than 1 year", "<1", "unter 1 Jahr", "Moins de 1 an", "Menos de 1 año", "Y_LT1: Less than 1 year", "Under 1"},
		{40, 40, false}: {"40-Jährige", "40-year-olds", "40 Jahre"},
		{0, 12, false}:  {"12-", "- 12", "12 and under", "Y_LE12", "fino a 12 anni", "Jonger dan 13 jaar"},
	} {
		for _, label := range labels {
			if got, ok := ParseAge(label); !ok || got != want {
				t.Errorf("%q: got %v, %v", label, got, ok)
			}
		}
	}
	for _, label := range []string{"", "Total", "2020", "151", "7.5", "-1", "9-5", "1 4", "1_4", "<0", "99999999999999999999+", "6 months", "05-Sep", "e0 men", "e0", "1 men", "(1)", "5%", "31.12.2021", "12 e"} {
		if got, ok := ParseAge(label); ok {
			t.Errorf("%q is the age %v", label, got)
		}
	}
}

func TestPeriods(t *testing.T) {
	for want, labels := range map[Period][]string{
		{2021, 2022}: {"2021", "2021.0", "X2021", "YR2021", "2021 [YR2021]", "mid-2021", "31.12.2021", "01/01/2021", "2021-01-01", "1 January 2021", "1er janvier 2021", "1 de enero de 2021", "2021JJ00", "2021*", "2021 (p)", "2021: 2021"},
		{2015, 2020}: {"2015-2020", "2015-2019", "2015–20", "2015 to 2019"},
		{2019, 2022}: {"2019-2021", "2019/2021"},
	} {
		for _, label := range labels {
			if got, ok := ParsePeriod(label); !ok || got != want {
				t.Errorf("%q: got %v, %v", label, got, ok)
			}
		}
	}
	for _, label := range []string{"", "1000", "20210", "2021Q1", "2021M01", "2021-03", "January 2021", "2021KW01", "2021.5", "-2021", "base 2021"} {
		if got, ok := ParsePeriod(label); ok {
			t.Errorf("%q is the period %v", label, got)
		}
	}
}

func TestHeadings(t *testing.T) {
	men := Key{Sex: Male, HasSex: true}
	women := Key{Sex: Female, HasSex: true}
	young := Key{Age: Age{To: 4}, HasAge: true}
	year := Key{Period: Period{2021, 2022}}
	for text, want := range map[string]Heading{
		"PopMale":                   {Key: men, Measure: "pop"},
		"POPFEMALE":                 {Key: women, Measure: "pop"},
		"e0F":                       {Key: women, Measure: "e0"},
		"M Tot":                     {Key: men, Total: true},
		"Population (females)":      {Key: women, Measure: "population"},
		"POPESTIMATE2021":           {Key: year, Measure: "popestimate"},
		"Männer 2021":               {Key: men.Over(year)},
		"f_0_4":                     {Key: women.Over(young)},
		"Women aged 0 to 4, 2021":   {Key: women.Over(young).Over(year)},
		"Central death rate m(x,n)": {Measure: "centraldeathratemx"},
		"Lx":                        {Measure: "personyears"},
		"Males per 100 females":     {Measure: "malesper100females"},
		"Isle of Man":               {Measure: "isleofman"},
		"Population - Sex: all - Age: 0-4 - Variant: estimates": {Key: young, Total: true, Measure: "population"},
	} {
		got := ParseHeading(text, Seek{Years: true, Sexes: true, Ages: true})
		if got != want {
			t.Errorf("%q: got %+v, want %+v", text, got, want)
		}
	}
}

func TestUnitsAreNotFoundInOtherNumbers(t *testing.T) {
	for text, want := range map[string]bool{"Population ('000)": true, "x 1 000": true, "in 1000": true, "THS_PER": true, "radix 100,000": false, "towns over 10 000": false, "1 000 000": false} {
		if Mentions(text, Thousands) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}

func TestACountryHasOneKey(t *testing.T) {
	for _, names := range [][]string{
		{"ITALY", "Italy", "Italia", "ITA", "IT", "380", "IT:Italy"},
		{"Côte d'Ivoire", "Co\u0302te d’Ivoire", "CIV"},
		{"Géorgie", "GEO"},
		{"Nowhere Ö", "NOWHERE O\u0308"},
	} {
		for _, name := range names {
			if Country(name) != Country(names[0]) {
				t.Errorf("%q is %q, but %q is %q", name, Country(name), names[0], Country(names[0]))
			}
		}
	}
	if Country("Niger") == Country("Nigeria") {
		t.Error("two countries have one key")
	}
}

func TestNoWordNamesBothSexes(t *testing.T) {
	for word := range vocabulary()["male"] {
		if Class("female").has(word) || Class("both").has(word) || Total.has(word) {
			t.Errorf("%q has two meanings", word)
		}
	}
	for class, words := range vocabulary() {
		if _, ok := words[""]; ok || len(words) == 0 {
			t.Errorf("[%s] has an empty phrase, or none", class)
		}
	}
}
