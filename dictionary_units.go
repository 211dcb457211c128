// This file holds the definitions of units, reads them, and converts by them.

package gml

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/unit"
	"github.com/gml/gml/internal/xmlchar"
)

// UnitDefinition is a unit of measure. It is conventional if it has a Preferred unit, or else derived if it has Terms,
// or else a base unit if it has a System. Units are named by references such as "#m".
type UnitDefinition struct {
	Symbol   string
	Quantity string // in words, such as "length"
	System   string // a reference to the system of units

	Preferred string
	Factor    float64      // one of this unit in the preferred one,
	Formula   *UnitFormula // unless there is a formula
	Rough     bool         // the conversion is not exact

	Terms []UnitTerm

	fault error // a number that could not be read, which only a conversion by this unit reports
}

// UnitFormula says that x of a unit are (A + Bx) / (C + Dx) of its preferred unit.
type UnitFormula struct{ A, B, C, D float64 }

// UnitTerm is a factor of a derived unit: another unit to a power.
type UnitTerm struct {
	Unit     string
	Exponent int
}

// These are in the errors of [Dictionary.Convert].
var (
	ErrUnknownUnit     = unit.ErrUnknown // the dictionary lacks a unit that is needed
	ErrUnlikeUnits     = unit.ErrUnlike  // as a length and a mass are
	ErrRoughConversion = unit.ErrRough   // there is a result, but the dictionary calls a step of it rough
)

// Convert returns a value in another unit, by the dictionary's factors, formulas and derivations. It finds units as
// [Dictionary.Lookup] does. One of the two may also be a unit that the other's definition only refers to.
//
// A rough conversion returns its result together with [ErrRoughConversion]. With any other error the result is 0.
func (d *Dictionary) Convert(value float64, from, to string) (float64, error) {
	result, err := unit.Between(value, from, to, d.unitFinder())
	if err != nil {
		err = fmt.Errorf("gml: converting %q to %q: %w", from, to, err)
	}
	return result, err
}

func (d *Dictionary) unitFinder() unit.Finder {
	byName := map[string]*unit.Rule{}
	byEntry := map[*Definition]*unit.Rule{}
	return func(name string) (*unit.Rule, error) {
		if rule := byName[name]; rule != nil {
			return rule, nil
		}
		e, err := d.find(name)
		switch {
		case err != nil:
			return nil, fmt.Errorf("%w: %w", ErrUnknownUnit, err)
		case e == nil || e.Unit == nil:
			byName[name] = &unit.Rule{Name: name, Outside: true}
			return byName[name], nil
		case e.Unit.fault != nil:
			return nil, fmt.Errorf("the unit %q: %w", name, e.Unit.fault)
		case byEntry[e] == nil:
			byEntry[e] = e.Unit.rule(e.Code())
		}
		byName[name] = byEntry[e]
		return byName[name], nil
	}
}

func (u *UnitDefinition) rule(name string) *unit.Rule {
	f := cmp.Or(u.Formula, &UnitFormula{B: u.Factor, C: 1})
	rule := &unit.Rule{Name: name, Quantity: u.Quantity, Preferred: u.Preferred, A: f.A, B: f.B, C: f.C, D: f.D, Rough: u.Rough}
	for _, term := range u.Terms {
		rule.Terms = append(rule.Terms, unit.Term(term))
	}
	return rule
}

func isUnit(f *Feature) bool {
	switch definedType(f) {
	case "BaseUnit", "DerivedUnit", "ConventionalUnit", "UnitDefinition":
		return true
	}
	return false
}

func unitDefinedBy(f *Feature) *UnitDefinition {
	u := &UnitDefinition{
		Symbol:   f.Get("catalogSymbol").token(),
		Quantity: cmp.Or(f.Get("quantityType").token(), f.Get("quantityTypeReference").Href()),
		System:   f.Get("unitsSystem").Href(),
	}
	for _, p := range f.Properties {
		switch p.Name.Local {
		case "conversionToPreferredUnit", "roughConversionToPreferredUnit":
			u.readConversion(p)
		case "derivationUnitTerm":
			u.readTerm(p)
		}
	}
	return u
}

func (u *UnitDefinition) readConversion(p Property) {
	u.Preferred = xmlchar.Trim(p.Attr("uom"))
	u.Rough = strings.HasPrefix(p.Name.Local, "rough")
	if u.Preferred == "" {
		u.fault = fmt.Errorf("its %s has no uom", p.Name.Local)
	}
	formula := p.Value.Get("formula")
	if formula.Kind() == KindAbsent {
		u.Factor = u.coefficient(p.Value, "factor")
		return
	}
	u.Formula = &UnitFormula{u.coefficient(formula, "a"), u.coefficient(formula, "b"), u.coefficient(formula, "c"), u.coefficient(formula, "d")}
}

// coefficient returns a number in a value, or 0 if there is none of that name.
func (u *UnitDefinition) coefficient(v Value, name string) float64 {
	stated := v.Get(name)
	if stated.Kind() == KindAbsent {
		return 0
	}
	x, err := stated.Float()
	if err != nil {
		u.fault = fmt.Errorf("its %s: %w", name, err)
	}
	return x
}

func (u *UnitDefinition) readTerm(p Property) {
	text := cmp.Or(xmlchar.Trim(p.Attr("exponent")), "1")
	exponent, err := strconv.Atoi(text)
	if err != nil {
		u.fault = fmt.Errorf("its exponent %.40q is not an integer", text)
	}
	u.Terms = append(u.Terms, UnitTerm{xmlchar.Trim(p.Attr("uom")), exponent})
}
