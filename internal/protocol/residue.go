package protocol

import (
	"context"

	"github.com/germlib/germ/poly/field"
	"github.com/germlib/germ/residue"
)

var residueOp = Op{
	Name:    "residue",
	Summary: "the local residue of poly dx/(f1 ⋯ fn)",
	Example: []string{"--poly", "x*y", "2*x*y^2+5*x^4", "2*x^2*y+5*y^4"},
	ordered: true,
	takes:   atField,
	needs:   polyField,
	run:     runResidue,
	parts: []Part{
		part("functional", "the residue as a differential operator", func(_ context.Context, _ *problem, r residueResult) shown {
			return showFormula(r.functional.Functional())
		}),
		part("basis", "a basis of the local algebra", func(ctx context.Context, p *problem, r residueResult) shown {
			basis, _, err := r.functional.DualBases(ctx, p.options...)
			return showFormulas(must(basis, err))
		}),
		part("dual_basis", "the basis that is dual to it under the residue", func(ctx context.Context, p *problem, r residueResult) shown {
			_, duals, err := r.functional.DualBases(ctx, p.options...)
			return showFormulas(must(duals, err))
		}),
		part("pairing", "the matrix of the residues of products of basis elements", func(ctx context.Context, p *problem, r residueResult) shown {
			return showMatrix(must(r.functional.Pairing(ctx, p.options...)))
		}),
		part("bezoutian", "the determinant of the divided differences, in x and copies x_", func(ctx context.Context, p *problem, _ residueResult) shown {
			return showFormula(must(residue.Bezoutian(ctx, p.polys, p.options...)))
		}),
	},
}

var degreeOp = Op{
	Name:    "degree",
	Summary: "the local topological degree of a real map, or the index of a vector field",
	Example: []string{"x^2-y^2", "2*x*y"},
	ordered: true,
	takes:   atField,
	run:     runDegree,
}

var halfBranchesOp = Op{
	Name:    "halfbranches",
	Summary: "the number of real half-branches of a curve at a point",
	Example: []string{"2*x*y^2+5*x^4"},
	takes:   atField,
	run:     runHalfBranches,
	usage:   map[fields]string{vectorField: "a vector field: count the half-branches along which it points outwards, less the others"},
	parts: []Part{answerTo(vectorField, "signed", func(ctx context.Context, p *problem, _ halfBranchesResult) shown {
		return showCount(must(residue.SignedHalfBranches(ctx, p.polys, p.polysOf(vectorField), p.options...)))
	})},
}

var resultantOp = Op{
	Name:    "resultant",
	Summary: "the resultant of n forms in n variables",
	Example: []string{"x^2+y*z", "y^2-2*x*z", "x+y+3*z"},
	ordered: true,
	run:     runResultant,
}

type residueResult struct {
	Residue      field.Elem `json:"residue"`
	Multiplicity int64      `json:"multiplicity"`
	functional   residue.Residue
}

func runResidue(ctx context.Context, p *problem) (result, error) {
	r, err := residue.Of(ctx, p.polys, p.options...)
	if err != nil {
		return nil, err
	}
	value, err := r.Apply(ctx, p.poly(), p.options...)
	return residueResult{value, r.Multiplicity(), r}, err
}

func (r residueResult) describe(out *report) {
	out.formula("residue", `\operatorname{Res}`, r.Residue)
	out.count("multiplicity", `\mu`, r.Multiplicity)
}

type degreeResult struct {
	Degree int64 `json:"degree"`
}

func runDegree(ctx context.Context, p *problem) (result, error) {
	degree, err := residue.Degree(ctx, p.polys, p.options...)
	return degreeResult{degree}, err
}

func (r degreeResult) describe(out *report) { out.count("degree", `\deg`, r.Degree) }

type halfBranchesResult struct {
	HalfBranches int64 `json:"halfbranches"`
}

func runHalfBranches(ctx context.Context, p *problem) (result, error) {
	count, err := residue.HalfBranches(ctx, p.polys, p.options...)
	return halfBranchesResult{count}, err
}

func (r halfBranchesResult) describe(out *report) { out.count("half-branches", "", r.HalfBranches) }

type resultantResult struct {
	Resultant field.Elem `json:"resultant"`
}

func runResultant(ctx context.Context, p *problem) (result, error) {
	value, err := residue.Resultant(ctx, p.polys, p.options...)
	return resultantResult{value}, err
}

func (r resultantResult) describe(out *report) {
	out.formula("resultant", `\operatorname{Res}`, r.Resultant)
}
