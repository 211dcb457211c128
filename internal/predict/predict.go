// Package predict is a cache for keys that come in the same order again and again, as the names of
// a feature's properties do. It tries the key that followed last time before it hashes.
package predict

import "encoding/xml"

// maxEntries bounds the memory that a stream of distinct keys takes.
const maxEntries = 1 << 13

type entry[V any] struct {
	key   xml.Name
	value V
	next  *entry[V]
}

// Cache maps names to values that can be computed again. The zero value is ready.
type Cache[V any] struct {
	entries map[xml.Name]*entry[V]
	last    *entry[V]
}

// Get returns the slot for a key, and whether it is new.
func (c *Cache[V]) Get(key xml.Name) (slot *V, added bool) {
	if c.last != nil {
		if e := c.last.next; e != nil && e.key.Local == key.Local && e.key.Space == key.Space {
			c.last = e
			return &e.value, false
		}
	}
	e := c.entries[key]
	added = e == nil
	if added {
		if c.entries == nil || len(c.entries) >= maxEntries {
			c.entries = map[xml.Name]*entry[V]{}
			c.last = nil
		}
		e = &entry[V]{key: key}
		c.entries[key] = e
	}
	if c.last != nil {
		c.last.next = e
	}
	c.last = e
	return &e.value, added
}
