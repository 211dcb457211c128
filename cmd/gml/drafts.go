// This file chooses the features that the decoder's workers may carry all the way to the output.

package main

import (
	"github.com/gml/gml"
)

// waryDrafter leaves to the main goroutine each feature that the command has more to do with than to write it.
type waryDrafter struct {
	gml.Drafter
	in *input

	// These are taken at the start of a stretch, since the input goes on changing.
	views        views
	allText      bool
	targetsKnown bool
	linkFinder   *gml.Resolver
}

// wary returns newDrafter, which may be nil, for drafters that leave alone what needs a view or a resolver.
func (in *input) wary(newDrafter func() gml.Drafter) func() gml.Drafter {
	if newDrafter == nil {
		return nil
	}
	return func() gml.Drafter { return &waryDrafter{Drafter: newDrafter(), in: in} }
}

func (d *waryDrafter) Begin() {
	d.views = d.in.views
	d.allText = d.in.flags.allText()
	d.targetsKnown = d.in.known.links != nil
	d.linkFinder = gml.NewResolver(nil)
	d.Drafter.Begin()
}

func (d *waryDrafter) Draft(f *gml.Feature) bool {
	isOnlyAGeometry := f.Type.Local == "" // which may stand there for others to link to
	if isOnlyAGeometry || !d.views.leaves(f) {
		return false
	}
	if d.linkFinder.Note(f) || d.targetsKnown && hasLink(f.Properties, isAnyLink) {
		return false
	}
	if d.allText {
		asText(f.Properties)
	}
	return d.Drafter.Draft(f)
}
