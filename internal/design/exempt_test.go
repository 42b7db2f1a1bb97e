package design

// root is the module's folder.
const root = "../.."

// exempt lists the packages, by folder, that may pack statements and hand out internal types.
var exempt = []string{
	"calibration",
	"internal/analysis",
	"internal/cli",
	"internal/find",
	"internal/keytest",
	"internal/report/chapter",
	"internal/report/folder",
	"internal/report/page",
	"internal/report/results",
	"internal/report/tables",
	"internal/report/tabular",
	"internal/study",
	"internal/sweep",
	"olg",
	"olg/household",
	"pension/financing",
	"pension/projection",
}
