// This file reads what a server sends in place of features: a report of failure, or a document of another kind.

package gml

import (
	"bytes"
	"cmp"
	"errors"
	"strings"

	"github.com/gml/gml/internal/lazy"
	"github.com/gml/gml/internal/xmlscan"
)

// refuses reports whether the current element stands in place of features, and if so ends the stream.
func (r *reader) refuses(where placing) bool {
	at, c := r.here(), conventionIn(r.s.Name.Class)
	switch {
	case c.part == faultPart:
		r.stop(at, exceptionIn(r.s.Tree()))
	case c.part == outcomePart:
		failure := r.transactionFailure()
		if failure == nil {
			return false
		}
		r.stop(at, failure)
	case c.part == unrelatedPart && where != placedInMember && !r.takenWhole:
		r.stop(at, &NotGMLError{"it is " + c.what})
	default:
		return false
	}
	return true
}

// exceptionIn reads the exception report of an OGC service, or a SOAP fault, which may hold one.
func exceptionIn(report *xmlscan.Node) *ExceptionError {
	e := &ExceptionError{}
	var texts []string
	var soapCode string
	var visit func(n *xmlscan.Node)
	visit = func(n *xmlscan.Node) {
		e.Code = cmp.Or(e.Code, n.Attr("exceptionCode"), n.Attr("code"))
		e.Locator = cmp.Or(e.Locator, n.Attr("locator"))
		text := strings.Join(strings.Fields(n.Text), " ")
		switch {
		case n.Name.Local == "faultcode" || n.Name.Local == "Value": // in SOAP 1.1 and 1.2
			soapCode = cmp.Or(soapCode, text)
		case n.Name.Local == "Locator":
			e.Locator = cmp.Or(e.Locator, text)
		case text != "" && (texts == nil || texts[len(texts)-1] != text): // a fault often repeats the report in it
			texts = append(texts, text)
		}
		for _, child := range n.Children {
			visit(child)
		}
	}
	visit(report)
	e.Code = cmp.Or(e.Code, soapCode)
	e.Text = strings.Join(texts, "; ")
	return e
}

// transactionFailure looks into the response to a transaction, and returns what went wrong, or nil.
// WFS 1.0 gives a status, and 1.1 lists the actions that failed. WFS 2.0 sends an exception report.
func (r *reader) transactionFailure() *ExceptionError {
	defer r.lookAhead()()
	result := r.s.Tree().Child("TransactionResult", "TransactionResults")
	if result == nil {
		return nil
	}
	failure := exceptionIn(result)
	status := result.Child("Status")
	switch {
	case status != nil && status.Child("FAILED", "PARTIAL") != nil:
		failure.Code = status.Children[0].Name.Local
	case result.Child("Action") == nil:
		return nil
	}
	failure.Text = cmp.Or(failure.Text, "the transaction failed")
	return failure
}

var reportStart = lazy.Regexp(`<([\w.-]+:)?(Service)?ExceptionReport[\s>]`)

// interruption returns the exception report that stands where the XML broke, or nil. A server that fails
// in the middle of a response sends one then and there, even within a tag.
func (r *reader) interruption() *ExceptionError {
	const reach = 64 << 10
	if _, broken := errors.AsType[*xmlscan.Error](r.s.Err()); !broken {
		return nil
	}
	around := r.s.AroundFault(reach)
	if !bytes.Contains(around, []byte("ExceptionReport")) {
		return nil
	}
	start := reportStart().FindIndex(around)
	if start == nil {
		return nil
	}
	config := treeConfig(r.opts.limits)
	config.Undeclared = func(prefix string) (string, bool) { return prefix, true } // the broken document may have declared it
	var s xmlscan.Scanner
	s.ResetBytes(around[start[0]:], config)
	if s.Next() != xmlscan.Start {
		return nil
	}
	return exceptionIn(s.Tree()) // as much of it as there is
}
