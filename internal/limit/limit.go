// Package limit is how the parsers say that input asks for more than they may spend.
package limit

import "fmt"

// Kind names a limit.
type Kind uint8

// The limits that the parsers know.
const (
	Depth Kind = iota
	Attributes
	Size
	Expansion
	Values
)

// Error reports an exceeded limit.
type Error struct {
	Kind Kind
	Max  int64
}

func (e *Error) Error() string { return fmt.Sprintf("limit of %d exceeded", e.Max) }
