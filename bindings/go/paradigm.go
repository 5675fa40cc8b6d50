package strlearn

// #include "bridge.h"
import "C"

import (
	"context"
)

// Paradigms are inflection paradigms, learned from the forms of a corpus. A top of 0 means all.
type Paradigms struct{ *model }

// WithOptions gives the same model, not copied, which answers with these "query" options and no
// others. Each of the two is closed on its own.
func (m *Paradigms) WithOptions(options ...Option) (*Paradigms, error) {
	return as[Paradigms](m.withOptions(options))
}

// A Cell is one place in an inflection table. An empty form is to be filled in.
type Cell struct{ Lemma, Form, Tags string }

// An Inflection is a form in one of a lemma's tables.
type Inflection struct {
	Input  int    // the lemma's place in the batch, from 0
	Form   string // empty in the one row of a lemma that has no table
	Tags   string
	Rank   int     // the table's, from 1; or 0
	Score  float64 // the table's probability; 1 for a known one
	Origin string  // "known", "paradigm" or "transducer"
}

func inflections(t *table) []Inflection {
	input := t.integers("input")
	form := t.texts("form")
	tags := t.texts("tags")
	rank := t.integers("rank")
	score := t.numbers("score")
	origin := t.texts("origin")
	return collect(t, func(i int) Inflection {
		return Inflection{int(input[i]), form.at(i), tags.at(i), int(rank[i]), score[i], origin.at(i)}
	})
}

// A Completion is a cell's form.
type Completion struct {
	Form   string  // as given, or guessed; empty if there is no guess
	Score  float64 // a probability; 1 if given or known; or NaN
	Origin string  // "known", "paradigm" or "transducer"
}

func completions(t *table) []Completion {
	form := t.texts("form")
	score := t.numbers("score")
	origin := t.texts("origin")
	return collect(t, func(i int) Completion {
		return Completion{form.at(i), score[i], origin.at(i)}
	})
}

// An Analysis is a lemma and tags for a form.
type Analysis struct {
	Input int    // the form's place in the batch, from 0
	Lemma string // empty in the one row of a form that has no analysis
	Tags  string
	Score float64 // 1 for a known word, else a probability; or NaN
}

func analyses(t *table) []Analysis {
	input := t.integers("input")
	lemma := t.texts("lemma")
	tags := t.texts("tags")
	score := t.numbers("score")
	return collect(t, func(i int) Analysis {
		return Analysis{int(input[i]), lemma.at(i), tags.at(i), score[i]}
	})
}

// A GeneratedForm is a cell of a paradigm, spelled out.
type GeneratedForm struct {
	Form string
	Tags string
}

func generatedForms(t *table) []GeneratedForm {
	form := t.texts("form")
	tags := t.texts("tags")
	return collect(t, func(i int) GeneratedForm {
		return GeneratedForm{form.at(i), tags.at(i)}
	})
}

// A Match is one variable of a way in which a form fits a cell.
type Match struct {
	Number   int // the same for the rows of one way, from 1
	Paradigm int // from 1
	Tags     string
	Variable int // from 1; 0 if the paradigm has none
	Value    string
}

func matches(t *table) []Match {
	number := t.integers("number")
	paradigm := t.integers("paradigm")
	tags := t.texts("tags")
	variable := t.integers("variable")
	value := t.texts("value")
	return collect(t, func(i int) Match {
		return Match{int(number[i]), int(paradigm[i]), tags.at(i), int(variable[i]), value.at(i)}
	})
}

// Inflect gives the forms of a lemma's likeliest tables, in the cells that have the tags, if any.
func (m *Paradigms) Inflect(lemma, tags string, top int) ([]Inflection, error) {
	if err := checkNames(tags); err != nil {
		return nil, err
	}
	return ask(context.Background(), m.model, inflections, func(s *session, e cError) C.stl_status {
		return C.stl_paradigm_inflect(s.query, data(lemma), size(lemma), optional(tags), C.size_t(top), s.rows.handle, e)
	}, top)
}

// InflectBatch gives the rows of Inflect for each lemma in turn.
func (m *Paradigms) InflectBatch(ctx context.Context, lemmas []string, tags string, top int) ([]Inflection, error) {
	if err := checkNames(tags); err != nil {
		return nil, err
	}
	return ask(ctx, m.model, inflections, func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(lemmas)
		return C.stl_paradigm_inflect_batch(s.query, buffer, offsets, count, optional(tags), C.size_t(top), s.rows.handle, e)
	}, top)
}

// Complete fills the empty forms of partial tables, and gives a row for each cell.
func (m *Paradigms) Complete(ctx context.Context, cells []Cell) ([]Completion, error) {
	texts := make([]string, 0, 3*len(cells))
	for _, cell := range cells {
		texts = append(texts, cell.Lemma, cell.Form, cell.Tags)
	}
	return ask(ctx, m.model, completions, func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(texts)
		return C.stl_paradigm_complete(s.query, buffer, offsets, count, s.rows.handle, e)
	})
}

// Analyze gives a form's likeliest lemmas and tags, known words first.
func (m *Paradigms) Analyze(form string, top int) ([]Analysis, error) {
	return ask(context.Background(), m.model, analyses, func(s *session, e cError) C.stl_status {
		return C.stl_paradigm_analyze(s.query, data(form), size(form), C.size_t(top), s.rows.handle, e)
	}, top)
}

// AnalyzeBatch gives the rows of Analyze for each form in turn.
func (m *Paradigms) AnalyzeBatch(ctx context.Context, forms []string, top int) ([]Analysis, error) {
	return ask(ctx, m.model, analyses, func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(forms)
		return C.stl_paradigm_analyze_batch(s.query, buffer, offsets, count, C.size_t(top), s.rows.handle, e)
	}, top)
}

// A TaggedForm is a form, and the tags that its analyses must have.
type TaggedForm struct{ Form, Tags string }

// AnalyzeTagged is AnalyzeBatch for forms whose tags are partly known.
func (m *Paradigms) AnalyzeTagged(ctx context.Context, forms []TaggedForm, top int) ([]Analysis, error) {
	texts := make([]string, 0, 2*len(forms))
	for _, each := range forms {
		texts = append(texts, each.Form, each.Tags)
	}
	return ask(ctx, m.model, analyses, func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(texts)
		return C.stl_paradigm_analyze_tagged(s.query, buffer, offsets, count, C.size_t(top), s.rows.handle, e)
	}, top)
}

// Generate spells out a paradigm, numbered from 1, with values for its variables.
func (m *Paradigms) Generate(paradigm int, values ...string) ([]GeneratedForm, error) {
	return ask(context.Background(), m.model, generatedForms, func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(values)
		return C.stl_paradigm_generate(s.query, buffer, offsets, count, C.uint64_t(paradigm), s.rows.handle, e)
	}, paradigm)
}

// Match finds the first limit ways, or with 0 all, in which a form fits a cell of a paradigm.
func (m *Paradigms) Match(form string, limit int) ([]Match, error) {
	return ask(context.Background(), m.model, matches, func(s *session, e cError) C.stl_status {
		return C.stl_paradigm_match(s.query, data(form), size(form), C.size_t(limit), s.rows.handle, e)
	}, limit)
}

// Evaluate compares the model's tables and analyses with the forms of a corpus.
func (m *Paradigms) Evaluate(ctx context.Context, corpus *Corpus) ([]Figure, error) {
	return m.evaluate(ctx, corpus)
}
