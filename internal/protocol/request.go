package protocol

import (
	"fmt"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/run/fault"
)

// Request is a question as the user put it, by a line of JSON or by flags. A copy may be
// changed on its own, so one request can hold the defaults of many.
type Request struct {
	ID string // as JSON; empty if there is none
	Op string

	given    fields
	values   *value
	repeated []string // a note on a flag that replaced an earlier one
}

// value is what a request says for one field. It hides those given earlier for that field.
type value struct {
	field   fields
	texts   []string
	sources []source // of polynomials
	integer int64    // if the field is parsed
	earlier *value
}

// source is a text with one polynomial, or with a list of them.
type source struct {
	text   string
	origin string // a file or a flag, for messages
	isList bool
	ideal  int // its index, if the field is a list of ideals
}

// has reports whether one of the fields is given.
func (q *Request) has(set fields) bool { return q.given&set != 0 }

// get returns the value of a field, which is zero if none is given.
func (q *Request) get(id fields) value {
	for v := q.values; v != nil; v = v.earlier {
		if v.field == id {
			return *v
		}
	}
	return value{}
}

// text returns the value of a field that is no list.
func (q *Request) text(id fields) string { return strings.Join(q.get(id).texts, "") }

func (q *Request) put(f *Field, v value) (err error) {
	if f.parse != nil {
		v.integer, err = f.parse(v.texts[0])
	}
	v.field, v.earlier = f.id, q.values
	q.given, q.values = q.given|f.id, &v
	return err
}

// AddPolys adds a text with a list of polynomials. Messages name its origin, unless that is empty.
func (q *Request) AddPolys(text, origin string) {
	q.addList(polysField, source{text: text, origin: origin, isList: true})
}

func (q *Request) addList(id fields, list source) {
	sources := append(slices.Clip(q.get(id).sources), list)
	q.given, q.values = q.given|id, &value{field: id, sources: sources, earlier: q.values}
}

// Set gives a field the value that follows its flag. Lists of polynomials and definitions add up.
func (q *Request) Set(f Field, text string) error {
	v := value{texts: []string{text}}
	switch f.kind {
	case polynomials, definitions:
		q.addList(f.id, source{text: text, origin: "--" + f.Flag, isList: true})
		return nil
	case ideals:
		index := len(q.get(f.id).sources)
		q.addList(f.id, source{text: text, origin: fmt.Sprintf("%s %d", f.noun, index+1), isList: true, ideal: index})
		return nil
	case polynomial:
		v.sources = []source{{text: text, origin: f.key}}
	case numbers:
		v.texts = splitList(text)
	case names:
		v.texts = splitNames(text)
	}
	if f.id == minpolyField && q.has(f.id) {
		q.repeated = []string{"only the last --minpoly holds; for several roots, give the minimal polynomial of a primitive element"}
	}
	return q.put(&f, v)
}

// Decode fills q from a line of the batch protocol. It reads on after a bad field,
// so that the answer has the id wherever that stands.
func (q *Request) Decode(line string) (err error) {
	defer fault.Catch(&err)
	d := decoder{line: line}
	d.object(func(key string) { q.decodeMember(&d, key) })
	if d.peek(); d.at < len(line) {
		d.fail("the end of the line")
	}
	return d.invalid
}

func (q *Request) decodeMember(d *decoder, key string) {
	switch f := findField(key); {
	case key == "id":
		q.ID = d.rawScalar(key)
	case key == "op":
		q.Op = d.text(key)
	case f != nil && !strings.Contains(key, "."):
		q.decodeField(d, f)
	default:
		q.decodeGroup(d, key)
	}
}

// decodeGroup reads an object whose members are fields, such as system.
func (q *Request) decodeGroup(d *decoder, key string) {
	var members []string
	for _, f := range fieldTable {
		if member, ok := strings.CutPrefix(f.key, key+"."); ok {
			members, q.given = append(members, member), q.given|f.id
		}
	}
	switch {
	case members == nil:
		d.refuse("unknown field %.40q: the fields are "+enumerate(Keys()), key)
	case d.peek() != '{':
		d.refuse(`the field %s must be an object with "`+strings.Join(members, `" and "`)+`"`, key)
	default:
		d.object(func(member string) {
			if f := findField(key + "." + member); f != nil {
				q.decodeField(d, f)
			} else {
				d.refuse("unknown field %.40q of "+key+": its fields are "+enumerate(members), member)
			}
		})
	}
}

func (q *Request) decodeField(d *decoder, f *Field) {
	var v value
	switch f.kind {
	case truth:
		if !d.boolean(f.key) {
			q.given &^= f.id
			return
		}
	case phrase:
		v.texts = []string{d.text(f.key)}
	case number:
		v.texts = []string{d.scalar(f.key)}
	case numbers:
		v.texts = d.texts(f.key, d.scalar)
	case names:
		v.texts = d.texts(f.key, d.text)
	case polynomial:
		v.sources = []source{{text: d.text(f.key), origin: f.key}}
	case polynomials:
		d.list(f.key, func() { v.sources = append(v.sources, source{text: d.text(f.key)}) })
	case definitions:
		if d.peek() != '{' {
			d.refuse(`the field %s must be an object, such as {"k":5}`, f.key)
			return
		}
		d.object(func(name string) {
			v.sources = append(v.sources, source{text: name + "=" + d.scalar(f.key), origin: f.key})
		})
	case ideals:
		v.sources = decodeIdeals(d, f)
	}
	d.note(q.put(f, v))
}

func decodeIdeals(d *decoder, f *Field) (sources []source) {
	index := -1
	d.list(f.key, func() {
		index++
		if d.peek() != '[' {
			d.refuse(`the field %s must be a list of lists of polynomials, such as [["x"],["x^2","y"]]`, f.key)
			return
		}
		texts := d.texts(f.key, d.text)
		if len(texts) == 0 {
			texts = []string{"0"}
		}
		for i, text := range texts {
			sources = append(sources, source{text: text, origin: fmt.Sprintf("%s %d, polynomial %d", f.noun, index+1, i+1), ideal: index})
		}
	})
	return sources
}

func findField(key string) *Field {
	for i := range fieldTable {
		if fieldTable[i].key == key {
			return &fieldTable[i]
		}
	}
	return nil
}

// enumerate writes two or more words as "a, b and c".
func enumerate(words []string) string {
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " and " + words[last]
}

// splitList cuts "1/2, (1+a)/2" or "(1, 2)" at the commas outside inner brackets.
func splitList(text string) []string {
	text = strings.TrimSpace(text)
	var items []string
	depth, from, enclosed := 0, 0, strings.Contains(text, ",")
	for i, r := range text {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		case r == ',' && depth == 0:
			items, from = append(items, text[from:i]), i+1
		}
		enclosed = enclosed && (depth == 0) == (i == len(text)-1)
	}
	if enclosed && len(text) > 2 {
		return splitList(text[1 : len(text)-1])
	}
	return append(items, text[from:])
}

// splitNames also cuts "x y z".
func splitNames(text string) []string {
	if !strings.Contains(text, ",") {
		return strings.Fields(text)
	}
	return splitList(text)
}
