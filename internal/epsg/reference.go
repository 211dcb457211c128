// This file finds EPSG's code in a reference to any object of its dataset, such as a datum or a unit.

package epsg

import (
	"strconv"
	"strings"
)

// Code returns the code that a reference ends in, or 0 if the reference is not to an object of EPSG's.
// It reads URNs and URLs, and ids such as "EPSG6326" and "ogp-datum-6326".
func Code(reference string) int {
	reference = strings.ToLower(strings.TrimSpace(reference))
	front := strings.TrimRight(reference, "0123456789")
	code, err := strconv.ParseUint(reference[len(front):], 10, 31)
	const lowest = 1024
	if err != nil || code < lowest {
		return 0
	}
	id := front[strings.LastIndexAny(front, ":/#")+1:]
	if id == "" && IsAuthority(front) {
		return int(code)
	}
	authority, kind, _ := strings.Cut(strings.TrimRight(id, "-_"), "-")
	isWord := strings.Trim(kind, "abcdefghijklmnopqrstuvwxyz") == ""
	if isWord && isKeeper(authority) {
		return int(code)
	}
	return 0
}

// IsAuthority reports whether a code space is EPSG's, or that of the association that keeps its dataset.
func IsAuthority(codeSpace string) bool {
	words := strings.FieldsFunc(strings.ToLower(codeSpace), func(r rune) bool { return r < 'a' || r > 'z' })
	for _, word := range words {
		if isKeeper(word) {
			return true
		}
	}
	return false
}

func isKeeper(word string) bool { return word == "epsg" || word == "ogp" || word == "iogp" }
