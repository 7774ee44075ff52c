package sparse

import (
	"slices"
	"strconv"
	"strings"
)

// String writes f by ascending degree, expanded, with * and ^, as the parser reads it.
func (f Poly) String() string {
	if f.IsZero() {
		return "0"
	}
	var text []byte
	k := f.ring.field
	for exps, c := range f.Terms() {
		for power, coord := range slices.Backward(c.Coords()) {
			if coord.IsZero() {
				continue
			}
			number, negative := strings.CutPrefix(k.Text(coord), "-")
			if negative {
				text = append(text, '-')
			} else if len(text) > 0 {
				text = append(text, '+')
			}
			start := len(text)
			if number != "1" || power == 0 && Degree(exps) == 0 {
				text = append(text, number...)
			}
			text = appendPower(text, start, k.Name(), uint32(power))
			for v, e := range exps {
				text = appendPower(text, start, f.ring.names[v], e)
			}
		}
	}
	return string(text)
}

// appendPower appends a factor to the term that begins at start.
func appendPower(text []byte, start int, name string, exponent uint32) []byte {
	if exponent == 0 {
		return text
	}
	if len(text) > start {
		text = append(text, '*')
	}
	if text = append(text, name...); exponent > 1 {
		text = strconv.AppendUint(append(text, '^'), uint64(exponent), 10)
	}
	return text
}

// String describes the ring, as in Q[x,y].
func (r *Ring) String() string {
	field := r.field.String()
	if r.field.Name() != "" {
		field = "(" + field + ")"
	}
	return field + "[" + strings.Join(r.names, ",") + "]"
}
