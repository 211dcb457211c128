// This file resolves a reference against a base, as RFC 3986 has it in section 5.2.

package uri

import "strings"

// parts are the components of a reference, each with its delimiter, so that an empty one differs from none.
type parts struct{ scheme, authority, path, query, fragment string }

func partsOf(reference string) (p parts) {
	reference, p.fragment = cutBefore(reference, "#")
	reference, p.query = cutBefore(reference, "?")
	if IsAbsolute(reference) {
		end := strings.IndexByte(reference, ':') + 1
		p.scheme, reference = reference[:end], reference[end:]
	}
	if rest, has := strings.CutPrefix(reference, "//"); has {
		p.authority, reference = cutBefore(rest, "/")
		p.authority = "//" + p.authority
	}
	p.path = reference
	return p
}

func cutBefore(text, delimiter string) (before, from string) {
	before, _, _ = strings.Cut(text, delimiter)
	return before, text[len(before):]
}

// Resolve returns what a reference means at a base. With no base it stays as it is. Unlike net/url, it escapes
// nothing and refuses nothing, since RDF compares names letter for letter.
func Resolve(base, reference string) string {
	if base == "" || IsAbsolute(reference) {
		return reference
	}
	b, r := partsOf(base), partsOf(reference)
	switch {
	case r.authority != "":
		return b.scheme + r.authority + withoutDots(r.path) + r.query + r.fragment
	case r.path == "" && r.query == "":
		return b.scheme + b.authority + b.path + b.query + r.fragment
	case r.path == "":
		return b.scheme + b.authority + b.path + r.query + r.fragment
	case r.path[0] == '/':
	case b.authority != "" && b.path == "":
		r.path = "/" + r.path
	default:
		r.path = b.path[:strings.LastIndexByte(b.path, '/')+1] + r.path
	}
	return b.scheme + b.authority + withoutDots(r.path) + r.query + r.fragment
}

// withoutDots works out the segments "." and ".." of a path.
func withoutDots(path string) string {
	segments := strings.Split(path, "/")
	var kept []string
	for i, segment := range segments {
		isDots := segment == "." || segment == ".."
		if segment == ".." && len(kept) > 1 {
			kept = kept[:len(kept)-1]
		}
		if !isDots {
			kept = append(kept, segment)
		} else if i == len(segments)-1 {
			kept = append(kept, "")
		}
	}
	return strings.Join(kept, "/")
}
