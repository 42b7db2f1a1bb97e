package vital_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/vital"
)

// tongue is the words of one language. The last two are unknown to the vocabulary.
type tongue struct {
	headings           [3]string // of years, sexes and ages
	sexes              [3]string
	value, total       string
	single, group, top string
	date, title        string
}

var tongues = []tongue{
	{[3]string{"Year", "Sex", "Age"}, [3]string{"Males", "Females", "Both sexes"}, "Population", "All ages", "%d", "%d-%d", "%d+", "%d", "Population by age and sex"},
	{[3]string{"TIME_PERIOD", "sex", "age"}, [3]string{"M", "F", "T"}, "OBS_VALUE", "TOTAL", "Y%d", "Y%d-%d", "Y_GE%d", "%d", "demo_pjan"},
	{[3]string{"Time", "Gender", "Age group"}, [3]string{"M: Men", "F: Women", "T: Total"}, "Value", "Total", "%d years", "From %d to %d years", "%d years or over", "1 January %d", "Residents"},
	{[3]string{"Stichtag", "Geschlecht", "Altersjahre"}, [3]string{"männlich", "weiblich", "Insgesamt"}, "Anzahl", "Insgesamt", "%d-Jährige", "%d bis %d Jahre", "%d Jahre und mehr", "31.12.%d", "Bevölkerung"},
	{[3]string{"Année", "Sexe", "Âge"}, [3]string{"Hommes", "Femmes", "Ensemble"}, "Valeur", "Ensemble", "%d ans", "%d à %d ans", "%d ans ou plus", "%d", "Population par sexe et âge"},
	{[3]string{"Periodo", "Sexo", "Edad"}, [3]string{"H", "M", "Total"}, "Personas", "Todas las edades", "%d años", "De %d a %d años", "%d y más años", "1 de enero de %d", "Población residente"},
	{[3]string{"Anno", "Sesso", "Età"}, [3]string{"maschi", "femmine", "totale"}, "Valore", "totale", "%d anni", "%d-%d anni", "%d anni e più", "%d", "Popolazione residente"},
	{[3]string{"Perioden", "Geslacht", "Leeftijd"}, [3]string{"Mannen", "Vrouwen", "Totaal mannen en vrouwen"}, "Bevolking", "Totaal", "%d jaar", "%d tot en met %d jaar", "%d jaar of ouder", "%dJJ00", "Bevolking"},
	{[3]string{"år", "kön", "ålder"}, [3]string{"män", "kvinnor", "totalt"}, "Folkmängd", "totalt", "%d år", "%d-%d år", "%d+ år", "%d", "Folkmängd efter ålder och kön"},
	{[3]string{"Vuosi", "Sukupuoli", "Ikä"}, [3]string{"Miehet", "Naiset", "Yhteensä"}, "Väestö", "Yhteensä", "%d", "%d - %d", "%d -", "%d", "Väestö iän mukaan"},
	{[3]string{"Rok", "Płeć", "Wiek"}, [3]string{"mężczyźni", "kobiety", "ogółem"}, "Ludność", "ogółem", "%d", "%d-%d lat", "%d lat i więcej", "%d", "Ludność"},
	{[3]string{"Yıl", "Cinsiyet", "Yaş"}, [3]string{"Erkek", "Kadın", "Toplam"}, "Nüfus", "Toplam", "%d", "%d-%d", "%d+", "%d", "Nüfus"},
	{[3]string{"Blwyddyn", "Rhyw", "Oed"}, [3]string{"2", "1", "3"}, "Pobl", "Pawb", "%d oed", "%d i %d oed", "%d a throsodd", "%d", "Poblogaeth"},
}

const unknownTongues = 2

// member is one year, sex or group of ages.
type member struct {
	text     string
	from, to int
}

// drawing is the known population in one layout.
type drawing struct {
	*rand.Rand
	tongue
	members             [3][]member // years, sexes, ages
	blocks, down, cross []int       // the dimensions in each place
	rows                [][]string
}

func (d *drawing) chance(p float64) bool { return d.Float64() < p }

func draw(seed uint64) (text string, known bool) {
	d := &drawing{Rand: rand.New(rand.NewPCG(seed, 17))}
	language := d.IntN(len(tongues))
	d.tongue = tongues[language]
	d.chooseMembers()
	for _, dimension := range d.Perm(3) {
		switch {
		case dimension != 2 && d.chance(0.25):
			d.blocks = append(d.blocks, dimension)
		case d.chance(0.45) && (len(d.down) > 0 || len(d.blocks)+len(d.cross) < 2):
			d.cross = append(d.cross, dimension)
		default:
			d.down = append(d.down, dimension)
		}
	}
	d.write()
	delimiter := []string{",", ";", "\t"}[d.IntN(3)]
	margin := strings.Repeat(delimiter, d.IntN(5)/4)
	for _, row := range d.rows {
		text += margin + strings.Join(row, delimiter) + "\n"
	}
	return text, language < len(tongues)-unknownTongues && len(d.down) > 0
}

func (d *drawing) chooseMembers() {
	for year := 2021 - d.IntN(3); year <= 2021; year++ {
		d.members[0] = append(d.members[0], member{fmt.Sprintf(d.date, year), year, year})
	}
	if d.chance(0.3) {
		slices.Reverse(d.members[0])
	}
	for _, sex := range d.Perm(2 + d.IntN(2)) {
		d.members[1] = append(d.members[1], member{d.sexes[sex], sex, sex})
	}
	width := []int{1, 5}[d.IntN(2)]
	top := 85 + 5*d.IntN(4)
	for from := 0; from < top; from += width {
		text := fmt.Sprintf(d.single, from)
		if width > 1 {
			text = fmt.Sprintf(d.group, from, from+width-1)
		}
		d.members[2] = append(d.members[2], member{text, from, from + width - 1})
	}
	d.members[2] = append(d.members[2], member{fmt.Sprintf(d.top, top), top, 110})
	if d.chance(0.5) {
		d.members[2] = slices.Insert(d.members[2], d.IntN(2)*len(d.members[2]), member{d.total, 0, 110})
	}
}

// combinations returns every choice of one member of each dimension, the last changing fastest.
func (d *drawing) combinations(dimensions []int) [][]member {
	all := [][]member{nil}
	for _, dimension := range dimensions {
		var longer [][]member
		for _, start := range all {
			for _, m := range d.members[dimension] {
				longer = append(longer, append(slices.Clone(start), m))
			}
		}
		all = longer
	}
	return all
}

// written returns the labels of a combination, without those that the one before has too if they are written once.
func written(all [][]member, i int, once bool) (labels []string) {
	for k, m := range all[i] {
		if once && i > 0 && slices.Equal(all[i][:k+1], all[i-1][:k+1]) {
			m.text = ""
		}
		labels = append(labels, m.text)
	}
	return labels
}

func (d *drawing) header() (rows [][]string) {
	stubs := make([]string, len(d.down))
	if len(d.cross) == 0 || d.chance(0.7) {
		for i, dimension := range d.down {
			stubs[i] = d.headings[dimension]
		}
	}
	columns := d.combinations(d.cross)
	once := d.chance(0.5)
	switch {
	case len(d.cross) == 0:
		return [][]string{append(stubs, d.value)}
	case len(d.cross) == 2 && !slices.Contains(d.cross, 2) && len(d.sexes[0]) > 6 && d.chance(0.4):
		for i := range columns {
			stubs = append(stubs, strings.Join(written(columns, i, false), " "))
		}
		return [][]string{stubs}
	}
	named := d.IntN(2) * (len(d.cross) - 1)
	for level := range d.cross {
		row := make([]string, len(d.down))
		if level == named {
			copy(row, stubs)
		}
		for i := range columns {
			row = append(row, written(columns, i, once)[level])
		}
		rows = append(rows, row)
	}
	return rows
}

func (d *drawing) write() {
	if d.chance(0.6) {
		d.rows = append(d.rows, []string{d.title})
	}
	if d.chance(0.3) {
		d.rows = append(d.rows, []string{"Last updated:", "01/07/2024"}, nil)
	}
	header := d.header()
	repeated := len(d.blocks) > 0 && d.chance(0.4)
	if !repeated {
		d.rows = append(d.rows, header...)
	}
	blocks := d.combinations(d.blocks)
	lines := d.combinations(d.down)
	once := d.chance(0.4)
	mark := []string{"", "", " "}[d.IntN(3)]
	for b, block := range blocks {
		for _, title := range written(blocks, b, false) {
			d.rows = append(d.rows, []string{title})
		}
		if repeated {
			d.rows = append(d.rows, header...)
		}
		for i, line := range lines {
			row := written(lines, i, once)
			for _, column := range d.combinations(d.cross) {
				var at [3]member
				for k, dimension := range slices.Concat(d.blocks, d.down, d.cross) {
					at[dimension] = slices.Concat(block, line, column)[k]
				}
				row = append(row, grouped(people(at[0].from, at[1].from, at[2].from, at[2].to), mark))
			}
			d.rows = append(d.rows, row)
		}
		if d.chance(0.3) {
			d.rows = append(d.rows, nil)
		}
	}
	if d.chance(0.5) {
		d.rows = append(d.rows, []string{"Source: the statistical office 2024"})
	}
}

// misreading returns how counts differ from the known population, or "".
func misreading(counts *vital.Counts) (string, error) {
	if !counts.BySex() || !slices.Contains(counts.Periods(), year(2021)) {
		return fmt.Sprintf("by sex %v, for %v", counts.BySex(), counts.Periods()), nil
	}
	for _, period := range counts.Periods() {
		for sex := range 2 {
			groups, err := counts.Of(period, vital.Sex(sex))
			if err != nil {
				return "", err
			}
			for _, g := range groups {
				to := g.Age.To
				if g.Age.Open {
					to = 110
				}
				if g.Value != float64(people(period.From, sex, g.Age.From, to)) || !groups.Last().Open {
					return fmt.Sprintf("%v aged %v in %v are %v", vital.Sex(sex), g.Age, period, g.Value), nil
				}
			}
		}
	}
	return "", nil
}

func TestOneTableInRandomLayoutsIsReadRightOrRefused(t *testing.T) {
	sharedtest.Slow(t)
	t.Parallel()
	const seeds = 600
	read := 0
	for seed := range uint64(seeds) {
		text, known := draw(seed)
		counts, err := vital.ReadPopulation(source(t, text, "as=persons"))
		wrong := ""
		if err == nil {
			wrong, err = misreading(counts)
		}
		input, isInput := errors.AsType[*fault.Input](err)
		switch {
		case wrong != "":
			t.Errorf("seed %d is misread: %s\n%.250s", seed, wrong, text)
		case err == nil:
			read++
		case known || !isInput || input.Remedy == "":
			t.Errorf("seed %d is refused: %v\n%.250s", seed, err, text)
		}
	}
	t.Logf("%d of %d are read, and the others refused", read, seeds)
}
