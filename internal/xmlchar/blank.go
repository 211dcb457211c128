// This file tells text from the white space that only lays a document out.

package xmlchar

// IsBlank reports whether text is empty or all white space.
func IsBlank[T string | []byte](text T) bool { return len(Trim(text)) == 0 }
