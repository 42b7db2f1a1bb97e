package formula

import (
	"math"

	"github.com/overlap/overlap/internal/scheme"
)

// Lines is a piecewise linear function of an amount from zero up. The first line starts at zero.
type Lines []scheme.Line

// Continuous reports whether the function has a value everywhere, and no jump.
func (f Lines) Continuous() bool {
	for i, line := range f {
		if !(math.Abs(line.Level)+math.Abs(line.Slope) <= math.MaxFloat64) {
			return false
		}
		if i == 0 {
			continue
		}
		before := f[i-1]
		size := math.Abs(line.Level) + math.Abs(before.Level) + line.From*(math.Abs(line.Slope)+math.Abs(before.Slope))
		if math.Abs(line.At(line.From)-before.At(line.From)) > 1e-9*size {
			return false
		}
	}
	return true
}

// Least returns the lowest value of a continuous function.
func (f Lines) Least() float64 {
	if f[len(f)-1].Slope < -1e-12 {
		return math.Inf(-1)
	}
	least := math.Inf(1)
	for _, line := range f {
		least = min(least, line.At(line.From))
	}
	return least
}

// Tracer evaluates formulas as functions of one of their variables. Its results share its room, and
// hold until it is reset. It serves one goroutine.
type Tracer struct {
	room  Lines
	stack []Lines
}

// The operations into which a Tracer splits a choice.
const (
	when   = choose + 1 + iota // the second operand where the first holds, and 0 elsewhere
	unless                     // the reverse
)

// Reset frees the room of all results so far.
func (t *Tracer) Reset() { t.room = t.room[:0] }

// Line returns the function level + slope·x.
func (t *Tracer) Line(level, slope float64) Lines {
	t.room = append(t.room, scheme.Line{Level: level, Slope: slope})
	return t.room[len(t.room)-1:]
}

// Trace returns a formula as a function of x, where one variable is scale·x and the others have
// these values. Its level is NaN wherever it is not linear.
func (t *Tracer) Trace(f *Formula, values []float64, name int, scale float64) Lines {
	t.stack = t.stack[:0]
	for _, i := range f.code {
		top := len(t.stack) - 1
		switch {
		case i.operation == constant:
			t.stack = append(t.stack, t.Line(i.value, 0))
		case i.operation == variable && i.name == name:
			t.stack = append(t.stack, t.Line(0, scale))
		case i.operation == variable:
			t.stack = append(t.stack, t.Line(values[i.name], 0))
		case i.operation == floor:
			t.stack[top] = t.combine(floor, t.stack[top], t.stack[top])
		case i.operation == choose:
			then := t.combine(when, t.stack[top-2], t.stack[top-1])
			otherwise := t.combine(unless, t.stack[top-2], t.stack[top])
			t.stack = append(t.stack[:top-2], t.Sum(then, otherwise))
		default:
			t.stack = append(t.stack[:top-1], t.combine(i.operation, t.stack[top-1], t.stack[top]))
		}
	}
	return t.stack[0]
}

// Sum returns a + b.
func (t *Tracer) Sum(a, b Lines) Lines { return t.combine(add, a, b) }

// Min returns the lower of two functions.
func (t *Tracer) Min(a, b Lines) Lines { return t.combine(least, a, b) }

// AtLeast returns a function, lifted to a level wherever it is below that.
func (t *Tracer) AtLeast(f Lines, level float64) Lines { return t.combine(most, f, t.Line(level, 0)) }

// Times returns a multiple of a function.
func (t *Tracer) Times(f Lines, factor float64) Lines {
	return t.combine(multiply, f, t.Line(factor, 0))
}

// combine applies an operation on each stretch in which both operands are straight and do not cross.
func (t *Tracer) combine(o operation, a, b Lines) Lines {
	first := len(t.room)
	for from := 0.0; from < math.Inf(1); {
		to := min(a.end(), b.end())
		p := a[0]
		q := b[0]
		if o >= less && o <= most && p.Slope != q.Slope {
			crossing := (q.Level - p.Level) / (p.Slope - q.Slope)
			if crossing > from && crossing < to {
				to = crossing
			}
		}
		within := min((from+to)/2, 2*from+1)
		line := o.onLines(p, q, within)
		line.From = from
		last := len(t.room) - 1
		if last < first || t.room[last].Level != line.Level || t.room[last].Slope != line.Slope {
			t.room = append(t.room, line)
		}
		if a.end() == to {
			a = a[1:]
		}
		if b.end() == to {
			b = b[1:]
		}
		from = to
	}
	return t.room[first:]
}

// end returns where the first line ends.
func (f Lines) end() float64 {
	if len(f) == 1 {
		return math.Inf(1)
	}
	return f[1].From
}

var curved = scheme.Line{Level: math.NaN()}

// onLines applies an operation to two lines, on a stretch around x.
func (o operation) onLines(p, q scheme.Line, x float64) scheme.Line {
	switch o {
	case add:
		return scheme.Line{Level: p.Level + q.Level, Slope: p.Slope + q.Slope}
	case subtract:
		return scheme.Line{Level: p.Level - q.Level, Slope: p.Slope - q.Slope}
	case multiply:
		if p.Slope == 0 || q.Slope == 0 {
			return scheme.Line{Level: p.Level * q.Level, Slope: p.Slope*q.Level + p.Level*q.Slope}
		}
	case divide:
		if q.Slope == 0 {
			return scheme.Line{Level: p.Level / q.Level, Slope: p.Slope / q.Level}
		}
	case power, floor:
		if p.Slope == 0 && q.Slope == 0 {
			return scheme.Line{Level: o.of(p.Level, q.Level)}
		}
	default:
		return o.decide(p, q, x)
	}
	return curved
}

// decide applies an operation that compares two lines, or picks one.
func (o operation) decide(p, q scheme.Line, x float64) scheme.Line {
	a := p.At(x)
	b := q.At(x)
	switch {
	case math.IsNaN(a):
		return curved
	case o == when && a == 0, o == unless && a != 0:
		return scheme.Line{}
	case o == when, o == unless, math.IsNaN(b):
		return q
	case o != least && o != most:
		return scheme.Line{Level: o.of(a, b)}
	case (a < b) == (o == least):
		return p
	}
	return q
}
