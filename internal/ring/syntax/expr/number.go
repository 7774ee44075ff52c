package expr

import (
	"strconv"
	"strings"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/syntax/token"
	"github.com/germlib/germ/internal/run/fault"
)

// maxDigits keeps a literal within [coeff.MaxBits].
const maxDigits = coeff.MaxBits * 3 / 10

// smallInteger returns the value of at most 18 digits.
func smallInteger(digits string) (n int64, ok bool) {
	for i := range len(digits) {
		if !isDigit(digits[i]) {
			return 0, false
		}
		n = 10*n + int64(digits[i]-'0')
	}
	return n, len(digits) <= 18
}

// rational returns the exact value of a number or a superscript.
func (e *Evaluator) rational(at token.Place) coeff.Elem {
	q, text := coeff.Q, at.Text.Spelling(at.At)
	if n, ok := smallInteger(text); ok {
		return coeff.Integer(n)
	}
	if len(text) == 3 && text[1] == '/' {
		return q.Div(e.job, q.Int(int64(text[0]-'0')), q.Int(int64(text[2]-'0')))
	}
	var tens int64
	if k := strings.IndexAny(text, "eE"); k >= 0 {
		if _, ok := e.names.Find(text[k : k+1]); ok {
			at.Fail(fault.Syntax, "%s is ambiguous, since %s is a variable: write *%[2]s for the variable, or *10^%s for the power of ten",
				token.Quote(text), text[k:k+1], token.Abridge(text[k+1:]))
		}
		tens, _ = strconv.ParseInt(text[k+1:], 10, 32) // out of range, it gives the nearest bound
		text = text[:k]
	}
	whole, decimals, _ := strings.Cut(text, ".")
	tens -= int64(len(decimals))
	size := max(tens, -tens)
	if int64(len(whole))+size > maxDigits || len(text) > maxDigits {
		at.Fail(fault.Limit, "a number has at most %d digits", maxDigits)
	}
	digits, _ := new(bignum.Int).SetString(whole+decimals, 10)
	e.job.Tick(bignum.MulCost(digits.BitLen(), digits.BitLen()))
	scale := q.Pow(e.job, q.Int(10), uint64(size))
	if tens < 0 {
		scale = q.Inv(e.job, scale)
	}
	return q.Mul(q.Big(digits), scale)
}

// number returns the value of a number in the evaluator's field.
func (e *Evaluator) number(at token.Place) coeff.Elem {
	c, ok := e.ring.Field().Rational(e.rational(at))
	if !ok {
		at.Fail(fault.Invalid, "division by zero: %s has no value in %s", at, e.ring.Field())
	}
	return c
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }
