// This file keeps the edges that the line cuts in order, as a treap. A nil edge is the empty tree.

package topology

// split parts a tree into the edges for which p's side is at least the given one, and the rest, which lie north of those.
func split(tree *edge, p point, least int) (south, north *edge) {
	if tree == nil {
		return nil, nil
	}
	if tree.sideOf(p) >= least {
		tree.upper, north = split(tree.upper, p, least)
		return tree, north
	}
	south, tree.lower = split(tree.lower, p, least)
	return south, tree
}

// sideOf is side for an edge that the line cuts, and a point on the line. Mostly the edge is all south or north of it.
func (e *edge) sideOf(p point) int {
	switch {
	case e.west[0] == e.east[0]: // upright
	case p[1] > e.west[1] && p[1] > e.east[1]:
		return 1
	case p[1] < e.west[1] && p[1] < e.east[1]:
		return -1
	}
	return side(e.west, e.east, p)
}

// join makes one tree of two.
func join(south, north *edge) *edge {
	switch {
	case south == nil:
		return north
	case north == nil:
		return south
	case south.priority > north.priority:
		south.upper = join(south.upper, north)
		return south
	}
	north.lower = join(south, north.lower)
	return north
}

func (e *edge) first() *edge {
	for e != nil && e.lower != nil {
		e = e.lower
	}
	return e
}

func (e *edge) last() *edge {
	for e != nil && e.upper != nil {
		e = e.upper
	}
	return e
}

// appendAll appends the edges of a tree, from south to north.
func (e *edge) appendAll(edges []*edge) []*edge {
	if e == nil {
		return edges
	}
	return e.upper.appendAll(append(e.lower.appendAll(edges), e))
}
