// This file makes names of files from text that cannot be trusted.

package safefile

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// Names gives out parts of file names that differ even where case does not count. The zero value is ready.
type Names struct{ taken map[string]int }

// longestName leaves room for the rest of a name, of the 255 bytes that file systems allow.
const longestName = 120

var windowsDevice = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)$`)

// Of returns a new name that is like text, but has no separator, no dot and nothing that a shell would take for a flag.
func (n *Names) Of(text string) string {
	name := strings.Map(func(r rune) rune {
		if r == '-' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) {
			return r
		}
		return '_'
	}, text)
	name = strings.ToValidUTF8(name[:min(len(name), longestName)], "")
	if name == "" || name[0] == '-' || windowsDevice.MatchString(name) {
		name = "_" + name
	}
	if n.taken == nil {
		n.taken = map[string]int{}
	}
	key, free := strings.ToLower(name), name
	for n.taken[strings.ToLower(free)] > 0 {
		n.taken[key]++
		free = name + "-" + strconv.Itoa(n.taken[key])
	}
	n.taken[strings.ToLower(free)] = 1
	return free
}
