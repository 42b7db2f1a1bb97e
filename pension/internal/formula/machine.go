package formula

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Machine evaluates formulas without allocating, once it has warmed up. It serves one goroutine.
//
// A column holds a value for each member, or one value for all of them.
type Machine struct {
	stack [][]float64
	room  [][]float64 // for the results at each depth of the stack
}

// Run evaluates a formula for as many members as out has. Variables holds a column for each name.
func (m *Machine) Run(out []float64, f *Formula, variables [][]float64) {
	m.stack = m.stack[:0]
	for _, i := range f.code {
		top := len(m.stack) - 1
		switch i.operation {
		case constant:
			column := m.column(top+1, 1)
			column[0] = i.value
			m.stack = append(m.stack, column)
		case variable:
			m.stack = append(m.stack, variables[i.name])
		case floor:
			m.combine(floor, top, m.stack[top], m.stack[top])
		case choose:
			m.choose(top-2, m.stack[top-2], m.stack[top-1], m.stack[top])
		default:
			m.combine(i.operation, top-1, m.stack[top-1], m.stack[top])
		}
	}
	result := m.stack[0]
	for i := copy(out, result); i < len(out); i++ {
		out[i] = result[0]
	}
}

// One evaluates a formula whose variables each hold one value.
func (m *Machine) One(f *Formula, variables [][]float64) float64 {
	var out [1]float64
	m.Run(out[:], f, variables)
	return out[0]
}

// column returns room for n results at a depth.
func (m *Machine) column(depth, n int) []float64 {
	for len(m.room) <= depth {
		m.room = append(m.room, nil)
	}
	if cap(m.room[depth]) < n {
		m.room[depth] = make([]float64, 2*n)
	}
	return m.room[depth][:n]
}

// widened returns a column with a value for each of n members, in the room of a depth if it has only one.
func (m *Machine) widened(depth int, column []float64, n int) []float64 {
	if len(column) == n {
		return column
	}
	value := column[0]
	wide := m.column(depth, n)
	for i := range wide {
		wide[i] = value
	}
	return wide
}

// combine replaces the stack from a depth by an operation's result.
func (m *Machine) combine(o operation, depth int, a, b []float64) {
	n := max(len(a), len(b))
	if o == both && (len(a) == 1 && a[0] == 0 || len(b) == 1 && b[0] == 0) {
		n = 1
		a = a[:1]
		b = b[:1]
	}
	out := m.column(depth, n)
	switch {
	case o == multiply && len(a) == 1:
		floats.ScaleTo(out, a[0], b)
	case o == multiply && len(b) == 1:
		floats.ScaleTo(out, b[0], a)
	default:
		o.apply(out, m.widened(depth, a, n), m.widened(depth+1, b, n))
	}
	m.stack = append(m.stack[:depth], out)
}

func (m *Machine) choose(depth int, condition, then, otherwise []float64) {
	if len(condition) == 1 {
		if condition[0] == 0 {
			then = otherwise
		}
		m.stack = append(m.stack[:depth], append(m.column(depth, len(then))[:0], then...))
		return
	}
	n := len(condition)
	out := m.column(depth, n)
	then = m.widened(depth+1, then, n)
	otherwise = m.widened(depth+2, otherwise, n)
	for i, holds := range condition {
		out[i] = otherwise[i]
		if holds != 0 {
			out[i] = then[i]
		}
	}
	m.stack = append(m.stack[:depth], out)
}

// apply works on columns of one length. The commonest operations have loops of their own.
func (o operation) apply(out, a, b []float64) {
	a = a[:len(out)]
	b = b[:len(out)]
	switch o {
	case add:
		floats.AddTo(out, a, b)
	case subtract:
		floats.SubTo(out, a, b)
	case multiply:
		floats.MulTo(out, a, b)
	case divide:
		floats.DivTo(out, a, b)
	case least:
		for i := range out {
			out[i] = min(a[i], b[i])
		}
	case most:
		for i := range out {
			out[i] = max(a[i], b[i])
		}
	default:
		for i := range out {
			out[i] = o.of(a[i], b[i])
		}
	}
}

func (o operation) of(a, b float64) float64 {
	switch o {
	case power:
		return math.Pow(a, b)
	case floor:
		return math.Floor(a)
	}
	if o.holds(a, b) {
		return 1
	}
	return 0
}

func (o operation) holds(a, b float64) bool {
	switch o {
	case less:
		return a < b
	case atMost:
		return a <= b
	case greater:
		return a > b
	case atLeast:
		return a >= b
	case equal:
		return a == b
	case unequal:
		return a != b
	case both:
		return a != 0 && b != 0
	default:
		return a != 0 || b != 0
	}
}
