package tabular

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strconv"
	"strings"
)

// An xlsxBook holds what the sheets of an Office Open XML workbook share. The
// file is a zip archive of XML parts, and a sheet is read as a stream.
//
// The usual library, excelize, is not used: it takes malformed XML for the end of
// a sheet, so the rows after it would be lost in silence.
type xlsxBook struct {
	archive *zip.Reader
	strings []string
	styles  numberStyles
}

func parseXLSX(content *io.SectionReader) ([]sheet, error) {
	archive, err := zip.NewReader(content, content.Size())
	if err == nil {
		var sheets []sheet
		sheets, err = (&xlsxBook{archive: archive}).sheets()
		if err == nil {
			return sheets, nil
		}
	}
	return nil, fmt.Errorf("a zip archive, but not a readable .xlsx workbook (%w): unpack it, or save it as .xlsx or CSV", err)
}

func (b *xlsxBook) sheets() ([]sheet, error) {
	pack, err := b.related("")
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	workbook := cmp.Or(pack["officeDocument"], "xl/workbook.xml")
	parts, err := b.related(workbook)
	var sheets []sheet
	if err == nil {
		err = b.visit(workbook, func(_ *xmlPart, e xml.StartElement) error {
			if part := parts[attribute(e, "id")]; e.Name.Local == "sheet" && part != "" && cmp.Or(attribute(e, "state"), "visible") == "visible" {
				sheets = append(sheets, sheet{attribute(e, "name"), b.rows(part)})
			} else if e.Name.Local == "workbookPr" {
				b.styles.from1904, _ = strconv.ParseBool(attribute(e, "date1904")) // false if absent
			}
			return nil
		})
	}
	if err == nil && parts["styles"] != "" {
		err = b.readStyles(parts["styles"])
	}
	if err == nil && parts["sharedStrings"] != "" {
		err = b.readStrings(parts["sharedStrings"])
	}
	return sheets, err
}

// related returns the parts that a part refers to, or the package if name is
// empty: a worksheet under its id, and the others that we need under their type.
func (b *xlsxBook) related(name string) (map[string]string, error) {
	parts := map[string]string{}
	folder, file := path.Split(name)
	err := b.visit(folder+"_rels/"+file+".rels", func(_ *xmlPart, e xml.StartElement) error {
		target := attribute(e, "Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join("/", folder, target)
		}
		switch kind := path.Base(attribute(e, "Type")); kind {
		case "worksheet":
			parts[attribute(e, "Id")] = target[1:]
		case "officeDocument", "sharedStrings", "styles":
			parts[kind] = target[1:]
		}
		return nil
	})
	return parts, err
}

func (b *xlsxBook) readStyles(name string) error {
	list := "" // the same elements stand in several lists
	return b.visit(name, func(_ *xmlPart, e xml.StartElement) error {
		format, _ := strconv.Atoi(attribute(e, "numFmtId")) // 0, the general format, if absent
		switch element := e.Name.Local; {
		case element == "numFmts" || element == "cellXfs" || element == "cellStyleXfs" || element == "dxfs":
			list = element
		case element == "numFmt" && list == "numFmts":
			b.styles.define(format, attribute(e, "formatCode"))
		case element == "xf" && list == "cellXfs":
			b.styles.formats = append(b.styles.formats, format)
		}
		return nil
	})
}

func (b *xlsxBook) readStrings(name string) error {
	return b.visit(name, func(p *xmlPart, e xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		text, err := p.text()
		b.strings = append(b.strings, text)
		return err
	})
}

// visit calls f at the start of each element of a part that is kept in memory.
func (b *xlsxBook) visit(name string, f func(*xmlPart, xml.StartElement) error) error {
	p, err := b.part(name, MaxWorkbook)
	for err == nil {
		var e xml.StartElement
		e, err = p.next()
		if err == nil {
			err = f(p, e)
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// part opens a part. The archive holds each to the size that it declares, and
// needs nothing closed.
func (b *xlsxBook) part(name string, limit uint64) (*xmlPart, error) {
	for _, file := range b.archive.File {
		if !strings.EqualFold(strings.ReplaceAll(file.Name, `\`, "/"), name) {
			continue
		}
		if file.UncompressedSize64 > limit {
			return nil, fmt.Errorf("%.80q is larger than the limit of %d MiB", name, limit>>20)
		}
		content, err := file.Open()
		return newXMLPart(content), err
	}
	return nil, fmt.Errorf("%.80q: %w", name, fs.ErrNotExist)
}

// rows returns those of a sheet. Rows and cells may state their places, and
// otherwise follow one another.
func (b *xlsxBook) rows(name string) records {
	return func(yield func(record) bool) error {
		p, err := b.part(name, MaxFile)
		if err != nil {
			return err
		}
		var row record // being gathered; none yet if it has no line
		for {
			e, err := p.next()
			switch {
			case errors.Is(err, io.EOF):
				if row.line > 0 {
					yield(row)
				}
				return nil
			case err != nil:
			case e.Name.Local == "c":
				err = b.readCell(p, e, &row)
			case e.Name.Local == "row":
				line, _ := strconv.Atoi(attribute(e, "r")) // 0 if absent
				line = max(line, row.line+1)
				if line > MaxLines {
					return errManyLines
				}
				if row.line > 0 && !yield(row) {
					return nil
				}
				row = record{line: line}
			}
			if err != nil {
				return fmt.Errorf("row %d: the workbook is damaged: %w", row.line, err)
			}
		}
	}
}

func (b *xlsxBook) readCell(p *xmlPart, e xml.StartElement, row *record) error {
	column := 0 // from 1
	for _, c := range attribute(e, "r") {
		if 'A' <= c && c <= 'Z' && column <= maxColumns {
			column = 26*column + int(c-'A') + 1
		}
	}
	if column == 0 {
		column = len(row.cells) + 1
	}
	if column > maxColumns {
		return errManyCells
	}
	text, err := p.text()
	if err == nil && text != "" {
		text, err = b.value(e, text)
	}
	row.set(column-1, text)
	return err
}

// value interprets the text in a cell according to the cell's type.
func (b *xlsxBook) value(cell xml.StartElement, text string) (string, error) {
	switch attribute(cell, "t") {
	case "str":
		if text == unsavedFormula {
			return "", nil // the result is the empty text
		}
	case "s":
		i, err := strconv.Atoi(text)
		if err != nil || i < 0 || i >= len(b.strings) {
			return "", fmt.Errorf("there is no shared string %s", quote(text, 20))
		}
		return b.strings[i], nil
	case "b":
		return strings.ToUpper(strconv.FormatBool(text != "0")), nil
	case "", "n":
		style, _ := strconv.Atoi(attribute(cell, "s")) // 0 if absent
		if number, err := strconv.ParseFloat(text, 64); err == nil {
			return b.styles.number(number, style), nil
		}
	}
	return text, nil
}
