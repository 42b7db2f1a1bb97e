package starter

import (
	"cmp"
	"errors"
	"path/filepath"
	"strings"

	"github.com/overlap/overlap/data/sam"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/layout"
)

// matrix is a matrix's file, and what a draft takes from it.
type matrix struct {
	sam.Source
	unsplit     bool // it does not split value added between labour and capital
	directTaxes bool // it shows them, so that they set the labour tax
}

// labourShare is assumed where a matrix does not split value added.
const labourShare = 0.6

func (d *Draft) readMatrix() (*matrix, error) {
	var source sam.Source
	var err error
	source.File.Name, source.File.Content, err = layout.ReadFile(d.request.SAM)
	if err == nil && d.request.Map != "" {
		source.Mapping.Name, source.Mapping.Content, err = layout.ReadFile(d.request.Map)
	}
	if err != nil {
		return nil, err
	}
	s, err := sam.Load(source, sam.Supplement{})
	unsplit := err != nil
	if unsplit {
		s, err = sam.Load(source, sam.Supplement{LabourShare: labourShare})
	}
	if input, ok := errors.AsType[*fault.Input](err); ok {
		input.Remedy = strings.NewReplacer("with --table", "with #table=... after the file's name", "with --year", "with #year=... after the file's name",
			"in a mapping file,", "in a mapping file for --map,").Replace(input.Remedy)
	}
	if err != nil {
		return nil, err
	}
	return &matrix{source, unsplit, s.DirectTax != 0}, nil
}

// writeMatrix copies the matrix into the draft, and makes it the base year.
func (d *Draft) writeMatrix(a *matrix, capitalShare estimate) {
	name, _ := layout.CutChoices(a.File.Name)
	file := named(name)
	d.source("sam", d.copyOf(a.File, "matrix"), "a copy of "+file+", taken to describe the base year; it gives the sectors, GDP and its uses")
	if !a.unsplit && a.Mapping.Name == "" {
		return
	}
	d.open("matrix")
	if a.Mapping.Name != "" {
		d.fixed("mapping", d.copyOf(a.Mapping, "roles"), "a copy of "+named(a.Mapping.Name))
	}
	switch {
	case a.unsplit && capitalShare.sourced:
		d.source("labour_share", figure(1-capitalShare.value, 3), file+" does not split value added"+strings.TrimPrefix(capitalShare.note, lessLabour))
	case a.unsplit:
		d.assume("labour_share", figure(labourShare, 3), file+" does not split value added; value_added can name a file that does")
	}
}

// copyOf adds a file to the draft under another stem, and returns its name in quotes, with its choices.
func (d *Draft) copyOf(f sam.File, stem string) string {
	name, choices := layout.CutChoices(f.Name)
	copied := stem + cmp.Or(strings.ToLower(filepath.Ext(name)), ".txt")
	d.files[copied] = f.Content
	return quote(strings.TrimSuffix(copied+"#"+choices, "#"))
}
