// This file converts between units that are defined by each other: by factors, formulas and derivations.

package unit

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

// What a conversion can meet.
var (
	ErrUnknown = errors.New("unknown unit")
	ErrUnlike  = errors.New("the units measure unlike quantities")
	ErrLoop    = errors.New("a unit is defined by itself")
	ErrRough   = errors.New("the conversion is only rough")
)

// Rule defines a unit. One with neither a Preferred unit nor Terms is a base unit.
type Rule struct {
	Name, Quantity string
	Preferred      string
	A, B, C, D     float64 // x of this unit are (A + Bx) / (C + Dx) of the preferred one
	Rough          bool
	Terms          []Term
	Outside        bool // the unit is referred to, and defined nowhere
}

// Usable reports whether the formula is finite, and can be undone.
func (r *Rule) Usable() bool {
	determinant := r.B*r.C - r.A*r.D
	return determinant != 0 && finite(determinant)
}

// isMultiple reports whether the formula is only the factor B / C, as that of a foot is and that of a degree Celsius is not.
func (r *Rule) isMultiple() bool { return r.A == 0 && r.D == 0 }

// Term is a unit to a power.
type Term struct {
	Unit     string
	Exponent int
}

// Finder returns the rule of a unit. It gives the same pointer for all names of one unit.
type Finder func(name string) (*Rule, error)

// mostSteps bounds the work of one conversion. Real ones take a dozen steps.
const mostSteps = 1000

// A product is a multiple of powers of base units.
type product struct {
	scale  float64
	powers map[*Rule]float64
}

// conversion is the state of one call.
type conversion struct {
	find    Finder
	steps   int
	rough   bool
	reduced map[*Rule]*product // nil while the unit is being worked out
}

// Between converts a value. If a rule on the way is rough, it returns the result together with ErrRough.
func Between(value float64, from, to string, find Finder) (float64, error) {
	c := conversion{find: find, reduced: map[*Rule]*product{}}
	up, err := c.chain(from)
	if err != nil {
		return 0, err
	}
	down, err := c.chain(to)
	if err != nil {
		return 0, err
	}
	if up[0].Outside && down[0].Outside {
		return 0, unknown(up[0])
	}
	// Where the chains meet, the rest of them would only add rounding.
	ratio := 1.0
	if i := slices.IndexFunc(up, func(r *Rule) bool { return slices.Contains(down, r) }); i >= 0 {
		up, down = up[:i+1], down[:slices.Index(down, up[i])+1]
	} else {
		ratio, err = c.ratio(up[len(up)-1], down[len(down)-1])
	}
	if err != nil {
		return 0, err
	}
	result := c.apply(value, up[:len(up)-1], ratio, down[:len(down)-1])
	switch {
	case finite(value) && !finite(result):
		return 0, fmt.Errorf("the formulas give no finite result for %g", value)
	case c.rough:
		return result, ErrRough
	}
	return result, nil
}

func (c *conversion) apply(x float64, up []*Rule, ratio float64, down []*Rule) float64 {
	for _, r := range up {
		c.rough = c.rough || r.Rough
		x = (r.A + r.B*x) / (r.C + times(r.D, x))
	}
	x *= ratio
	for _, r := range slices.Backward(down) {
		c.rough = c.rough || r.Rough
		x = (r.C*x - r.A) / (r.B - times(r.D, x))
	}
	return x
}

// times leaves out a term that a formula lacks, which for an infinite x would be NaN.
func times(coefficient, x float64) float64 {
	if coefficient == 0 {
		return 0
	}
	return coefficient * x
}

// chain returns a unit, its preferred unit, and so on.
func (c *conversion) chain(name string) (rules []*Rule, err error) {
	for {
		c.steps++
		if c.steps > mostSteps {
			return nil, fmt.Errorf("the definitions take more than %d steps", mostSteps)
		}
		r, err := c.find(name)
		if err != nil {
			return nil, err
		}
		if slices.Contains(rules, r) {
			return nil, fmt.Errorf("%w: %q", ErrLoop, r.Name)
		}
		rules = append(rules, r)
		if r.Preferred == "" {
			return rules, nil
		}
		if !r.Usable() {
			return nil, fmt.Errorf("the unit %q has no usable factor or formula", r.Name)
		}
		name = r.Preferred
	}
}

// ratio returns how many of one unit make the other. Neither has a preferred unit.
func (c *conversion) ratio(from, to *Rule) (float64, error) {
	a, err := c.reduce(from)
	if err != nil {
		return 0, err
	}
	b, err := c.reduce(to)
	if err != nil {
		return 0, err
	}
	if !maps.Equal(a.powers, b.powers) {
		if outside := append(a.outside(), b.outside()...); outside != nil {
			return 0, unknown(slices.MinFunc(outside, func(x, y *Rule) int { return strings.Compare(x.Name, y.Name) }))
		}
		return 0, fmt.Errorf("%w: %s and %s", ErrUnlike, a, b)
	}
	// Plane and solid angles both cancel to a plain number, so only their words tell them apart.
	bothNamed := from.Quantity != "" && to.Quantity != ""
	if len(a.powers) == 0 && bothNamed && !strings.EqualFold(from.Quantity, to.Quantity) {
		return 0, fmt.Errorf("%w: %s and %s", ErrUnlike, from.Quantity, to.Quantity)
	}
	return a.scale / b.scale, nil
}

// reduce expresses a unit that has no preferred unit in base units.
func (c *conversion) reduce(r *Rule) (*product, error) {
	if p, met := c.reduced[r]; met {
		if p == nil {
			return nil, fmt.Errorf("%w: %q", ErrLoop, r.Name)
		}
		return p, nil
	}
	c.reduced[r] = nil
	p := &product{scale: 1, powers: map[*Rule]float64{}}
	if len(r.Terms) == 0 {
		p.powers[r] = 1
	}
	for _, term := range r.Terms {
		if err := c.multiply(p, term); err != nil {
			return nil, err
		}
	}
	if p.scale == 0 || !finite(p.scale) {
		return nil, fmt.Errorf("the size of the unit %q is beyond the range of a number", r.Name)
	}
	maps.DeleteFunc(p.powers, func(_ *Rule, power float64) bool { return power == 0 })
	c.reduced[r] = p
	return p, nil
}

func (c *conversion) multiply(p *product, term Term) error {
	rules, err := c.chain(term.Unit)
	if err != nil {
		return err
	}
	base, err := c.reduce(rules[len(rules)-1])
	if err != nil {
		return err
	}
	scale := base.scale
	for _, r := range rules[:len(rules)-1] {
		if !r.isMultiple() {
			return fmt.Errorf("the unit %q is no plain multiple of another, and so cannot be a term of a derived unit", r.Name)
		}
		c.rough = c.rough || r.Rough
		scale *= r.B / r.C
	}
	p.scale *= math.Pow(scale, float64(term.Exponent))
	for r, power := range base.powers {
		p.powers[r] += power * float64(term.Exponent)
	}
	return nil
}

func (p *product) outside() (rules []*Rule) {
	for r := range p.powers {
		if r.Outside {
			rules = append(rules, r)
		}
	}
	return rules
}

// String returns such as "m s^-1".
func (p *product) String() string {
	if len(p.powers) == 0 {
		return "a plain number"
	}
	var terms []string
	for r, power := range p.powers {
		terms = append(terms, strings.TrimSuffix(fmt.Sprintf("%s^%g", r.Name, power), "^1"))
	}
	slices.Sort(terms)
	return strings.Join(terms, " ")
}

func unknown(r *Rule) error { return fmt.Errorf("%w %q", ErrUnknown, r.Name) }

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
