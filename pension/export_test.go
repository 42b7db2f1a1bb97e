package pension

import (
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/pension/internal/projection"
)

// ProjectLedger projects a baseline, and lets a test see all that is behind its result.
func ProjectLedger(s *scenario.Scenario) (*projection.Ledger, error) {
	p, err := projectBaseline(s)
	if err != nil {
		return nil, err
	}
	return p.members.Ledger, nil
}
