package main

import (
	"context"
	"os"
	"strings"

	"github.com/germlib/germ/internal/protocol"
	"github.com/germlib/germ/internal/run/fault"
)

// pictureFile is where a picture goes; - is standard output.
type pictureFile struct{ format, path string }

// pictureFlag insists on the extension, so that a forgotten name cannot overwrite the input file.
func pictureFlag(format string) flag {
	usage := "also draw the result in FILE." + format + "; - draws on standard output instead"
	return flag{name: format, value: "FILE", usage: usage, set: func(c *command, path string) error {
		if path != "-" && !strings.HasSuffix(strings.ToLower(path), "."+format) {
			return fault.New(fault.Invalid, "--%s takes a file name that ends in .%[1]s, or -, not %.40q", format, path)
		}
		c.pictures = append(c.pictures, pictureFile{format, path})
		return nil
	}}
}

// writePictures reports whether a picture took the place of the result on standard output.
func (c *command) writePictures(ctx context.Context, a protocol.Answer) (shown bool, err error) {
	for _, file := range c.pictures {
		picture, err := a.Render(ctx, file.format)
		switch {
		case err != nil:
		case file.path == "-":
			shown = true
			_, err = c.stdout.Write(picture)
		default:
			err = os.WriteFile(file.path, picture, 0o666) //nolint:gosec // a picture is no secret
		}
		if err != nil {
			return shown, err
		}
	}
	return shown, nil
}
