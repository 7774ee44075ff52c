package main

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/germlib/germ/internal/run/fault"
)

// flag is an option of the command line. The usual flag packages would take a
// polynomial such as -x^2+y^3 for one.
type flag struct {
	name, short string
	value       string // its placeholder in the help; empty for a switch
	usage       string
	field       fields // only ops that take this field have the flag
	set         func(c *command, value string) error
}

func requestFlags() []flag {
	return []flag{
		{name: "vars", value: "X,Y", usage: "the variables, greatest first (default: those that occur)",
			set: func(c *command, v string) error { c.request.vars = splitNames(v); return nil }},
		{name: "char", value: "P", usage: "the characteristic: 0 or a prime (default 0)",
			set: func(c *command, v string) error { c.request.char = v; return nil }},
		{name: "minpoly", value: "POLY", usage: "extend the field by a root of POLY, such as a^2-2",
			set: func(c *command, v string) error { c.request.minpoly = v; return nil }},
		{name: "at", value: "A,B", usage: "the point (default: the origin)", field: atField,
			set: func(c *command, v string) error { c.request.at = splitList(v); return nil }},
		{name: "order", value: "ORDER", usage: "the monomial order, such as dp, ws(2,3) or dp(1),ds(2) (default ds)", field: orderField,
			set: func(c *command, v string) error { c.request.order = v; return nil }},
		{name: "poly", value: "POLY", usage: "the polynomial that the question is about", field: polyField,
			set: func(c *command, v string) error { c.request.poly = v; return nil }},
		{name: "series", value: "F,G", usage: "the names of the series that --system defines", field: systemField,
			set: func(c *command, v string) error { c.request.seriesVars = splitNames(v); return nil }},
		{name: "system", value: "POLYS", usage: "a locally smooth system, with an equation for each series", field: systemField,
			set: func(c *command, v string) error {
				c.request.seriesPolys = append(c.request.seriesPolys, source{text: v, origin: "--system", isList: true})
				return nil
			}},
		{name: "degree", value: "N", usage: "keep the terms of total degree up to N", field: degreeField,
			set: func(c *command, v string) error { return c.request.setDegree(v) }},
		{name: "projective", usage: "read a form as a projective hypersurface", field: projectiveField,
			set: func(c *command, _ string) error { c.request.given |= projectiveField; return nil }},
	}
}

func runFlags() []flag {
	return []flag{
		{name: "timeout", value: "SECONDS", usage: "give up on a request after this time",
			set: func(c *command, v string) error { return c.request.setTimeout(v) }},
		{name: "workers", value: "N", usage: "the number of cores to use (default: all)", set: (*command).setWorkers},
		{name: "memory", value: "SIZE", usage: "the memory budget of a request, such as 512M (default 4G)", set: (*command).setMemory},
		{name: "probabilistic", usage: "allow results over Q without their proof",
			set: func(c *command, _ string) error { c.request.probabilistic = true; return nil }},
		{name: "file", short: "f", value: "FILE", usage: "read the input from FILE; - is standard input",
			set: func(c *command, v string) error { c.files = append(c.files, v); return nil }},
		{name: "help", short: "h", usage: "show this help",
			set: func(c *command, _ string) error { c.help = true; return nil }},
	}
}

// flagsOf returns the flags of an op, or those of batch for nil.
func flagsOf(o *op) []flag {
	if o == nil {
		return runFlags()
	}
	flags := slices.DeleteFunc(requestFlags(), func(f flag) bool { return f.field&^(o.takes|o.needs) != 0 })
	for _, format := range []string{"json", "latex"} {
		name := strings.Replace(strings.ToUpper(format), "LATEX", "LaTeX", 1)
		flags = append(flags, flag{name: format, usage: "write the result as " + name, set: func(c *command, _ string) error {
			if c.format != "" && c.format != format {
				return fault.New(fault.Invalid, "choose one of --%s and --%s", c.format, format)
			}
			c.format = format
			return nil
		}})
	}
	for _, format := range o.pictures {
		flags = append(flags, pictureFlag(format))
	}
	return append(flags, runFlags()...)
}

// parseFlags sets the flags, which may stand anywhere, and keeps the other arguments.
func (c *command) parseFlags(subcommand string, flags []flag, args []string) error {
	for i := 0; i < len(args); i++ {
		if args[i] == "--" {
			c.arguments = append(c.arguments, args[i+1:]...)
			break
		}
		name, value, attached := strings.Cut(args[i], "=")
		at := slices.IndexFunc(flags, func(f flag) bool {
			return name == "--"+f.name || name == "-"+f.name || f.short != "" && args[i] == "-"+f.short
		})
		switch {
		case at < 0 && strings.HasPrefix(name, "--"):
			return fault.New(fault.Invalid, "unknown flag %.40s: see germ %s --help", name, subcommand)
		case at < 0:
			c.arguments = append(c.arguments, args[i])
			continue
		case flags[at].value == "" && attached:
			return fault.New(fault.Invalid, "%s takes no value", name)
		case flags[at].value != "" && !attached:
			if i++; i == len(args) {
				return fault.New(fault.Invalid, "%s needs a value: %[1]s %s", name, flags[at].value)
			}
			value = args[i]
		}
		c.request.given |= flags[at].field
		if err := flags[at].set(c, value); err != nil {
			return err
		}
	}
	return nil
}

func (c *command) setWorkers(text string) error {
	const most = 4096
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 || n > most {
		return fault.New(fault.Invalid, "--workers takes a number from 1 to %d, not %.40q", most, text)
	}
	c.workers = n
	return nil
}

func (c *command) setMemory(text string) error {
	number := strings.TrimRightFunc(text, unicode.IsLetter)
	unit := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text[len(number):]), "B"), "I")
	size, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	power := slices.Index([]string{"", "K", "M", "G", "T"}, unit)
	if size = math.Ldexp(size, 10*power); err != nil || power < 0 || !(size >= 1<<20 && size <= 1<<60) {
		return fault.New(fault.Invalid, "--memory takes a size of at least 1M, such as 512M or 8G, not %.40q", text)
	}
	c.memory = int64(size)
	return nil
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
