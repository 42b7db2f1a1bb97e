package table

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/overlap/overlap/internal/fault"
)

const clean = "age,region,value\n0,Malmö,1234.5\n1-4,Malmö,0.25\n5,Malmö,-7\n100+,Malmö,1000000\n"

const cleanRecords = "0 Malmö 1234.5; 1-4 Malmö 0.25; 5 Malmö -7; 100+ Malmö 1e+06"

// records reads a file as a reader of age profiles would.
func records(content []byte) (string, error) {
	file, err := Read("t.csv", content)
	if err != nil {
		return "", err
	}
	t, err := file.Find("age", "value|rate")
	if err != nil {
		return "", err
	}
	var lines []string
	for _, row := range t.Rows {
		age, ageErr := row.Age(t.Column("age"))
		value, valueErr := row.Number(t.Column("value|rate"))
		if err := errors.Join(ageErr, valueErr); err != nil {
			return "", err
		}
		lines = append(lines, fmt.Sprint(age, " ", row.Text(t.Column("region")), " ", value))
	}
	return strings.Join(lines, "; "), nil
}

func refused(t *testing.T, err error, words ...string) {
	t.Helper()
	if input, ok := errors.AsType[*fault.Input](err); !ok || input.Remedy == "" || input.Place.File == "" {
		t.Errorf("got %v, want an input error with a place, a remedy and the words %q", err, words)
		return
	}
	for _, word := range words {
		if !strings.Contains(err.Error(), word) {
			t.Errorf("no %q in: %v", word, err)
		}
	}
}

func edited(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }

func encoded(t testing.TB, e encoding.Encoding, text string) string {
	out, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func gzipped(t testing.TB, text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, err := w.Write([]byte(text))
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// workbook has a sheet of notes, and then the rows from C3 of a sheet named Data.
func workbook(t testing.TB, rows ...[]any) string {
	book := excelize.NewFile()
	_, err := book.NewSheet("Data")
	err = errors.Join(err, book.SetCellStr("Sheet1", "A1", "Read me"))
	for i, row := range rows {
		err = errors.Join(err, book.SetSheetRow("Data", fmt.Sprint("C", i+3), &row))
	}
	b, writeErr := book.WriteToBuffer()
	if err := errors.Join(err, writeErr); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func savedForms(t testing.TB) map[string]string {
	return map[string]string{
		"clean":                   clean,
		"no last newline":         strings.TrimSpace(clean),
		"CRLF":                    edited("\n", "\r\n"),
		"CR":                      edited("\n", "\r"),
		"byte-order mark":         "\ufeff" + clean,
		"UTF-16":                  encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), edited(",", "\t", "\n", "\r\n")),
		"UTF-16 with no mark":     encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		"Windows-1252":            encoded(t, charmap.Windows1252, edited("1-4", "1–4")),
		"gzip":                    gzipped(t, clean),
		"semicolons":              edited(",", ";"),
		"decimal commas":          edited(",", ";", ".", ","),
		"quoted decimal commas":   edited("1234.5", `"1234,5"`, "0.25", `"0,25"`),
		"bars":                    edited(",", " | "),
		"aligned":                 "A title, with a comma\n\n" + edited(",", "    "),
		"separator hint":          "sep=;\n" + edited(",", ";"),
		"thousands with commas":   edited("1234.5", `"1,234.5"`, "1000000", `"1,000,000"`),
		"thousands with points":   edited(",", ";", "1234.5", "1.234,5", "0.25", "0,25", "1000000", "1.000.000"),
		"thousands with spaces":   edited(",", ";", "1234.5", "1\u00a0234,5", "0.25", "0,25", "1000000", "1 000 000"),
		"Swiss and Indian":        edited("1234.5", "1'234.5", "1000000", `"10,00,000"`),
		"per cent and accounting": edited("0.25", "25%", "-7", "(7)", "1000000", "1E+06"),
		"typographic minus":       edited("-7", "−7"),
		"titles and empty rows":   "Table 1. People; by age\n,,\n\n" + edited("\n5,", "\n,,\n\n5,"),
		"footnotes":               clean + "\n1) Provisional figures\nSource: an office, 2024\nUpdated in spring\n",
		"comments":                "# made by hand\n" + edited("\n5,", "\n# checked\n5,"),
		"header repeated":         edited("\n5,", "\nage,region,value\n5,"),
		"other names":             edited("age", " AGE ", "value", "Rate", "100+", "100 years and over", "1-4", "Y1-4"),
		"trailing delimiters":     edited("\n", ",,\n"),
		"workbook": workbook(t, []any{"Age", "Region", "Value"}, []any{0, "Malmö", 1234.5}, []any{"1-4", "Malmö", "25 %"},
			[]any{5, "Malmö", -7}, []any{"100+", "Malmö", 1e6}),
	}
}

func TestFilesAsPeopleSaveThemReadAsTheCleanOne(t *testing.T) {
	for name, content := range savedForms(t) {
		if got, err := records([]byte(content)); err != nil || got != cleanRecords {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestBadFilesNameTheirCause(t *testing.T) {
	for _, c := range [][]string{
		{"", "empty"},
		{" \n,,\n", "empty"},
		{"age,value\n", "no rows"},
		{"age,weight\n1,2\n", "t.csv:1", "no column value or rate"},
		{"age,value,Value\n1,2,3\n", "cell C1", "two columns"},
		{"age,value\n1,2,5\n", "cell C2", "3 cells"},
		{"age,value\n1,\n2,3\n", "cell B2", "empty"},
		{"age,value\n1,2\n2\n", "cell B3", "empty"},
		{"age,value\n1,NaN\n", "not a number"},
		{"age,value\n1,1e999\n", "not a number"},
		{"age,value\n1,0x10\n", "not a number"},
		{"age;value\n1;1,234\n", "cell B2", "ambiguous", "1234 or 1.234"},
		{"age,value\n05-Sep,1\n", "cell A2", "date"},
		{"age,value\n1,\"2\n2,3\n", "t.csv:2", "never closed"},
		{"<!DOCTYPE html><html>", "web page"},
		{"%PDF-1.7", "not text"},
		{"\xd0\xcf\x11\xe0\xa1\xb1", ".xls"},
		{workbook(t, []any{"age", "value"})[:900], "damaged"},
		{gzipped(t, clean)[:30], "damaged"},
		{workbook(t, []any{"age", "value"}, []any{1, "#DIV/0!"}), "Data!D4", "#DIV/0!"},
	} {
		_, err := records([]byte(c[0]))
		refused(t, err, c[1:]...)
	}
}

func TestOtherNumbersSettleAnAmbiguousOne(t *testing.T) {
	many := func(cell string) []string { return slices.Repeat([]string{cell}, 10) }
	for _, c := range []struct {
		delimiter string
		cells     []string
		want      float64 // of the first; 0 if it stays ambiguous
	}{
		{";", []string{"1,234", "0,5"}, 1.234},
		{";", []string{"1,234", "0.5"}, 1234},
		{";", []string{"1.234", "0,5"}, 1234},
		{";", []string{"1,234", "0,5", "0.5"}, 0},
		{",", []string{"1.234"}, 1.234},
		{",", append(many(`"1,234"`), "7", "80", "900"), 1234},
		{";", append(many("1.234"), "7", "80", "900"), 1234},
		{",", append(many("1.234"), "7", "80", "900"), 1.234},
		{";", append(many("1,234"), "0", "0", "0"), 0},
		{";", append(many("1,234"), "7", "80", "900", "5000", "6000"), 0},
	} {
		file, err := Read("t.csv", []byte("x"+c.delimiter+strings.Join(c.cells, "\nx"+c.delimiter)))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := file.Sheets[0].Rows[0].Number(1); got != c.want || (err == nil) == (c.want == 0) {
			t.Errorf("%q between %q: got %v, %v; want %v", c.cells, c.delimiter, got, err, c.want)
		}
	}
}

func TestAReplacedCellKeepsItsPlaceAndLeavesTheRow(t *testing.T) {
	file, err := Read("t.csv", []byte("a;0,5\n\nb;"+strings.Repeat(";", 26)+"1,234 p\n"))
	if err != nil {
		t.Fatal(err)
	}
	row := file.Sheets[0].Rows[1]
	cut := row.With(27, "1,234")
	if v, err := cut.Number(27); v != 1.234 || err != nil || cut.Place(27).String() != "t.csv:3, cell AB3" || row.IsNumber(27) || !row.Missing(1) {
		t.Errorf("got %v, %v at %v", v, err, cut.Place(27))
	}
}

func FuzzRead(f *testing.F) {
	for _, content := range savedForms(f) {
		f.Add([]byte(content))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		if _, err := records(content); err != nil {
			refused(t, err)
		}
	})
}

// FuzzSheet reaches the reader of workbooks, which a changed archive's checksum would not.
func FuzzSheet(f *testing.F) {
	f.Add(`<row r="1"><c r="A1" t="inlineStr"><is><t>age</t></is></c><c r="B1" t="s"><v>0</v></c></row><row r="3"><c><v>1</v></c><c s="1"><f>A3</f><v>2.5</v></c></row>`)
	pack := packer(f)
	f.Fuzz(func(t *testing.T, rows string) {
		if _, err := records(pack(rows, 1)); err != nil {
			refused(t, err)
		}
	})
}
