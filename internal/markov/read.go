package markov

import (
	"cmp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// Table is a transition matrix that may vary by age.
type Table struct {
	rows [][]row // by state, the youngest first
}

type row struct {
	age     float64
	chances []float64
}

const fromColumn = "from|state"

// Read reads a table with a column from, a column for each of some states, and perhaps one of ages.
func Read(name string, content []byte, states []string) (*Table, error) {
	file, err := table.Read(name, content)
	if err != nil {
		return nil, err
	}
	found, err := file.Find(append([]string{fromColumn}, states...)...)
	if err != nil {
		return nil, err
	}
	t := &Table{rows: make([][]row, len(states))}
	for _, r := range found.Rows {
		if err := t.add(found, r, states); err != nil {
			return nil, err
		}
	}
	for i, rows := range t.rows {
		if len(rows) == 0 {
			return nil, fault.At(found.Header.Place(found.Column(fromColumn)), "Add a row for it.", "the table has no row from the state %q", states[i])
		}
		slices.SortFunc(rows, func(a, b row) int { return cmp.Compare(a.age, b.age) })
	}
	return t, nil
}

func (t *Table) add(found *table.Table, r table.Row, states []string) error {
	from := found.Column(fromColumn)
	own := slices.IndexFunc(states, func(state string) bool { return table.Key(state) == table.Key(r.Text(from)) })
	if own < 0 {
		return fault.At(r.Place(from), "Name one of: "+strings.Join(states, ", ")+".", "%q is not among households.risk.states", r.Text(from))
	}
	var read row
	ages := found.Column("age")
	if ages >= 0 {
		var err error
		read.age, err = r.Number(ages)
		if err != nil {
			return err
		}
	}
	if slices.ContainsFunc(t.rows[own], func(other row) bool { return other.age == read.age }) {
		return fault.At(r.Place(from), "Remove one of them, or give each its own age in a column age.", "there are two rows from the state %q", states[own])
	}
	for _, state := range states {
		chance, err := r.NumberBy(found.Column(state), decimalMark(r.Text(found.Column(state))))
		if err != nil {
			return err
		}
		if chance < 0 {
			return fault.At(r.Place(found.Column(state)), "Give a chance from 0 to 1.", "the chance of moving from %q to %q is negative", states[own], state)
		}
		read.chances = append(read.chances, chance)
	}
	if !Normalise(read.chances) {
		return fault.At(r.Place(found.Column(states[own])), Remedy(read.chances, own, states),
			"the chances of the states that follow %q sum to %.7g, not to one", states[own], floats.Sum(read.chances))
	}
	t.rows[own] = append(t.rows[own], read)
	return nil
}

// decimalMark returns that of a chance, which can have no thousands.
func decimalMark(cell string) byte {
	if strings.Contains(cell, ",") {
		return ','
	}
	return '.'
}

// At returns the matrix of an age. Each row is a straight line between the ages that are given, and flat beyond them.
func (t *Table) At(age float64) *mat.Dense {
	matrix := mat.NewDense(len(t.rows), len(t.rows), nil)
	for i, rows := range t.rows {
		above, _ := slices.BinarySearchFunc(rows, age, func(r row, age float64) int { return cmp.Compare(r.age, age) })
		low := rows[max(above-1, 0)]
		high := rows[min(above, len(rows)-1)]
		weight := 0.0
		if high.age > low.age {
			weight = (age - low.age) / (high.age - low.age)
		}
		floats.AddScaled(floats.ScaleTo(matrix.RawRowView(i), 1-weight, low.chances), weight, high.chances)
	}
	return matrix
}
