package protocol

import (
	"context"
	"fmt"
	"strings"

	"github.com/germlib/germ"
	"github.com/germlib/germ/poly/field"
)

var singularitiesOp = Op{
	Name:    "singularities",
	Summary: "all singular points of a hypersurface, each analyzed",
	Example: []string{"y^2 - x^3*(x^2-2)^2"},
	Single:  true,
	takes:   projectiveField,
	run:     runSingularities,
}

type singularitiesResult struct {
	Points       []singularPoint `json:"points"`
	Count        int64           `json:"count"`
	TotalMilnor  *int64          `json:"total_milnor"`
	TotalTjurina int64           `json:"total_tjurina"`

	projective bool
}

type singularPoint struct {
	MinPoly   *string      `json:"minpoly"`
	Generator *field.Elem  `json:"generator,omitempty"`
	At        []field.Elem `json:"at"`
	Count     int64        `json:"count"`
	Analysis  analysis     `json:"analyze"`

	report germ.Report
}

func runSingularities(ctx context.Context, p *problem) (result, error) {
	find, r := germ.Singularities, singularitiesResult{Points: []singularPoint{}, TotalMilnor: new(int64)}
	if r.projective = p.has(projectiveField); r.projective {
		find = germ.ProjectiveSingularities
	}
	found, err := find(ctx, p.polys[0], p.options...)
	if err != nil {
		return nil, err
	}
	for _, s := range found {
		point := singularPoint{At: s.Point(), Count: s.Conjugates(), report: s.Report()}
		if point.Analysis, err = newAnalysis(ctx, s.Report(), p.options); err != nil {
			return nil, err
		}
		if minpoly := s.Field().MinPoly(); minpoly != "" {
			point.MinPoly = &minpoly
		}
		if _, extended := p.ring.Field().Generator(); extended {
			point.Generator = new(s.Generator())
		}
		r.add(point)
	}
	return r, nil
}

func (s *singularitiesResult) add(p singularPoint) {
	s.Points = append(s.Points, p)
	s.Count += p.Count
	s.TotalTjurina += p.Count * p.Analysis.Tjurina
	if p.Analysis.Milnor == nil || s.TotalMilnor == nil {
		s.TotalMilnor = nil
	} else {
		*s.TotalMilnor += p.Count * *p.Analysis.Milnor
	}
}

func (s singularitiesResult) describe(r *report) {
	r.count("singular points", "", s.Count)
	r.milnor("total Milnor number", s.TotalMilnor)
	r.count("total Tjurina number", `\tau`, s.TotalTjurina)
	separator := ", "
	if s.projective {
		separator = " : "
	}
	for _, p := range s.Points {
		var text, latex []string
		for _, a := range p.At {
			text, latex = append(text, a.String()), append(latex, a.LaTeX())
		}
		label := "1 point"
		if p.Count > 1 {
			label = fmt.Sprint(p.Count, " points")
		}
		numbers := p.report.String()
		r.add(label, "", numbers, strings.NewReplacer("μ", `}\mu\text{`, "τ", `}\tau\text{`, "∞", `}\infty\text{`).Replace(latexText(numbers)))
		r.add("  at", "", "("+strings.Join(text, separator)+")", `\left(`+strings.Join(latex, separator)+`\right)`)
		if p.Count > 1 {
			r.text("  where", *p.MinPoly+" = 0")
		}
		if p.Count > 1 && p.Generator != nil {
			r.formula("  given generator", "", p.Generator)
		}
	}
}
