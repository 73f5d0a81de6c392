package trifile

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// A Regina file is a tree of packets in XML. Since Regina 7 each type of packet
// has an element of its own. Before that, all were <packet typeid="...">. A
// packet's children are nested in it, after its data.

// What a list of surfaces needs before its time is written inside <anon>. It is
// in the user's tree only if an <anonref> later gives it a place there.

// maxDepth bounds the nesting of elements, and so the stack.
const maxDepth = 1000

// A packet collects the data of one triangulation or link. Its lists hold the
// text of each data element, and count its size attribute, by element name.
type packet struct {
	element xml.StartElement
	lists   map[string][]string
	count   map[string]string
}

// dataElements gives the size attribute of each element that holds data or a size.
var dataElements = map[string]string{
	"tri": "size", "simplex": "", "tetrahedra": "ntet", "tet": "",
	"snappeadata": "", "snappea": "",
	"crossings": "size", "connections": "", "components": "size",
}

// readerOf returns the reader for a packet that opens with this element, or nil.
func readerOf(e xml.StartElement) func(*packet) Item {
	kind := e.Name.Local
	if kind == "packet" {
		kind = attribute(e, "typeid")
	}
	switch {
	case kind == "tri" && attribute(e, "dim") == "3", kind == "3":
		return (*packet).triangulation
	case kind == "snappeadata", kind == "16":
		return func(p *packet) Item { return readSnapPea(p.text("snappeadata") + p.text("snappea")) }
	case kind == "link", kind == "17":
		return (*packet).link
	}
	return nil
}

// A reginaReader goes down the tree of elements.
type reginaReader struct {
	decoder *xml.Decoder
	packets int               // triangulations and links, hidden ones too
	shown   []Item            // those in the user's tree, in its order
	hidden  map[string][]Item // the others, by the id of the packet that <anon> holds
}

func readRegina(content []byte) ([]Item, error) {
	r := reginaReader{decoder: xml.NewDecoder(bytes.NewReader(content)), hidden: map[string][]Item{}}
	// Only labels can be outside ASCII, and decode has dealt with UTF-16.
	r.decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }
	_, err := r.readContent("", nil, 0)
	switch {
	case errors.Is(err, ErrTooLarge):
		return nil, err
	case !errors.Is(err, io.EOF):
		return nil, fmt.Errorf("the Regina file is damaged or cut short: %.200s", quoteControls(err.Error()))
	case len(r.shown) == 0:
		return nil, errors.New("the Regina file holds no 3-dimensional triangulation and no link")
	}
	return r.shown, nil
}

// readContent reads to the end of the open element, and returns its own text. Data
// that it holds belongs to the packet p, if that is not nil.
func (r *reginaReader) readContent(name string, p *packet, depth int) (string, error) {
	var text []byte
	for {
		token, err := r.decoder.Token()
		if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.CharData:
			text = append(text, token...)
		case xml.EndElement:
			return string(text), nil
		case xml.StartElement:
			before := len(r.shown)
			if err := r.readElement(token, p, depth); err != nil {
				return "", err
			}
			if name == "anon" {
				id := attribute(token, "id")
				r.hidden[id] = append(r.hidden[id], r.shown[before:]...)
				r.shown = r.shown[:before]
			}
		}
	}
}

// readElement reads the element that has just begun, as a packet or as data of p.
func (r *reginaReader) readElement(e xml.StartElement, p *packet, depth int) error {
	if depth == maxDepth || r.packets > MaxItems {
		return fmt.Errorf("%w: the limits are %d triangulations and links, nested %d deep", ErrTooLarge, MaxItems, maxDepth)
	}
	name, place, read := e.Name.Local, len(r.shown), readerOf(e)
	size, isData := dataElements[name]
	switch {
	case read != nil:
		p = &packet{e, map[string][]string{}, map[string]string{}}
		r.packets++
		r.shown = append(r.shown, Item{}) // before its children
	case name == "anonref":
		id := attribute(e, "id")
		r.shown = append(r.shown, r.hidden[id]...)
		delete(r.hidden, id)
		p = nil
	case !isData || name == "tri": // a <tri> here is a child of another dimension
		p = nil
	}
	text, err := r.readContent(name, p, depth+1)
	if err != nil {
		return err
	}
	if p != nil && isData && len(p.lists[name]) <= MaxTetrahedra {
		p.lists[name], p.count[name] = append(p.lists[name], text), attribute(e, size)
	}
	if read != nil {
		item := read(p)
		item.Label = cmp.Or(attribute(e, "label"), item.Label)
		r.shown[place] = item
	}
	return nil
}

func (p *packet) text(element string) string { return strings.Join(p.lists[element], " ") }

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// quoteControls escapes what a terminal would act on.
func quoteControls(text string) string { return strings.Trim(fmt.Sprintf("%q", text), `"`) }
