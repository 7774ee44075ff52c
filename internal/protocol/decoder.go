package protocol

import (
	"encoding/json"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/germlib/germ/internal/run/fault"
)

// maxJSONNesting bounds the depth of a value that is skipped.
const maxJSONNesting = 64

// decoder reads one line of JSON. Unlike encoding/json, it matches keys by case,
// refuses repeated ones, and returns strings without copying them.
// Bad syntax aborts; a value of the wrong type is noted and skipped.
type decoder struct {
	line    string
	at      int
	depth   int
	invalid error // the first one
}

func (d *decoder) fail(wanted string) {
	column := utf8.RuneCountInString(d.line[:d.at]) + 1
	fault.Abort(fault.At(fault.New(fault.Syntax, "expected %s", wanted), 1, column))
}

func (d *decoder) note(err error) {
	if d.invalid == nil {
		d.invalid = err
	}
}

// refuse notes an error and skips the value that caused it.
func (d *decoder) refuse(format, key string) {
	if d.invalid == nil {
		d.invalid = fault.New(fault.Invalid, format, key)
	}
	d.skip()
}

// peek returns the next byte that is not white space, or 0 at the end.
func (d *decoder) peek() byte {
	for ; d.at < len(d.line); d.at++ {
		if c := d.line[d.at]; c != ' ' && c != '\t' && c != '\r' && c != '\n' {
			return c
		}
	}
	return 0
}

func (d *decoder) accept(mark string) bool {
	found := d.peek() == mark[0] && strings.HasPrefix(d.line[d.at:], mark)
	if found {
		d.at += len(mark)
	}
	return found
}

// sequence reads items up to a closing bracket.
func (d *decoder) sequence(closer string, item func()) {
	if d.depth++; d.depth > maxJSONNesting {
		fault.Raise(fault.Limit, "the JSON nests more than %d deep", maxJSONNesting)
	}
	for first := true; !d.accept(closer); first = false {
		if !first && !d.accept(",") {
			d.fail("a comma or " + closer + " (a request takes one line)")
		}
		item()
	}
	d.depth--
}

// object calls value for each field that is not null.
func (d *decoder) object(value func(key string)) {
	if d.peek() == '[' {
		d.fail("a JSON object on each line, not an array: jq -c '.[]' converts one")
	}
	if !d.accept("{") {
		d.fail(`a JSON object on each line, such as {"op":"milnor","polys":["x^2+y^3"]}`)
	}
	keys := make([]string, 0, 16)
	d.sequence("}", func() {
		key := d.quoted()
		if !d.accept(":") {
			d.fail("a colon")
		}
		switch {
		case slices.Contains(keys, key):
			d.refuse("the field %.40q is given twice", key)
		case !d.accept("null"):
			value(key)
		}
		if len(keys) < cap(keys) {
			keys = append(keys, key)
		}
	})
}

func (d *decoder) list(key string, item func()) {
	if d.accept("[") {
		d.sequence("]", item)
	} else {
		d.refuse("the field %s must be a list, in square brackets", key)
	}
}

func (d *decoder) texts(key string, item func(key string) string) []string {
	texts := make([]string, 0, 4)
	d.list(key, func() { texts = append(texts, item(key)) })
	return texts
}

func (d *decoder) text(key string) string {
	if d.peek() != '"' {
		d.refuse("the field %s takes text, in double quotes", key)
		return ""
	}
	return d.quoted()
}

// scalar returns a string, or the digits of a number.
func (d *decoder) scalar(key string) string {
	switch c := d.peek(); {
	case c == '"':
		return d.quoted()
	case c == '-' || c >= '0' && c <= '9':
		return d.number()
	}
	d.refuse("the field %s takes a number or a string", key)
	return ""
}

// rawScalar returns a string or a number as JSON.
func (d *decoder) rawScalar(key string) string {
	quoted, from := d.peek() == '"', d.at
	if value := d.scalar(key); !quoted {
		return value
	}
	return d.line[from:d.at]
}

func (d *decoder) boolean(key string) bool {
	value := d.accept("true")
	if !value && !d.accept("false") {
		d.refuse("the field %s must be true or false", key)
	}
	return value
}

func (d *decoder) number() string {
	from, plain := d.at, true
	for ; d.at < len(d.line) && strings.IndexByte("0123456789+-.eE", d.line[d.at]) >= 0; d.at++ {
		plain = plain && d.line[d.at] >= '0' && d.line[d.at] <= '9'
	}
	number := d.line[from:d.at]
	if (!plain || number == "" || number[0] == '0') && !json.Valid([]byte(number)) {
		d.at = from
		d.fail("a JSON value")
	}
	return number
}

func (d *decoder) quoted() string {
	if !d.accept(`"`) {
		d.fail("a string in double quotes (a request takes one line)")
	}
	from, plain := d.at-1, true
	for i := d.at; i < len(d.line); i++ {
		switch c := d.line[i]; {
		case c == '\\':
			plain = false
			i++
		case c < ' ' || c >= utf8.RuneSelf:
			plain = false
		case c == '"' && plain:
			d.at = i + 1
			return d.line[from+1 : i]
		case c == '"':
			return d.unescaped(from, i+1)
		}
	}
	d.at = len(d.line)
	d.fail("a closing quote")
	return ""
}

func (d *decoder) unescaped(from, to int) (text string) {
	if d.at = from; !utf8.ValidString(d.line[from:to]) {
		d.fail("a string in UTF-8: save the file as UTF-8")
	}
	if json.Unmarshal([]byte(d.line[from:to]), &text) != nil {
		d.fail(`a valid JSON string: write \\ for a backslash and \t for a tab`)
	}
	d.at = to
	return text
}

func (d *decoder) skip() {
	switch {
	case d.peek() == '{':
		d.object(func(string) { d.skip() })
	case d.peek() == '"':
		d.quoted()
	case d.accept("["):
		d.sequence("]", d.skip)
	case !d.accept("true") && !d.accept("false") && !d.accept("null"):
		d.number()
	}
}
