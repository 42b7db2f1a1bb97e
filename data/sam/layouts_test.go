package sam

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/sharedtest"
)

func sharedCase(t *testing.T, name string) Source {
	t.Helper()
	content, err := os.ReadFile(sharedtest.Path(t, "cases/files", name))
	return Source{File: File{name, must(content, err)(t)}}
}

func hasTotals(t *testing.T, source Source, output, gdp, labour float64) {
	t.Helper()
	m := must(Read(source))(t)
	if err := m.CheckRoles(); err != nil {
		t.Fatal(err)
	}
	balances(t, m)
	near(t, "output", m.Totals().Output, output, 1e-9)
	near(t, "GDP", m.Totals().GDP, gdp, 1e-9)
	near(t, "labour's income", m.Totals().Labour, labour, 1e-9)
}

func TestMatricesAsOfficesLayThemOut(t *testing.T) {
	for _, name := range []string{"refused-sam-check-columns/sam.csv", "refused-sam-table-beside/sam.xlsx", "refused-sam-two-level-codes/sam.csv"} {
		t.Run(name, func(t *testing.T) { hasTotals(t, sharedCase(t, name), 200, 170, 100) })
	}
}

func TestAFormulaWithNoValueIsNotZero(t *testing.T) {
	_, err := Read(sharedCase(t, "wrong-formula-without-value/sam_formula.xlsx"))
	refused(t, err, "C3", "=177500000.0*2", "save it")
}

// One firm pays 60 to labour and 40 to capital, and sells 80 to households and 20 for investment.
func TestColumnsAreReadByTheirCodes(t *testing.T) {
	const rows = "1,Firms,FIRM,0,80,0,20,0\n2,Work,LAB,0,0,60,0,0\n3,Machines,CAP,0,0,40,0,0\n4,People,HOH,40,0,0,0,60\n5,Saving,INV,0,20,0,0,0\n"
	const codes = ",,,CAP,HOH,FIRM,INV,LAB\n"
	for name, content := range map[string]string{
		"codes in the third column": codes + rows,
		"numbered columns":          ",,,1,2,3,4,5\n" + codes + rows,
		"numbers under the codes":   codes + ",,,1,2,3,4,5\n" + rows,
		"labels too":                ",,,Machines,People,Firms,Saving,Work\n" + codes + rows,
		"broken labels":             ",,,\"Ma-\nchines\",Peo-,Firms,Saving,Work\n,,,,ple\n" + rows,
		"groups written once":       ",,F,,X,,\n,,LAB,CAP,FIRM,HOH,INV\nX,FIRM,0,0,0,80,20\n,HOH,60,40,0,0,0\n,INV,0,0,0,20,0\nF,LAB,0,0,60,0,0\n,CAP,0,0,40,0,0\n",
		"errors in a check":         strings.TrimSpace(codes) + ",Total,Share\n" + edited(rows, "\n", ",1,0.5\n", "1,Firms,FIRM,0,80,0,20,0\n", "1,Firms,FIRM,0,80,0,20,0,100,#DIV/0!\n"),
	} {
		t.Run(name, func(t *testing.T) { hasTotals(t, text(content), 100, 100, 60) })
	}
}

func TestOneMessageNamesAllUnknownAccountsAndItsAdviceWorks(t *testing.T) {
	roles := map[string]string{
		"Importaciones": "imported_inputs", "Salarios": "labour", "Excedente": "capital", "Producción total": "ignore",
		"Hogares": "household", "Gobierno": "government", "Inversión": "investment", "Exportaciones": "abroad", "Producción": "ignore",
	}
	for _, known := range []string{"", "Salarios,labour\n", "Salarios,labour\nHogares,household\n"} {
		source := sharedCase(t, "refused-io-final-demand-in-upper-row/io.xlsx")
		mapping := "account,role\n" + known
		if known != "" {
			source.Mapping = File{"map.csv", []byte(mapping)}
		}
		_, err := Read(source)
		refused(t, err, "mapping file")
		for _, name := range regexp.MustCompile(`"([^"]+)"`).FindAllStringSubmatch(err.Error(), -1) {
			if strings.Contains(known, name[1]) {
				t.Errorf("%s has its role, but is named in: %v", name[1], err)
			}
			mentions(t, []string{err.Error()}, roles[name[1]])
			mapping += name[1] + "," + roles[name[1]] + "\n"
		}
		source.Mapping = File{"map.csv", []byte(mapping)}
		hasTotals(t, source, 240, 140, 85)
	}
}

func TestAnInputOutputTableInJSONStat(t *testing.T) {
	hasTotals(t, text(`{"id":["prod_na","induse"],"size":[4,6],"dimension":{
"prod_na":{"label":"Products","category":{"index":["CPA_A","CPA_F","D1","B2A3G"],"label":{"CPA_A":"Crops","CPA_F":"Buildings"}}},
"induse":{"label":"Uses","category":{"index":["A","F","P3_S14","P5","P3_S13","P6"],"label":{"A":"Farming","F":"Construction"}}}},
"value":{"1":10,"2":40,"9":60,"12":20,"13":40,"18":30,"19":10}}`), 110, 100, 60)
}

func TestAStatedLayoutPicksTheMatrixOut(t *testing.T) {
	const matrix = ";;Firms;LAB;CAP;HOH;INV;Share\n;FIRM;x;x;x;80.000;20.000;1\n;LAB;60.000;;;;;1\n;CAP;40.000;;;;;1\n;HOH;;60.000;40.000;;;1\n;INV;;;;20.000;;1\n"
	const beside = "a;b;c;d;e;f;g;h;i;"
	content := "Notes\n" + beside + strings.ReplaceAll(strings.TrimSpace(matrix), "\n", "\n"+beside) + "\n;;;;;;;;;;LAB;1;2\n"
	for _, choices := range []string{"range=K2:P7", "header=2,labels_in=K,values_in=L:P,range=1:7"} {
		source := Source{File: File{"test.csv#heading:Firms=FIRM,value:x=0,decimal=comma," + choices, []byte(content)}}
		hasTotals(t, source, 100e3, 100e3, 60e3)
	}
	_, err := Read(Source{File: File{"test.csv#map=roles.csv", []byte(matrix)}})
	refused(t, err, "does not apply to a matrix", "--map")
}
