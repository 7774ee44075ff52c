package protocol

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/germlib/germ"
	"github.com/germlib/germ/classify"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/poly"
)

const defaultDigits = 7

// realLocus is the real singular points. In positive characteristic it is empty.
type realLocus struct {
	Real       *int64      `json:"real,omitempty"`       // their number, if the field has just one real embedding
	RealPoints []realPoint `json:"real_points,omitzero"` // for all embeddings in turn

	generator string   // the name of that of the field
	radicals  bool     // whether the user wrote the field by radicals, and so never saw its generator
	values    []string // its real values, ascending
}

type realPoint struct {
	Set       int     `json:"set"`
	At        []typed `json:"at"`
	Generator string  `json:"generator,omitempty"`
	embedding int
}

// realEmbeddings returns the real values of the field's generator, or the one that was chosen. Q has one, which does not matter.
func (p *problem) realEmbeddings(ctx context.Context) []classify.Number {
	k := (*coeff.Field)(p.ring.Field())
	if !k.IsExtension() {
		return []classify.Number{{}}
	}
	minpoly := uni.ToSparse(nil, k.MinPoly(), sparse.NewRing(coeff.Q, k.Name()), 0)
	roots := must(classify.RealRoots(ctx, poly.Poly(minpoly), p.options...))
	if chosen, ok := k.RealRoot(); ok {
		return roots[chosen : chosen+1]
	}
	return roots
}

func findRealLocus(ctx context.Context, p *problem, sets []germ.Singularity) (l realLocus) {
	k := (*coeff.Field)(p.ring.Field())
	if !k.IsNumberField() {
		return l
	}
	digits := cmp.Or(p.get(digitsField).integer, defaultDigits)
	l.generator, l.radicals, l.RealPoints = k.Name(), k.Radicals() != nil, []realPoint{}
	for embedding, x := range p.realEmbeddings(ctx) {
		value, find := "", germ.Singularity.RealPoints
		if k.IsExtension() {
			value = must(x.Decimal(ctx, digits-1, p.options...))
			find = func(s germ.Singularity, ctx context.Context, opts ...poly.Option) ([]germ.RealPoint, error) {
				return s.RealPointsIn(ctx, x, opts...)
			}
		}
		l.values = append(l.values, value)
		for set, s := range sets {
			for _, point := range must(find(s, ctx, p.options...)) {
				found := realPoint{Set: set, Generator: value, embedding: embedding}
				for _, text := range must(point.Decimals(ctx, digits, p.options...)) {
					found.At = append(found.At, typed(text))
				}
				l.RealPoints = append(l.RealPoints, found)
			}
		}
	}
	l.Real = wire.Known(int64(len(l.RealPoints)), len(l.values) == 1)
	return l
}

func (l realLocus) pointsOf(embedding int) []realPoint {
	return slices.DeleteFunc(slices.Clone(l.RealPoints), func(p realPoint) bool { return p.embedding != embedding })
}

// listedPoints returns the points that the text has: those for the greatest value of the generator, as √2 is of a² = 2.
func (l realLocus) listedPoints() []realPoint { return l.pointsOf(len(l.values) - 1) }

func (l realLocus) describeCounts(r *report) {
	label := "real points"
	if l.radicals && len(l.values) == 0 {
		r.text(label, "not defined: the coefficients are not real")
	} else if l.generator != "" && len(l.values) == 0 {
		r.text(label, "not defined: "+l.generator+" has no real value")
	}
	for embedding, value := range slices.Backward(l.values) {
		text := fmt.Sprint(len(l.pointsOf(embedding)))
		if l.generator != "" && !l.radicals {
			text += fmt.Sprintf(" for %s = %s", l.generator, value)
		}
		if label != "" && len(l.values) > 1 {
			text += ", as listed"
		}
		r.text(label, text)
		label = ""
	}
}
