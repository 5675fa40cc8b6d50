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

// A Repeat is a word at a node of the suffix tree, with the numbers of its [Count].
type Repeat struct {
	Word               string // tokens are joined by spaces
	Occurrences        int64
	Probability        float64
	OverlapProbability float64
}

func repeats(t *table) []Repeat {
	word := t.texts("word")
	occurrences := t.integers("occurrences")
	probability := t.numbers("probability")
	overlapProbability := t.numbers("overlap_probability")
	return collect(t, func(i int) Repeat {
		return Repeat{word.at(i), occurrences[i], probability[i], overlapProbability[i]}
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

// Repeats gives a page of the words that are not always followed by the same symbol, in symbol
// order. It has at most count, from number first on, and fewer if they are long; none means the
// end. The query options "min-count", "min-length" and "max-length" choose among them.
func (m *Index) Repeats(ctx context.Context, first uint64, count int) ([]Repeat, error) {
	// Only the first page is work long enough for the library to ask the context.
	if cause := ctx.Err(); cause != nil {
		return nil, &Error{ErrCancelled, cause.Error(), cause}
	}
	return ask(ctx, m.model, repeats, func(s *session, e cError) C.stl_status {
		return C.stl_index_repeats(s.query, C.uint64_t(first), C.size_t(count), s.rows.handle, e)
	}, count)
}

// AllRepeats is an iterator over the rows of every page of Repeats. An error is the last item.
func (m *Index) AllRepeats(ctx context.Context) func(yield func(Repeat, error) bool) {
	// Enough to hide the cost of a call, and few enough that the query, which has the list, is kept.
	const pageRows = 4096
	return func(yield func(Repeat, error) bool) {
		for first := uint64(0); ; {
			page, err := m.Repeats(ctx, first, pageRows)
			if err != nil {
				yield(Repeat{}, err)
			}
			if len(page) == 0 {
				return
			}
			for _, row := range page {
				if !yield(row, nil) {
					return
				}
			}
			first += uint64(len(page))
		}
	}
}
