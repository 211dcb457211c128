// This file holds the errors and warnings that callers can tell apart.

package gml

import (
	"errors"
	"fmt"
	"strings"

	"github.com/gml/gml/internal/limit"
	"github.com/gml/gml/internal/xmlscan"
)

// Error is a fault or a warning with its place. From an encoder, it has no Line.
type Error struct {
	Line, Column int    // from 1; Column counts characters
	Offset       int64  // in bytes of the input as UTF-8, after any byte-order mark
	Path         string // the elements around the place, as written
	FeatureID    string
	Err          error // the cause
}

// Error returns "line:column: cause (in path, feature id)".
func (e *Error) Error() string {
	var front, within []string
	if e.Line > 0 {
		front = append(front, fmt.Sprintf("%d:%d", e.Line, e.Column))
	}
	if e.Path != "" {
		path := e.Path
		if len(path) > 300 {
			path = strings.ToValidUTF8(path[:100]+"..."+path[len(path)-150:], "")
		}
		within = append(within, "in "+path)
	}
	if e.FeatureID != "" {
		within = append(within, fmt.Sprintf("feature %.80q", e.FeatureID))
	}
	text := strings.Join(append(front, fmt.Sprint(e.Err)), ": ")
	if within != nil {
		text += " (" + strings.Join(within, ", ") + ")"
	}
	return text
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

func errorAt(at xmlscan.Position, path string, cause error) *Error {
	if exceeded, ok := errors.AsType[*limit.Error](cause); ok {
		names := [...]string{
			limit.Depth: "Depth", limit.Attributes: "Attributes", limit.Size: "Size", limit.Expansion: "Expansion",
			limit.Values: "Values",
		}
		cause = &LimitError{names[exceeded.Kind], exceeded.Max}
	}
	return &Error{Line: at.Line, Column: at.Column, Offset: at.Offset, Path: path, Err: cause}
}

// ErrSkipped is in the warning for a feature that [SkipInvalid] passed over, beside the reason.
var ErrSkipped = errors.New("feature skipped")

// markSkipped makes the fault of a feature the warning that it was passed over.
func (e *Error) markSkipped() { e.Err = fmt.Errorf("%w: %w", ErrSkipped, e.Err) }

// ErrHint is in a warning that only voices a doubt about valid input, such as a latitude beyond 90 degrees.
// Nothing was changed, so it is no error under [Strict] and no fault in [Validate]. Each kind comes once in a document.
var ErrHint = errors.New("a doubt about valid input")

// hint is a cause that matches ErrHint, and has the text of the doubt alone.
type hint struct{ error }

func (h hint) Unwrap() []error { return []error{h.error, ErrHint} }

// ExceptionError is a server's exception report, received in place of features.
type ExceptionError struct {
	Code, Locator string // of the first exception
	Text          string // of all
}

// Error returns the server's code and text.
func (e *ExceptionError) Error() string {
	text := "the server reports an exception"
	if e.Code != "" {
		text += " " + e.Code
	}
	if e.Locator != "" {
		text += " at " + e.Locator
	}
	return text + ": " + e.Text
}

// NotGMLError says that the input has nothing of GML in it.
type NotGMLError struct {
	Reason string
}

// Error returns the reason.
func (e *NotGMLError) Error() string { return "not a GML document: " + e.Reason }

// LimitError says that the input exceeds one of the [Limits].
type LimitError struct {
	Limit string // the field of Limits
	Max   int64
}

// Error names the limit and the way to raise it.
func (e *LimitError) Error() string {
	what := map[string]string{
		"Depth": "levels of nesting or inheritance", "Attributes": "attributes on an element",
		"Size": "bytes for one feature or token", "Expansion": "bytes of expansion by entities, links or inheritance",
		"Values": "values in one feature or collection", "Positions": "positions for straightening the curves of one feature",
	}[e.Limit]
	return fmt.Sprintf("the limit of %d %s is exceeded; raise it with Limits.%s (--max-%s)", e.Max, what, e.Limit, strings.ToLower(e.Limit))
}

// UnsupportedError says that the target format cannot hold something, or that a curve cannot be made straight.
type UnsupportedError struct {
	What   string // such as "nested properties"
	Target string // such as "Profile 1"
	Remedy string // the option that helps, if there is one
}

// Error names the thing and the remedy.
func (e *UnsupportedError) Error() string {
	text := e.Target + " cannot hold " + e.What
	if e.Remedy != "" {
		text += "; " + e.Remedy
	}
	return text
}

const (
	useFlatten   = "use the Flatten option (--flatten)"
	useLinearize = "use Linearize or the LinearizeCurves option"
	useResolver  = "resolve it first with a Resolver"
	useNames     = "name the feature elements with the FeatureNames option (--feature)"
)

// LinkError says that a link leads nowhere, or to something that cannot stand in its place.
type LinkError struct {
	Href string
	Err  error
}

// Error names the link.
func (e *LinkError) Error() string { return fmt.Sprintf("link %q: %v", e.Href, e.Err) }

// Unwrap returns the cause.
func (e *LinkError) Unwrap() error { return e.Err }

// scanFailure turns what stopped a scanner into one of our errors.
func scanFailure(err error, featureID string) error {
	fault, ok := err.(*xmlscan.Error) //nolint:errorlint // the scanner returns its own faults bare
	if !ok {
		return err
	}
	cause := fault.Err
	if errors.Is(cause, xmlscan.ErrEmpty) || errors.Is(cause, xmlscan.ErrNotXML) || errors.Is(cause, xmlscan.ErrHTML) {
		cause = &NotGMLError{fmt.Sprint(cause)}
	}
	e := errorAt(fault.Position, fault.Path, cause)
	e.FeatureID = featureID
	return e
}

var errClosed = errors.New("gml: the encoder is closed")

var errDangling = errors.New("nothing in the document has that id")
