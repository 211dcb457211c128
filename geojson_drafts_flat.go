// This file is the drafter's fast path. Most features are flat: text under distinct names, and a simple geometry.
// For those it checks the survey, applies it and writes in one loop, with the same result as the general way gives.

package gml

// flatGeometryOf returns the geometry of a feature that has one plain geometry, and otherwise only simple values.
func flatGeometryOf(f *Feature) (g Geometry) {
	if len(f.Attrs) > 0 || f.Name != "" || f.Description != "" {
		return nil
	}
	for i := range f.Properties {
		p := &f.Properties[i]
		own := p.Value.Geometry()
		isValueOfGML := p.Name.Space == Namespace && own == nil
		switch {
		case len(p.Attrs) > 0 || p.Name.Local == "" || isValueOfGML:
			return nil
		case own == nil && p.Value.Kind().simple():
		case g != nil || !isPlain(own) || isWithinStandIn(p):
			return nil
		default:
			g = own
		}
	}
	if carried(g) != nil {
		return nil
	}
	return g
}

// flatFeature writes f, and reports true, if it is flat and the survey knows all of it. Otherwise it leaves some text behind.
func (j *jsonWriter) flatFeature(f *Feature) bool {
	if j.survey == nil || j.opts.geometryName != "" {
		return false
	}
	g := flatGeometryOf(f)
	if g == nil {
		return false
	}
	j.current, j.err, j.repairs = f, nil, j.repairs[:0]
	o := j.beginFeature(f, g)
	for i := range f.Properties {
		if !j.flatProperty(&o, &f.Properties[i], i) {
			return false
		}
	}
	j.endFeature(g)
	isSound := j.err == nil && len(j.repairs) == 0
	j.found = j.found || isSound
	return isSound
}

func (j *jsonWriter) flatProperty(o *jsonObject, p *Property, position int) bool {
	key := j.keyAfter(o, p.Name.Local)
	known := key.surveyedIn(o.surveyed)
	if known == nil || known.repeats || key.serial == o.serial {
		return false
	}
	key.serial = o.serial
	v := p.Value // a copy, so that the feature is as it was if the general way has to take over
	w := columnWalk{checks: true, applies: true}
	if column := w.child(&j.survey.root, p.Name.Local, position); !column.isText() {
		w.value(column, &v)
	}
	if w.missed || !v.Kind().simple() { // the geometry has no member here
		return !w.missed
	}
	j.comma()
	j.buf = append(j.buf, key.quoted...)
	if wasInferred := v.data != p.Value.data && !v.isBlank(); wasInferred { // so it is spelt as JSON has it
		j.buf = append(j.buf, v.text...)
	} else {
		j.simple(v)
	}
	return true
}
