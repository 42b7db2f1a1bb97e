package layout

import (
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

func readable(role label.Role, text string) (ok bool) {
	switch role {
	case label.YearRole, label.CohortRole:
		_, ok = label.ParsePeriod(text)
	case label.SexRole:
		_, ok = label.ParseSex(text)
	case label.AgeRole:
		_, ok = label.ParseAgeOrTotal(text)
	case label.CountryRole:
		ok = label.IsCountryName(text)
	}
	return ok
}

// share returns the part of a column's sample that reads as labels of a role. A column of ages may hold
// the sexes or years that head its blocks.
func (t *Table) share(c *Column, role label.Role) float64 {
	var own, others int
	known := map[string]bool{}
	for _, text := range c.sample {
		ok, asked := known[text]
		if !asked {
			ok = readable(role, meaning(t.codes, role, text))
			known[text] = ok
		}
		switch {
		case ok && (role == label.SexRole || !label.Is(text, label.Total)):
			own++
		case ok, role == label.AgeRole && !isFigure(text) && isMixed(text):
			others++
		}
	}
	if own == 0 {
		return 0
	}
	return float64(own+others) / float64(len(c.sample))
}

// isMixed reports whether a label names a sex or a year, and no more than an age besides.
func isMixed(text string) bool {
	h := label.ParseHeading(text, everything)
	return h.Measure == "" && (h.HasSex || h.HasPeriod())
}

// findRoles tells labels from figures: by what the user states, by the headings, and by what the columns hold.
func (t *Table) findRoles() {
	t.findStatedRoles()
	figures := false // to the left
	for i := range t.Columns {
		c := &t.Columns[i]
		if c.Role == label.NoRole && !t.statesFigures(c) && !t.byName {
			c.Role = t.shownRole(i, figures)
		}
		figures = figures || c.Role == label.NoRole && c.numbers > 0 && t.holdsFigures(c) && !isCounter(c) && t.namedRole(c, false) == label.NoRole
	}
	for i := range t.Columns {
		c := &t.Columns[i]
		if c.Role == label.NoRole && !t.statesFigures(c) {
			c.Role = t.namedRole(c, false)
		}
		c.Figures = c.Role == label.NoRole && t.holdsFigures(c)
	}
	t.takeLastForFigures()
}

// findStatedRoles finds the roles that the user states, and those that a heading names and its cells bear out.
func (t *Table) findStatedRoles() {
	for i := range t.Columns {
		c := &t.Columns[i]
		c.Role = t.statedRole(c)
		c.chosen = t.stated.Heading != "" && c.numbers > 0 && c.part == 0 && c.isCalled(t.stated.Heading) && !isDimension(roleOfCell(c.leaf())) && i > 0
		if c.Role == label.NoRole && !t.statesFigures(c) {
			c.Role = t.namedRole(c, true)
		}
	}
}

// takeLastForFigures takes the last column for the figures of a table in which no others were found.
func (t *Table) takeLastForFigures() {
	if len(t.Columns) > 1 && !slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Figures }) {
		last := &t.Columns[len(t.Columns)-1]
		if !isDimension(last.Role) && last.isNumeric() && !t.stated.values.given() { // as in "year, index"
			last.Role = label.NoRole
			last.Figures = true
		}
	}
}

func (t *Table) statesFigures(c *Column) bool {
	return c.chosen || t.stated.values.given() && t.stated.values.has(c.Index+1)
}

func (t *Table) holdsFigures(c *Column) bool {
	switch {
	case t.stated.values.given(), c.chosen:
		return t.statesFigures(c)
	case c.part > 0, t.stated.labels.given() && t.stated.labels.has(c.Index+1):
		return false
	case t.byName, c.isNumeric():
		return true
	}
	h := label.ParseHeading(c.leaf(), everything)
	return c.Index > t.Columns[0].Index && (h.Key != label.Key{} && h.Measure == "" || label.Is(c.leaf(), label.Value))
}

// namedRole returns the role that a column's heading names. The corner of a table may name the row of
// headings and not the column, so a first pass takes only the roles that the cells bear out.
func (t *Table) namedRole(c *Column, borneOut bool) label.Role {
	for i, text := range slices.Backward(c.Labels) {
		role := roleOfCell(text)
		isLeaf := i == len(c.Labels)-1
		typed := isTyped(role)
		mayBeDown := typed && isLeaf && !borneOut && !t.standsAcross(role)
		switch {
		case role == label.NoRole && c.isNumeric() && c.Index > 0 && !isUnit(text):
			return label.NoRole
		case role == label.NoRole:
		case !typed && (isLeaf || !c.isNumeric()) && (!borneOut || role == label.RemarkRole):
			return role
		case typed && (t.share(c, role) >= 0.5 || mayBeDown && !t.hasDown(role)):
			return role
		case mayBeDown:
			return label.RemarkRole // the codes of labels that another column spells out
		}
	}
	return label.NoRole
}

// isTyped reports whether the labels of a role can be told from other words.
func isTyped(role label.Role) bool { return isAxis(role) || role == label.SexRole }

func isUnit(text string) bool {
	return strings.HasPrefix(text, "(") || namesUnit(text)
}

// standsAcross reports whether a row of the header has several labels of a role, or its only heading of figures is one.
func (t *Table) standsAcross(role label.Role) bool {
	for r, row := range t.Header {
		ages, years, sexes := across(row)
		n := map[label.Role]int{label.AgeRole: ages, label.YearRole: years, label.SexRole: sexes}[role]
		last := row.Cells[len(row.Cells)-1]
		if t.statedRow(r) == role || n > 1 || n == 1 && role != label.SexRole && len(row.Cells) > 1 && readable(role, last) && !label.Is(last, label.Total) && r == len(t.Header)-1 {
			return true
		}
	}
	return false
}

// shownRole returns the role that a column's cells show, whatever its heading.
func (t *Table) shownRole(i int, afterFigures bool) label.Role {
	c := &t.Columns[i]
	if c.numbers < len(c.sample)-c.blanks {
		role := t.roleOfWords(c, afterFigures)
		if role != label.NoRole {
			return role
		}
	}
	followed := slices.ContainsFunc(t.Columns[i+1:], func(next Column) bool { return next.Role == label.NoRole && next.isNumeric() })
	apart := i > 0 && t.Columns[i-1].Index < c.Index-1 && c.leaf() == t.Columns[0].leaf()
	if c.numbers == 0 || !followed {
		return label.NoRole
	}
	if apart && t.Columns[0].isAxis() && t.share(c, t.Columns[0].Role) == 1 && t.Columns[0].sample[0] == c.sample[0] {
		return t.Columns[0].Role
	}
	if afterFigures {
		return label.NoRole
	}
	return t.roleOfNumbers(c)
}

// roleOfWords returns the role of a column some of whose cells are no numbers.
func (t *Table) roleOfWords(c *Column, afterFigures bool) label.Role {
	const most = 0.8
	for _, role := range []label.Role{label.AgeRole, label.YearRole, label.SexRole} {
		worded := slices.ContainsFunc(c.sample, func(text string) bool {
			text = meaning(t.codes, role, text)
			return !isFigure(text) && readable(role, text) && !label.Is(text, label.Total) && (role != label.SexRole || len(text) > 1 || text == "F")
		})
		free := !t.hasDown(role) && !t.standsAcross(role) || afterFigures && role != label.SexRole && c.leaf() == t.Columns[0].leaf()
		if worded && free && t.share(c, role) >= most {
			return role
		}
	}
	if t.share(c, label.CountryRole) >= 0.5 {
		return label.CountryRole
	}
	return label.NoRole
}

// roleOfNumbers returns the role of a column of whole numbers that stands before the figures.
func (t *Table) roleOfNumbers(c *Column) label.Role {
	numbers := wholeNumbersOf(c)
	free := func(role label.Role) bool {
		return !t.hasDown(role) && !t.standsAcross(role) && t.share(c, role) > 0.95
	}
	h := label.ParseHeading(c.leaf(), everything)
	if c.Index > t.Columns[0].Index && (h.Key != label.Key{} || h.Total) || len(numbers) == 0 {
		return label.NoRole
	}
	crossed := slices.ContainsFunc([]label.Role{label.SexRole, label.YearRole, label.AgeRole}, t.standsAcross)
	hinted := func(role label.Role) bool {
		return c.Heading == "" || crossed || label.Mentions(c.Heading, label.Class(role))
	}
	switch {
	case free(label.YearRole) && label.Mentions(c.Heading, label.Class(label.CohortRole)):
		return label.CohortRole
	case free(label.YearRole) && (hinted(label.YearRole) || t.hasDown(label.AgeRole)) && looksLikeYears(numbers):
		return label.YearRole
	case free(label.AgeRole) && (hinted(label.AgeRole) || label.Is(c.leaf(), label.Years)) && t.looksLikeAges(c, numbers):
		return label.AgeRole
	}
	return label.NoRole
}

// wholeNumbersOf returns those of a column's sample, each once and in order, without the code 999.
func wholeNumbersOf(c *Column) (numbers []int) {
	for _, text := range c.sample {
		n, err := strconv.Atoi(strings.TrimSuffix(text, ".0"))
		if err == nil && n != 999 {
			numbers = append(numbers, n)
		}
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

func looksLikeYears(numbers []int) bool {
	const widestStep = 10
	return numbers[len(numbers)-1]-numbers[0] <= widestStep*(len(numbers)-1)
}

// looksLikeAges tells ages from the numbers of rows, which a table by year has beside other ages or none.
func (t *Table) looksLikeAges(c *Column, numbers []int) bool {
	if !stepsAsAges(numbers[:min(len(numbers), 20)], 3) {
		return false
	}
	if !isCounter(c) {
		return true
	}
	return !slices.ContainsFunc(t.Columns, func(other Column) bool {
		ordered := other.Index > c.Index && other.numbers > 0 && isCounter(&other) && t.share(&other, label.AgeRole) > 0.95
		return other.Index != c.Index && (ordered || !other.isNumeric() && len(distinctTexts(other.sample)) > 1 || other.Role == label.YearRole && len(distinctTexts(other.sample)) > 1)
	})
}

// isCounter reports whether a column's first cells count upwards by one, and none comes twice.
func isCounter(c *Column) bool {
	if len(c.sample) < 3 || len(distinctTexts(c.sample)) < len(c.sample) {
		return false
	}
	first, err := strconv.Atoi(c.sample[0])
	return err == nil && first <= 1 && c.sample[1] == strconv.Itoa(first+1) && c.sample[2] == strconv.Itoa(first+2)
}

func distinctTexts(all []string) []string { return slices.Compact(slices.Sorted(slices.Values(all))) }

// hasMujeres reports whether a sheet has the labels H and M and no F, so that M is mujeres and not men.
func hasMujeres(sheet *table.Sheet) bool {
	var met [256]bool
	for _, row := range sheet.Rows[:min(len(sheet.Rows), 20_000)] {
		for _, cell := range row.Cells {
			if len(cell) == 1 {
				met[cell[0]|' '] = true
			}
		}
	}
	return met['h'] && met['m'] && !met['f']
}

// decodeSexes settles sexes that are numbers, or that stand among the ages.
func (t *Table) decodeSexes() {
	has := func(text string) bool { return slices.Contains(t.sex.sample, text) }
	if t.sex != nil && !t.byName && has("1") && has("2") && !slices.ContainsFunc(t.codes, func(c code) bool { return c.role == label.SexRole }) {
		t.Presumed = true
		for text, sex := range map[string]string{"1": "male", "2": "female", "0": "total", "3": "total", "9": "total"} {
			t.codes = append(t.codes, code{label.SexRole, text, sex})
		}
	}
	if t.age != nil && t.sex == nil {
		men := 0
		for _, text := range t.age.sample {
			if sex, ok := label.ParseSex(text); ok && sex == label.Male {
				men++
			}
		}
		t.sexWithinAge = men > 1 && 5*men > len(t.age.sample)
	}
}
