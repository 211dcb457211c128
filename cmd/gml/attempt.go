// This file holds the one rule for how often a conversion reads its input:
//
// A conversion writes with what it knows of the input and guesses the rest; an attempt that finds a guess wrong
// is taken back, the truth is learnt in a quiet pass, and it runs again.
//
// So warnings are held, and a pipe is kept, for just as long as there is a guess. A format that cannot take back
// what it has written, or whose guess would mostly be wrong, learns before its first attempt.

package main

import (
	"errors"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
)

// facts is a set of things about the input that only reading it can show.
type facts uint8

const (
	propertyTypes facts = 1 << iota // the guess is that the first features show them
	linkTargets                     // the guess is that none is needed
	rootCount                       // the guess is one
)

func (f facts) has(some facts) bool { return f&some != 0 }

// wrongGuess ends an attempt, and says what has to be learnt before the next.
type wrongGuess struct{ facts }

func (wrongGuess) Error() string { return "the input has to be read again" }

// knowledge is what is known of the input. A fact that is neither learnt nor guessed is one that the output does without.
type knowledge struct {
	guesses      facts
	types        *gml.TypeSurvey // nil to leave values as they are read
	links        *gml.Resolver   // nil to leave links as they are
	severalRoots bool

	linkFinder *gml.Resolver // kept, so that looking for links costs no allocation for each feature
}

func (k *knowledge) guess(what facts)  { k.guesses |= what }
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
	if what.has(rootCount) { // it is asked only once a second root has been seen
		c.known.severalRoots = true
	}
	// GeoJSON states its types, and has no links.
	if what.has(propertyTypes|linkTargets) && c.source.HasGML() {
		c.survey(what)
	}
}

// survey finds the types of the properties and what the links refer to, as far as each is wanted, in one pass.
func (c *conversion) survey(what facts) {
	types := &gml.TypeSurvey{}
	links := gml.NewResolver(nil, c.flags.limits())
	linked := false
	root, _ := c.features(skimming, func(f *gml.Feature) error {
		if what.has(propertyTypes) {
			types.Add(f)
		}
		if what.has(linkTargets) && links.Note(f) {
			linked = true
		}
		return nil
	})
	if what.has(propertyTypes) {
		if root != nil {
			types.Add(&root.Feature)
		}
		c.known.types = types
	}
	if linked {
		c.collectTargets(links)
		c.known.links = links
	}
}

// collectTargets gives a resolver the geometries that its noted links refer to, and warns of those that are not there.
func (c *conversion) collectTargets(links *gml.Resolver) {
	err := c.each(measuring, func(d decoder) error {
		return d.items(func(item gml.Item) error {
			if item.Feature != nil {
				links.AddNoted(item.Feature)
			} else if item.End {
				links.AddNoted(&item.Collection.Feature)
			}
			return nil
		})
	})
	if err != nil { // a target may lie beyond the fault
		return
	}
	for _, href := range links.Dangling() {
		c.warn(&gml.Error{Err: &gml.LinkError{Href: href, Err: errors.New("nothing in the document has that id")}})
	}
}

// sampleSize is how many features show the types of the properties, as a rule.
const sampleSize = 200

var errSampled = errors.New("enough features are seen")

// guessTypes takes the types of the properties from the first features.
func (c *conversion) guessTypes() {
	c.known.guess(propertyTypes)
	c.known.types = &gml.TypeSurvey{}
	seen := 0
	_, _ = c.features(skimming, func(f *gml.Feature) error { // the attempt meets any fault again
		c.known.types.Add(f)
		seen++
		if seen == sampleSize {
			return errSampled
		}
		return nil
	})
}

// contradictsTypes reports whether a value of f shows that the types were guessed wrong.
func (k *knowledge) contradictsTypes(f *gml.Feature) bool {
	return k.guesses.has(propertyTypes) && k.types.Add(f)
}

// lacksTargets reports whether f has a link within the document, though it was guessed that no target is needed.
func (k *knowledge) lacksTargets(f *gml.Feature) bool {
	if !k.guesses.has(linkTargets) {
		return false
	}
	if k.linkFinder == nil {
		k.linkFinder = gml.NewResolver(nil)
	}
	return k.linkFinder.Note(f)
}

// inline returns f with its links to geometries replaced, if their targets are known.
func (k *knowledge) inline(f *gml.Feature) (*gml.Feature, error) {
	if k.links == nil {
		return f, nil
	}
	inlined, err := k.links.Inline(f)
	if err != nil {
		return nil, feature.Error(f, err)
	}
	return inlined, nil
}
