// This file holds the kinds of flag, and the flags that every verb has.

package main

import (
	"flag"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gml/gml"
)

// choice is a flag that takes one of a few words.
type choice struct {
	value string
	words []string
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return "word" }

func (c *choice) Set(value string) error {
	c.value = strings.ToLower(value)
	if !slices.Contains(c.words, c.value) {
		return fmt.Errorf("choose one of %s", strings.Join(c.words, ", "))
	}
	return nil
}

func addChoice(command *cobra.Command, name, value, usage string, words ...string) *choice {
	c := &choice{value, words}
	addWords(command, c, name, usage, words)
	return c
}

// wordFlag is a choice or a wordList.
type wordFlag interface {
	flag.Value
	Type() string
}

// addWords adds a flag whose help and completion list its words.
func addWords(command *cobra.Command, value wordFlag, name, usage string, words []string) {
	command.Flags().Var(value, name, usage+": "+strings.Join(words, ", "))
	completions := cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)
	_ = command.RegisterFlagCompletionFunc(name, completions) // the flag exists
}

// wordList is a flag that takes any of a few words, with commas between them or in several uses.
type wordList struct {
	chosen []string
	words  []string
}

func (l *wordList) String() string       { return strings.Join(l.chosen, ",") }
func (l *wordList) Type() string         { return "word,..." }
func (l *wordList) has(word string) bool { return slices.Contains(l.chosen, word) }

func (l *wordList) Set(value string) error {
	for word := range strings.SplitSeq(strings.ToLower(value), ",") {
		word = strings.TrimSpace(word)
		if !slices.Contains(l.words, word) {
			return fmt.Errorf("%q is none of %s", word, strings.Join(l.words, ", "))
		}
		l.chosen = append(l.chosen, word)
	}
	return nil
}

func addWordList(command *cobra.Command, name, usage string, words ...string) *wordList {
	l := &wordList{words: words}
	addWords(command, l, name, usage, words)
	return l
}

// count is a flag that takes a positive number, perhaps with K, M or G.
type count int64

// unitShifts are the powers of two that the units stand for. A unit may end in B or iB.
var unitShifts = map[string]int{"": 0, "K": 10, "M": 20, "G": 30}

func (c *count) String() string { return strconv.FormatInt(int64(*c), 10) }
func (c *count) Type() string   { return "n" }

func (c *count) Set(value string) error {
	digits := strings.TrimRight(strings.ToUpper(value), "KMGIB")
	unit := strings.TrimRight(strings.ToUpper(value[len(digits):]), "IB")
	shift, known := unitShifts[unit]
	n, err := strconv.ParseInt(digits, 10, 63-shift)
	if err != nil || !known || n <= 0 {
		return fmt.Errorf("%q is not a positive number", value)
	}
	*c = count(n << shift)
	return nil
}

// readFlags are the flags of every command that reads a document.
type readFlags struct {
	strict, skipInvalid, flatten       bool
	features                           []string
	geometry, srs, encoding, schema    string
	schemaGiven                        bool
	axis, types                        *choice
	workers                            count
	depth, attributes, size, expansion count
	values, positions                  count
}

var axisWords = []string{gml.AxisAuto: "auto", gml.AxisXY: "xy", gml.AxisYX: "yx", gml.AxisAuthority: "authority"}

func addReadFlags(command *cobra.Command) *readFlags {
	// Beyond a few workers, the one goroutine that writes sets the pace.
	f := &readFlags{workers: count(min(runtime.GOMAXPROCS(0), 4))}
	set := command.Flags()
	set.SortFlags = false
	set.BoolVar(&f.strict, "strict", false, "refuse what would be repaired with a warning")
	set.BoolVar(&f.skipInvalid, "skip-invalid", false, "pass over features with a bad geometry or value, and say so")
	set.StringArrayVar(&f.features, "feature", nil, "take elements of this `name` for the features, at any depth (repeatable)")
	set.StringVar(&f.geometry, "geometry", "", "take a feature's geometry from the property, type of part or dotted path of this `name`")
	f.axis = addChoice(command, "axis", "auto", "order of the axes in the input", axisWords...)
	set.StringVar(&f.srs, "srs", "", "`name` of the SRS for geometries that have none")
	set.StringVar(&f.encoding, "encoding", "", "`name` of the input's character encoding, whatever it declares")
	set.StringVar(&f.schema, "schema", "", "XSD, DTD or RDF Schema `file`, or \"none\" (default: the .xsd beside the input)")
	f.types = addChoice(command, "types", "auto", "whether to find numbers and booleans, or to take all values as text", "auto", "text")
	set.BoolVar(&f.flatten, "flatten", false, "give nested properties and attributes names with dots")
	set.Var(&f.workers, "workers", "how many cores to use; the output is the same for any number")
	set.Var(&f.depth, "max-depth", "limit on nesting (default 256)")
	set.Var(&f.attributes, "max-attributes", "limit on the attributes of an element (default 10000)")
	set.Var(&f.size, "max-size", "limit on the bytes of one feature or token (default 256M)")
	set.Var(&f.expansion, "max-expansion", "limit on the bytes that entities and links add (default 16M)")
	set.Var(&f.values, "max-values", "limit on the values in one feature or collection (default 4000000)")
	set.Var(&f.positions, "max-positions", "limit on the positions that straightening adds to one feature (default 10000000)")
	return f
}

// allText reports whether --types text is given, which also does without the targets of links where that saves a pass.
func (f *readFlags) allText() bool { return f.types.value == "text" }

func (f *readFlags) limits() gml.Limits {
	return gml.Limits{
		Depth: int(f.depth), Attributes: int(f.attributes), Size: int64(f.size), Expansion: int64(f.expansion),
		Values: int(f.values), Positions: int(f.positions),
	}
}

// options returns what every pass over the input needs.
func (f *readFlags) options() []gml.Option {
	return []gml.Option{
		f.limits(), gml.AxisOrder(slices.Index(axisWords, f.axis.value)), gml.DefaultSRS(f.srs), gml.Encoding(f.encoding),
		gml.FeatureNames(f.features...), gml.Workers(int(f.workers)), gml.ReuseFeatures(),
	}
}

// when returns an option only if it is asked for.
func when(set bool, option gml.Option) gml.Option {
	if set {
		return option
	}
	return nil
}
