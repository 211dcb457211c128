// This file reads a document into tagged structs: it chooses the features, and hands each to the binder.

package gml

import (
	"fmt"
	"iter"
	"reflect"
	"slices"
	"strings"
)

// Each yields the features of a document as tagged structs; see [Unmarshal] for the tags.
//
// It takes the features whose type is named like T, in any letter case, or as T's XMLName field is tagged, and
// passes over the others. It takes all if T has no name, if its XMLName has no tag, or if the decoder has
// [FeatureNames]. It is an error if the document has features and none is taken.
//
// An error ends the sequence. Under [SkipInvalid], a feature that does not fit T is skipped instead.
func Each[T any](d *Decoder) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		defer d.rest()
		var v, zero T
		err := d.each(reflect.ValueOf(&v).Elem(), func() bool { return yield(v, nil) })
		if err != nil {
			yield(zero, err)
		}
	}
}

// maxOtherTypesNamed bounds the list of types in the error for a document that has none of the one asked for.
const maxOtherTypesNamed = 8

// each binds one feature after another to v, a struct or a pointer to one.
func (d *Decoder) each(v reflect.Value, yield func() bool) error {
	t := v.Type()
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	p, err := planOf(t)
	if err != nil {
		return err
	}
	if !p.anyone {
		d.r.wholeRoot = p.takes
	}
	d.restart(true, true)
	defer d.restart(true, d.opts.reuse)
	var b binder
	var others []string
	taken := false
	takesAll := !p.named && len(d.opts.featureNames) > 0 // the decoder has chosen already
	for e := d.takeFeature(); e != nil; e = d.takeFeature() {
		f := e.pick
		if !takesAll && !p.takes(f.Type) {
			if len(others) < maxOtherTypesNamed && !slices.Contains(others, f.Type.Local) {
				others = append(others, f.Type.Local)
			}
			continue
		}
		v.SetZero()
		if !taken {
			d.doubtTags(p)
		}
		taken = true
		if fault := b.object(allocated(v), p, f); fault != nil {
			err := fault.in(record(d.source, e), f)
			if !d.opts.skipInvalid {
				return err
			}
			err.markSkipped()
			d.opts.notify(err)
		} else if !yield() {
			return nil
		}
	}
	if err := d.failure(); err != nil {
		return err
	}
	if taken || others == nil {
		return nil
	}
	const format = "no feature is a %s; the document has %s. Name the type in the tag of an XMLName field"
	return errorAt(d.r.rootAt, "", fmt.Errorf(format, p.name.Local, strings.Join(others, ", ")))
}

// innermostPointer follows a pointer to a pointer, and makes what is missing on the way.
func innermostPointer(target any) any {
	v := reflect.ValueOf(target)
	for v.Kind() == reflect.Pointer && v.Elem().Kind() == reflect.Pointer {
		v = allocated(v.Elem()).Addr()
	}
	return v.Interface()
}

// decodeReflected reads a document into a struct or a slice of them.
func (d *Decoder) decodeReflected(target any) error {
	v := reflect.ValueOf(target)
	if v.Kind() != reflect.Pointer {
		return fmt.Errorf("gml: cannot decode into a %T, which is no pointer", target)
	}
	if list, ok := target.(*[]*Feature); ok {
		return d.decodeFeatureSlice(list)
	}
	v = v.Elem()
	if v.Kind() == reflect.Slice {
		return d.decodeStructSlice(v)
	}
	return d.decodeRootStruct(v)
}

func (d *Decoder) decodeFeatureSlice(list *[]*Feature) error {
	*list = nil
	for f, err := range d.Features() {
		if err != nil {
			return err
		}
		*list = append(*list, f)
	}
	return nil
}

func (d *Decoder) decodeStructSlice(v reflect.Value) error {
	item := reflect.New(v.Type().Elem()).Elem()
	v.SetLen(0)
	return d.each(item, func() bool {
		v.Set(reflect.Append(v, item))
		return true
	})
}

// decodeRootStruct binds the root of a document to v, or else the one feature in the root that v is meant for.
func (d *Decoder) decodeRootStruct(v reflect.Value) error {
	p, err := planOf(v.Type())
	if err != nil {
		return err
	}
	// The document is bound once it has been read, so each feature's places are worked out while they can be.
	d.restart(true, false)
	if !p.hasMembers() {
		d.r.wholeRoot = anyRoot
	}
	places := map[*Feature]*recorded{}
	roots, err := d.roots(nil, func(e *event) {
		if e.Feature != nil {
			places[e.Feature] = record(d.source, e)
		} else if e.Collection != nil && !e.End {
			places[&e.Collection.Feature] = record(d.source, e)
		}
	})
	if err != nil {
		return err
	}
	root := oneRoot(roots)
	if c := root.Collection; c != nil && !p.standsFor(c) {
		fitting := p.featuresIn(c)
		if len(fitting) != 1 {
			const format = "the document is a collection with %d features for a %v; decode into a slice"
			return errorAt(d.r.rootAt, "", fmt.Errorf(format, len(fitting), p.typ))
		}
		root = Member{Feature: fitting[0]}
	}
	d.doubtTags(p)
	var b binder
	if fault := b.member(v, p, root); fault != nil {
		return fault.in(places[fault.top], fault.top)
	}
	return nil
}

// standsFor reports whether a struct is meant for a collection itself: it has a place for members, or the collection's name.
func (p *structPlan) standsFor(c *FeatureCollection) bool {
	namedAlike := !p.anyone && p.takes(c.Type)
	return namedAlike || p.hasMembers()
}

// featuresIn returns the features of a collection that a struct may be meant for. A lone member leaves no choice.
func (p *structPlan) featuresIn(c *FeatureCollection) []*Feature {
	all := slices.Collect(c.Features())
	if len(c.Members) <= 1 {
		return all
	}
	return slices.DeleteFunc(all, func(f *Feature) bool { return !p.takes(f.Type) })
}
