package protocol

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/bridge/wire"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/resolve"
)

var placesOp = Op{
	Name:    "places",
	Summary: "singular and ramified places of a plane curve, or all above a value of x",
	Example: []string{"y^2-x^2*(x+1)"},
	Single:  true,
	ordered: true,
	takes:   aboveField | degreeField,
	run:     runPlaces,
	usage:   map[fields]string{degreeField: "expand up to this power of the local parameter"},
	parts: []Part{
		part("parameters", "for each class, a rational function with a simple zero there", showLocalParameters),
		part("primitive", "the parametrizations in terms of one algebraic number each",
			func(ctx context.Context, p *problem, r placesResult) shown {
				var all []resolve.Parametrization
				for _, place := range r.Places {
					all = append(all, place.Parametrization)
				}
				return showPrimitive(ctx, p, all)
			}),
	},
}

type placesResult struct {
	Places []placeClass `json:"places"`
	Count  int64        `json:"count"`
}

// placeClass has no Puiseux series if it is wildly ramified.
type placeClass struct {
	place           resolve.Place
	Parametrization resolve.Parametrization `json:"parametrization"`
	Puiseux         *resolve.Puiseux        `json:"puiseux"`
}

func (c placeClass) MarshalJSON() (_ []byte, err error) {
	defer fault.Catch(&err)
	type members placeClass // without this method
	return wire.Extend(nil, c.place, members(c)), nil
}

func runPlaces(ctx context.Context, p *problem) (result, error) {
	r := placesResult{Places: []placeClass{}}
	for _, place := range must(p.places(ctx)) {
		c := placeClass{place: place, Parametrization: must(place.Parametrization(ctx, p.degree()+1, p.options...))}
		if series, err := place.Puiseux(ctx, p.degree()+1, p.options...); !errors.Is(err, resolve.ErrUnsupported) {
			c.Puiseux = new(must(series, err))
		}
		r.Places, r.Count = append(r.Places, c), r.Count+place.Conjugates()
	}
	return r, nil
}

func (p *problem) places(ctx context.Context) ([]resolve.Place, error) {
	above := strings.TrimSpace(p.text(aboveField))
	switch {
	case !p.has(aboveField):
		return resolve.Places(ctx, p.polys[0], p.options...)
	case slices.Contains([]string{"infinity", "inf", "oo", "∞", `\infty`}, strings.ToLower(above)):
		return resolve.ExpansionsAtInfinity(ctx, p.polys[0], p.options...)
	}
	x, err := p.ring.Field().Parse(above)
	check("above", err)
	return resolve.Expansions(ctx, p.polys[0], x, p.options...)
}

func (r placesResult) describe(out *report) {
	out.count("places", "", r.Count)
	for _, c := range r.Places {
		traits := []string{fmt.Sprint("ramification ", c.place.Ramification())}
		if x, _ := c.place.Poles(); x > 0 {
			traits = append(traits, "above infinity")
		}
		if c.place.IsSingular() {
			traits = append(traits, "at a singular point")
		}
		out.text(counted(c.place.Conjugates(), "place"), strings.Join(traits, ", "))
		if c.Puiseux != nil {
			out.formula("", "", c.Puiseux)
		} else {
			out.formula("", "", c.Parametrization)
		}
	}
}

func showLocalParameters(ctx context.Context, p *problem, r placesResult) shown {
	type parameter struct {
		Function  string      `json:"function"`
		Relations []poly.Poly `json:"relations"`
	}
	parameters := []parameter{}
	for _, c := range r.Places {
		f := must(c.place.LocalParameter(ctx, p.options...))
		parameters = append(parameters, parameter{f.String(), wire.List(f.Relations)})
	}
	return show(parameters, func(out *report, label string) {
		for _, f := range parameters {
			text := f.Function
			for _, relation := range descending(f.Relations...) {
				text += ", where " + relation.String() + " = 0"
			}
			out.text(label, text)
			label = ""
		}
	})
}

func showPrimitive(ctx context.Context, p *problem, all []resolve.Parametrization) shown {
	simple := make([]resolve.Parametrization, len(all))
	for i, series := range all {
		simple[i] = must(series.Primitive(ctx, p.options...))
	}
	return showFormulas(simple)
}
