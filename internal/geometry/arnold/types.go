package arnold

import (
	"slices"
	"strconv"
	"strings"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
)

// Type is a complex type. Types are comparable, and the zero value stands for none.
type Type struct {
	family family
	pqr    [3]int64 // the exponents of a series
}

// Subtype is a real type: a normal form with its signs.
type Subtype struct {
	base     Type
	negative [4]bool // for each term
}

// member returns the type of a series with the last exponent r, or the only one of another family.
func member(f family, r int64) Type {
	t := Type{f, table[f].least}
	if t.pqr[2] != 0 {
		t.pqr[2] = r
	}
	return t
}

func (t Type) row() *row { return &table[t.family] }

// IsKnown reports whether t is a type of the lists.
func (t Type) IsKnown() bool { return t.family != beyond }

// IsCritical reports whether t is anything but A0.
func (t Type) IsCritical() bool { return t.family != regular }

// HasParameter reports whether t is unimodal.
func (t Type) HasParameter() bool { return t.row().shape != simple }

func (t Type) milnor() int64 { return t.row().milnor + t.pqr[0] + t.pqr[1] + t.pqr[2] }

// terms returns the terms of the normal form.
func (t Type) terms() []term {
	terms := slices.Clone(t.row().terms)
	for i := range terms {
		for v, e := range terms[i].exps {
			if e < 0 {
				terms[i].exps[v] = t.pqr[expP-e]
			}
		}
	}
	if t.family == seriesA && t.pqr[2]%2 == 1 {
		terms[0].role = unit
	}
	return terms
}

// corank returns the number of variables of the normal form.
func (t Type) corank() int {
	count := 0
	for _, term := range t.row().terms {
		for v, e := range term.exps {
			if e != 0 || term.exps == circle && v < 2 {
				count = max(count, v+1)
			}
		}
	}
	return count
}

// Name returns the letter and the subscript, which are empty for no type.
func (t Type) Name() (letter, subscript string) {
	switch {
	case !t.IsKnown():
		return "", ""
	case t.row().shape == hyperbolic:
		return "T", list(t.pqr[:]...)
	}
	return t.row().letter, list(t.milnor())
}

func (t Type) String() string {
	letter, subscript := t.Name()
	return letter + subscript
}

// Principal returns the subtype whose signs are all positive, which is the complex normal form.
func (t Type) Principal() Subtype { return Subtype{base: t} }

// Subtypes returns the real types that have the complex type t. There are none in corank 3.
func (t Type) Subtypes() []Subtype {
	if !t.IsKnown() || t.corank() > 2 {
		return nil
	}
	subtypes := []Subtype{{base: t}}
	for i, term := range slices.Backward(t.terms()) {
		if term.role == signed {
			for _, s := range subtypes {
				s.negative[i] = true
				subtypes = append(subtypes, s)
			}
		}
	}
	if t.isSymmetric() {
		subtypes = append(subtypes, Type{seriesCircle, t.pqr}.Subtypes()...)
	}
	return subtypes
}

// isSymmetric reports whether t is Y with equal exponents, whose two axes may be conjugate.
func (t Type) isSymmetric() bool { return t.family == seriesY && t.pqr[1] == t.pqr[2] }

// Type returns the complex type.
func (s Subtype) Type() Type {
	if s.base.family == seriesCircle {
		return Type{seriesY, s.base.pqr}
	}
	return s.base
}

// sign returns the sign that term i has, apart from the parameter.
func (s Subtype) sign(i int) int {
	if s.negative[i] {
		return -1
	}
	return 1
}

// Name returns the letter, the subscript and the signs.
func (s Subtype) Name() (letter, subscript, signs string) {
	switch t := s.base; t.family {
	case beyond:
		return "", "", ""
	case seriesY:
		subscript = list(t.pqr[1:]...)
	case seriesCircle:
		subscript = list(t.pqr[2])
	default:
		subscript = list(t.milnor())
	}
	for i, term := range s.base.terms() {
		if term.role == signed {
			signs += signText(s.negative[i])
		}
	}
	return s.base.row().letter, subscript, signs
}

func (s Subtype) String() string {
	letter, subscript, signs := s.Name()
	return letter + subscript + signs
}

// ParseSubtype reads the name of a real type.
func ParseSubtype(name string) Subtype {
	digits := strings.TrimRight(strings.TrimLeft(name, "ADEJWXYZ~"), "+-")
	first, second, _ := strings.Cut(digits, ",")
	// Numbers that cannot be read give types of other names.
	n, _ := strconv.ParseInt(first, 10, 33)
	r, _ := strconv.ParseInt(second, 10, 33)
	for f := range family(len(table)) {
		t := member(f, n-member(f, 0).milnor())
		switch f {
		case seriesY:
			t.pqr[1], t.pqr[2] = n, r
		case seriesCircle:
			t.pqr[1], t.pqr[2] = n, n
		}
		least := table[f].least
		if t.pqr[1] < least[1] || t.pqr[2] < max(least[2], t.pqr[1]) || t.pqr[2] > sparse.MaxExponent {
			continue
		}
		for _, s := range t.Subtypes() {
			if s.String() == name {
				return s
			}
		}
	}
	fault.Raise(fault.Invalid, "%q is not a real type of corank at most 2, such as A3-, X9+- or Y5,6++", name)
	return Subtype{}
}

// Formula writes the normal form in x, y and z. The value is the text of the parameter, with a
// leading minus sign if it is to be subtracted; factors are joined by times, and power writes an exponent.
func (s Subtype) Formula(value, times string, power func(int64) string) string {
	var text string
	for i, term := range s.base.terms() {
		var factors []string
		negative := s.negative[i]
		if term.role == parameter {
			if value, negative = strings.CutPrefix(value, "-"); value == "0" {
				continue
			}
			if value != "1" {
				factors = append(factors, value)
			}
		}
		if term.exps == circle {
			factors = append(factors, "(x"+power(2)+"+y"+power(2)+")"+power(2))
		}
		for v, e := range term.exps {
			if e == 1 {
				factors = append(factors, "xyz"[v:v+1])
			} else if e > 1 {
				factors = append(factors, "xyz"[v:v+1]+power(e))
			}
		}
		text += signText(negative) + strings.Join(factors, times)
	}
	switch s.base.family {
	case regular:
		return "x"
	case morse:
		return "0"
	}
	return strings.TrimPrefix(text, "+")
}

// Poly returns the normal form with the parameter a, in x and y over k. It has as many
// variables as its corank, and one for A0.
func (s Subtype) Poly(k *coeff.Field, a coeff.Elem) sparse.Poly {
	if s.base.family == regular {
		return sparse.NewRing(k, "x").Var(0)
	}
	r := sparse.NewRing(k, []string{"x", "y", "z"}[:s.base.corank()]...)
	f := r.Zero()
	for i, term := range s.base.terms() {
		c, g := k.Int(int64(s.sign(i))), r.Term(coeff.One(), term.exps.in(r))
		if term.role == parameter {
			c = a
		}
		if term.exps == circle {
			g = r.VarPower(0, 2).Add(r.VarPower(1, 2)).Pow(nil, 2)
		}
		f = f.Add(g.Scale(nil, c))
	}
	return f
}

// in returns the exponents for the variables of r.
func (m monomial) in(r *sparse.Ring) []uint32 {
	return []uint32{uint32(m[0]), uint32(m[1]), uint32(m[2])}[:r.NumVars()]
}

func (m monomial) degree() int64 { return m[0] + m[1] + m[2] }

func signText(negative bool) string {
	if negative {
		return "-"
	}
	return "+"
}

func list(numbers ...int64) string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = strconv.FormatInt(n, 10)
	}
	return strings.Join(texts, ",")
}
