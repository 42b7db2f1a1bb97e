package sam

import (
	"testing"
)

// activities has a good with a margin, a sales tax and own consumption, and an activity with two products.
const activities = `,afarm,ashop,cfood,ctrade,trc,flab,fcap,stax,hhd,gov,s-i,row
afarm,,,60,20,,,,,20,,,
ashop,,,,40,,,,,,,,
cfood,10,,,,,,,,55,,,35
ctrade,,,,,18,,,,22,10,10,
trc,,,18,,,,,,,,,
flab,60,30,,,,,,,,,,
fcap,30,10,,,,,,,,,,
stax,,,13,,,,,,,,,
hhd,,,,,,90,40,,,,,
gov,,,,,,,,13,,,,
s-i,,,,,,,,,33,3,,-26
row,,,9,,,,,,,,,
`

func TestActivitiesAndMarginsBecomeGoodsAtBasicPrices(t *testing.T) {
	s := must(Load(text(activities), Supplement{}))(t)
	usable(t, s)
	food := s.Sectors[0]
	trade := s.Sectors[1]
	near(t, "GDP", s.GDP(), 143, 1e-12)
	near(t, "food's output", s.Output(0), 75, 1e-12) // three quarters of the farm's, with own consumption
	near(t, "trade's labour", trade.Labour, 30+60.0/4, 1e-12)
	near(t, "households' spending", food.Household+food.VAT+trade.Household+trade.VAT, 20+55+22, 1e-12)
	// At home, 55 + 15 of 80 is bought by households, and bears that share of the tax.
	near(t, "VAT on food", food.VAT, 13*70.0/80, 1e-12)
	near(t, "VAT on trade", trade.VAT, 0, 0)
	// After tax, 102 of food holds 18 of margins.
	near(t, "the margin on exports", trade.Exports, 35*18.0/102, 1e-12)
}

func TestActivitiesAndCommoditiesCanShareAGroup(t *testing.T) {
	source := mapped(activities, "account,group\na*,all\nc*,all\n")
	m := must(must(Read(source))(t).Aggregate())(t)
	if m.Accounts[0].Code != "a-all" || m.Accounts[1].Code != "all" || m.Cells[0][1] != 120 {
		t.Errorf("accounts %v", m.Accounts)
	}
	near(t, "output", must(Load(source, Supplement{}))(t).Output(0), 140, 1e-12)
}

func TestWhatCESCannotTakeIsMendedAndNamed(t *testing.T) {
	const header = ",a,b,c,Households,Investment,Exports\n"
	for _, c := range []struct {
		name, rows, warning string
		sectors             int
		check               func(*Standard) (got, want float64)
	}{
		{"empty", "a,0,0,0,50\nb,0,0,0,0\nc,0,0,0,50\nLabour,50,0,50\n", "left out empty sectors: b", 2,
			func(s *Standard) (float64, float64) { return s.Output(1), 50 }},
		{"only exported", "a,0,0,0,0,0,20\nb,0,0,0,30\nc,0,0,0,50\nLabour,20,30,50\n", "a into b", 2,
			func(s *Standard) (float64, float64) { return s.Sectors[0].Exports, 20 }},
		{"bought only from abroad", "a,0,0,0,20\nb,0,0,0,30\nc,0,0,0,50\nLabour,50,0,50\nImports,-30,30,0\n", "negative imports as exports: a 30", 3,
			func(s *Standard) (float64, float64) { return s.Output(1), 0 }},
		{"re-exported", "a,0,0,0,40,0,60\nb,0,0,0,30\nc,0,0,0,50\nLabour,20,30,50\nImports,80,0,0\n", "re-exports", 3,
			func(s *Standard) (float64, float64) { return s.Sectors[0].Exports, 12 }},
		{"negative demand", "a,0,0,0,-5,25\nb,0,0,0,30\nc,0,0,0,50\nLabour,20,30,50\n", "fall in stocks: a 5", 3,
			func(s *Standard) (float64, float64) { return s.Sectors[0].Investment, 20 }},
		{"a loss", "a,0,0,0,20\nb,0,0,0,30\nc,0,0,0,50\nLabour,24,30,40\nCapital,-4,0,10\n", "negative operating surplus", 3,
			func(s *Standard) (float64, float64) { return s.Sectors[0].ProductionTax, -4 }},
		{"an idle duty", "a,0,0,0,20\nb,0,0,0,30\nc,0,0,0,50\nLabour,19,30,50\nDuty,1,0,0\n", "nothing to fall on", 3,
			func(s *Standard) (float64, float64) { return s.Sectors[0].ProductionTax, 1 }},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := must(Load(text(header+c.rows), Supplement{}))(t)
			usable(t, s)
			mentions(t, s.Warnings, c.warning)
			near(t, "GDP", s.GDP(), 100, 1e-12)
			near(t, "the number of sectors", float64(len(s.Sectors)), float64(c.sectors), 0)
			got, want := c.check(s)
			near(t, "the mended figure", got, want, 1e-12)
		})
	}
}

func TestTotalsCompleteAnInputOutputTable(t *testing.T) {
	s := must(Load(text(inputOutput), Supplement{DirectTax: 0.2, Transfers: 0.04, Contributions: 0.08, Pensions: 0.1}))(t)
	usable(t, s)
	households, government, abroad := s.Saving()
	near(t, "households' saving", households, 180-135+195*(0.04+0.1-0.2-0.08), 1e-12)
	near(t, "the government's saving", government, 15-35+195*(0.2+0.08-0.04-0.1), 1e-12)
	near(t, "foreign saving", abroad, 17, 1e-12)
	sameCells(t, must(Load(written(t, s.SAM()), Supplement{}))(t).SAM(), s.SAM(), 1)
}

func TestPensionsComeOutOfAMatrixsOwnTransfers(t *testing.T) {
	s := must(Load(text(square), Supplement{Contributions: 0.05, Pensions: 0.02}))(t)
	near(t, "direct tax", s.DirectTax, 21-0.05*197, 1e-12)
	near(t, "transfers", s.Transfers, 6-0.02*197, 1e-12)
	_, government, _ := s.Saving()
	near(t, "the government's saving", government, -3, 1e-12)
	_, err := Load(text(square), Supplement{Pensions: 11})
	refused(t, err, "pensions", "Did you mean 0.11?")
}

func FuzzLoad(f *testing.F) {
	for _, content := range []string{square, inputOutput, activities, asList(inputOutput, "row,column,value", "%s,%s,%s")} {
		f.Add(content, "")
		f.Add(content, "account,role,group\nfarm,,all\nw*,sector,all\n")
	}
	f.Fuzz(func(t *testing.T, content, mapping string) {
		source := text(content)
		if mapping != "" {
			source = mapped(content, mapping)
		}
		m, err := Read(source)
		if err == nil {
			m, err = m.Balance()
		}
		if err == nil {
			m, err = m.Aggregate()
		}
		var s *Standard
		if err == nil {
			s, err = m.Standard(sixTenths)
		}
		if err != nil {
			refused(t, err)
			return
		}
		near(t, "GDP", s.GDP(), m.Totals().GDP, 1e-6*m.Totals().GDP)
	})
}
