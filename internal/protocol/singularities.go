package protocol

import (
	"context"
	"fmt"
	"strings"

	"github.com/germlib/germ"
	"github.com/germlib/germ/internal/bridge/wire"
)

var singularitiesOp = Op{
	Name:    "singularities",
	Summary: "all singular points of a hypersurface, each analyzed",
	Example: []string{"y^2 - x^3*(x^2-2)^2"},
	Single:  true,
	ordered: true,
	takes:   projectiveField,
	run:     runSingularities,
}

type singularitiesResult struct {
	Points       []wire.Text `json:"points"`
	Count        int64       `json:"count"`
	TotalMilnor  *int64      `json:"total_milnor"`
	TotalTjurina int64       `json:"total_tjurina"`

	points                    []germ.Singularity
	projective, overExtension bool
}

func runSingularities(ctx context.Context, p *problem) (_ result, err error) {
	find, r := germ.Singularities, singularitiesResult{Points: []wire.Text{}}
	if r.projective = p.has(projectiveField); r.projective {
		find = germ.ProjectiveSingularities
	}
	_, r.overExtension = p.ring.Field().Generator()
	r.points, err = find(ctx, p.polys[0], p.options...)
	milnor, finite := int64(0), true
	for _, s := range r.points {
		text, err := s.JSON(ctx, p.options...)
		check("", err)
		r.Points = append(r.Points, text)
		r.Count += s.Conjugates()
		r.TotalTjurina += s.Conjugates() * s.Report().Tjurina()
		milnor += s.Conjugates() * s.Report().Milnor()
		finite = finite && s.Report().Milnor() != germ.Infinite
	}
	r.TotalMilnor = wire.Known(milnor, finite)
	return r, err
}

func (s singularitiesResult) describe(r *report) {
	r.count("singular points", "", s.Count)
	r.countOrInfinite("total Milnor number", `\mu`, s.TotalMilnor)
	r.count("total Tjurina number", `\tau`, s.TotalTjurina)
	separator := ", "
	if s.projective {
		separator = " : "
	}
	for _, p := range s.points {
		var text, latex []string
		for _, a := range p.Point() {
			text, latex = append(text, a.String()), append(latex, a.LaTeX())
		}
		label := "1 point"
		if p.Conjugates() > 1 {
			label = fmt.Sprint(p.Conjugates(), " points")
		}
		numbers := p.Report().String()
		r.add(label, "", numbers, strings.NewReplacer("μ", `}\mu\text{`, "τ", `}\tau\text{`, "∞", `}\infty\text{`).Replace(latexText(numbers)))
		r.add("  at", "", "("+strings.Join(text, separator)+")", `\left(`+strings.Join(latex, separator)+`\right)`)
		if p.Conjugates() > 1 {
			r.text("  where", p.Field().MinPoly()+" = 0")
		}
		if p.Conjugates() > 1 && s.overExtension {
			r.formula("  given generator", "", p.Generator())
		}
	}
}
