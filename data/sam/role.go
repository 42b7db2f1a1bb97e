package sam

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// Role is what an account stands for. The zero Role is unknown.
type Role string

// The roles of accounts.
const (
	Sector    Role = "sector"    // an activity and its good in one account
	Activity  Role = "activity"  // produces, and sells to commodities
	Commodity Role = "commodity" // buys from activities and abroad, and sells to users
	Margin    Role = "margin"    // trade and transport costs, paid by commodities

	Labour     Role = "labour"
	Capital    Role = "capital"     // with land and mixed income
	ValueAdded Role = "value_added" // not split between labour and capital

	ProductionTax Role = "production_tax" // part of value added at basic prices
	ActivityTax   Role = "activity_tax"   // part of output, but not of value added
	ProductTax    Role = "product_tax"    // on what the paying account buys
	SalesTax      Role = "sales_tax"      // on the paying account's good, when sold at home
	Duty          Role = "duty"
	ExportTax     Role = "export_tax"
	DirectTax     Role = "direct_tax"

	Household   Role = "household"
	Enterprise  Role = "enterprise"
	Government  Role = "government"
	PensionFund Role = "pension_fund"
	Investment  Role = "investment" // saving, fixed investment and stocks
	Abroad      Role = "abroad"
)

// The roles of rows and columns that do not become accounts.
const (
	ignored         Role = "ignore"
	imports         Role = "imports"         // by product
	importedInputs  Role = "imported_inputs" // by user, with no product named
	nonResidents    Role = "non_residents"   // their purchases, as a negative entry under households
	statedOutput    Role = "output"
	statedPurchases Role = "purchases" // a column's total at purchasers' prices
	statedTotal     Role = "total"
)

var (
	producers     = []Role{Sector, Activity}
	production    = []Role{Sector, Activity, Commodity, Margin}
	factors       = []Role{Labour, Capital, ValueAdded}
	indirectTaxes = []Role{ProductionTax, ActivityTax, ProductTax, SalesTax, Duty, ExportTax}
	finalBuyers   = []Role{Household, Enterprise, Government, PensionFund, Investment, Abroad}
	accountRoles  = slices.Concat(production, factors, indirectTaxes, []Role{DirectTax}, finalBuyers)
)

func (r Role) in(roles []Role) bool { return slices.Contains(roles, r) }

// parseRole reads a role that a user wrote. An empty cell gives the unknown role.
func parseRole(row table.Row, column int) (Role, error) {
	text := strings.Replace(table.Key(row.Text(column)), "labor", "labour", 1)
	if text == "" {
		return "", nil
	}
	var names []string
	for _, role := range slices.Concat(accountRoles, []Role{imports, importedInputs, ignored}) {
		key := table.Key(string(role))
		if text == key || text == key+"s" {
			return role, nil
		}
		names = append(names, string(role))
	}
	return "", fault.At(row.Place(column), "Write one of: "+strings.Join(names, ", ")+".", "%.60q is not a role", row.Text(column))
}

// usualNames holds, for each role, a pattern for the whole of a code or a label, in lower case and
// with its words joined by single spaces.
var usualNames = sync.OnceValue(func() (patterns []namePattern) {
	const more = `( .*|\d+)?`
	for _, p := range [][2]string{
		{string(statedTotal), `(grand |row |column |col |cpa )?(totals?|tot|sum)|total (receipts|payments|income|expenditures?|uses?|demand|supply)`},
		{string(ignored), `check|diff|difference|balance|gap`},
		{string(Margin), `trc|trc?[dem]|trnsc.*|(trade |trade and transport )?margins?|transaction costs?` + more},
		{string(Labour), `f ?lab.*|(factors? )?(lab|labou?r|wages|(un)?skilled( labou?r)?)` + more + `|labr|compensation( of employees)?|wages and salaries`},
		{string(Capital), `f ?cap.*|flnd.*|fliv.*|factors? (agricultural )?(land|capital|livestock).*|(cap|capital|land|lnd)\d*|ntr|natural resources?|gops|gos|(gross )?operating surplus.*|mixed income`},
		{string(ValueAdded), `va|gva|valu|(gross |total )?value added.*`},
		{string(ProductionTax), `production tax(es)?|otxs|other (net )?taxes.* on production.*`},
		{string(ActivityTax), `atax|actax|acttax|act|activity tax(es)?|taxes activity.*`},
		{string(ProductTax), `product tax(es)?|vat .+|(net )?taxes (less subsidies )?on products`},
		{string(SalesTax), `stax|vtax|comtax|idt|vat|excises?|(sales|indirect) tax(es)?|taxes sales.*`},
		{string(Duty), `mtax|imptax|trf|tar|tariffs?|(import |customs )?dut(y|ies)|import tax(es)?|taxes imports?.*`},
		{string(ExportTax), `etax|exptax|export tax(es)?|taxes exports?.*`},
		{string(DirectTax), `dtax|ytax|ftax|dtx|(direct|income) tax(es)?|taxes (direct|factor).*`},
		{string(Household), `hhd.*|(hh|hoh|households?)` + more + `|(rural|urban) households?|npish|private consumption`},
		{string(Enterprise), `(ent|enterprises?|firms?|corporations?)` + more},
		{string(Government), `gov|govt|gvt|(general |central |local )?government( consumption)?|public consumption`},
		{string(PensionFund), `pensions?( funds?)?|social security( funds?)?`},
		{string(Investment), `s i|inv|sav|dstk|savings?( (and )?investments?)?|investments?|capital account|accumulation|(changes? in )?(stocks|inventories)|gross (fixed )?capital formation`},
		{string(Abroad), `row|ext|abroad|world|foreign|rest of (the )?world|exports?`},
		{string(imports), `imports?`},
		{string(statedOutput), `(total |gross )?output( at basic prices)?`},
	} {
		patterns = append(patterns, namePattern{Role(p[0]), regexp.MustCompile(`^(?:` + p[1] + `)$`)})
	}
	return patterns
})

type namePattern struct {
	role    Role
	pattern *regexp.Regexp
}

// roleByName returns the role that the first known name usually has.
func roleByName(names ...string) Role {
	for _, name := range names {
		words := strings.Join(strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return strings.ContainsRune(" _-–.,:/()&", r) }), " ")
		for _, p := range usualNames() {
			if p.pattern.MatchString(words) {
				return p.role
			}
		}
	}
	return ""
}
