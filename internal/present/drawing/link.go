package drawing

import (
	"fmt"
	"math"

	"crosscap/internal/topology/planar"
	"crosscap/knots"
)

// Lengths in the units of the wire.
const (
	loopRadius = 5 // of a component with no crossings, if the diagram has none
	smallLoop  = 3 // and beside a part that has some
	partGap    = 2 // between two parts of a split diagram
)

// paintDiagram returns the picture of a state on any diagram, and what its surface is.
func paintDiagram(d *knots.Diagram, state string) (picture, stateSurface, error) {
	pd := d.PD()
	whole, err := planar.FromPD(pd)
	if err != nil {
		return picture{}, stateSurface{}, err
	}
	componentOf := componentsOfLabels(d)
	partOf, parts := whole.Parts()
	var pictures []picture
	for part := range parts {
		var crossings [][4]int
		var smoothings []byte
		var components []int // by dart of the part
		for x, labels := range pd {
			if partOf[x] != part {
				continue
			}
			crossings, smoothings = append(crossings, labels), append(smoothings, state[x])
			for _, label := range labels {
				components = append(components, componentOf[label])
			}
		}
		p, err := paintPart(crossings, string(smoothings), components)
		if err != nil {
			return picture{}, stateSurface{}, err
		}
		pictures = append(pictures, p)
	}
	radius := float64(loopRadius)
	if parts > 0 {
		radius = smallLoop
	}
	for c := d.Components() - d.FreeLoops(); c < d.Components(); c++ {
		pictures = append(pictures, roundLoop(c, radius))
	}
	p := sideBySide(pictures)
	return p, stateSurface{len(p.discs), len(pd), len(pictures) - 1, whole.IsOrientable(state)}, nil
}

func paintPart(pd [][4]int, state string, componentOf []int) (picture, error) {
	m, err := planar.FromPD(pd)
	if err != nil {
		return picture{}, err
	}
	nest := newNesting(m, state)
	w, err := layOut(m, nest.outerFace())
	if err != nil {
		return picture{}, err
	}
	return paint(w, nest, componentOf), nil
}

// componentsOfLabels returns the component of each label of d's PD code.
func componentsOfLabels(d *knots.Diagram) []int {
	componentOf := make([]int, 2*d.Crossings()+1)
	for c := range d.Components() - d.FreeLoops() {
		first, count := d.Arcs(c)
		for label := first; label < first+count; label++ {
			componentOf[label] = c
		}
	}
	return componentOf
}

// sideBySide sets pictures in centred rows, which together are somewhat wider than tall.
func sideBySide(pictures []picture) picture {
	if len(pictures) == 1 {
		return pictures[0]
	}
	centres, sizes := make([]complex128, len(pictures)), make([]complex128, len(pictures))
	area := 0.0
	for i, p := range pictures {
		low, high := p.bounds()
		centres[i], sizes[i] = (low+high)/2, high-low+complex(partGap, partGap)
		area += real(sizes[i]) * imag(sizes[i])
	}
	var all picture
	for first, top := 0, 0.0; first < len(pictures); {
		end, width, height := first, 0.0, 0.0
		for ; end < len(pictures) && width < 1.5*math.Sqrt(area); end++ {
			width += real(sizes[end])
			height = max(height, imag(sizes[end]))
		}
		left := -width / 2
		for i := first; i < end; i++ {
			all.add(pictures[i], complex(left+real(sizes[i])/2, top-height/2)-centres[i])
			left += real(sizes[i])
		}
		first, top = end, top-height
	}
	return all
}

// add puts another picture into p, moved by an offset.
func (p *picture) add(other picture, offset complex128) {
	for _, d := range other.discs {
		p.discs = append(p.discs, disc{d.outline.moved(offset), d.level})
	}
	for _, band := range other.bands {
		p.bands = append(p.bands, band.moved(offset))
	}
	for _, s := range other.strands {
		p.strands = append(p.strands, strand{s.moved(offset), s.component})
	}
}

// strandColours are dark, to stand out from the discs and the bands. A knot has the first.
var strandColours = [...]string{strandColour, "#d0102c", "#12873a", "#1747e0", "#9427c4", "#8a5a00", "#f03aa5", "#009999"}

// colourOf goes on round the colour wheel by the golden angle, which never comes back.
func colourOf(component int) string {
	if component < len(strandColours) {
		return strandColours[component]
	}
	hue := float64(component) * math.Pi * (3 - math.Sqrt(5))
	channel := func(third float64) int { return int(100 + 95*math.Cos(hue+2*math.Pi*third/3)) }
	return fmt.Sprintf("#%02x%02x%02x", channel(0), channel(1), channel(2))
}
