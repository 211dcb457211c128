// This file holds the rule for processing instructions, which stand both in documents and in DTDs.

package xmlchar

import (
	"errors"
	"strings"
)

// CheckInstruction checks what stands between "<?" and "?>".
func CheckInstruction(text string) error {
	target := text
	if end := strings.IndexAny(text, Blanks); end >= 0 {
		target = text[:end]
	}
	switch {
	case strings.EqualFold(target, "xml"):
		return errors.New("an XML declaration is malformed, or is not at the start")
	case !IsNCName(target):
		return errors.New("a processing instruction has no valid target")
	}
	return nil
}
