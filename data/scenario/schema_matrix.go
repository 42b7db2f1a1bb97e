package scenario

import "github.com/overlap/overlap/data/calendar"

// Matrix says how to read the file that calibration.sam names, and adds what it lacks.
type Matrix struct {
	Mapping       File                    `key:"mapping" doc:"Table with the column account and any of role, group and label. Sectors of one group are merged."`
	ValueAdded    File                    `key:"value_added" doc:"Table that splits value added between labour, capital and taxes, where the matrix has it in one row."`
	Table         string                  `key:"table" doc:"Words from the title of one of the file's tables, or its number, where it holds several."`
	Year          Optional[calendar.Year] `key:"year" range:"1900,2200" doc:"The year to read, where the file holds several."`
	LabourShare   Optional[float64]       `key:"labour_share" range:"0.05,0.95" needs:"!matrix.value_added" doc:"Labour's share of value added in every sector, where nothing splits it; one less firms.capital_share if not given."`
	DirectTax     float64                 `key:"direct_tax" default:"0" range:"0,0.7" doc:"All that households and firms pay to the government on their incomes, as a share of GDP. It replaces the matrix's figure."`
	Transfers     float64                 `key:"transfers" default:"0" range:"0,0.7" doc:"Public transfers other than pensions, likewise."`
	Contributions float64                 `key:"contributions" default:"0" range:"0,0.5" doc:"Contributions to the pension schemes that are not funded, likewise."`
	Pensions      float64                 `key:"pensions" default:"0" range:"0,0.5" doc:"Pensions from those schemes, likewise."`
}

// Sectors holds the elasticities, which no matrix can give.
type Sectors struct {
	Substitution   float64  `key:"substitution" default:"0.8" range:"0.1,5" doc:"Elasticity of substitution between labour and capital; 1 is Cobb-Douglas."`
	Armington      float64  `key:"armington" default:"2" range:"0.5,10" doc:"Elasticity of substitution between home goods and imports."`
	Transformation float64  `key:"transformation" default:"2" range:"0.1,10" doc:"Elasticity of transformation between home sales and exports."`
	Goods          float64  `key:"goods" default:"0.8" range:"0,5" doc:"Elasticity of substitution between goods in private consumption."`
	Headroom       float64  `key:"headroom" default:"0.1" range:"0,0.5" doc:"A sector that would export without limit if factor prices fell by this share exports at cost instead, against a foreign demand."`
	ForeignDemand  float64  `key:"foreign_demand" default:"4" range:"1,20" doc:"Price elasticity of that demand."`
	Own            []Sector `key:"own" limit:"65" doc:"Sectors with elasticities of their own, each a table under its code."`
}

// Sector holds one sector's own elasticities.
type Sector struct {
	Name           string
	Substitution   Optional[float64] `key:"substitution" range:"0.1,5" doc:"In place of sectors.substitution."`
	Armington      Optional[float64] `key:"armington" range:"0.5,10" doc:"In place of sectors.armington."`
	Transformation Optional[float64] `key:"transformation" range:"0.1,10" doc:"In place of sectors.transformation."`
	ForeignDemand  Optional[float64] `key:"foreign_demand" range:"1,20" doc:"If given, the sector exports at cost, against a foreign demand with this price elasticity."`
}

// Good is one sector's good in a type of household's consumption.
type Good struct {
	Name   string
	Weight float64 `key:"weight" default:"1" range:"0.05,20" doc:"Multiplies the good's share of the type's spending, against its other goods and against other types. All types together still buy what the matrix says."`
}
