package strlearn

// #include "bridge.h"
import "C"

import (
	"context"
)

// An Index knows how often any word occurs in the sequences of a corpus, and what follows it.
type Index struct{ *model }

// WithOptions gives the same model, not copied, which answers with these "query" options and no
// others. Each of the two is closed on its own.
func (m *Index) WithOptions(options ...Option) (*Index, error) {
	return as[Index](m.withOptions(options))
}

// A Count is how often a word occurs.
type Count struct {
	Occurrences        int64   // which may overlap
	Probability        float64 // those over the places where a word of its length fits
	OverlapProbability float64 // those over the most that could fit
}

func counts(t *table) []Count {
	occurrences := t.integers("occurrences")
	probability := t.numbers("probability")
	overlapProbability := t.numbers("overlap_probability")
	return collect(t, func(i int) Count {
		return Count{occurrences[i], probability[i], overlapProbability[i]}
	})
}

// A Follower is a symbol that follows a word.
type Follower struct {
	Symbol      string
	Occurrences int64   // of the word followed by the symbol
	Probability float64 // their share among all followers
}

func followers(t *table) []Follower {
	symbol := t.texts("symbol")
	occurrences := t.integers("occurrences")
	probability := t.numbers("probability")
	return collect(t, func(i int) Follower {
		return Follower{symbol.at(i), occurrences[i], probability[i]}
	})
}

// Count counts a word.
func (m *Index) Count(word string) (Count, error) {
	return only(ask(context.Background(), m.model, counts, func(s *session, e cError) C.stl_status {
		return C.stl_index_count(s.query, data(word), size(word), s.rows.handle, e)
	}))
}

// CountBatch counts each word.
func (m *Index) CountBatch(ctx context.Context, words []string) ([]Count, error) {
	return ask(ctx, m.model, counts, func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(words)
		return C.stl_index_count_batch(s.query, buffer, offsets, count, s.rows.handle, e)
	})
}

// Next lists the symbols that follow a word, most frequent first.
func (m *Index) Next(word string) ([]Follower, error) {
	return ask(context.Background(), m.model, followers, func(s *session, e cError) C.stl_status {
		return C.stl_index_next(s.query, data(word), size(word), s.rows.handle, e)
	})
}
