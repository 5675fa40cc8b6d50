package strlearn

// #include "bridge.h"
import "C"

import (
	"context"
)

// A PST is one probabilistic suffix tree, or one for each label of a corpus of sequences.
// Methods that need a single tree fail on several, unless the query option "label" picks one.
// A top of 0 means all.
type PST struct{ *model }

// WithOptions gives the same model, not copied, which answers with these "query" options and no
// others. Each of the two is closed on its own.
func (m *PST) WithOptions(options ...Option) (*PST, error) {
	return as[PST](m.withOptions(options))
}

// A SymbolKind tells a marker from a letter that is spelled like it.
type SymbolKind int

// The kinds of symbol.
const (
	Letter  SymbolKind = C.STL_SYMBOL_LETTER  // of the alphabet
	End     SymbolKind = C.STL_SYMBOL_END     // of the sequence
	Unknown SymbolKind = C.STL_SYMBOL_UNKNOWN // anything outside the alphabet
	Skipped SymbolKind = C.STL_SYMBOL_SKIPPED // an ambiguity code, which is not scored
)

// A Score is a sequence's log loss.
type Score struct {
	Symbols        int64   // those scored, the end marker among them
	Bits           float64 // -log2 of the probability
	BitsPerSymbol  float64 // NaN if no symbol was scored
	WorstBits      float64 // the loss of the least expected symbol, or NaN
	WorstPosition  int64   // its place, from 1; or 0
	Label          string  // whose tree this is, the best if there are several
	UnknownSymbols int64   // the sequence's symbols that are outside the alphabet
}

func scores(t *table) []Score {
	symbols := t.integers("symbols")
	bits := t.numbers("bits")
	bitsPerSymbol := t.numbers("bits_per_symbol")
	worstBits := t.numbers("worst_bits")
	worstPosition := t.integers("worst_position")
	label := t.texts("label")
	unknownSymbols := t.integers("unknown_symbols")
	return collect(t, func(i int) Score {
		return Score{symbols[i], bits[i], bitsPerSymbol[i], worstBits[i], worstPosition[i], label.at(i),
			unknownSymbols[i]}
	})
}

// A Position is the loss of one symbol.
type Position struct {
	Symbol string
	Bits   float64
	Kind   SymbolKind
}

func positions(t *table) []Position {
	symbol := t.texts("symbol")
	bits := t.numbers("bits")
	kind := t.integers("kind")
	return collect(t, func(i int) Position {
		return Position{symbol.at(i), bits[i], SymbolKind(kind[i])}
	})
}

// A Classification is a label for a sequence.
type Classification struct {
	Input          int     // the sequence's place in the batch, from 0
	Label          string  // empty if no symbol was scored, or below the query option "min-log-odds"
	BitsPerSymbol  float64 // under that label's tree, or NaN
	Margin         float64 // the next label's bits a symbol less these, or NaN
	LogOdds        float64 // the bits in all saved over plain symbol frequencies, or NaN
	UnknownSymbols int64   // the sequence's symbols that are outside the alphabet
	Reversed       bool    // whether these are the bits of the reverse complement
}

func classifications(t *table) []Classification {
	input := t.integers("input")
	label := t.texts("label")
	bitsPerSymbol := t.numbers("bits_per_symbol")
	margin := t.numbers("margin")
	logOdds := t.numbers("log_odds")
	unknownSymbols := t.integers("unknown_symbols")
	reversed := t.integers("reversed")
	return collect(t, func(i int) Classification {
		return Classification{int(input[i]), label.at(i), bitsPerSymbol[i], margin[i], logOdds[i],
			unknownSymbols[i], reversed[i] != 0}
	})
}

// A Prediction is a next symbol.
type Prediction struct {
	Input       int // the context's place in the batch, from 0
	Symbol      string
	Probability float64
	Kind        SymbolKind
}

func predictions(t *table) []Prediction {
	input := t.integers("input")
	symbol := t.texts("symbol")
	probability := t.numbers("probability")
	kind := t.integers("kind")
	return collect(t, func(i int) Prediction {
		return Prediction{int(input[i]), symbol.at(i), probability[i], SymbolKind(kind[i])}
	})
}

// A Sample is a drawn sequence.
type Sample struct {
	Sequence string // tokens are joined by spaces
	Ended    bool   // false if it was cut off
}

func samples(t *table) []Sample {
	sequence := t.texts("sequence")
	ended := t.integers("ended")
	return collect(t, func(i int) Sample {
		return Sample{sequence.at(i), ended[i] != 0}
	})
}

// Score gives a sequence's log loss.
func (m *PST) Score(text string) (Score, error) {
	return only(ask(context.Background(), m.model, scores, func(s *session, e cError) C.stl_status {
		return C.stl_pst_score(s.query, data(text), size(text), s.rows.handle, e)
	}))
}

// ScoreBatch scores each sequence.
func (m *PST) ScoreBatch(ctx context.Context, texts []string) ([]Score, error) {
	return ask(ctx, m.model, scores, func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(texts)
		return C.stl_pst_score_batch(s.query, buffer, offsets, count, s.rows.handle, e)
	})
}

// ScorePositions gives the loss of each symbol and of the end, under a single tree.
func (m *PST) ScorePositions(text string) ([]Position, error) {
	return ask(context.Background(), m.model, positions, func(s *session, e cError) C.stl_status {
		return C.stl_pst_score_positions(s.query, data(text), size(text), s.rows.handle, e)
	})
}

// Classify gives the labels under which a sequence is likeliest.
func (m *PST) Classify(text string, top int) ([]Classification, error) {
	return ask(context.Background(), m.model, classifications, func(s *session, e cError) C.stl_status {
		return C.stl_pst_classify(s.query, data(text), size(text), C.size_t(top), s.rows.handle, e)
	}, top)
}

// ClassifyBatch gives the rows of Classify for each sequence in turn.
func (m *PST) ClassifyBatch(ctx context.Context, texts []string, top int) ([]Classification, error) {
	return ask(ctx, m.model, classifications, func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(texts)
		return C.stl_pst_classify_batch(s.query, buffer, offsets, count, C.size_t(top), s.rows.handle, e)
	}, top)
}

// Predict gives the likeliest symbols after the start of a sequence, under a single tree.
func (m *PST) Predict(start string, top int) ([]Prediction, error) {
	return ask(context.Background(), m.model, predictions, func(s *session, e cError) C.stl_status {
		return C.stl_pst_predict(s.query, data(start), size(start), C.size_t(top), s.rows.handle, e)
	}, top)
}

// PredictBatch gives the rows of Predict for each start in turn.
func (m *PST) PredictBatch(ctx context.Context, starts []string, top int) ([]Prediction, error) {
	return ask(ctx, m.model, predictions, func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(starts)
		return C.stl_pst_predict_batch(s.query, buffer, offsets, count, C.size_t(top), s.rows.handle, e)
	}, top)
}

// Sample draws count of the seed's endless series of sequences, from number first on.
// Each starts with the query option "prefix", which does not count towards maxLength.
func (m *PST) Sample(ctx context.Context, seed, first uint64, count, maxLength int) ([]Sample, error) {
	return ask(ctx, m.model, samples, func(s *session, e cError) C.stl_status {
		return C.stl_pst_sample(s.query, C.uint64_t(seed), C.uint64_t(first), C.size_t(count),
			C.uint64_t(maxLength), s.rows.handle, e)
	}, count, maxLength)
}

// Evaluate gives the log loss of a corpus, and if it has labels, how well they are told apart.
func (m *PST) Evaluate(ctx context.Context, corpus *Corpus) ([]Figure, error) {
	return m.evaluate(ctx, corpus)
}
