package drawing

import (
	"fmt"

	"github.com/germlib/germ/internal/geometry/puiseux"
	"github.com/germlib/germ/internal/ring/sparse"
)

// axis maps exponents to lengths.
type axis struct {
	top, tick int64 // the greatest exponent shown, and the distance of the ticks
	unit      float64
}

func newAxis(last int64, room float64, ticks int64) axis {
	a := axis{top: max(3, last+1+last/10), tick: 1}
	for step := 0; a.top/a.tick > ticks; step++ {
		a.tick = a.tick * [3]int64{4, 5, 4}[step%3] / 2 // 1, 2, 5, 10, …
	}
	a.unit = min(36, room/float64(a.top))
	return a
}

// Polygon draws the Newton polygon of f, which has the given vertices, with a dot for each term nearby.
func Polygon(f sparse.Poly, vertices []puiseux.Vertex) *Picture {
	d := &Picture{title: "Newton polygon", width: 1, height: 1}
	if len(vertices) == 0 {
		return d
	}
	first, last, names := vertices[0], vertices[len(vertices)-1], f.Ring().Names()
	across, up := newAxis(last.I, 340, 40/int64(2+len(fmt.Sprint(last.I)))), newAxis(first.J, 260, 10)
	left, right := 24+6*float64(len(fmt.Sprint(up.top))), 44+8*float64(len(names[0]))
	width, height := across.unit*float64(across.top)+10, up.unit*float64(up.top)+10
	d.width, d.height = left+width+right, height+72
	origin := spot{left, height + 42}
	at := func(i, j int64) spot { return spot{origin.x + across.unit*float64(i), origin.y - up.unit*float64(j)} }
	far := spot{origin.x + width, origin.y - height}

	chain := []spot{{at(first.I, 0).x, far.y}}
	for _, v := range vertices {
		chain = append(chain, at(v.I, v.J))
	}
	d.path(`fill="#ededed"`, append(chain, spot{far.x, at(0, last.J).y}, far)...)
	for i := int64(0); i <= across.top; i += across.tick {
		d.line(at(i, 0), spot{at(i, 0).x, far.y}, "#d0d0d0", 0.5)
		d.text(spot{at(i, 0).x, origin.y + 14}, "middle", 11, fmt.Sprint(i))
	}
	for j := int64(0); j <= up.top; j += up.tick {
		d.line(at(0, j), spot{far.x, at(0, j).y}, "#d0d0d0", 0.5)
		d.text(spot{origin.x - 9, at(0, j).y}, "end", 11, fmt.Sprint(j))
	}
	d.italic(spot{d.arrow(origin, spot{1, 0}, width+14).x + 6, origin.y}, "start", names[0])
	d.italic(spot{origin.x - 3, d.arrow(origin, spot{0, -1}, height+14).y - 12}, "start", names[1])
	d.path(`fill="none" stroke="black" stroke-width="1.8" stroke-linejoin="round"`, chain[1:]...)

	radius, drawn := max(1, min(2.5, across.unit/3, up.unit/3)), map[[2]int]bool{}
	for exps := range f.Terms() {
		if i, j := int64(exps[0]), int64(exps[1]); i <= across.top && j <= up.top {
			dot := at(i, j)
			if cell := [2]int{int(dot.x), int(dot.y)}; !drawn[cell] {
				drawn[cell] = true
				d.circle(dot, radius, "#555555", "none")
			}
		}
	}
	for _, vertex := range chain[1:] {
		d.circle(vertex, 3.2, "black", "black")
	}
	d.height += 6
	d.circle(d.legend("the exponents of a term"), 2.5, "#555555", "none")
	key := d.legend("the Newton polygon")
	d.line(spot{key.x - 12, key.y}, spot{key.x + 12, key.y}, "black", 1.8)
	d.circle(key, 3.2, "black", "black")
	return d
}
