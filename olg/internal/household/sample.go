package household

// sample is every so many cohorts of a sector. Neighbouring cohorts respond nearly alike to a change
// in prices, so these can stand for all where a response need only be right to a few per cent.
type sample struct {
	Sector
	weight float64
	exact  Sums // of the whole sector
	before Sums // of the sample, at the same inputs
}

const (
	sampledAges = 11 // about so many cohorts of a sample are alive at once
	fewestAges  = 40 // in a life, for a sample to be drawn
	sampledBand = 2  // cohorts
)

// SampleStride returns how many cohorts each one of a sample stands for. Below two there is no sample.
// Only earnings risk and choosing when to retire are dear enough to be worth the further steps that a rough Jacobian can cost.
func (s *Sector) SampleStride() int {
	h := s.Setting.Households
	if h.Exit == nil && h.Risk == nil || s.Setting.Time.Stationary || s.Setting.Time.AgeGroups < fewestAges {
		return 0
	}
	return int(s.Setting.Time.AgeGroups) / sampledAges
}

// Estimate is a cheap Solve for inputs close to those of the last one. It moves that one's sums as
// those of a sample move, and leaves all plans as they are.
func (s *Sector) Estimate(in *Inputs, accuracy float64) bool {
	if s.SampleStride() < 2 {
		return s.Solve(in, accuracy)
	}
	if s.sample == nil {
		s.drawSample(accuracy)
	}
	part := s.sample
	part.solveBands(in, accuracy)
	spent := part.TakeEffort()
	s.effort.Passes += spent.Passes
	s.effort.Work += spent.Work

	s.addBands()
	s.Sums.add(part.weight, &part.Sums)
	s.Sums.add(-part.weight, &part.before)
	for k, periods := range s.Sums.ByAge {
		for t, cells := range periods {
			copy(cells, part.exact.ByAge[k][t])
			for age := range cells {
				cells[age].Add(part.weight, &part.Sums.ByAge[k][t][age])
				cells[age].Add(-part.weight, &part.before.ByAge[k][t][age])
			}
		}
	}
	s.addOldest(in)
	return part.Stuck == nil
}

// drawSample copies some cohorts, solves them at the last inputs, and sets the exact sums aside.
func (s *Sector) drawSample(accuracy float64) {
	stride := s.SampleStride()
	part := &sample{Sector: Sector{Setting: s.Setting, blocks: s.blocks, steps: s.steps}, weight: float64(stride), exact: s.Sums, before: wholeSums(s.Setting)}
	for i := stride / 2; i < len(s.solutions); i += stride {
		part.solutions = append(part.solutions, s.blocks[0].Start(s.solutions[i].Cohort(), s.solutions[i]))
	}
	part.formBands(sampledBand)
	part.solveBands(&s.solvedAt, accuracy)
	part.before.add(1, &part.Sums)
	for k, periods := range part.before.ByAge {
		for t, cells := range periods {
			copy(cells, part.Sums.ByAge[k][t])
		}
	}
	s.sample = part
	s.Sums = wholeSums(s.Setting)
	copy(s.Sums.BaseYear, part.exact.BaseYear)
}
