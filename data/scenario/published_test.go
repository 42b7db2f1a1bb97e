package scenario_test

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
)

func TestProfilesComeFromPublishedTables(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"scenario.toml": `format = 1
households.efficiency = "pay.csv#pay,country=SWE,mean=22"
demography.population = "people.csv#as=thousands"
demography.fertility = 2
`,
		"pay.csv":    "country,sex,age,pay\nSE,M,20-24,200\nSE,M,25-29,300\nSE,F,20-24,200\nSE,F,25-29,400\nDK,M,20-24,1\n",
		"people.csv": "age,value\n0-39,80\n40-79,80\n80+,9\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	file := filepath.Join(dir, "scenario.toml")
	s, err := scenario.Load(file, nil)
	if err != nil {
		t.Fatal(err)
	}
	pay := s.Households.Efficiency
	if math.Abs(pay.Male.At(24)-1.2) > 1e-12 || math.Abs(pay.Female.At(60)-2) > 1e-12 {
		t.Errorf("efficiency is %v for men of 24 and %v for women of 60", pay.Male.At(24), pay.Female.At(60))
	}
	women := 0.0
	for age := range 121 {
		women += s.Demography.Population.Female.At(calendar.Age(age))
	}
	if math.Abs(women-84500) > 1e-6 {
		t.Errorf("there are %v women, want half of 169,000", women)
	}
	_, err = scenario.Load(file, []string{"households.needs='" + filepath.Join(dir, "pay.csv") + "#country=SWE'"})
	if err == nil || !strings.Contains(err.Error(), "mean=30-49") {
		t.Errorf("an unscaled profile gave %v", err)
	}
}
