// Package ordered has a set that remembers the order of its values.
package ordered

// Set holds each value once. The zero value is empty.
type Set[T comparable] struct {
	Values []T // in the order of their first addition
	has    map[T]bool
}

// Add appends v unless the set has it.
func (s *Set[T]) Add(v T) {
	if s.has == nil {
		s.has = map[T]bool{}
	}
	if !s.has[v] {
		s.Values = append(s.Values, v)
		s.has[v] = true
	}
}

// Groups is a set for each key.
type Groups[K, T comparable] map[K]*Set[T]

// Of returns the set of a key, which is empty at first.
func (g Groups[K, T]) Of(key K) *Set[T] {
	if g[key] == nil {
		g[key] = &Set[T]{}
	}
	return g[key]
}
