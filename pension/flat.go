package pension

import (
	"slices"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/pension/internal/rules"
)

func (b *builder) flat() error {
	b.built.ByResidence = true
	b.built.Benefit = &rules.Flat{Amount: b.ruledAmount(b.stated.Amount, indexation)}
	return nil
}

func (b *builder) guarantee() error {
	tests, err := b.tested()
	if err != nil {
		return err
	}
	b.built.ByResidence = true
	b.built.Reads = append(b.schemesThat(func(s scenario.Scheme) bool { return slices.Contains(b.stated.AlsoTests, s.Name) }), tests)
	b.built.Benefit = &rules.Guarantee{
		Amount: b.ruledAmount(b.stated.Amount, indexation),
		Tests:  tests,
		Taper:  b.path(b.stated.Taper),
		Second: b.secondTaper(),
		Spread: rule(b, func(s *scenario.Scheme) float64 { return s.Spread }),
	}
	return nil
}

func (b *builder) secondTaper() *rules.SecondTaper {
	if !slices.Contains(rule(b, func(s *scenario.Scheme) bool { return s.SecondTaperFrom.Given() }), true) {
		return nil
	}
	return &rules.SecondTaper{From: b.ruledAmount(b.stated.SecondTaperFrom, indexation), Taper: b.path(b.stated.SecondTaper)}
}

func (b *builder) fromNormalAge() error {
	waits := rule(b, func(s *scenario.Scheme) bool { return s.FromNormalAge })
	if slices.Contains(waits, true) {
		b.built.FromNormalAge = waits
	}
	return nil
}

func indexation(s *scenario.Scheme) string { return s.Indexation }
