package strlearn

// #include "bridge.h"
import "C"

import "context"

// A Change is a correction to running text.
type Change struct {
	Input      int     // the text's place in the batch, from 0
	Line       int64   // from 1
	Offset     int64   // the bytes of the whole text before it
	Old        string  // what stands there
	New        string  // what replaces it
	Confidence float64 // the model's probability that it is right
}

func changes(t *table) []Change {
	input := t.integers("input")
	line := t.integers("line")
	offset := t.integers("offset")
	before := t.texts("old")
	after := t.texts("new")
	confidence := t.numbers("confidence")
	return collect(t, func(i int) Change {
		return Change{int(input[i]), line[i], offset[i], before.at(i), after.at(i), confidence[i]}
	})
}

// Fix gives the text with the best reading of each sentence.
func (m *Fuzzy) Fix(text string) (string, error) {
	return ask(context.Background(), m.model, onlyText, func(s *session, e cError) C.stl_status {
		return C.stl_fuzzy_fix(s.query, data(text), size(text), s.rows.handle, e)
	})
}

// FixBatch fixes each text.
func (m *Fuzzy) FixBatch(ctx context.Context, texts []string) ([]string, error) {
	return ask(ctx, m.model, allTexts("text"), func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(texts)
		return C.stl_fuzzy_fix_batch(s.query, buffer, offsets, count, s.rows.handle, e)
	})
}

// Changes lists what Fix would change, in order.
func (m *Fuzzy) Changes(text string) ([]Change, error) {
	return ask(context.Background(), m.model, changes, func(s *session, e cError) C.stl_status {
		return C.stl_fuzzy_changes(s.query, data(text), size(text), s.rows.handle, e)
	})
}

// ChangesBatch gives the rows of Changes for each text in turn.
func (m *Fuzzy) ChangesBatch(ctx context.Context, texts []string) ([]Change, error) {
	return ask(ctx, m.model, changes, func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(texts)
		return C.stl_fuzzy_changes_batch(s.query, buffer, offsets, count, s.rows.handle, e)
	})
}

// Segment gives the text with spaces put between its words.
func (m *Fuzzy) Segment(text string) (string, error) {
	return ask(context.Background(), m.model, onlyText, func(s *session, e cError) C.stl_status {
		return C.stl_fuzzy_segment(s.query, data(text), size(text), s.rows.handle, e)
	})
}

// SegmentBatch segments each text.
func (m *Fuzzy) SegmentBatch(ctx context.Context, texts []string) ([]string, error) {
	return ask(ctx, m.model, allTexts("text"), func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(texts)
		return C.stl_fuzzy_segment_batch(s.query, buffer, offsets, count, s.rows.handle, e)
	})
}

// A FuzzyStream corrects a text that arrives in pieces, in bounded memory. A piece may be cut
// anywhere. After the last one a new text starts.
type FuzzyStream struct{ cursor *cursor[cFuzzyStream] }

type cFuzzyStream = *C.stl_fuzzy_stream

// Stream starts a text. It goes on working after the model is closed.
func (m *Fuzzy) Stream() (stream *FuzzyStream, err error) {
	err = m.use(func(model *C.stl_model) error {
		destroy := func(stream cFuzzyStream) { C.stl_fuzzy_stream_destroy(stream) }
		c, err := newCursor(m.options, destroy, func(o *C.stl_options, made *cFuzzyStream, e cError) C.stl_status {
			return C.stl_fuzzy_stream_create(model, o, made, e)
		})
		if err == nil {
			stream = &FuzzyStream{c}
		}
		return err
	})
	return stream, err
}

// Fix takes the next piece, and gives as much of the corrected text as is now decided.
func (s *FuzzyStream) Fix(ctx context.Context, piece string, last bool) (string, error) {
	return advance(ctx, s.cursor, onlyText, func(stream cFuzzyStream, t *C.stl_table, e cError) C.stl_status {
		return C.stl_fuzzy_stream_fix(stream, data(piece), size(piece), flag(last), t, e)
	})
}

// Changes takes the next piece, and gives the changes that are now decided.
func (s *FuzzyStream) Changes(ctx context.Context, piece string, last bool) ([]Change, error) {
	return advance(ctx, s.cursor, changes, func(stream cFuzzyStream, t *C.stl_table, e cError) C.stl_status {
		return C.stl_fuzzy_stream_changes(stream, data(piece), size(piece), flag(last), t, e)
	})
}

// Close frees the stream, once a call that is under way has ended. Closing again does nothing.
func (s *FuzzyStream) Close() error { return s.cursor.close() }
