package power

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestPowerAgreesWithTheLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, exponent := range []float64{-3, -1, -0.9, -1.0 / 3, 0.05, 0.3, 1, 10} {
		var p Power
		p.Set(exponent)
		for range 20000 {
			x := math.Exp(120 * (random.Float64() - 0.5))
			got := p.Of(x)
			want := math.Pow(x, exponent)
			if !(math.Abs(got/want-1) < 2e-14) {
				t.Fatalf("%g^%g = %.17g, want %.17g", x, exponent, got, want)
			}
		}
		got := p.Of(math.NaN())
		if !math.IsNaN(got) {
			t.Errorf("NaN^%g = %g", exponent, got)
		}
	}
}

func TestLogIsRightToRounding(t *testing.T) {
	for x := 1e-30; x < 1e30; x *= 1.0137 {
		if math.Abs(Log(x)-math.Log(x)) > 4e-16*max(1, math.Abs(math.Log(x))) {
			t.Fatalf("the logarithm of %g is %.17g, want %.17g", x, Log(x), math.Log(x))
		}
	}
}

func TestExpIsRightToRounding(t *testing.T) {
	for x := -720.0; x < 709; x += 0.0137 {
		if math.Abs(Exp(x)/math.Exp(x)-1) > 5e-16 {
			t.Fatalf("the exponential of %g is %.17g, want %.17g", x, Exp(x), math.Exp(x))
		}
	}
	if !math.IsNaN(Exp(math.NaN())+Log(-1)) || Exp(math.Inf(-1)) != 0 || !math.IsInf(Log(0), -1) {
		t.Error("what is not a finite number is not passed on")
	}
}
