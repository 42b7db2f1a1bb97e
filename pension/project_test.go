package pension_test

import (
	"errors"
	"testing"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/pension"
)

func TestAScenarioWithoutMembersIsRefused(t *testing.T) {
	s, err := scenario.Load("sweden", nil)
	if err != nil {
		t.Fatal(err)
	}
	_, err = pension.Project(s)
	if bad, ok := errors.AsType[*fault.Input](err); !ok || bad.Remedy == "" {
		t.Errorf("got %v, want an input error with a remedy", err)
	}
}

func TestRowsRunByYearAndEachReserveChangesByItsFlows(t *testing.T) {
	s, err := scenario.Load("lithuania", nil)
	if err != nil {
		t.Fatal(err)
	}
	all, err := pension.Project(s)
	if err != nil {
		t.Fatal(err)
	}
	rows := all[0].Rows
	schemes := len(s.Pension.Schemes)
	if len(rows) != schemes*s.Projection.Years || rows[0].Year != s.Time.BaseYear {
		t.Fatalf("%d rows from %d", len(rows), rows[0].Year)
	}
	for i, row := range rows[schemes:] {
		before := rows[i]
		if row.Scheme != before.Scheme || row.Year != before.Year+1 {
			t.Fatalf("%s in %d is a year on from %s in %d", row.Scheme, row.Year, before.Scheme, before.Year)
		}
		near(t, row.Scheme, before.Reserve+row.Contributions+row.InvestmentIncome+row.OtherIncome-row.Benefits-row.Costs, row.Reserve, 1e-10)
	}
}
