package accounts

import "github.com/overlap/overlap/data/calendar"

// Fund is the detailed accounts of one pension fund, as rows in the order of their years. A row's
// Type is the index of a type of household, and its State is active, retired or disabled, or the
// surviving spouse of such a member.
type Fund struct {
	Years        []FundYear
	Members      []FundMembers
	Undertakings []FundUndertaking
	Vintages     []FundVintage // once a decade
}

// FundYear is the account of the whole fund.
type FundYear struct {
	Year             calendar.Year
	ActualAssets     float64 // the last period's closing assets and premiums
	RequiredAssets   float64 // what the last period's promises to the survivors require
	Bonus            float64
	InvestmentIncome float64
	ReturnTax        float64
	Migrants         float64 // the assets that they bring
	ClosingAssets    float64
}

// FundMembers is the account of all who are of one type and in one state.
type FundMembers struct {
	Year                calendar.Year
	Type                int
	State               string
	People              float64
	New                 float64
	Contributions       float64
	DisablementPremiums float64
	SpousePremiums      float64
	Pensions            float64
	LumpSums            float64
	Assets              float64
}

// FundUndertaking is the account of one active member of a type and age.
type FundUndertaking struct {
	Year               calendar.Year
	Type               int
	Age                calendar.Age
	Active             float64 // the number of such members
	Contribution       float64
	DisablementPremium float64
	SpousePremium      float64
	Undertaking        float64
	LumpSumUndertaking float64
	Assets             float64
}

// FundVintage is the pensioners of one type and state whose pension began at the same age.
type FundVintage struct {
	Year     calendar.Year
	Type     int
	State    string
	Began    calendar.Age // negative if the pension was in payment when the accounts begin
	People   float64
	Pensions float64
	Assets   float64
}
