package scenario

// Points holds the rules of a scheme in which earnings bring points, and each point a pension.
type Points struct {
	Value               Path   `key:"value" required:"yes" range:"0,1" doc:"The pension a year for each point: see value_indexation."`
	ValueIndexation     string `key:"value_indexation" default:"wages" choices:"wages,productivity,prices,wage_rate,mean_earnings,last_earnings" reform:"dated" doc:"What that amount grows with, as indexation says for a flat pension."`
	Reference           Path   `key:"reference" range:"0.01,100" doc:"The pensionable earnings that bring one point: see reference_indexation. A year's mean earnings if not given."`
	ReferenceIndexation string `key:"reference_indexation" default:"wages" choices:"wages,productivity,prices,wage_rate" needs:".points.reference" reform:"dated" doc:"What that amount grows with, likewise."`
	FlatShare           Path   `key:"flat_share" default:"0" range:"0,1" needs:"!projection.groups" doc:"Points for each year before retirement, whatever the earnings. Those that earnings bring are cut by the same share."`
}
