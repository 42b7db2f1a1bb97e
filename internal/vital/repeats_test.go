package vital

import (
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/table"
)

func TestRepeatedFiguresAreNotKept(t *testing.T) {
	text := "year,sex,0,1,2+\n" + strings.Repeat("2020,M,5,6,7\n2020,F,5,,7\n", 1000)
	for more, want := range map[string]int{"": 5, "2020,M,5,6,8\n2020,M,5,6,9\n": 6} {
		file, err := table.Read("people.csv", []byte(text+more))
		if err != nil {
			t.Fatal(err)
		}
		r, err := Source{File: file}.read(nil)
		if err != nil {
			t.Fatal(err)
		}
		if len(r.cells) != want || len(r.blanks) != 1 {
			t.Errorf("%d figures and %d blanks are kept, want %d and 1", len(r.cells), len(r.blanks), want)
		}
	}
}
