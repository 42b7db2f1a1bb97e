package markov

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Kopecky and Suen (2010) show that the chain has the conditional mean and variance of the process, and a binomial long run.
func TestRouwenhorstsChainHasTheMomentsOfItsProcess(t *testing.T) {
	const innovation = 0.03
	for states := 2; states < 12; states++ {
		for _, persistence := range []float64{0, 0.6, 0.995} {
			chain := Rouwenhorst(states, persistence)
			levels := RouwenhorstLevels(states, innovation/(1-persistence*persistence))
			var shares []float64
			for i, level := range levels {
				mean := floats.Dot(chain.RawRowView(i), levels)
				variance := floats.Dot(chain.RawRowView(i), floats.MulTo(make([]float64, states), levels, levels)) - mean*mean
				if !(math.Abs(mean-persistence*level) < 1e-12 && math.Abs(variance-innovation) < 1e-12) {
					t.Errorf("%d states, persistence %g: after %g the mean is %g and the variance %g", states, persistence, level, mean, variance)
				}
				shares = append(shares, distuv.Binomial{N: float64(states - 1), P: 0.5}.Prob(float64(i)))
			}
			if !floats.EqualApprox(Step(shares, chain), shares, 1e-12) {
				t.Errorf("%d states, persistence %g: the binomial shares change", states, persistence)
			}
		}
	}
}

var states = []string{"at-work", "ill"}

func TestATableIsReadAsPeopleSaveIt(t *testing.T) {
	want := mat.NewDense(2, 2, []float64{0.875, 0.125, 0.5, 0.5})
	for _, text := range []string{
		"from,at-work,ill\nat-work,0.875,0.125\nill,0.5,0.5\n",
		"\ufeffState;Ill;At work\r\nIll;0,500;0,500\r\nAt work;0,125;0,875\r\n",
		"Chances a year\n\nfrom\tat-work\till\nat-work\t87.5%\t12.5%\nill\t50%\t50%\nSource: a survey\n",
		"age,from,at-work,ill\n60,at-work,0.75,0.25\n20,at-work,1,0\n70,ill,0.5,0.5\n",
	} {
		table, err := Read("moves.csv", []byte(text), states)
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if !mat.EqualApprox(table.At(40), want, 1e-15) {
			t.Errorf("%q: got %v", text, table.At(40))
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("age,from,at-work,ill\n60,at-work,0.75,0.25\n70,ill,0.5,0.5\n")
	f.Add("from,at-work,ill\nat-work,-1,2\nill,NaN,1\n")
	f.Fuzz(func(t *testing.T, text string) {
		table, err := Read("moves.csv", []byte(text), states)
		for i := 0; i < len(states) && err == nil; i++ {
			row := table.At(40).RawRowView(i)
			if !(math.Abs(floats.Sum(row)-1) < 1e-12 && floats.Min(row) >= 0) {
				t.Errorf("accepted the row %v", row)
			}
		}
	})
}
