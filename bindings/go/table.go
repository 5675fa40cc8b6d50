package strlearn

// #include "bridge.h"
import "C"

import (
	"strings"
	"unsafe"
)

// A table receives the result of a call. Its columns are valid until the next.
type table struct {
	handle *C.stl_table
	view   *C.bridge_view
}

func newTable() (*table, error) {
	var handle *C.stl_table
	if err := call(func(e cError) C.stl_status { return C.stl_table_create(&handle, e) }); err != nil {
		return nil, err
	}
	return &table{handle, new(C.bridge_view)}, nil
}

func (t *table) destroy() { C.stl_table_destroy(t.handle) }

// fill makes one call with a table of its own.
func fill[R any](read func(*table) R, function func(*C.stl_table) error) (R, error) {
	var none R
	t, err := newTable()
	if err != nil {
		return none, err
	}
	defer t.destroy()
	if err := function(t.handle); err != nil {
		return none, err
	}
	return read(t.describe()), nil
}

func (t *table) describe() *table {
	C.bridge_describe(t.handle, t.view)
	return t
}

func (t *table) column(name string) *C.bridge_column {
	for index := range t.view.columns {
		column := &t.view.columns[index]
		if unsafe.String((*byte)(unsafe.Pointer(column.name)), column.name_size) == name {
			return column
		}
	}
	panic("strlearn: the library never removes a column, but lacks " + name)
}

func (t *table) integers(name string) []int64 {
	return unsafe.Slice((*int64)(t.column(name).values), t.view.rows)
}

func (t *table) numbers(name string) []float64 {
	return unsafe.Slice((*float64)(t.column(name).values), t.view.rows)
}

// A textColumn is one copy of a column, of which its cells are parts.
type textColumn struct {
	all     string
	offsets []C.uint64_t
}

func (c textColumn) at(row int) string { return c.all[c.offsets[row]:c.offsets[row+1]] }

func (t *table) texts(name string) textColumn {
	if t.view.rows == 0 {
		return textColumn{}
	}
	column := t.column(name)
	offsets := unsafe.Slice(column.offsets, t.view.rows+1)
	all := unsafe.String((*byte)(column.values), offsets[t.view.rows])
	return textColumn{strings.Clone(all), offsets}
}

func collect[R any](t *table, row func(int) R) []R {
	rows := make([]R, t.view.rows)
	for index := range rows {
		rows[index] = row(index)
	}
	return rows
}

func allTexts(name string) func(*table) []string {
	return func(t *table) []string { return collect(t, t.texts(name).at) }
}

func onlyText(t *table) string {
	var size C.size_t
	text := C.stl_table_text(t.handle, 0, 0, &size)
	return strings.Clone(unsafe.String((*byte)(unsafe.Pointer(text)), size))
}

func only[R any](rows []R, err error) (R, error) {
	if err != nil {
		var none R
		return none, err
	}
	return rows[0], nil
}
