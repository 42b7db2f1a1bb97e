package table

import (
	"math"
	"strings"
)

// decimalMarks counts the cells of a sheet that can be read in only one convention.
type decimalMarks struct {
	points, commas int
	thousands      int // those of points that hold a comma too

	groupedBy byte // the mark that can only be separating thousands, or 0
}

func (s *Sheet) countMarks() {
	for _, row := range s.Rows {
		for _, cell := range row.Cells {
			n := readings(cell)
			switch {
			case n.byPoint && !n.byComma:
				s.marks.points++
				s.marks.thousands += min(1, strings.Count(cell, ","))
			case n.byComma && !n.byPoint:
				s.marks.commas++
			}
		}
	}
	if s.marks.points == 0 && s.marks.commas == 0 {
		s.marks.groupedBy = s.thousandsMark()
	}
}

// thousandsMark recognises a table of whole numbers. In its columns, many cells have the same mark
// before exactly three digits, several under 1,000 have none, and no larger one but a heading goes without.
// Decimals would show in every cell, or differ in length.
func (s *Sheet) thousandsMark() byte {
	type counts struct{ points, commas, small, large int }
	var columns []counts
	for _, row := range s.Rows {
		columns = append(columns, make([]counts, max(0, len(row.Cells)-len(columns)))...)
		for j, cell := range row.Cells {
			n := readings(cell)
			switch {
			case !n.byPoint || n.point == 0:
			case n.point != n.comma && strings.Contains(cell, ","):
				columns[j].commas++
			case n.point != n.comma:
				columns[j].points++
			case math.Abs(n.point) < 1000:
				columns[j].small++
			default:
				columns[j].large++
			}
		}
	}
	var all counts
	for _, c := range columns {
		if c.points+c.commas > 0 {
			all = counts{all.points + c.points, all.commas + c.commas, all.small + c.small, max(all.large, c.large)}
		}
	}
	switch {
	case all.small < 3 || all.large > 1:
	case all.commas >= 10 && all.points == 0:
		return ','
	case all.points >= 10 && all.commas == 0:
		return '.'
	}
	return 0
}

// decimalMark returns the mark by which to read an ambiguous text, or 0 if the sheet does not tell.
// A stray cell, such as a note numbered 1.2, does not outweigh ten others.
func (s *Sheet) decimalMark(text string) byte {
	if s == nil {
		return 0
	}
	s.survey.Do(s.countMarks)
	m := s.marks
	hasPoint := strings.Contains(text, ".")
	switch {
	case m.groupedBy == ',':
		return '.'
	case s.delimiter == 0:
		return m.inWorkbook(hasPoint)
	case m.groupedBy == '.' && s.delimiter != ',':
		return ','
	case m.points > 10*m.commas:
		return '.'
	case m.commas > 10*m.points:
		return ','
	case m.commas == 0 && hasPoint && (s.delimiter == ',' || s.delimiter == aligned):
		return '.'
	}
	return 0
}

// inWorkbook allows for true numbers, which a workbook stores with a point in any country:
// they say nothing of a comma in a cell of text.
func (m decimalMarks) inWorkbook(hasPoint bool) byte {
	switch {
	case hasPoint && m.points >= m.commas:
		return '.'
	case !hasPoint && m.commas > 10*m.thousands:
		return ','
	case !hasPoint && m.thousands > 10*m.commas:
		return '.'
	}
	return 0
}
