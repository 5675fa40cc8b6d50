package strlearn

// #include "bridge.h"
import "C"

import (
	"context"
	"unsafe"
)

// A Fuzzy is a dictionary that corrects, learned from the words and any pairs of a corpus.
// A top of 0 means every word that reaches the query option "min-membership".
type Fuzzy struct{ *model }

// WithOptions gives the same model, not copied, which answers with these "query" options and no
// others. Each of the two is closed on its own.
func (m *Fuzzy) WithOptions(options ...Option) (*Fuzzy, error) {
	return as[Fuzzy](m.withOptions(options))
}

// An Alternative is a symbol that may stand at one position of a fuzzy string.
type Alternative struct {
	Position   int // from 0, rising without a gap
	Symbol     string
	Membership float64 // how likely it is, from 0 to 1
}

// A Correction is a word for an input.
type Correction struct {
	Input      int     // the input's place in the batch, from 0
	Word       string  // empty in the one row of an input that has no candidate
	Membership float64 // above 0 and at most 1; or NaN
	Score      float64 // that times a power of the word's probability
}

func corrections(t *table) []Correction {
	input := t.integers("input")
	word := t.texts("word")
	membership := t.numbers("membership")
	score := t.numbers("score")
	return collect(t, func(i int) Correction {
		return Correction{int(input[i]), word.at(i), membership[i], score[i]}
	})
}

// Correct gives the words of highest score for a noisy one.
func (m *Fuzzy) Correct(text string, top int) ([]Correction, error) {
	return ask(context.Background(), m.model, corrections, func(s *session, e cError) C.stl_status {
		return C.stl_fuzzy_correct(s.query, data(text), size(text), C.size_t(top), s.rows.handle, e)
	}, top)
}

// CorrectBatch gives the rows of Correct for each word in turn.
func (m *Fuzzy) CorrectBatch(ctx context.Context, texts []string, top int) ([]Correction, error) {
	return ask(ctx, m.model, corrections, func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(texts)
		return C.stl_fuzzy_correct_batch(s.query, buffer, offsets, count, C.size_t(top), s.rows.handle, e)
	}, top)
}

// Complete gives the words of highest score that begin with something like the text.
func (m *Fuzzy) Complete(text string, top int) ([]Correction, error) {
	return ask(context.Background(), m.model, corrections, func(s *session, e cError) C.stl_status {
		return C.stl_fuzzy_complete(s.query, data(text), size(text), C.size_t(top), s.rows.handle, e)
	}, top)
}

// CompleteBatch gives the rows of Complete for each beginning in turn.
func (m *Fuzzy) CompleteBatch(ctx context.Context, texts []string, top int) ([]Correction, error) {
	return ask(ctx, m.model, corrections, func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(texts)
		return C.stl_fuzzy_complete_batch(s.query, buffer, offsets, count, C.size_t(top), s.rows.handle, e)
	}, top)
}

// CorrectUncertain corrects a fuzzy string.
func (m *Fuzzy) CorrectUncertain(alternatives []Alternative, top int) ([]Correction, error) {
	var symbols []string
	var places []C.uint64_t
	var memberships []C.double
	for _, each := range alternatives {
		symbols = append(symbols, each.Symbol)
		places = append(places, C.uint64_t(each.Position))
		memberships = append(memberships, C.double(each.Membership))
	}
	return ask(context.Background(), m.model, corrections, func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(symbols)
		return C.stl_fuzzy_correct_uncertain(s.query, buffer, offsets, count, unsafe.SliceData(places),
			unsafe.SliceData(memberships), C.size_t(top), s.rows.handle, e)
	}, top)
}

// CorrectJSON corrects a fuzzy string or a word from OCR, in JSON as [OpenInputs] gives it.
func (m *Fuzzy) CorrectJSON(json string, top int) ([]Correction, error) {
	return ask(context.Background(), m.model, corrections, func(s *session, e cError) C.stl_status {
		return C.stl_fuzzy_correct_json(s.query, data(json), size(json), C.size_t(top), s.rows.handle, e)
	}, top)
}

// CorrectJSONBatch gives the rows of CorrectJSON for each text in turn.
func (m *Fuzzy) CorrectJSONBatch(ctx context.Context, jsons []string, top int) ([]Correction, error) {
	return ask(ctx, m.model, corrections, func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(jsons)
		return C.stl_fuzzy_correct_json_batch(s.query, buffer, offsets, count, C.size_t(top), s.rows.handle, e)
	}, top)
}

// Evaluate corrects the wrong word of each pair of a corpus, and compares with the right one.
func (m *Fuzzy) Evaluate(ctx context.Context, corpus *Corpus) ([]Figure, error) {
	return m.evaluate(ctx, corpus)
}
