package syntax

import (
	"slices"
	"strings"

	"github.com/germlib/germ/internal/ring/jet"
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
	lists, _ := d.EvaluateAnalytic(r, 0)
	return lists
}

// EvaluateAnalytic is [Document.Evaluate] with room for so many analytic steps. If there is
// any room, the lists lie in the ring of the tower, whose first variables are those of r.
func (d *Document) EvaluateAnalytic(r *sparse.Ring, room int) (_ []List, tower *jet.Tower) {
	wide, own := d.Widened(r), r.NumVars()
	e := expr.NewEvaluator(d.job, wide, own)
	target := r
	if room > 0 {
		tower = e.WithSteps(room)
		target = tower.Ring
	}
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
			v = e.Mapped(v, func(f sparse.Poly) sparse.Poly {
				for v := own; v < wide.NumVars(); v++ {
					if e.DependsOn(f, v) {
						item.Node.Fail(fault.Invalid, "unknown variable %s: the variables are %s", token.Quote(wide.Names()[v]), token.Abridge(strings.Join(r.Names(), ", ")))
					}
				}
				return f.Resize(d.job, target)
			})
		}
		lists[item.List].add(item.Node, v)
	}
	for i, l := range lists {
		if l.Vectors != nil {
			lists[i].settle(target)
		}
	}
	return lists, tower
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
