// This file tells a schema that we wrote, and that no one has edited, from a file of the user's.

package safefile

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

const stampStart = "<!-- gml replaces this file only while it is unchanged. sha256:"

// Stamped returns a schema with a last line by which [MayReplace] knows it. It is written for the file named owner.
func Stamped(schema []byte, owner string) []byte {
	sum := sha256.Sum256(slices.Concat([]byte(filepath.Base(owner)+"\x00"), schema))
	return fmt.Appendf(slices.Clip(schema), "%s%x -->\n", stampStart, sum)
}

// MayReplace reports whether a name is free, or is that of a schema that is still as it was written for the same owner.
func MayReplace(name, owner string) bool {
	info, err := os.Lstat(name)
	if err != nil {
		return true // any fault but its absence is met in writing
	}
	if !info.Mode().IsRegular() {
		return false
	}
	data, err := os.ReadFile(name)
	end := bytes.LastIndex(data, []byte(stampStart))
	return err == nil && end >= 0 && bytes.Equal(data, Stamped(data[:end], owner))
}
