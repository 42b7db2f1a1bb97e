package starter

import (
	"errors"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/data/fault"
	"github.com/overlap/overlap/internal/data/sam"
	"github.com/overlap/overlap/internal/data/table"
	"github.com/overlap/overlap/internal/data/vital"
)

// accounts are the national accounts of a matrix: GDP in its units, and the rest as shares of GDP
// at purchasers' prices.
type accounts struct {
	gdp                             float64
	consumption, public, investment float64
	productTaxes, transfersIn       float64
}

// readAccounts reads "FILE", or "FILE#year=2014,table=WORDS" where it holds several tables.
func (d *Draft) readAccounts() (*accounts, error) {
	source, err := matrixSource(d.request.SAM)
	if err != nil {
		return nil, err
	}
	const anySplit = 0.6 // only totals are used, so labour's share does not matter
	s, err := sam.Load(source, sam.Supplement{LabourShare: anySplit})
	if input, ok := errors.AsType[*fault.Input](err); ok {
		input.Remedy = strings.NewReplacer("with --table", "with #table=... after the file's name", "with --year", "with #year=... after the file's name").Replace(input.Remedy)
	}
	if err != nil {
		return nil, err
	}
	t, gdp := s.Total(), s.GDP()
	return &accounts{
		gdp:          gdp,
		consumption:  (t.Household + t.VAT) / gdp,
		public:       (t.Public + s.PublicTax) / gdp,
		investment:   (t.Investment + s.InvestmentTax) / gdp,
		productTaxes: (s.IndirectTaxes() - t.ProductionTax) / gdp,
		transfersIn:  (s.Remittances + s.ForeignAid) / gdp,
	}, nil
}

func matrixSource(name string) (source sam.Source, err error) {
	name, choices := vital.SplitChoices(name)
	for choice := range strings.SplitSeq(choices, ",") {
		switch key, value, _ := strings.Cut(choice, "="); key {
		case "":
		case "table":
			source.Table = value
		case "year":
			source.Year, err = strconv.Atoi(value)
		default:
			err = strconv.ErrSyntax
		}
		if err != nil {
			return source, fault.At(fault.Place{File: "--sam"}, "Write FILE#year=2014 or FILE#table=WORDS.", "%q is not a choice within a matrix's file", choice)
		}
	}
	source.File.Name = name
	source.File.Content, err = table.ReadFile(name)
	return source, err
}
