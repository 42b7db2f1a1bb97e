package table_test

import (
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

const pxPeople = `CHARSET="ANSI";
CODEPAGE="iso-8859-1";
LANGUAGE="sv";
TITLE="Folkmängd efter "
"ålder; kön";
UNITS="antal";
STUB="ålder","kön";
HEADING="år";
VALUES("ålder")="0-64 år",
"65+ år";
VALUES("kön")="män","kvinnor";
TIMEVAL("år")=TLIST(A1,"2023"-"2024");
CODES("ålder")="1","2";
CODES("kön")="M","K";
CELLNOTE("*","män","2023")="(a); b";
DATA=
1.250 2
3,4;
"-"	".."
7 8e1
;
`

const pxPeopleRows = `Folkmängd efter ålder; kön
Unit: antal
ålder|kön|år|value
0-64 år|män|2023|1.250
0-64 år|män|2024|2
0-64 år|kvinnor|2023|3
0-64 år|kvinnor|2024|4
65+ år|män|2023|0
65+ år|män|2024|..
65+ år|kvinnor|2023|7
65+ år|kvinnor|2024|8e1
`

const pxKeyed = `AXIS-VERSION="2013";LANGUAGES="fi","en";STUB="Alue";STUB[en]="Area";HEADING="Tiedot";HEADING[en]="Information";
CONTVARIABLE="Tiedot";CONTVARIABLE[en]="Information";VALUES("Alue")="Suomi","Ruotsi";VALUES[en]("Area")="Finland","Sweden";
VALUES("Tiedot")="Väestö","Osuus";VALUES[en]("Information")="Population","Share";CODES("Alue")="FI","SE";CODES[en]("Area")="FI","SE";
UNITS[en]("Population")="thousands";UNITS[en]("Share")="per cent";KEYS("Alue")=CODES;
DATA=
"SE",10500 65;`

const statDimensions = `"sex":{"label":"Sex","category":{"index":{"F":1,"M":0},"label":{"F":"Females","M":"Males"}}},
"age":{"label":"Age class","category":{"index":["Y_LT65","Y_GE65"]}},
"what":{"category":{"label":{"P1":"People"},"unit":{"P1":{"base":"persons","multiplier":3}}}}`

const (
	statShape = `"id":["sex","age","what"],"size":[2,2,1],"role":{"metric":["what"]}`
	statDense = `{"version":"2.0","class":"dataset","label":"People",` + statShape + `,"dimension":{` + statDimensions + `},"value":[1.250,null,"3",4]}`
	statHead  = "People\nUnit: thousands persons\nSex|age: Age class|what|value\n"
	statRows  = statHead + "Males|Y_LT65|People|1.250\nMales|Y_GE65|People|..\nFemales|Y_LT65|People|3\nFemales|Y_GE65|People|4\n"
)

func encoded(t *testing.T, encode func(string) (string, error), text string) string {
	t.Helper()
	content, err := encode(text)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestCubesBecomeLongTables(t *testing.T) {
	czech := strings.NewReplacer("iso-8859-1", "windows-1250", "kvinnor", "ženy", "å", "a")
	_, dos, _ := strings.Cut(pxPeople, `8859-1";`)
	for name, c := range map[string][2]string{
		"px in UTF-8":         {"\ufeff" + strings.ReplaceAll(pxPeople, "\n", "\r\n"), pxPeopleRows},
		"px in Latin-1":       {encoded(t, charmap.ISO8859_1.NewEncoder().String, pxPeople), pxPeopleRows},
		"px in Windows-1250":  {encoded(t, charmap.Windows1250.NewEncoder().String, czech.Replace(pxPeople)), czech.Replace(pxPeopleRows)},
		"px from DOS":         {encoded(t, charmap.CodePage850.NewEncoder().String, dos), pxPeopleRows},
		"px in UTF-16":        {encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String, pxPeople), pxPeopleRows},
		"px with listed time": {strings.Replace(pxPeople, `,"2023"-"2024")`, `),"2023","2024"`, 1), pxPeopleRows},
		"px with keys, in English": {pxKeyed, "Area|Information|unit|value\nFI: Finland|Population|thousands|0\nFI: Finland|Share|per cent|0\n" +
			"SE: Sweden|Population|thousands|10500\nSE: Sweden|Share|per cent|65\n"},
		"JSON-stat 2":  {statDense, statRows},
		"a collection": {`{"class":"collection","link":{"item":[{"href":"other.json"},` + statDense + `]}}`, statRows},
		"JSON-stat 1":  {`{"dataset":{"label":"People","dimension":{` + statShape + "," + statDimensions + `},"value":[1.250,null,3,4]}}`, statRows},
		"sparse":       {strings.Replace(statDense, `[1.250,null,"3",4]`, `{"3":4,"0":1.250}`, 1), statHead + "Males|Y_LT65|People|1.250\nFemales|Y_GE65|People|4\n"},
	} {
		t.Run(name, func(t *testing.T) {
			file, err := table.Read("f", []byte(c[0]))
			if err != nil {
				t.Fatal(err)
			}
			got := ""
			for _, row := range file.Sheets[0].Rows {
				got += strings.Join(row.Cells, "|") + "\n"
			}
			if got != c[1] {
				t.Errorf("got\n%swant\n%s", got, c[1])
			}
		})
	}
}

// In a table of text, these figures would show the point to separate thousands.
func TestACubesPointIsADecimalPoint(t *testing.T) {
	file, err := table.Read("f", []byte(`STUB="a";VALUES("a")=`+strings.Repeat(`"x",`, 15)+`"x";DATA=`+strings.Repeat("1.250 ", 12)+"1 2 3 4;"))
	if err != nil {
		t.Fatal(err)
	}
	if v, err := file.Sheets[0].Rows[1].Number(1); err != nil || v != 1.25 {
		t.Errorf("got %v, %v", v, err)
	}
}

func TestFaultyCubesAreRefusedWithTheirCause(t *testing.T) {
	px := func(old, replacement string) string { return strings.Replace(pxPeople, old, replacement, 1) }
	stat := func(old, replacement string) string { return strings.Replace(statDense, old, replacement, 1) }
	vast := `STUB="a","a","a","a","a","a","a","a";VALUES("a")=` + strings.Repeat(`"x",`, 999) + `"x";DATA=1;`
	for content, cause := range map[string]string{
		px("7 8e1", "7"):                               "ends after 7 of its 8 figures",
		px("7 8e1", "7 8 9"):                           "more figures than the 8",
		px("7 8e1\n;\n", "7 8"):                        "may be cut short",
		px("7 8e1", "7 NaN"):                           `f:20: "NaN" is not a figure`,
		px(`VALUES("kön")`, `VALUES("sex")`):           `"kön" has no VALUES`,
		px("iso-8859-1", "klingon\xe4"):                "code page",
		pxPeople[:200]:                                 "never closed",
		strings.Replace(pxKeyed, `"SE",1`, `"N",1`, 1): `"N" is no key`,
		pxKeyed + `"SE",1 2;`:                          "came already",
		strings.TrimSuffix(pxKeyed, ";"):               "records may be lost",
		vast:                                           "limit of 30 million cells",
		statDense[:len(statDense)-5]:                   "f:3: the JSON is damaged",
		stat(",4]", "]"):                               "3 values, but its dimensions call for 4",
		stat(`"F":1`, `"F":0`):                         "in order",
		stat(`[1.250,null,"3",4]`, `{"4":1}`):          "value number 4",
		`[{"page":1},[]]`:                              "no dataset of JSON-stat",
	} {
		_, err := table.Read("f", []byte(content))
		if _, ok := errors.AsType[*fault.Input](err); !ok || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %q, got %v", cause, err)
		}
	}
}

func FuzzCube(f *testing.F) {
	for _, seed := range []string{pxPeople, pxKeyed, statDense, `{"d":{"dimension":{` + statShape + "," + statDimensions + `},"value":{"1":2}}}`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		_, err := table.Read("f", content)
		if _, ok := errors.AsType[*fault.Input](err); err != nil && !ok {
			t.Errorf("%v is not a fault in the input", err)
		}
	})
}
