package strlearn

// #include "bridge.h"
import "C"

import (
	"context"
	"io"
)

// A SequenceRecord is a sequence of a file, or a piece of one.
type SequenceRecord struct {
	ID        string // the name or id that the file gives, else the line number
	Text      string
	Line      int64  // where it starts, from 1
	Continues bool   // whether the next record is more of this sequence
	Label     string // the row's own, if it has one
	File      string // the path, if "with-file" is on
}

func sequenceRecords(t *table) []SequenceRecord {
	id := t.texts("id")
	text := t.texts("text")
	line := t.integers("line")
	continues := t.integers("continues")
	label := t.texts("label")
	file := t.texts("file")
	return collect(t, func(i int) SequenceRecord {
		return SequenceRecord{id.at(i), text.at(i), line[i], continues[i] != 0, label.at(i), file.at(i)}
	})
}

// A PairRecord is a row of a table, or a sentence of CoNLL-U.
type PairRecord struct {
	Line   int64  // where it starts, from 1
	Source string // the first cell, or a sentence's forms joined by spaces
	Target string // empty if there is none
	CoNLLU string // a sentence's own lines
	Format string // the file's, as given or detected
	File   string // the path, if "with-file" is on
	Tags   string // beside the lemmas of CoNLL-U, a token for each word
}

func pairRecords(t *table) []PairRecord {
	line := t.integers("line")
	source := t.texts("source")
	target := t.texts("target")
	conllu := t.texts("conllu")
	format := t.texts("format")
	file := t.texts("file")
	tags := t.texts("tags")
	return collect(t, func(i int) PairRecord {
		return PairRecord{line[i], source.at(i), target.at(i), conllu.at(i), format.at(i), file.at(i), tags.at(i)}
	})
}

// A FormRecord is a cell of an inflection table.
type FormRecord struct {
	Line  int64 // where it starts, from 1
	Lemma string
	Form  string // empty where it is to be filled in
	Tags  string
	File  string // the path, if "with-file" is on
}

func formRecords(t *table) []FormRecord {
	line := t.integers("line")
	lemma := t.texts("lemma")
	form := t.texts("form")
	tags := t.texts("tags")
	file := t.texts("file")
	return collect(t, func(i int) FormRecord {
		return FormRecord{line[i], lemma.at(i), form.at(i), tags.at(i), file.at(i)}
	})
}

// An InputRecord is a word to correct.
type InputRecord struct {
	Line int64  // where it starts, from 1
	ID   string // the word itself, the line number, or the OCR word's id
	Text string // the plain word; empty for JSON Lines
	JSON string // ready for CorrectJSON; empty for plain lines
	File string // the path, if "with-file" is on
}

func inputRecords(t *table) []InputRecord {
	line := t.integers("line")
	id := t.texts("id")
	text := t.texts("text")
	json := t.texts("json")
	file := t.texts("file")
	return collect(t, func(i int) InputRecord {
		return InputRecord{line[i], id.at(i), text.at(i), json.at(i), file.at(i)}
	})
}

// A Reader reads a file of queries of any size, a batch of records at a time.
type Reader[R any] struct {
	cursor *cursor[*C.stl_reader]
	rows   func(*table) []R
}

// OpenSequences opens a file of sequences. It takes the "read.sequences" options.
func OpenSequences(path string, options ...Option) (*Reader[SequenceRecord], error) {
	return open(sequenceRecords, path, options, func(p *C.char, o *C.stl_options, r **C.stl_reader, e cError) C.stl_status {
		return C.stl_reader_open_sequences(p, o, r, e)
	})
}

// OpenPairs opens pairs, whose targets may be missing. It takes the "read.pairs" options.
func OpenPairs(path string, options ...Option) (*Reader[PairRecord], error) {
	return open(pairRecords, path, options, func(p *C.char, o *C.stl_options, r **C.stl_reader, e cError) C.stl_status {
		return C.stl_reader_open_pairs(p, o, r, e)
	})
}

// OpenForms opens forms, which may be empty. It takes the "read.forms" options.
func OpenForms(path string, options ...Option) (*Reader[FormRecord], error) {
	return open(formRecords, path, options, func(p *C.char, o *C.stl_options, r **C.stl_reader, e cError) C.stl_status {
		return C.stl_reader_open_forms(p, o, r, e)
	})
}

// OpenInputs opens words, JSON Lines or OCR pages. It takes the "read.inputs" options.
func OpenInputs(path string, options ...Option) (*Reader[InputRecord], error) {
	return open(inputRecords, path, options, func(p *C.char, o *C.stl_options, r **C.stl_reader, e cError) C.stl_status {
		return C.stl_reader_open_inputs(p, o, r, e)
	})
}

func open[R any](rows func(*table) []R, path string, options []Option,
	function func(*C.char, *C.stl_options, **C.stl_reader, cError) C.stl_status) (*Reader[R], error) {
	if err := checkNames(path); err != nil {
		return nil, err
	}
	destroy := func(reader *C.stl_reader) { C.stl_reader_destroy(reader) }
	c, err := newCursor(options, destroy, func(o *C.stl_options, made **C.stl_reader, e cError) C.stl_status {
		return function(terminated(path), o, made, e)
	})
	if err != nil {
		return nil, err
	}
	return &Reader[R]{c, rows}, nil
}

// Next gives the records of the next few megabytes, or io.EOF at the end.
func (r *Reader[R]) Next(ctx context.Context) ([]R, error) { return r.NextPiece(ctx, 0) }

// NextPiece is Next, but a longer sequence may come in pieces of about that size, for a [Stream].
func (r *Reader[R]) NextPiece(ctx context.Context, bytes int) ([]R, error) {
	rows, err := advance(ctx, r.cursor, r.rows, func(reader *C.stl_reader, t *C.stl_table, e cError) C.stl_status {
		return C.stl_reader_next(reader, C.size_t(bytes), t, e)
	}, bytes)
	if err == nil && len(rows) == 0 {
		return nil, io.EOF
	}
	return rows, err
}

// Close closes the file, once a call that is under way has ended. Closing again does nothing.
func (r *Reader[R]) Close() error { return r.cursor.close() }
