// This file converts to CSV.

package main

import (
	"errors"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/csvtable"
)

func (c *conversion) toCSV() error {
	c.keepTypeProperty()
	if !c.mayGuess() {
		c.learn(linkTargets)
		return c.attempt(c.writeCSV)
	}
	c.known.guess(allColumns)
	if c.source.HasGML() {
		c.known.guess(linkTargets | csvColumns)
	}
	return c.attempt(c.writeCSV)
}

func (c *conversion) writeCSV() error {
	table := c.csvTable()
	if err := c.findColumns(table); err != nil {
		return err
	}
	w, err := table.Begin(c.out, c.warn)
	if err == nil {
		_, err = c.delegate(reporting, w.Drafter, c.watchingLinks(c.completing(w.Write)))
	}
	switch {
	case errors.Is(err, csvtable.ErrIncomplete) && c.known.guesses.has(allColumns):
		return wrongGuess{allColumns}
	case errors.Is(err, csvtable.ErrIncomplete) && table.Skimmed:
		return wrongGuess{csvColumns}
	case err != nil:
		return err
	}
	return c.closeEncoder(w)
}

// findColumns adds to a table as much of the input as the guesses leave needed. It fails only by a wrong guess,
// since the last pass reports any fault.
func (c *conversion) findColumns(table *csvtable.Table) error {
	add := c.completing(func(f *gml.Feature) error {
		table.Add(f)
		return nil
	})
	if c.known.guesses.has(allColumns) {
		c.sample(measuring, add)
		return nil
	}
	kind := measuring
	if c.known.guesses.has(csvColumns) && c.known.linked == nil { // a line is joined to its linked parts by their coordinates
		kind = skimming
		table.Skimmed = true
	}
	_, err := c.features(kind, c.watchingLinks(add))
	if wrong, isWrong := errors.AsType[wrongGuess](err); isWrong {
		return wrong
	}
	return nil
}

func (c *conversion) csvTable() *csvtable.Table {
	table := csvtable.New(c.flags.geometry, c.flags.strict, c.tolerance, c.flags.limits(), c.positions.precision)
	table.Style = csvtable.Style{
		BOM: c.csv.has("bom"), Semicolon: c.csv.has("semicolon"), XY: c.csv.has("xy"), Raw: c.csv.has("raw"),
		Curves: c.csv.has("curves"), AllText: c.flags.allText(),
	}
	return table
}
