package coeff

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/germlib/germ/internal/arith/bignum"
)

// String describes the field, as in Q, F_7 or Q[a]/(a^2-2).
func (k *Field) String() string {
	switch k.kind {
	case rationals:
		return "Q"
	case extension:
		if k.radicals != nil {
			return "Q(" + strings.Join(k.radicals.Generators, ",") + ")"
		}
		return k.base.String() + "[" + k.name + "]/(" + k.PolynomialText(k.minpoly) + ")"
	}
	return "F_" + k.char.String()
}

// Balanced returns an element of the prime field as a rational number; a residue
// becomes its representative of least absolute value.
func (k *Field) Balanced(a Elem) Elem {
	if k.char.Sign() == 0 {
		return a
	}
	if p := int64(k.Prime().small.P); p != 0 {
		return Elem{num: a.num - p*min(1, 2*a.num/(p+1))}
	}
	return lowestTerms(bignum.Balance(new(bignum.Int).Set(k.Lift(a)), k.char), nil)
}

// Text returns a as the parser reads it.
func (k *Field) Text(a Elem) string {
	switch {
	case a.InPrimeField():
		return string(k.AppendText(nil, a))
	case k.radicals != nil:
		return k.sumText(k.Parts(a), k.PlaceText)
	}
	return k.PolynomialText(a.Coords())
}

// AppendText is like [Field.Text] for an element of the prime field.
func (k *Field) AppendText(text []byte, a Elem) []byte {
	a = k.Balanced(a)
	if n, ok := a.Int64(); ok {
		return strconv.AppendInt(text, n, 10)
	}
	if text = a.Num().Append(text, 10); !a.IsInteger() {
		text = a.Den().Append(append(text, '/'), 10)
	}
	return text
}

// PolynomialText writes a polynomial in the generator, given by ascending powers.
func (k *Field) PolynomialText(coords []Elem) string {
	return k.sumText(slices.Backward(coords), k.powerText)
}

// PlaceText writes the number of which [Field.Parts] gives a coordinate. It is empty for 1.
func (k *Field) PlaceText(place int) string {
	if k.radicals != nil {
		return k.radicals.Basis[place].Text
	}
	return k.powerText(place)
}

func (k *Field) powerText(power int) string {
	if power <= 1 {
		return strings.Repeat(k.name, power)
	}
	return k.name + "^" + strconv.Itoa(power)
}

func (k *Field) sumText(parts iter.Seq2[int, Elem], label func(place int) string) string {
	var text strings.Builder
	for place, c := range parts {
		if c.IsZero() {
			continue
		}
		number, negative := strings.CutPrefix(k.Text(c), "-")
		if negative {
			text.WriteByte('-')
		} else if text.Len() > 0 {
			text.WriteByte('+')
		}
		switch {
		case place == 0:
			text.WriteString(number)
		case number == "1":
			text.WriteString(label(place))
		default:
			text.WriteString(number + "*" + label(place))
		}
	}
	return text.String()
}
