package reading

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/syntax"
)

func TestReadingsInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/syntax.md")
	require.NoError(t, err)
	tables := regexp.MustCompile(`(?m)^\| text \| (.*?) \|.*\n(?:\|.*\n)+`).FindAllStringSubmatch(string(manual), -1)
	require.Len(t, tables, 3)
	for _, table := range tables {
		rows := regexp.MustCompile("(?m)^\\| `(.*?)` \\| `(.*?)` \\|").FindAllStringSubmatch(table[0], -1)
		require.Len(t, rows, strings.Count(table[0], "\n")-2)
		for _, row := range rows {
			r := Read(nil, Request{Sources: []syntax.Source{{Text: row[1]}}, Field: coeff.Q})
			var items []string
			for _, f := range r.Lists[0].Polys {
				items = append(items, f.String())
			}
			for _, v := range r.Lists[0].Vectors {
				items = append(items, fmt.Sprint(v))
			}
			got := strings.Join(items, ", ")
			if spec, stated := r.Order(nil); table[1] != "reading" {
				if got = r.Ring.String(); stated {
					got += " " + spec.String()
				}
			}
			assert.Equal(t, row[2], got, row[1])
		}
	}
}
