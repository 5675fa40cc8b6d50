package strlearn

// #include "bridge.h"
import "C"

import "context"

// A Stream is one sequence that arrives in pieces, in constant memory. With complete, a question
// takes it to end here.
type Stream struct{ cursor *cursor[cStream] }

type cStream = *C.stl_pst_stream

// Stream starts a sequence. It goes on working after the model is closed.
func (m *PST) Stream() (stream *Stream, err error) {
	err = m.use(func(model *C.stl_model) error {
		destroy := func(stream cStream) { C.stl_pst_stream_destroy(stream) }
		c, err := newCursor(m.options, destroy, func(o *C.stl_options, made *cStream, e cError) C.stl_status {
			return C.stl_pst_stream_create(model, o, made, e)
		})
		if err == nil {
			stream = &Stream{c}
		}
		return err
	})
	return stream, err
}

func (s *Stream) change(function func(cStream, *C.stl_table, cError) C.stl_status) error {
	_, err := advance(context.Background(), s.cursor, func(*table) any { return nil }, function)
	return err
}

// Feed adds a piece, which may be cut anywhere.
func (s *Stream) Feed(text string) error {
	return s.change(func(stream cStream, _ *C.stl_table, e cError) C.stl_status {
		return C.stl_pst_stream_feed(stream, data(text), size(text), e)
	})
}

// Reset starts over with a new sequence.
func (s *Stream) Reset() error {
	return s.change(func(stream cStream, _ *C.stl_table, _ cError) C.stl_status {
		C.stl_pst_stream_reset(stream)
		return C.STL_OK
	})
}

// Score is [PST.Score] of the text so far.
func (s *Stream) Score(complete bool) (Score, error) {
	return only(advance(context.Background(), s.cursor, scores, func(stream cStream, t *C.stl_table, e cError) C.stl_status {
		return C.stl_pst_stream_score(stream, flag(complete), t, e)
	}))
}

// Classify is [PST.Classify] of the text so far.
func (s *Stream) Classify(complete bool, top int) ([]Classification, error) {
	return advance(context.Background(), s.cursor, classifications, func(stream cStream, t *C.stl_table, e cError) C.stl_status {
		return C.stl_pst_stream_classify(stream, flag(complete), C.size_t(top), t, e)
	}, top)
}

// Predict is [PST.Predict] after the text so far.
func (s *Stream) Predict(top int) ([]Prediction, error) {
	return advance(context.Background(), s.cursor, predictions, func(stream cStream, t *C.stl_table, e cError) C.stl_status {
		return C.stl_pst_stream_predict(stream, C.size_t(top), t, e)
	}, top)
}

// Close frees the stream, once a call that is under way has ended. Closing again does nothing.
func (s *Stream) Close() error { return s.cursor.close() }
