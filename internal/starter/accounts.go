package starter

import (
	"errors"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/sam"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
	"github.com/overlap/overlap/internal/vital"
)

// accounts are a matrix, and what a draft takes from it.
type accounts struct {
	sam.Source
	unsplit     bool // it does not split value added between labour and capital
	directTaxes bool // it shows them, so that they set the labour tax
}

// labourShare is assumed where a matrix does not split value added.
const labourShare = 0.6

// readAccounts reads "FILE", or "FILE#year=2014,table=WORDS" where it holds several tables.
func (d *Draft) readAccounts() (*accounts, error) {
	source, err := matrixSource(d.request.SAM)
	if err != nil {
		return nil, err
	}
	s, err := sam.Load(source, sam.Supplement{})
	unsplit := err != nil
	if unsplit {
		s, err = sam.Load(source, sam.Supplement{LabourShare: labourShare})
	}
	if input, ok := errors.AsType[*fault.Input](err); ok {
		input.Remedy = strings.NewReplacer("with --table", "with #table=... after the file's name", "with --year", "with #year=... after the file's name").Replace(input.Remedy)
	}
	if err != nil {
		return nil, err
	}
	return &accounts{source, unsplit, s.DirectTax != 0}, nil
}

// writeMatrix copies the matrix into the draft, and makes it the base year.
func (d *Draft) writeMatrix(a *accounts) {
	copied := "matrix" + strings.ToLower(filepath.Ext(a.File.Name))
	file := named(a.File.Name)
	d.files[copied] = a.File.Content
	d.source("sam", quote(copied), "a copy of "+file+", taken to describe the base year; it gives the sectors, GDP and its uses")
	if a.Table == "" && a.Year == 0 && !a.unsplit {
		return
	}
	d.open("matrix")
	if a.Table != "" {
		d.fixed("table", quote(a.Table), "")
	}
	if a.Year != 0 {
		d.fixed("year", strconv.Itoa(int(a.Year)), "")
	}
	if a.unsplit {
		d.assume("labour_share", figure(labourShare, 3), file+" does not split value added; value_added can name a file that does")
	}
}

func matrixSource(name string) (source sam.Source, err error) {
	name, choices := vital.SplitChoices(name)
	for choice := range strings.SplitSeq(choices, ",") {
		key, value, _ := strings.Cut(choice, "=")
		switch key {
		case "":
		case "table":
			source.Table = value
		case "year":
			var year int
			year, err = strconv.Atoi(value)
			source.Year = calendar.Year(year)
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
