// This file holds the one rule for how often a conversion reads its input:
//
// A conversion writes with what it knows of the input and guesses the rest; an attempt that finds a guess wrong
// is taken back, the truth is learnt in a quiet pass, and it runs again.
//
// So warnings are held, and a pipe is kept, for just as long as there is a guess. A format that cannot take back
// what it has written, or whose guess would mostly be wrong, learns before its first attempt.

package main

import (
	"encoding/xml"
	"errors"
	"slices"
	"strings"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
	"github.com/gml/gml/cmd/gml/internal/source"
)

// facts is a set of things about the input that only reading it can show.
type facts uint8

const (
	propertyTypes facts = 1 << iota // with which properties repeat; the guess is that the first features show them
	linkTargets                     // the guess is that none is needed
	featureTypes                    // the guess is that there is one, if the first features have one
	allColumns                      // of CSV; the guess is that the first features show them
	csvColumns                      // the guess is that the columns of CSV do not depend on coordinates
	emptyValues                     // the guess is that there are none, so that a schema can be recorded without the types of the properties
	rootCount                       // the guess is one
)

func (f facts) has(some facts) bool { return f&some != 0 }

// wrongGuess ends an attempt, and says what has to be learnt before the next.
type wrongGuess struct{ facts }

func (wrongGuess) Error() string { return "the input has to be read again" }

// knowledge is what is known of the input. A fact that is neither learnt nor guessed is one that the output does without.
type knowledge struct {
	guesses      facts
	hasTargets   bool                      // linkTargets has been learnt
	types        *gml.TypeSurvey           // nil to leave values as they are read
	links        *gml.Resolver             // for the document that is being read; nil to leave links as they are
	linked       map[*source.Document]bool // those that have links, or nil for none
	typeNames    typeNames
	severalRoots bool

	linkFinder *gml.Resolver // kept, so that looking for links costs no allocation for each feature
}

// typeNames finds out whether GeoJSON has to name the type of each feature.
type typeNames struct {
	needed bool
	seen   bool
	first  string
}

// add takes in a feature, and reports whether the names are needed. They are if types differ, and also if
// something else has their key, since that would be read back as the type.
func (t *typeNames) add(f *gml.Feature) bool {
	if f.Type.Local == "" { // a geometry by itself has no type to name
		return t.needed
	}
	if !t.seen {
		t.seen = true
		t.first = strings.Clone(f.Type.Local)
	}
	hasKey := f.Get(feature.TypeKey).Kind() != gml.KindAbsent ||
		slices.ContainsFunc(f.Attrs, func(a xml.Attr) bool { return a.Name.Local == feature.TypeKey })
	if hasKey || f.Type.Local != t.first {
		t.needed = true
	}
	return t.needed
}

func (k *knowledge) guess(what facts) { k.guesses |= k.unknown(what) }

// unknown returns those of the facts that may still have to be learnt.
func (k *knowledge) unknown(what facts) facts {
	if k.hasTargets {
		return what &^ linkTargets
	}
	return what
}

func (k *knowledge) settle(what facts) { k.guesses &^= what }

// mayTakeBack reports whether the attempt under way can still turn out wrong.
func (k *knowledge) mayTakeBack() bool { return k.guesses != 0 }

// attempt calls write until it meets no wrong guess. That ends, since a fact that is learnt is guessed no more.
func (c *conversion) attempt(write func() error) error {
	for {
		if c.known.mayTakeBack() {
			c.report.Hold()
		}
		err := write()
		if c.mayLackTargets(err) {
			err = wrongGuess{linkTargets}
			c.inlinesAll = true
		}
		wrong, again := errors.AsType[wrongGuess](err)
		if !again {
			c.report.Release()
			return err
		}
		c.report.Forget()
		if err := c.out.Rewind(); err != nil {
			return err
		}
		c.learn(wrong.facts)
	}
}

// learn finds out facts. A fault in the input ends a pass quietly: the attempt meets it again, or an earlier one.
func (c *conversion) learn(what facts) {
	c.known.settle(what)
	what = c.known.unknown(what)
	c.known.hasTargets = c.known.hasTargets || what.has(linkTargets)
	if what.has(rootCount) { // it is asked only once a second root has been seen
		c.known.severalRoots = true
	}
	if !c.source.HasGML() { // GeoJSON has no links
		what &^= linkTargets
	}
	if c.known.typeNames.needed { // no further feature can change that
		what &^= featureTypes
	}
	if what.has(propertyTypes | featureTypes | linkTargets) {
		c.survey(what)
	}
}

// survey finds the types of features and properties and what the links refer to, as far as each is wanted, in one pass.
func (c *conversion) survey(what facts) {
	types := &gml.TypeSurvey{}
	links := c.newResolver()
	linked := map[*source.Document]bool{}
	isOne := len(c.source.Documents) == 1
	root, _ := c.features(c.surveyPass(), func(f *gml.Feature) error {
		if what.has(propertyTypes) {
			c.addTypes(types, f)
		}
		if what.has(featureTypes) {
			c.known.typeNames.add(f)
		}
		needsNote := isOne || !linked[c.document]
		if what.has(linkTargets) && needsNote && links.Note(f) {
			linked[c.document] = true
		}
		return nil
	})
	if what.has(propertyTypes) {
		if root != nil {
			types.Add(&root.Feature)
		}
		c.known.types = types
	}
	if len(linked) == 0 {
		return
	}
	c.known.linked = linked
	if root != nil { // the edges that features link to may stand there, and link to nodes in turn
		links.Note(&root.Feature)
	}
	if isOne {
		c.collectTargets(links, true)
		c.known.links = links
	}
}

// sampleSize is how many features show the types of the properties, as a rule.
const sampleSize = 200

var errSampled = errors.New("enough features are seen")

// sample calls use for the first features. The attempt meets any fault again.
func (c *conversion) sample(kind pass, use func(*gml.Feature) error) {
	seen := 0
	_, _ = c.features(kind, func(f *gml.Feature) error {
		seen++
		if seen > sampleSize {
			return errSampled
		}
		return use(f)
	})
}

// guessTypes takes the types of the properties, and perhaps those of the features, from the first features.
func (c *conversion) guessTypes(what facts) {
	c.known.guess(what)
	c.known.types = &gml.TypeSurvey{}
	c.sample(c.surveyPass(), func(f *gml.Feature) error {
		c.addTypes(c.known.types, f)
		if what.has(featureTypes) {
			c.known.typeNames.add(f)
		}
		return nil
	})
	if c.known.typeNames.needed {
		c.known.settle(featureTypes)
	}
}

// contradictsTypes reports whether a value of f shows that the types were guessed wrong.
func (c *conversion) contradictsTypes(f *gml.Feature) bool {
	return c.known.guesses.has(propertyTypes) && c.addTypes(c.known.types, f)
}

// addTypes adds a feature to a survey, and reports whether that revises it.
func (c *conversion) addTypes(types *gml.TypeSurvey, f *gml.Feature) (revised bool) {
	revised = types.Add(f)
	if c.flags.flatten && types.Add(f.Flatten()) { // it is the names with dots that repeat in the output
		return true
	}
	return revised
}

// surveyPass returns the pass that shows all properties. Flattening makes one of the bounds of a part,
// which are none without coordinates.
func (c *conversion) surveyPass() pass {
	if c.flags.flatten {
		return measuring
	}
	return skimming
}
