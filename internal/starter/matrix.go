package starter

import (
	"errors"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/sam"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/internal/table"
)

// matrix is a matrix's file, and what a draft takes from it.
type matrix struct {
	sam.Source
	unsplit     bool // it does not split value added between labour and capital
	directTaxes bool // it shows them, so that they set the labour tax
}

// labourShare is assumed where a matrix does not split value added.
const labourShare = 0.6

// readMatrix reads "FILE", or "FILE#year=2014,table=WORDS" where it holds several tables.
func (d *Draft) readMatrix() (*matrix, error) {
	source, err := matrixSource(d.request.SAM)
	if err != nil {
		return nil, err
	}
	if d.request.Map != "" {
		source.Mapping.Name = d.request.Map
		source.Mapping.Content, err = table.ReadFile(d.request.Map)
		if err != nil {
			return nil, err
		}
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
	return &matrix{source, unsplit, s.DirectTax != 0}, nil
}

// writeMatrix copies the matrix into the draft, and makes it the base year.
func (d *Draft) writeMatrix(a *matrix, capitalShare estimate) {
	copied := "matrix" + strings.ToLower(filepath.Ext(a.File.Name))
	file := named(a.File.Name)
	d.files[copied] = a.File.Content
	d.source("sam", quote(copied), "a copy of "+file+", taken to describe the base year; it gives the sectors, GDP and its uses")
	if a.Table == "" && a.Year == 0 && !a.unsplit && a.Mapping.Name == "" {
		return
	}
	d.open("matrix")
	if a.Mapping.Name != "" {
		copied = "accounts" + strings.ToLower(filepath.Ext(a.Mapping.Name))
		d.files[copied] = a.Mapping.Content
		d.fixed("mapping", quote(copied), "a copy of "+named(a.Mapping.Name))
	}
	if a.Table != "" {
		d.fixed("table", quote(a.Table), "")
	}
	if a.Year != 0 {
		d.fixed("year", strconv.Itoa(int(a.Year)), "")
	}
	switch {
	case a.unsplit && capitalShare.sourced:
		d.source("labour_share", figure(1-capitalShare.value, 3), file+" does not split value added"+strings.TrimPrefix(capitalShare.note, lessLabour))
	case a.unsplit:
		d.assume("labour_share", figure(labourShare, 3), file+" does not split value added; value_added can name a file that does")
	}
}

func matrixSource(name string) (source sam.Source, err error) {
	name, choices := layout.SplitChoices(name)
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
