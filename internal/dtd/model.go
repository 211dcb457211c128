// This file reads the content model of an element.

package dtd

import (
	"errors"
	"strings"

	"github.com/gml/gml/internal/limit"
	"github.com/gml/gml/internal/xmlchar"
)

// Element declares an element.
type Element struct {
	Name    string
	Content Particle
}

// Particle is a name or a group in a content model. "#PCDATA", "EMPTY" and "ANY" are names too.
type Particle struct {
	Name               string
	Group              []Particle
	Choice             bool
	Optional, Repeated bool
}

const (
	pcdata = "#PCDATA"

	// A particle takes far more memory than text, so their number is held to the limit on expansion,
	// beyond as many as a large DTD has.
	particleCost  = 32
	freeParticles = 1 << 16
)

// content reads production 46.
func (p *parser) content(c *cursor) (Particle, error) {
	if c.take("(") {
		c.space()
		if c.take(pcdata) {
			return p.mixed(c)
		}
		return p.group(c, 0)
	}
	out := Particle{Name: c.word()}
	if isUnknown(out.Name) {
		c.occurrence(&out)
	} else if out.Name != "EMPTY" && out.Name != "ANY" {
		return out, errors.New("the content is not EMPTY, ANY or a model in brackets")
	}
	return out, nil
}

// mixed reads production 51, after its "#PCDATA".
func (p *parser) mixed(c *cursor) (Particle, error) {
	out := Particle{Group: []Particle{{Name: pcdata}}}
	for c.space(); !c.take(")"); c.space() {
		if !c.take("|") {
			return out, errors.New(`only "|" and a name, or ")", may follow #PCDATA`)
		}
		c.space()
		item, err := p.leaf(c)
		if err != nil {
			return out, err
		}
		out.Group = append(out.Group, item)
		out.Choice = true
	}
	repeats := c.take("*")
	if out.Choice && !repeats {
		p.repair(errMixedOnce)
	}
	out.Repeated = repeats || out.Choice
	out.Optional = out.Repeated
	return out, nil
}

// group reads a sequence or a choice, after its opening bracket.
func (p *parser) group(c *cursor, depth int) (Particle, error) {
	var out Particle
	if err := p.countParticle(); err != nil {
		return out, err
	}
	for {
		c.space()
		item, err := p.particle(c, depth+1)
		if err != nil {
			return out, err
		}
		out.Group = append(out.Group, item)
		c.space()
		if c.take(")") {
			c.occurrence(&out)
			return out, nil
		}
		choice := c.take("|")
		if !choice && !c.take(",") {
			return out, errors.New(`")" is missing`)
		}
		if len(out.Group) > 1 && choice != out.Choice {
			return out, errors.New(`a group has both "," and "|"`)
		}
		out.Choice = choice
	}
}

// particle reads production 48.
func (p *parser) particle(c *cursor, depth int) (Particle, error) {
	if err := p.checkDepth(depth); err != nil {
		return Particle{}, err
	}
	if c.take("(") {
		return p.group(c, depth)
	}
	out, err := p.leaf(c)
	c.occurrence(&out)
	return out, err
}

// leaf reads the name of an element.
func (p *parser) leaf(c *cursor) (Particle, error) {
	out := Particle{Name: c.word()}
	switch {
	case out.Name == pcdata:
		return out, errors.New("#PCDATA may only come first in the outermost group")
	case !xmlchar.IsName(out.Name) && !isUnknown(out.Name):
		return out, errors.New("a name is missing from the content model")
	}
	return out, p.countParticle()
}

func (p *parser) countParticle() error {
	p.particles++
	if (p.particles-freeParticles)*particleCost > p.Expansion {
		return &limit.Error{Kind: limit.Expansion, Max: p.Expansion}
	}
	return nil
}

func startsWithOccurrence(text string) bool { return text != "" && strings.Contains("?*+", text[:1]) }

// occurrence reads the mark that may follow a particle.
func (c *cursor) occurrence(of *Particle) {
	switch {
	case c.take("?"):
		of.Optional = true
	case c.take("*"):
		of.Optional, of.Repeated = true, true
	case c.take("+"):
		of.Repeated = true
	}
}
