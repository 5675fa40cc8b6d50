package strlearn

// #include "bridge.h"
import "C"

import (
	"context"
)

// Rules are ordered rewrite rules, learned from the pairs of a corpus or compiled from text.
type Rules struct{ *model }

// WithOptions gives the same model, not copied, which answers with these "query" options and no
// others. Each of the two is closed on its own.
func (m *Rules) WithOptions(options ...Option) (*Rules, error) {
	return as[Rules](m.withOptions(options))
}

// A BestRule is a rule that scores best.
type BestRule struct {
	Score    int64  // the positive evidence less the negative
	Positive int64  // places where the target has what the rule writes
	Negative int64  // places where it has what the rule replaces
	Rule     string // as the text export writes it
}

func bestRules(t *table) []BestRule {
	score := t.integers("score")
	positive := t.integers("positive")
	negative := t.integers("negative")
	rule := t.texts("rule")
	return collect(t, func(i int) BestRule {
		return BestRule{score[i], positive[i], negative[i], rule.at(i)}
	})
}

// A Firing is what a rule rewrote.
type Firing struct {
	Number   int // the rule's place in the list, from 1
	Position int // the first input symbol that it rewrote, from 1
	Before   string
	After    string
	Rule     string // as the text export writes it
}

func firings(t *table) []Firing {
	number := t.integers("number")
	position := t.integers("position")
	before := t.texts("before")
	after := t.texts("after")
	rule := t.texts("rule")
	return collect(t, func(i int) Firing {
		return Firing{int(number[i]), int(position[i]), before.at(i), after.at(i), rule.at(i)}
	})
}

// BestRules finds the single rules that score best on the pairs. It takes the "rules.best" options.
func (c *Corpus) BestRules(ctx context.Context, options ...Option) ([]BestRule, error) {
	return fill(bestRules, func(rows *C.stl_table) error {
		return c.read(func(corpus *C.stl_corpus) error {
			return callWith(ctx, options, func(o *C.stl_options, e cError) C.stl_status {
				return C.stl_rules_best(corpus, o, rows, e)
			})
		})
	})
}

// CompileRules reads rules in the syntax of the text export. It takes the "rules.compile" options.
func CompileRules(text string, options ...Option) (*Rules, error) {
	return as[Rules](newModel(func(made **C.stl_model) error {
		return callWith(context.Background(), options, func(o *C.stl_options, e cError) C.stl_status {
			return C.stl_rules_compile(data(text), size(text), o, made, e)
		})
	}))
}

// Apply rewrites a string.
func (m *Rules) Apply(text string) (string, error) {
	return ask(context.Background(), m.model, onlyText, func(s *session, e cError) C.stl_status {
		return C.stl_rules_apply(s.query, data(text), size(text), s.rows.handle, e)
	})
}

// ApplyBatch rewrites each string.
func (m *Rules) ApplyBatch(ctx context.Context, texts []string) ([]string, error) {
	return ask(ctx, m.model, allTexts("output"), func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(texts)
		return C.stl_rules_apply_batch(s.query, buffer, offsets, count, s.rows.handle, e)
	})
}

// A RankedOutput is one of a string's likeliest outputs.
type RankedOutput struct {
	Input  int // the string's place in the batch, from 0
	Output string
	Rank   int     // from 1
	Score  float64 // a probability; 1 for a word that the model lists
	Origin string  // "rules" if they give this output too, else "ranker"
}

func rankedOutputs(t *table) []RankedOutput {
	input := t.integers("input")
	output := t.texts("output")
	rank := t.integers("rank")
	score := t.numbers("score")
	origin := t.texts("origin")
	return collect(t, func(i int) RankedOutput {
		return RankedOutput{int(input[i]), output.at(i), int(rank[i]), score[i], origin.at(i)}
	})
}

// Rank gives a string's top likeliest outputs, or with 0 all. It needs a model trained with ranker on.
func (m *Rules) Rank(text string, top int) ([]RankedOutput, error) {
	return ask(context.Background(), m.model, rankedOutputs, func(s *session, e cError) C.stl_status {
		return C.stl_rules_rank(s.query, data(text), size(text), C.size_t(top), s.rows.handle, e)
	}, top)
}

// RankBatch gives the rows of Rank for each string in turn.
func (m *Rules) RankBatch(ctx context.Context, texts []string, top int) ([]RankedOutput, error) {
	return ask(ctx, m.model, rankedOutputs, func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(texts)
		return C.stl_rules_rank_batch(s.query, buffer, offsets, count, C.size_t(top), s.rows.handle, e)
	}, top)
}

// Annotate tags whole sentences of CoNLL-U.
func (m *Rules) Annotate(conllu string) (string, error) {
	return ask(context.Background(), m.model, onlyText, func(s *session, e cError) C.stl_status {
		return C.stl_rules_annotate(s.query, data(conllu), size(conllu), s.rows.handle, e)
	})
}

// AnnotateBatch tags each text of CoNLL-U.
func (m *Rules) AnnotateBatch(ctx context.Context, conllus []string) ([]string, error) {
	return ask(ctx, m.model, allTexts("output"), func(s *session, e cError) C.stl_status {
		buffer, offsets, count := s.pack(conllus)
		return C.stl_rules_annotate_batch(s.query, buffer, offsets, count, s.rows.handle, e)
	})
}

// Explain lists each time that a rule fires on a string, in order.
func (m *Rules) Explain(text string) ([]Firing, error) {
	return ask(context.Background(), m.model, firings, func(s *session, e cError) C.stl_status {
		return C.stl_rules_explain(s.query, data(text), size(text), s.rows.handle, e)
	})
}

// Evaluate compares the rewritten sources of a corpus with its targets.
func (m *Rules) Evaluate(ctx context.Context, corpus *Corpus) ([]Figure, error) {
	return m.evaluate(ctx, corpus)
}
