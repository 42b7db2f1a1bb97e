package layout

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
)

func selection(text, choices string) (*Selection, error) {
	file, stated, err := Load("t.csv", []byte(text), choices)
	if err != nil {
		return nil, err
	}
	return Select(file, stated, Want{Measures: []label.Class{label.Population}, Counts: true})
}

func TestRepeatedFiguresAreNotKept(t *testing.T) {
	s, err := selection("year,sex,0,1,2+\n"+strings.Repeat("2020,M,5,6,7\n2020,F,5,,7\n", 1000), "")
	if err != nil || len(s.Cells) != 5 || len(s.Blanks) != 1 {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestALongFileIsReadToItsEndWithoutBeingKept(t *testing.T) {
	const rows = 60_000
	padding := strings.Repeat("x", 200)
	text := "country,note,year,age,value\n" + strings.Repeat("ITA,"+padding+",2020,0+,1\n", rows) + "SWE,,2020,0+,7\n"
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	for _, content := range []string{text, packed.String()} {
		s, err := selection(content, "country=Sweden")
		if err != nil || len(s.Cells) != 1 || s.Cells[0].Value != 7 || s.Cells[0].Place().Line != rows+2 || len(s.Tables[0].Sheet.Rows) >= rows {
			t.Fatalf("got %v", err)
		}
	}
	if _, err := selection(packed.String()[:packed.Len()-20], "country=Italy"); err == nil {
		t.Error("a file that is cut short is read")
	}
}

func TestALayoutFileHoldsAChoiceALine(t *testing.T) {
	choices, err := Expand("layout=a,as=persons", func(string) ([]byte, error) {
		return []byte("# the census\r\nage_in = A\nsex:x, y = male  # a comma needs no quotes\nsex:z = female\n"), nil
	})
	if err != nil {
		t.Fatal(err)
	}
	s, err := selection("Yaş,\"x, y\",z\n0,1,2\n1,3,4\n", strings.TrimSuffix(choices, ",as=persons"))
	if err != nil || len(s.Cells) != 4 || s.Cells[1].String() != "men aged 1" || s.Cells[1].Value != 3 {
		t.Errorf("with %s: got %v, %v", choices, s, err)
	}
}

func TestChoicesThatCannotBeUsedAreRefused(t *testing.T) {
	for _, choices := range []string{"range=B", "range=9:3", "header=A", "values_in=3", "sex:1=mael", "decimal=dot", "age_in=Q", "sheet=x", "sum=x", "x=1", "year=soon"} {
		_, err := selection("age,value\n0,1\n", choices)
		if input, ok := errors.AsType[*fault.Input](err); !ok || input.Remedy == "" || input.Place.File != "t.csv" {
			t.Errorf("%s: got %v", choices, err)
		}
	}
}

func TestAListPassesOverUnitsAndTotals(t *testing.T) {
	for text, want := range map[string]string{
		"age,active\nyears,persons\n20,1\n21,2\nTotal,3\n":   "20 1, 21 2",
		"Alter;active\n;1000\n20;1\n21;2\n;3\n":              "20 1000, 21 2000",
		"age,active\n,%\n20,10\n21,20\nAverage,15\n":         "20 0.1, 21 0.2",
		"age,active\nMen\n20,1\nSum,1\nWomen\n20,2\nSum,2\n": "20 1, 20 2",
		"age,active\n20,1\n2x,2\nSource: the scheme\n":       "20 1, 2x 2",
	} {
		file, stated, _ := Load("t.csv", []byte(text), "")
		list, err := Named(file, stated, "age", "active")
		if err != nil {
			t.Fatal(err)
		}
		scale, _ := list.Scale(1)
		var got []string
		for _, row := range list.Rows {
			value, _ := list.Value(row, 1)
			got = append(got, fmt.Sprint(row.Text(0), " ", scale*value))
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func FuzzLayout(f *testing.F) {
	for _, text := range []string{
		"Title, 2020\n,Men,,Women\nAge,mx,qx,mx,qx\n0,1,2,3,4\n1-4,5,6 p,:,8\n",
		"Men,,,Women\nAge,2020,,Age,2020\n0,1,,0,2\n1+,3,,1+,4\n",
		";;Geschlecht\n;;männlich;weiblich\n31.12.2021;unter 1 Jahr;1;2\n;1-Jährige;3;4\n",
		"age,2020,2021\nMales\n0-4,1,2\nFemales\n0-4,3,4\n\nAge,Deaths\n0,1\n",
		"freq,age,sex,geo\\time\t2019 \t2020 \nA,Y_LT65,M,EL\t: z\t11 bp\n",
		"year,age,sex,area,value\n,,,,%\n2020,0,1,a,1\n2020,0,2,b,2\nTotal,,,,3\n",
	} {
		for _, choices := range []string{"", "header=1-2,age_in=A,sex:1=male", "range=B2:D9,sum=area,value:-=0", "header=none,values_in=B,year_in=1", "block=x,heading:a=skip"} {
			f.Add(text, choices)
		}
	}
	f.Fuzz(func(t *testing.T, text, choices string) {
		check := func(err error) bool {
			if _, ok := errors.AsType[*fault.Input](err); err != nil && !ok {
				t.Fatalf("not a fault: %v", err)
			}
			return err == nil
		}
		file, stated, err := Load("t.csv", []byte(text), choices)
		if !check(err) {
			return
		}
		tables, _ := Find(file, stated)
		for _, found := range tables {
			_, err := found.Findings()
			check(err)
		}
		_, err = Named(file, stated, "age", "value")
		check(err)
		s, err := Select(file, stated, Want{Counts: true})
		if check(err) && (len(s.Cells) == 0 || !slices.IsSortedFunc(s.Cells, Compare) || slices.ContainsFunc(s.Cells, func(c Cell) bool { return math.IsNaN(c.Value) })) {
			t.Fatalf("the cells are %v", s.Cells)
		}
	})
}
