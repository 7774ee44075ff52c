package main

import "context"

// ops is the table of operations, in the order of the help text. Each is an op of
// the batch protocol and a subcommand, and is defined in a file of its own.
var ops = []*op{
	// Invariants of a germ.
	&analyzeOp,
	&milnorOp,
	&tjurinaOp,
	&singularitiesOp,

	// Types of singularities.
	&classifyOp,

	// Plane curves.
	&resolveOp,
	&genusOp,

	// The local algebra and its residue.
	&dualOp, &residueOp, &degreeOp, &halfBranchesOp, &resultantOp,

	// Ideals.
	&stdbasisOp,
	&memberOp,
	&primdecOp,

	// Factors, resolutions and normalization.
	&factorOp,
	&bettiOp,
	&normalizeOp,

	// Algebraic power series.
	&expandOp, &isZeroOp, &weierstrassOp,

	// Input.
	&readOp,
}

// op describes an operation.
type op struct {
	name     string
	summary  string   // one line, in lower case, without a full stop
	example  []string // the arguments after the name; a test runs them
	single   bool     // it takes exactly one polynomial
	takes    fields   // the optional fields that have a meaning for it
	needs    fields   // the fields that it cannot do without
	pictures []string // further formats, such as "svg"; its result is then [pictured]
	run      func(context.Context, *problem) (result, error)
}

// fields is a set of the request's fields that only some operations take.
type fields uint8

const (
	atField fields = 1 << iota
	orderField
	polyField
	systemField
	degreeField
	projectiveField
)

// result is the answer of an operation. Package encoding/json writes it for batch
// and --json, where polynomials and field elements become strings.
type result interface {
	// describe gives the rows of the text and LaTeX forms.
	describe(*report)
}

// pictured is a result that also has the formats in its op's pictures.
type pictured interface {
	picture(ctx context.Context, format string) (string, error)
}

func findOp(table []*op, name string) *op {
	for _, o := range table {
		if o.name == name {
			return o
		}
	}
	return nil
}
