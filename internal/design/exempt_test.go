package design

// root is the module's folder.
const root = "../.."

// exempt lists the packages, by folder, that may pack statements and hand out internal types.
var exempt = []string{
	"calibration",
	"internal/keytest",
	"internal/report/folder",
	"internal/report/page",
	"internal/report/tabular",
	"olg",
	"olg/household",
}
