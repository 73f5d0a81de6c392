package tabular

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/richardlehane/mscfb"
)

const convertAdvice = "open it in a spreadsheet and save it as .xlsx or CSV"

// An xlsBook holds what the sheets of an Excel 97-2003 workbook share. That is
// the format of KnotInfo's complete database.
type xlsBook struct {
	stream  string
	strings []string
	styles  numberStyles
}

func parseXLS(content *io.SectionReader) ([]sheet, error) {
	stream, err := workbookStream(content)
	if err != nil {
		return nil, err
	}
	r := &biffReader{rest: stream}
	if r.next() != biffBegin || r.int(2) != biffVersion8 {
		return nil, errors.New("a workbook from before Excel 97: " + convertAdvice)
	}
	b := &xlsBook{stream: stream}
	var sheets []sheet
	for kind := r.next(); kind != biffEnd && r.err == nil; kind = r.next() {
		switch kind {
		case biffPassword:
			return nil, errPassword
		case biffSheet:
			offset, hiddenOrChart, name := r.int(4), r.int(2), r.text(1)
			if hiddenOrChart == 0 {
				sheets = append(sheets, sheet{name, b.rows(offset)})
			}
		default:
			b.readShared(kind, r)
		}
	}
	return sheets, r.err
}

var errPassword = errors.New("the workbook has a password: " + convertAdvice + " without one")

// workbookStream takes the records out of the compound file that wraps them.
func workbookStream(content *io.SectionReader) (stream string, err error) {
	defer func() {
		if cause := recover(); cause != nil { // the library trusts some fields
			err = fmt.Errorf("%w: %v", errDamagedXLS, cause)
		}
	}()
	compound, err := mscfb.New(content)
	if err != nil {
		return "", fmt.Errorf("%w: %w", errDamagedXLS, err)
	}
	for _, entry := range compound.File {
		switch name := strings.ToLower(entry.Name); {
		case name == "encryptedpackage":
			return "", errPassword
		case len(entry.Path) > 0 || name != "workbook" && (name != "book" || stream != ""):
			continue
		case entry.Size < 0 || entry.Size > content.Size():
			return "", errDamagedXLS
		}
		var b strings.Builder
		b.Grow(int(entry.Size))
		if _, err := io.CopyN(&b, entry, entry.Size); err != nil {
			return "", fmt.Errorf("%w: %w", errDamagedXLS, err)
		}
		stream = b.String()
	}
	if stream == "" {
		return "", errors.New("an Office document, but not a workbook")
	}
	return stream, nil
}

func (b *xlsBook) readShared(kind uint16, r *biffReader) {
	switch kind {
	case biffStringTable:
		r.skip(4)
		n := r.int(4)
		b.strings = slices.Grow(b.strings, min(n, len(r.rest)/8))
		for ; n > 0 && r.err == nil; n-- {
			b.strings = append(b.strings, r.text(2))
		}
	case biffStyle:
		r.skip(2)
		b.styles.formats = append(b.styles.formats, r.int(2))
	case biffFormat:
		b.styles.define(r.int(2), r.text(2))
	case biffDateMode:
		b.styles.from1904 = r.int(2) == 1
	}
}

// An xlsSheet gathers a sheet's cell records, which come row by row.
type xlsSheet struct {
	book    *xlsBook
	records biffReader
	row     record // being gathered
	column  int    // of the last cell, which a formula's text follows
}

// rows returns those of the sheet that begins at an offset in the stream.
func (b *xlsBook) rows(offset int) records {
	return func(yield func(record) bool) error {
		s := &xlsSheet{book: b, records: biffReader{rest: b.stream[min(offset, len(b.stream)):]}}
		if s.records.next() != biffBegin {
			return errDamagedXLS
		}
		for depth := 1; depth > 0; { // a chart nests its own records in a sheet's
			row := s.row
			switch kind := s.records.next(); {
			case kind == biffBegin:
				depth++
			case kind == biffEnd:
				depth--
			case depth == 1:
				s.readCell(kind)
			}
			if s.records.err != nil {
				return s.records.err
			}
			if isOver := s.row.line > row.line || depth == 0; isOver && row.line > 0 && !yield(row) {
				break
			}
		}
		return nil
	}
}

func (s *xlsSheet) readCell(kind uint16) {
	r := &s.records
	switch kind {
	case biffText, biffRichText:
		s.locate()
		s.set(r.text(2))
	case biffSharedString:
		s.locate()
		if i := r.int(4); i < len(s.book.strings) {
			s.set(s.book.strings[i])
		} else {
			r.err = errDamagedXLS
		}
	case biffNumber:
		style := s.locate()
		s.set(s.book.styles.number(math.Float64frombits(r.uint(8)), style))
	case biffPackedNumber, biffPackedRun:
		style := s.locate()
		s.set(s.book.styles.number(r.packedNumber(), style))
		for len(r.data) >= 6 && r.err == nil { // a run has more styles and numbers, for the next columns
			s.column++
			style = r.int(2)
			s.set(s.book.styles.number(r.packedNumber(), style))
		}
	case biffBoolOrError:
		s.locate()
		s.set(boolOrError(r.uint(1), r.int(1) != 0))
	case biffFormula:
		s.readFormula()
	case biffFormulaText:
		s.set(r.text(2))
	}
}

// readFormula reads a formula's last result: a float, or, behind the bits of a
// NaN, a kind and a byte. Text is in a record of its own.
func (s *xlsSheet) readFormula() {
	const boolean, failure = 1, 2
	style := s.locate()
	switch bits := s.records.uint(8); {
	case bits>>48 != 0xffff:
		s.set(s.book.styles.number(math.Float64frombits(bits), style))
	case byte(bits) == boolean || byte(bits) == failure:
		s.set(boolOrError(bits>>16&0xff, byte(bits) == failure))
	}
}

func boolOrError(value uint64, isError bool) string {
	if isError {
		return "#ERROR!"
	}
	return strings.ToUpper(strconv.FormatBool(value != 0))
}

// locate reads the row, column and style that begin every cell's record.
func (s *xlsSheet) locate() (style int) {
	r := &s.records
	line := r.int(2) + 1
	if line < s.row.line {
		r.err = errors.New("the rows of the .xls workbook are out of order: " + convertAdvice)
	}
	if line > s.row.line {
		s.row = record{line: line, cells: make([]string, 0, len(s.row.cells))}
	}
	s.column = r.int(2)
	return r.int(2)
}

func (s *xlsSheet) set(text string) {
	const columns = 256
	if s.column >= columns {
		s.records.err = errDamagedXLS
		return
	}
	s.row.set(s.column, text)
}
