// Package macro reads a country's national accounts and public finances from the tables of the IMF,
// the World Bank, the OECD and the Penn World Table. It finds each series by its publisher's code.
package macro

import (
	"math"
	"strings"
)

// Code is a publisher's code for a series.
type Code string

// The IMF's World Economic Outlook.
const (
	GDP            Code = "NGDP"
	GDPInDollars   Code = "NGDPD"
	Growth         Code = "NGDP_RPCH"
	Population     Code = "LP"
	Employment     Code = "LE"
	Revenue        Code = "GGR_NGDP"
	Spending       Code = "GGX_NGDP"
	PrimaryBalance Code = "GGXONLB_NGDP"
	GrossDebt      Code = "GGXWDG_NGDP"
	NetDebt        Code = "GGXWDN_NGDP"
)

// The World Bank's World Development Indicators. Its public finances are the central government's.
const (
	BankGDP           Code = "NY.GDP.MKTP.CN"
	BankGDPInDollars  Code = "NY.GDP.MKTP.CD"
	BankGrowthAHead   Code = "NY.GDP.PCAP.KD.ZG"
	PublicConsumption Code = "NE.CON.GOVT.ZS"
	CentralTaxes      Code = "GC.TAX.TOTL.GD.ZS"
	CentralSpending   Code = "GC.XPN.TOTL.GD.ZS"
	CentralDebt       Code = "GC.DOD.TOTL.GD.ZS"
)

// The Penn World Table.
const (
	RealGDP      Code = "rgdpna"
	Engaged      Code = "emp"
	LabourShare  Code = "labsh"
	Return       Code = "irr"
	Depreciation Code = "delta"
)

// The OECD's Revenue Statistics, in any one unit.
const (
	PersonalTax    Code = "T_1100"
	CorporateTax   Code = "T_1200"
	OtherIncomeTax Code = "T_1300"
	Contributions  Code = "T_2000"
	PayrollTax     Code = "T_3000"
	PropertyTax    Code = "T_4000"
	GoodsTax       Code = "T_5000"
	OtherTax       Code = "T_6000"
)

// TaxCodes add up to all taxes.
var TaxCodes = []Code{PersonalTax, CorporateTax, OtherIncomeTax, Contributions, PayrollTax, PropertyTax, GoodsTax, OtherTax}

// series is a code's unit, and what it can be in that unit.
type series struct {
	code        Code
	unit        float64 // a published 1, as a fraction or in money
	least, most float64
}

const (
	percent  = 0.01
	billions = 1e9
	vast     = math.MaxFloat32
)

var known = []series{
	{GDP, billions, 1e-9, vast}, {GDPInDollars, billions, 1e-9, vast}, {Growth, percent, -90, 300},
	{Population, 1, 1e-9, vast}, {Employment, 1, 1e-9, vast},
	{Revenue, percent, 1, 400}, {Spending, percent, 1, 600}, {PrimaryBalance, percent, -600, 300},
	{GrossDebt, percent, 0, 2000}, {NetDebt, percent, -2000, 2000},
	{BankGDP, 1, 1, vast}, {BankGDPInDollars, 1, 1, vast}, {BankGrowthAHead, percent, -90, 300},
	{PublicConsumption, percent, 1, 200}, {CentralTaxes, percent, 0, 200}, {CentralSpending, percent, 1, 600}, {CentralDebt, percent, 0, 2000},
	{RealGDP, 1, 1e-9, vast}, {Engaged, 1, 1e-9, vast}, {LabourShare, 1, 0.01, 1}, {Return, 1, 0, 1}, {Depreciation, 1, 0, 0.5},
	{PersonalTax, 1, -vast, vast}, {CorporateTax, 1, -vast, vast}, {OtherIncomeTax, 1, -vast, vast}, {Contributions, 1, -vast, vast},
	{PayrollTax, 1, -vast, vast}, {PropertyTax, 1, -vast, vast}, {GoodsTax, 1, -vast, vast}, {OtherTax, 1, -vast, vast},
}

var separators = strings.NewReplacer(".", "_", " ", "_")

func spelling(code string) string { return strings.ToUpper(separators.Replace(code)) }

var bySpelling = func() map[string]*series {
	m := map[string]*series{}
	for i, s := range known {
		m[spelling(string(s.code))] = &known[i]
	}
	for _, code := range TaxCodes {
		m[strings.Replace(string(code), "_", "", 1)] = m[string(code)]
	}
	return m
}()

// seriesOf returns the series that a cell names, or nil. Portals write NGDP also as SWE.NGDP.A and as
// "NGDP: Gross domestic product", and the World Bank's codes with underscores, after WB_WDI_.
func seriesOf(cell string) *series {
	code, _, _ := strings.Cut(cell, ":")
	if len(code) > 40 {
		return nil
	}
	code = strings.TrimPrefix(code, "WB_WDI_")
	if len(code) > 6 && code[3] == '.' && strings.HasSuffix(code, ".A") {
		code = code[4 : len(code)-2]
	}
	return bySpelling[spelling(code)]
}
