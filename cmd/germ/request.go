package main

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/germlib/germ/internal/run/fault"
)

// request is a question as the user put it, by a line of JSON or by flags.
type request struct {
	id            string // as JSON
	op            string
	polys         []source
	vars          []string // nil means those that occur
	char, minpoly string
	given         fields
	at            []string
	order, poly   string
	seriesVars    []string
	seriesPolys   []source
	degree        int64
	timeout       time.Duration
	probabilistic bool
}

// source is a text with one polynomial, or with a list of them.
type source struct {
	text   string
	origin string // a file or a flag, for messages
	isList bool
}

// decode fills q from a line of the batch protocol. It reads on after a bad field,
// so that the answer has the id wherever that stands.
func (q *request) decode(line string) (err error) {
	defer fault.Catch(&err)
	d := decoder{line: line}
	d.object(func(key string) { q.decodeField(&d, key) })
	if d.peek(); d.at < len(line) {
		d.fail("the end of the line")
	}
	return d.invalid
}

func (q *request) decodeField(d *decoder, key string) {
	switch key {
	case "id":
		q.id = d.rawScalar(key)
	case "op":
		q.op = d.text(key)
	case "polys":
		q.polys = d.sources(key)
	case "vars":
		q.vars = d.texts(key, d.text)
	case "char":
		q.char = d.scalar(key)
	case "minpoly":
		q.minpoly = d.text(key)
	case "at":
		q.at, q.given = d.texts(key, d.scalar), q.given|atField
	case "order":
		q.order, q.given = d.text(key), q.given|orderField
	case "poly":
		q.poly, q.given = d.text(key), q.given|polyField
	case "system":
		q.decodeSystem(d)
	case "degree":
		d.note(q.setDegree(d.scalar(key)))
	case "projective":
		if d.boolean(key) {
			q.given |= projectiveField
		}
	case "timeout":
		d.note(q.setTimeout(d.scalar(key)))
	case "probabilistic":
		q.probabilistic = d.boolean(key)
	default:
		d.refuse("unknown field %.40q: the fields are id, op, polys, vars, char, minpoly, at, order, poly, system, degree, projective, timeout and probabilistic", key)
	}
}

func (q *request) decodeSystem(d *decoder) {
	if q.given |= systemField; d.peek() != '{' {
		d.refuse(`the field %s must be an object with "vars" and "polys"`, "system")
		return
	}
	d.object(func(key string) {
		switch key {
		case "vars":
			q.seriesVars = d.texts("system.vars", d.text)
		case "polys":
			q.seriesPolys = d.sources("system.polys")
		default:
			d.refuse("unknown field %.40q of system: its fields are vars and polys", key)
		}
	})
}

func (d *decoder) sources(key string) []source {
	sources := make([]source, 0, 1)
	d.list(key, func() { sources = append(sources, source{text: d.text(key)}) })
	return sources
}

func (q *request) setDegree(text string) error {
	degree, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil && !math.IsInf(degree, 1) || degree < 0 || degree != math.Trunc(degree):
		return fault.New(fault.Invalid, "the degree must be an integer from 0 up, not %.40q", text)
	case degree > 1<<31:
		return fault.New(fault.Limit, "the degree is above the limit of 2^31")
	}
	q.degree, q.given = int64(degree), q.given|degreeField
	return nil
}

// setTimeout reads seconds, or a duration such as 5m.
func (q *request) setTimeout(text string) error {
	const century = 100 * 365 * 24 * 3600
	seconds, err := strconv.ParseFloat(text, 64)
	if err != nil {
		duration, _ := time.ParseDuration(text)
		seconds = duration.Seconds()
	}
	if !(seconds > 0) {
		return fault.New(fault.Invalid, "the timeout must be a positive number of seconds, not %.40q", text)
	}
	q.timeout = max(1, time.Duration(min(seconds, century)*float64(time.Second)))
	return nil
}

// names lists the fields of a set.
func (f fields) names() string {
	names := []string{"at", "order", "poly", "system", "degree", "projective"}
	bit := fields(1)
	return strings.Join(slices.DeleteFunc(names, func(string) bool {
		absent := f&bit == 0
		bit <<= 1
		return absent
	}), " and ")
}
