package formula

import "math"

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

// mask is what keeps an index within a column: all bits, or none if it has one value.
func mask(column []float64) int { return -min(1, len(column)-1) }

// combine replaces the stack from a depth by an operation's result. That may share its room with
// a, so the loops run backwards and reach a[0] last.
func (m *Machine) combine(o operation, depth int, a, b []float64) {
	out, p, q := m.column(depth, max(len(a), len(b))), mask(a), mask(b)
	switch last := len(out) - 1; o {
	case add:
		for i := last; i >= 0; i-- {
			out[i] = a[i&p] + b[i&q]
		}
	case multiply:
		for i := last; i >= 0; i-- {
			out[i] = a[i&p] * b[i&q]
		}
	default:
		for i := last; i >= 0; i-- {
			out[i] = o.of(a[i&p], b[i&q])
		}
	}
	m.stack = append(m.stack[:depth], out)
}

func (m *Machine) choose(depth int, condition, then, otherwise []float64) {
	out := m.column(depth, max(len(condition), len(then), len(otherwise)))
	p, q, r := mask(condition), mask(then), mask(otherwise)
	for i := len(out) - 1; i >= 0; i-- {
		if condition[i&p] != 0 {
			out[i] = then[i&q]
		} else {
			out[i] = otherwise[i&r]
		}
	}
	m.stack = append(m.stack[:depth], out)
}

func (o operation) of(a, b float64) float64 {
	switch o {
	case subtract:
		return a - b
	case divide:
		return a / b
	case least:
		return min(a, b)
	case most:
		return max(a, b)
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
