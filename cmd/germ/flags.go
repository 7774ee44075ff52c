package main

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/germlib/germ/internal/protocol"
	"github.com/germlib/germ/internal/run/fault"
)

// flag is an option of the command line. The usual flag packages would take a
// polynomial such as -x^2+y^3 for one.
type flag struct {
	name, short string
	value       string // its placeholder in the help; empty for a switch
	usage       string
	set         func(c *command, value string) error
}

// required ends the usage of a flag that its op cannot do without.
const required = " (required)"

// fieldFlag returns the flag that sets a field of the request.
func fieldFlag(f protocol.Field) flag {
	return flag{name: f.Flag, value: f.Value, usage: f.Usage, set: func(c *command, v string) error { return c.request.Set(f, v) }}
}

func formatFlag(format, usage string) flag {
	return flag{name: format, usage: usage, set: func(c *command, _ string) error {
		if c.format != "" && c.format != format {
			return fault.New(fault.Invalid, "choose one of --%s and --%s", c.format, format)
		}
		c.format = format
		return nil
	}}
}

// runFlags say how to compute, and where the input is.
func runFlags() (flags []flag) {
	for _, f := range protocol.RunFields() {
		flags = append(flags, fieldFlag(f))
	}
	flags = slices.Insert(flags, 1, // beside the timeout
		flag{name: "workers", value: "N", usage: "the number of cores to use (default: all)", set: (*command).setWorkers},
		flag{name: "memory", value: "SIZE", usage: "the memory budget, such as 512M (default 4G, or half of the system's limit)", set: (*command).setMemory})
	return append(flags,
		flag{name: "file", short: "f", value: "FILE", usage: "read the input from FILE; - is standard input",
			set: func(c *command, v string) error { c.files = append(c.files, v); return nil }},
		flag{name: "help", short: "h", usage: "show this help",
			set: func(c *command, _ string) error { c.help = true; return nil }})
}

// flagsOf returns the flags of an op, or those of batch for nil.
func flagsOf(o *protocol.Op) []flag {
	if o == nil {
		return runFlags()
	}
	var flags []flag
	for _, f := range o.Fields() {
		if o.Needs(f) {
			f.Usage += required
		}
		flags = append(flags, fieldFlag(f))
	}
	flags = append(flags, formatFlag("json", "write the result as JSON"), formatFlag("latex", "write the result as LaTeX"))
	if o.Plain {
		flags = append(flags, formatFlag("plain", "write one generator a line, as input for another command"))
	}
	for _, format := range o.Pictures {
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
