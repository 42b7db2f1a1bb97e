package find

import (
	"math"
	"math/rand/v2"
	"testing"
)

const frugal = 12 // solves

func searchOf(f func(float64) float64, low, high, start, step float64) *search {
	s := &search{f: func(x float64) (float64, error) { return f(x), nil }, low: low, high: high, step: step}
	s.begin(start)
	return s
}

func (s *search) solves() int { return len(s.good) + len(s.bad) }

func small(y float64) bool { return math.Abs(y) <= aim }

func upTo(wall float64, f func(float64) float64) func(float64) float64 {
	return func(x float64) float64 {
		if x > wall {
			return math.NaN()
		}
		return f(x)
	}
}

func TestRootsWithClosedForms(t *testing.T) {
	for name, c := range map[string]struct {
		f                            func(float64) float64
		low, high, start, step, want float64
	}{
		"line, far from the start": {func(x float64) float64 { return 0.01 * (x - 30) }, 1, 100, 65, 2, 30},
		"Laffer curve":             {func(x float64) float64 { return x*(1-x) - 0.24 }, -0.5, 0.9, 0.15, 0.015, 0.4},
		"pole":                     {func(x float64) float64 { return x/(1-x) - 3 }, 0, 0.9, 0.2, 0.018, 0.75},
		"kink":                     {func(x float64) float64 { return max(x-60, 3*(x-64)) - 6.3 }, 1, 100, 62, 2, 66.1},
		"flat at first":            {func(x float64) float64 { return max(0, x-0.5) - 0.1 }, 0, 1, 0.1, 0.02, 0.6},
		"next to a wall":           {upTo(0.62, func(x float64) float64 { return x*x - 0.36 }), 0, 1, 0.2, 0.02, 0.6},
		"no result at the start":   {upTo(0.4, func(x float64) float64 { return math.Exp(x) - math.Exp(0.3) }), 0, 1, 0.5, 0.25, 0.3},
		"steep":                    {func(x float64) float64 { return math.Tanh(5 * (x - 0.3)) }, 0, 1, 0.5, 0.25, 0.3},
		"at a bound":               {func(x float64) float64 { return x }, 0, 1, 0.5, 0.25, 0},
		"only beyond a hump":       {func(x float64) float64 { return (x-0.1)*(x-0.1) - 0.25 }, 0, 1, 0.05, 0.02, 0.6},
	} {
		s := searchOf(c.f, c.low, c.high, c.start, c.step)
		got := s.root(small)
		if !small(got.y) || math.Abs(got.x-c.want) > 1e-5 || s.solves() > frugal {
			t.Errorf("%s: %v after %d solves, want %g", name, got, s.solves(), c.want)
		}
	}
}

func TestSmoothProblemsTakeAtMostTwelveSolves(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		at := source.Float64()
		bend := 4*source.Float64() - 2
		size := math.Pow(10, 2*source.Float64()-1)
		start := source.Float64()
		step := 0.02
		if source.IntN(2) == 0 {
			start = 0.5
			step = 0.25
		}
		s := searchOf(func(x float64) float64 { return size * math.Expm1(bend*(x-at)) / bend }, 0, 1, start, step)
		got := s.root(small)
		if !small(got.y) || s.solves() > frugal {
			t.Fatalf("root at %g, bend %g, from %g: %v after %d solves", at, bend, start, got, s.solves())
		}
		// The slope of this hill is that same function, so its top is 0, at the same place.
		hill := func(x float64) float64 { return size * (bend*(x-at) - math.Expm1(bend*(x-at))) / (bend * bend) }
		s = searchOf(hill, 0, 1, start, step)
		got = s.peak(same, func() float64 { return accept })
		if got.y < -accept || s.solves() > frugal {
			t.Fatalf("top at %g, bend %g, size %g, from %g: %v after %d solves", at, bend, size, start, got, s.solves())
		}
	}
}

func same(y float64) float64 { return y }

func TestTheNearestIsFoundWhereThereIsNoRoot(t *testing.T) {
	for name, c := range map[string]struct {
		f            func(float64) float64
		want, within float64
	}{
		"at the upper bound":     {func(x float64) float64 { return x - 3 }, 1, 0},
		"at the lower bound":     {func(x float64) float64 { return x + 3 }, 0, 0},
		"atop a Laffer curve":    {func(x float64) float64 { return x*(1.2-x) - 0.5 }, 0.6, 0.005},
		"at a jump":              {func(x float64) float64 { return x - 0.7 + math.Copysign(0.01, x-0.7) }, 0.7, 1e-4},
		"before there is a wall": {upTo(0.8, func(x float64) float64 { return x - 0.9 }), 0.8, 0.02},
	} {
		s := searchOf(c.f, 0, 1, 0.2, 0.02)
		got := s.root(small)
		if small(got.y) || math.Abs(got.x-c.want) > c.within || s.solves() >= mostSolves {
			t.Errorf("%s: %v, want %g", name, got, c.want)
		}
	}
}

func TestPeaksAtKinksBoundsAndWalls(t *testing.T) {
	for name, c := range map[string]struct {
		f            func(float64) float64
		want, within float64
	}{
		"kink":       {func(x float64) float64 { return min(0.3*(x-0.37), 0.37-x) }, 0.37, 1e-5},
		"bound":      {math.Exp, 1, 0},
		"near bound": {func(x float64) float64 { return -(x - 0.99) * (x - 0.99) }, 0.99, 1e-3},
		"wall":       {upTo(0.8, same), 0.8, 0.02},
	} {
		s := searchOf(c.f, 0, 1, 0.2, 0.02)
		got := s.peak(same, func() float64 { return accept })
		if math.Abs(got.x-c.want) > c.within || s.solves() >= mostSolves {
			t.Errorf("%s: %v after %d solves, want %g", name, got, s.solves(), c.want)
		}
	}
}

func TestWholeNumbersGiveWhatTryingAllWould(t *testing.T) {
	for at := 2020.3; at < 2080; at += 1.7 {
		for name, solve := range map[string]func(*search) point{
			"root": func(s *search) point { return s.root(small) },
			"peak": func(s *search) point {
				return s.peak(func(y float64) float64 { return -y * y }, func() float64 { return accept })
			},
		} {
			s := &search{low: 2020, high: 2080, step: 15, whole: true, f: func(x float64) (float64, error) { return x - at, nil }}
			s.begin(2050)
			got := solve(s)
			if got.x != math.Trunc(got.x) || math.Abs(got.y) > 0.5+1e-9 || s.solves() > frugal {
				t.Errorf("%s at %g: %v after %d solves", name, at, got, s.solves())
			}
		}
	}
}
