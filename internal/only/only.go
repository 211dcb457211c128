// Package only gives a value on a condition, for the places where an empty one means "leave it out".
package only

// If returns value if the condition holds, and otherwise the zero value.
func If[T any](condition bool, value T) (result T) {
	if condition {
		return value
	}
	return result
}
