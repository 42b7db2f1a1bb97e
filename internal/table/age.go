package table

import (
	"regexp"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
)

var dateLike = regexp.MustCompile(`(?i)jan|feb|apr|ma[iyj]|sep|o[ck]t|^\d{5}$|\d+[-/.]\d+[-/.]\d+`)

// LooksLikeDate reports whether a spreadsheet may have made a label of a group of ages.
func LooksLikeDate(text string) bool { return dateLike.MatchString(text) }

// Age reads a cell as label.ParseAge does.
func (r Row) Age(column int) (label.Age, error) {
	text := r.Text(column)
	if a, ok := label.ParseAge(text); ok {
		return a, nil
	}
	remedy := "Write an age as 7, a group as 5-9, and the last group as 100+."
	if LooksLikeDate(text) {
		remedy = "A spreadsheet may have turned a group such as 5-9 into a date: format the column as text and type it again."
	}
	return label.Age{}, fault.At(r.Place(column), remedy, "%.60q is not an age", text)
}
