package calibration

import "github.com/overlap/overlap/internal/closure"

// checkExtraVAT refuses extra VAT where there are no goods to put it on, and in a base year whose
// rates are the matrix's.
func (e *spec) checkExtraVAT() error {
	const (
		remedy  = `Use "consumption_tax", or give calibration.sam.`
		noGoods = "extra VAT adds to the rates on a matrix's goods, but the scenario has no matrix"
	)
	s := e.scenario
	g := &e.model.Government
	if e.sam == nil && g.Closure.Instrument.Kind == closure.ExtraVAT {
		return s.Fault("closure.instrument", remedy, noGoods)
	}
	if e.before == nil && g.Taxes[0].ExtraVAT != 0 {
		return s.Fault("tax.extra_vat", "Give a path that is 0 in the base year, or set it in a reform.", "the base year's rates of VAT are the matrix's")
	}
	for _, each := range e.model.Schemes {
		terms := each.Terms()
		key := schemeKey(terms.Name, "closure")
		switch {
		case terms.Financing != closure.ByOwnInstrument || terms.Instrument != closure.ExtraVAT:
		case e.sam == nil:
			return s.Fault(key, remedy, noGoods)
		case e.before == nil && !terms.KeepsStateTransfer:
			return s.Fault(key, "Set the scheme's keeps_state_transfer to true, or choose this closure in a reform.",
				"extra VAT cannot balance the scheme %q in the base year, whose rates of VAT are the matrix's", terms.Name)
		}
	}
	return nil
}
