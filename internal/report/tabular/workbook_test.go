package tabular_test

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/overlap/overlap/internal/programtest"
	"github.com/overlap/overlap/internal/report/tabular"
)

func workbook(t *testing.T, tables ...*tabular.Table) []byte {
	t.Helper()
	var b bytes.Buffer
	must(t, tabular.WriteWorkbook(&b, tables...))
	return b.Bytes()
}

// inLibreOffice opens a workbook and returns its sheets by name, either as shown or as stored.
func inLibreOffice(t *testing.T, dir string, shown bool) func(sheet string) [][]string {
	t.Helper()
	out := fmt.Sprint("shown-", shown)
	filter := fmt.Sprintf("csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,%v,false,false,-1", shown)
	programtest.Run(t, dir, "soffice", "-env:UserInstallation=file://"+filepath.Join(dir, "profile"), "--headless", "--convert-to", filter, "--outdir", out, "a.xlsx")
	return func(sheet string) [][]string {
		data, err := os.ReadFile(filepath.Join(dir, out, "a-"+sheet+".csv"))
		must(t, err)
		return records(t, string(data))
	}
}

func TestLibreOfficeReadsTheWorkbook(t *testing.T) {
	t.Setenv("LC_ALL", "C.UTF-8")
	dir := t.TempDir()
	table := figures(40)
	halves := &tabular.Table{Name: "halves", Columns: []tabular.Column{tabular.Number("x", "X", tabular.Fixed(2))}}
	ties := []float64{0.125, -0.625, 2.675, 1.005, 0.005, -0.005, 99.995}
	for _, x := range ties {
		halves.Row().Num(x)
	}
	halves.Title = "a"
	halves.Units = "b"
	halves.Definition = "c"
	tables := []*tabular.Table{table, halves}
	for i, s := range hostile {
		tables = append(tables, hostileTable(s))
		tables[i+2].Name = fmt.Sprint("text", i)
	}
	must(t, os.WriteFile(filepath.Join(dir, "a.xlsx"), workbook(t, tables...), 0o666))
	stored := inLibreOffice(t, dir, false)
	shown := inLibreOffice(t, dir, true)

	t.Run("the numbers of the CSV", func(t *testing.T) {
		sheet := stored("figures")[4:]
		for i, row := range records(t, written(t, tabular.CSV, table))[1:] {
			for j, text := range row {
				want, _ := strconv.ParseFloat(text, 64)
				got, err := strconv.ParseFloat(sheet[i][j], 64)
				// A spreadsheet keeps 15 significant digits, and LibreOffice exports at most 20 decimals.
				if (err != nil) != (text == "") || math.Abs(got-want) > 1e-14*math.Abs(want)+1e-20 {
					t.Errorf("row %d, column %d: %q for %q", i, j, sheet[i][j], text)
				}
			}
		}
	})
	t.Run("rounded as in the other formats", func(t *testing.T) {
		formats := map[int]tabular.Format{1: tabular.Fixed(2), 2: tabular.Signed(3), 3: tabular.Grouped(0), 4: tabular.Scientific(1)}
		for i, row := range shown("figures")[4:] {
			for j, format := range formats {
				if x, ok := table.Value(i, fmt.Sprint("x", j)); ok && strings.ToLower(row[j+1]) != format.Sprint(x) {
					t.Errorf("%v is shown as %s, not %s", x, row[j+1], format.Sprint(x))
				}
			}
		}
		for i, row := range shown("halves")[4:] {
			want := tabular.Fixed(2).Sprint(ties[i])
			if row[0] != want {
				t.Errorf("%v is shown as %s, not %s", ties[i], row[0], want)
			}
		}
	})
	t.Run("text as text", func(t *testing.T) {
		for i, s := range hostile {
			var got []string
			for _, row := range shown(fmt.Sprint("text", i)) {
				got = append(got, row[0])
			}
			if !slices.Equal(got, []string{s, "", s, s, s, "", s}) {
				t.Errorf("%q became %q", s, got)
			}
		}
	})
}

func TestSheetsHaveLawfulNamesAndFrozenHeadings(t *testing.T) {
	tables := []*tabular.Table{figures(3)}
	for _, name := range []string{"Sheet1", "FIGURES", "a/b:[c]", "", "History", strings.Repeat("ž", 40), strings.Repeat("ž", 41)} {
		tables = append(tables, hostileTable(name))
	}
	data := workbook(t, tables...)
	if !bytes.Equal(data, workbook(t, tables...)) {
		t.Error("the same tables give different bytes")
	}
	book, err := excelize.OpenReader(bytes.NewReader(data))
	must(t, err)
	want := []string{"figures", "Sheet1", "FIGURES 2", "a_b__c_", "table", "History 2", strings.Repeat("ž", 31), strings.Repeat("ž", 29) + " 2"}
	got := book.GetSheetList()
	if !slices.Equal(got, want) {
		t.Errorf("sheets %q", got)
	}
	if panes, err := book.GetPanes("figures"); err != nil || !panes.Freeze || panes.YSplit != 4 || panes.XSplit != 1 {
		t.Errorf("panes %+v, %v", panes, err)
	}
}
