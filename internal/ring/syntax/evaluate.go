package syntax

import (
	"slices"
	"strings"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/syntax/expr"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

// List is the value of the items of one list. It has polynomials or vectors, never both.
type List struct {
	Polys   []sparse.Poly
	Vectors [][]sparse.Poly // the generators of a submodule of a free module; all have one length, at least 2
}

// Evaluate returns the lists of the input in r, by their numbers. The main list is always there.
func (d *Document) Evaluate(r *sparse.Ring) []List {
	wide := d.Widened(r)
	e := expr.NewEvaluator(d.job, wide, r.NumVars())
	lists, bytes := make([]List, 1), 0.0
	for _, item := range d.Items {
		v := item.value(&e)
		if len(d.Items) > 1 {
			bytes += v.Size()
			d.job.Fit("the polynomials", 2*bytes)
		}
		for len(lists) <= item.List {
			lists = append(lists, List{})
		}
		if v.Shape == expr.Listed && item.vector {
			v.Shape = expr.Vector
		}
		if wide != r {
			v = e.Mapped(v, func(f sparse.Poly) sparse.Poly { return d.narrowed(item.Node, f, r) })
		}
		lists[item.List].add(item.Node, v)
	}
	for i, l := range lists {
		if l.Vectors != nil {
			lists[i].settle(r)
		}
	}
	return lists
}

func (item Item) value(e *expr.Evaluator) expr.Value {
	if item.single {
		return expr.Value{Poly: e.Poly(item.Node)}
	}
	return e.Value(item.Node)
}

// Widened returns r with the temporary variables of the texts: those that only substitutions know.
func (d *Document) Widened(r *sparse.Ring) *sparse.Ring {
	if d.replaced == nil {
		return r
	}
	scope, names := expr.NewScope(r), slices.Clone(r.Names())
	for _, name := range slices.Compact(slices.Sorted(slices.Values(d.replaced))) {
		if _, known := scope.Find(name); !known {
			names = append(names, name)
		}
	}
	return sparse.NewRing(r.Field(), names...)
}

// narrowed takes f from the widened ring to r.
func (d *Document) narrowed(n *expr.Node, f sparse.Poly, r *sparse.Ring) sparse.Poly {
	for v, degree := range f.Degrees() {
		if v >= r.NumVars() && degree > 0 {
			n.Fail(fault.Invalid, "unknown variable %s: the variables are %s", token.Quote(f.Ring().Names()[v]), token.Abridge(strings.Join(r.Names(), ", ")))
		}
	}
	return f.Resize(d.job, r)
}

func (l *List) add(n *expr.Node, v expr.Value) {
	switch {
	case v.Shape == expr.Scalar:
		l.Polys = append(l.Polys, v.Poly)
	case v.Shape <= expr.Listed || v.Shape == expr.Matrix && len(v.Rows) == 1:
		l.Polys = append(l.Polys, v.Entries()...)
	default:
		l.Vectors = append(l.Vectors, v.Vectors()...)
	}
	if l.Polys != nil && l.Vectors != nil {
		n.Fail(fault.Invalid, "the input has both polynomials and vectors: for the entries of a matrix, write ideal(…)")
	}
}

// settle gives the vectors one length. If that is 1, they are polynomials.
func (l *List) settle(r *sparse.Ring) {
	if l.Vectors = expr.Padded(r, l.Vectors); len(l.Vectors[0]) <= 1 {
		l.Polys, l.Vectors = slices.Concat(l.Vectors...), nil
	}
}
