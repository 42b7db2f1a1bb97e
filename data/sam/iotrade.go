package sam

import "math"

// fillImports enters each product's imports, from a row or a column of them, or else from its imported uses.
func (t *ioTable) fillImports() {
	byProduct, _ := t.row(imports)
	if grossSum(byProduct[t.sectors:]) > 0 {
		clear(byProduct) // a row that final demand buys from is by user: see importedInputs
	}
	for c, h := range t.block.columns {
		if h.role != imports {
			continue
		}
		column := make([]float64, t.sectors)
		for r, i := range t.rows {
			if i >= 0 && i < t.sectors {
				column[i] += t.block.values[r][c]
			}
		}
		sign := math.Copysign(1, sum(column)) // some tables show imports as negative demand
		for i, v := range column {
			byProduct[i] += sign * v
		}
	}
	if grossSum(byProduct) == 0 {
		for i, uses := range t.imported {
			byProduct[i] = sum(uses)
		}
	}
	copy(t.Cells[t.account(Abroad)], byProduct)
}

// importedInputs returns what each account pays abroad for no named product: foreign taxes,
// freight, purchases abroad, or all its imports.
func (t *ioTable) importedInputs() []float64 {
	paid, _ := t.row(importedInputs)
	byUser, _ := t.row(imports)
	if grossSum(byUser[t.sectors:]) > 0 {
		for j, v := range byUser {
			paid[j] += v
		}
	}
	t.addUnlistedCosts(paid)
	return paid
}

// addUnlistedCosts finds a row that the publisher counted in the table's totals but left out.
// One wrong cell cannot pass for it: several sectors must lack costs, and their sales must confirm it.
func (t *ioTable) addUnlistedCosts(paid []float64) {
	const fewest = 3
	output, hasOutput := t.row(statedOutput)
	purchases, hasPurchases := t.row(statedPurchases)
	valueAdded := t.with(Labour, Capital, ValueAdded, ProductionTax)
	abroad := t.Cells[t.account(Abroad)]
	lacking := make([]float64, t.sectors)
	noticeable := RoundingShare / 10 * t.Totals().GDP
	var codes []string
	for j := range lacking {
		costs := t.Payments(j) - abroad[j] + paid[j]
		switch {
		case hasOutput:
			lacking[j] = output[j] - costs
		case hasPurchases:
			lacking[j] = purchases[j] + t.flow([]int{j}, valueAdded) - costs
		}
		gap := t.Receipts(j) - abroad[j] - costs
		if lacking[j] <= 0 || gap < lacking[j]/2 {
			lacking[j] = 0
		}
		if lacking[j] > max(accountShare*costs, noticeable) {
			codes = append(codes, t.Accounts[j].Code)
		}
	}
	if len(codes) < fewest {
		return
	}
	for j, v := range lacking {
		paid[j] += v
	}
	t.warn("the table's totals hold costs of %s that are in none of its rows, mostly for %s; they are taken to be purchases abroad, which leaves GDP as stated",
		amount(sum(lacking)), some(codes))
}

// spreadImports adds each account's unnamed imports to the products that it imports, in proportion.
func (t *ioTable) spreadImports(paid []float64) error {
	abroad := t.Cells[t.account(Abroad)]
	if t.imported == nil && grossSum(abroad) == 0 && grossSum(paid) > 0 {
		t.warn("the table does not say which products are imported, so each buyer's imports are spread as its domestic purchases are; a table of total use is better")
	}
	importShare := make([]float64, t.sectors)
	for i := range importShare {
		use := grossSum(t.Cells[i])
		if use > 0 {
			importShare[i] = abroad[i] / use
		}
	}
	for j, v := range paid {
		if v == 0 {
			continue
		}
		weights := t.firstWeights(
			func(i int) float64 { return t.importedUse(i, j) },
			func(i int) float64 { return t.Cells[i][j] * importShare[i] },
			func(i int) float64 { return t.Cells[i][j] },
			func(i int) float64 { return abroad[i] },
		)
		if weights == nil {
			return t.fault("Use a table that gives imports by product.", "%s pays %s abroad, and nothing shows for which products", t.Accounts[j], amount(v))
		}
		for i, w := range weights {
			t.Cells[i][j] += w * v
			abroad[i] += w * v
		}
	}
	return nil
}

func (t *ioTable) importedUse(product, user int) float64 {
	if t.imported == nil {
		return 0
	}
	return t.imported[product][user]
}

// firstWeights returns the products' shares by the first measure that is positive for any of them.
func (t *ioTable) firstWeights(measures ...func(product int) float64) []float64 {
	weights := make([]float64, t.sectors)
	for _, measure := range measures {
		for i := range weights {
			weights[i] = max(0, measure(i))
		}
		total := sum(weights)
		if total > 0 {
			for i := range weights {
				weights[i] /= total
			}
			return weights
		}
	}
	return nil
}

// moveNonResidents turns what visitors buy from household demand into exports.
func (t *ioTable) moveNonResidents() {
	visitors, _ := t.row(nonResidents)
	households := t.account(Household)
	abroad := t.account(Abroad)
	for i, w := range t.firstWeights(func(i int) float64 { return t.Cells[i][households] }) {
		t.Cells[i][households] += w * visitors[households]
		t.Cells[i][abroad] -= w * visitors[households]
	}
}

// netReExports takes imports that are exported again out of both.
func (t *ioTable) netReExports() {
	abroad := t.account(Abroad)
	total := 0.0
	for i, uses := range t.imported {
		t.Cells[i][abroad] = withoutDust(t.Cells[i][abroad]-uses[abroad], uses[abroad])
		t.Cells[abroad][i] = withoutDust(t.Cells[abroad][i]-uses[abroad], uses[abroad])
		total += uses[abroad]
	}
	if total != 0 {
		t.warn("re-exports of %s are left out of both imports and exports", amount(total))
	}
}
