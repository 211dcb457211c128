// This file gives a worker a copy of a survey, by which it tells the features that bring nothing new.

package gml

// revision counts all that the survey has learnt, so it is the same for as long as the survey is.
func (s *TypeSurvey) revision() int { return s.changes + s.repeats.changes }

// isSmall reports whether the survey, which may be nil, can be copied for each stretch of a document at little cost.
func (s *TypeSurvey) isSmall() bool {
	const mostChanges = 10_000 // each column and each key is one
	return s == nil || s.revision() <= mostChanges
}

// copyUnless returns a copy of s that learns nothing, or the last such copy if s has not changed since.
func (s *TypeSurvey) copyUnless(last *TypeSurvey) *TypeSurvey {
	if s == nil {
		return nil
	}
	if last != nil && last.original == s && last.revision() == s.revision() {
		return last
	}
	c := &TypeSurvey{original: s, changes: s.changes, root: *s.root.copy()}
	c.repeats = repeatSurvey{frozen: true, changes: s.repeats.changes, types: map[string]*keySet{}}
	copies := map[*keySet]*keySet{}
	for name, set := range s.repeats.types {
		c.repeats.types[name] = set.copy(copies)
	}
	return c
}

func (c *surveyColumn) copy() *surveyColumn {
	own := &surveyColumn{name: c.name, kinds: c.kinds, hasEmpty: c.hasEmpty, inner: make(map[string]*surveyColumn, len(c.inner))}
	for name, inner := range c.inner {
		own.inner[name] = inner.copy()
	}
	return own
}

// copy copies a set once, however many keys lead to it.
func (s *keySet) copy(copies map[*keySet]*keySet) *keySet {
	if s == nil || copies[s] != nil {
		return copies[s]
	}
	own := &keySet{keys: make(map[string]*surveyKey, len(s.keys))}
	copies[s] = own
	for name, key := range s.keys {
		own.keys[name] = &surveyKey{name: name, repeats: key.repeats, inner: key.inner.copy(copies)}
	}
	return own
}

// applyIfKnown is Apply for a copy, which may be nil, and a feature that does not hold itself. It reports whether Add
// would have learnt nothing. If not, some values may have their kinds already, and the others are as they were.
func (s *TypeSurvey) applyIfKnown(f *Feature) bool {
	if s == nil {
		return true
	}
	s.repeats.add(f)
	if s.repeats.missed {
		return false
	}
	w := columnWalk{applies: true, checks: true}
	w.properties(&s.root, f.Properties)
	return !w.missed
}
