package valuation

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/pension/internal/projection"
)

// roundedShares is how far from one a row's shares may sum, as printed percentages do.
const roundedShares = 0.002

// readCredits reads the distribution of past service, which is the inactive members' too unless a
// column status tells them apart.
func (g *group) readCredits() error {
	t, err := findTable(g.stated.Credits, "0|1")
	if err != nil {
		return err
	}
	years := make([]int, len(t.Header.Cells)) // of service, by column; −1 for a label
	for i, heading := range t.Header.Cells {
		years[i] = -1
		if heading == "" || isAmong(heading, append(labels, "status")) {
			continue
		}
		n, err := t.Header.Number(i)
		if err != nil || n != math.Trunc(n) || n < 0 || n > 150 || isAmong(heading, t.Header.Cells[:i]) {
			return fault.At(t.Header.Place(i), "Head each column with its own whole number of years: 0, 1, 2 and so on.", "%q is not a new number of years of service", heading)
		}
		years[i] = int(n)
	}
	statuses := []string{"active", "inactive"}
	g.ActiveService, err = g.creditShares(t, years, filter{"status", statuses[:1], statuses}, g.activeAt)
	if err != nil {
		return err
	}
	g.InactiveService, err = g.creditShares(t, years, filter{"status", statuses[1:], statuses}, func(age calendar.Age) bool {
		return g.Universal || g.Inactive[age] > 0
	})
	return err
}

// activeAt reports whether the base year has active members of an age.
func (g *group) activeAt(age calendar.Age) bool {
	return g.LabourForce[0][age]*(g.Employees[0][age]+g.SelfEmployed[0][age])*(g.Working[0][age]+g.LateWork[0]) > 0
}

func (g *group) creditShares(t *layout.List, years []int, status filter, occupied func(age calendar.Age) bool) (projection.Grid, error) {
	shares := make(projection.Grid, g.model.LastAge+1)
	var rows *ageRows
	for age := g.model.FirstAge; age <= g.model.LastAge; age++ {
		if !occupied(age) {
			continue
		}
		if rows == nil {
			all, err := g.rowsByYear(t, g.stated, []filter{status})
			if err != nil {
				return nil, err
			}
			rows = &all[0]
		}
		i := rows.row(age)
		row := rows.rows[i]
		group := rows.ages[i]
		if age < calendar.Age(group.From) || age > calendar.Age(group.To) && !group.Open {
			return nil, fault.At(row.Place(t.Column("age")), "Add a row for it.", "age %d is missing, and has %s members", age, status.words[0])
		}
		var err error
		shares[age], err = g.creditRow(row, years, age, max(age, calendar.Age(group.To)))
		if err != nil {
			return nil, err
		}
	}
	return shares, nil
}

// creditRow reads a row that serves the ages up to oldest. An empty cell is nobody. Service that
// only the older ages of the row can have, or that counts the current year, is cut to the most possible.
func (g *group) creditRow(row layout.Row, years []int, age, oldest calendar.Age) ([]float64, error) {
	shares := make([]float64, age-g.model.FirstAge+1)
	for i, service := range years {
		if service < 0 || row.Text(i) == "" {
			continue
		}
		share, err := row.Number(i)
		switch {
		case err != nil:
			return nil, err
		case share < 0:
			return nil, fault.At(row.Place(i), "Give a share from 0 to 1.", "the share is negative: %s", row.Text(i))
		case share > 0 && calendar.Age(service) > oldest-g.model.FirstAge+1:
			return nil, fault.At(row.Place(i), "Move the share to fewer years, or lower projection.first_age.",
				"members aged %d cannot have %d years of service, since nobody starts before %d", oldest, service, g.model.FirstAge)
		}
		shares[min(service, len(shares)-1)] += share
	}
	sum := floats.Sum(shares)
	if math.Abs(sum-1) > roundedShares {
		first := slices.IndexFunc(years, func(service int) bool { return service >= 0 })
		return nil, fault.At(row.Place(first), "Give shares that sum to one, as fractions or with per cent signs.", "the shares of age %d, from this cell on, sum to %.6g", age, sum)
	}
	floats.Scale(1/sum, shares)
	return shares, nil
}
