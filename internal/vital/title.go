package vital

import (
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/table"
)

// readTitle reads the rows above the header: prose, or pairs such as "Sex, Females".
func (l *layout) readTitle(above []table.Row) {
	lines := []string{l.sheet.Name}
	for i, row := range above {
		cells := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" })
		lines = append(lines, strings.Join(cells, " "))
		name, _, comma := strings.Cut(lines[i+1], ",")
		if i == 0 && comma && len(name) > 3 {
			if _, ok := regionOf(name); ok {
				l.country = name
			}
		}
		if len(cells) == 2 {
			l.readPair(roleOf(strings.TrimSuffix(cells[0], ":")), cells[1])
		}
	}
	l.title = strings.ToLower(strings.Join(lines, "\n"))
	l.general = l.general.over(sexInTitle(l.title))
	if period, ok := parsePeriod(l.sheet.Name); ok {
		l.general = l.general.over(key{period: period})
	}
}

func (l *layout) readPair(r role, label string) {
	switch r {
	case countryRole:
		l.country = label
	case sexRole:
		l.general.sex, l.general.hasSex = parseSex(label)
	case ageRole:
		l.general.age, l.general.hasAge = parseAge(label)
	case yearRole:
		if period, ok := parsePeriod(label); ok {
			l.general.period = period
		}
	}
}
