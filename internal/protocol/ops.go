package protocol

import (
	"context"
	"slices"
)

// ops is the table of operations, in the order of the help text. Each is an op of
// the batch protocol and a subcommand, and is defined in a file of its own.
var ops = []*Op{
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
	&primdecOp, &isPrimdecOp,

	// Factors, resolutions and normalization.
	&factorOp,
	&bettiOp,
	&normalizeOp,

	// Algebraic power series.
	&expandOp, &isZeroOp, &weierstrassOp,

	// Input.
	&readOp,
}

// Op describes an operation.
type Op struct {
	Name     string
	Summary  string   // one line, in lower case, without a full stop
	Example  []string // the arguments after the name; a test runs them
	Single   bool     // it takes exactly one polynomial
	Pictures []string // further formats, such as "svg"; its result then has a method picture

	modules bool   // it takes vectors in place of polynomials too
	ordered bool   // the meaning of its result depends on the order of the variables
	takes   fields // the optional fields that have a meaning for it
	needs   fields // the fields that it cannot do without
	run     func(context.Context, *problem) (result, error)
}

// Ops returns the operations, in the order of the help text.
func Ops() []*Op { return slices.Clone(ops) }

// Find returns the op with the given name, or nil.
func Find(name string) *Op {
	for _, o := range ops {
		if o.Name == name {
			return o
		}
	}
	return nil
}

// Fields returns the fields that pose the op's problem, other than its polynomials.
func (o *Op) Fields() []Field { return (o.fields() &^ (polysField | runFields)).list() }

// Needs reports whether the op cannot do without a field.
func (o *Op) Needs(f Field) bool { return o.needs&f.id != 0 }

func (o *Op) fields() fields { return commonFields | o.takes | o.needs }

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
