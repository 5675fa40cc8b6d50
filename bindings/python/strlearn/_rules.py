"""Ordered rewrite rules."""

from collections.abc import Iterable
from typing import Self

from ._corpus import Corpus
from ._library import lib
from ._model import Model
from ._options import Option, Options
from ._rows import Figure, Firing, RankedOutput
from ._table import Rows, all_texts, only_text
from ._text import Text, packed, sized, unsigned


class Rules(Model):
    """Rewrite rules, learned from the pairs of a corpus or compiled from text."""

    _kind = 3

    @classmethod
    def compile(cls, text: Text, **options: Option) -> Self:
        """Reads rules in the syntax of the text export. Takes the "rules.compile" options."""
        chosen = Options(options)
        return cls._make(chosen.call, lib.stl_rules_compile, *sized(text), chosen.handle)

    def apply(self, text: Text) -> str:
        """Rewrites a string."""
        return self._ask(only_text, lib.stl_rules_apply, *sized(text))

    def apply_batch(self, texts: Iterable[Text]) -> list[str]:
        """Rewrites each string."""
        return self._ask(all_texts, lib.stl_rules_apply_batch, *packed(texts))

    def rank(self, text: Text, top: int = 5) -> Rows[RankedOutput]:
        """A string's likeliest outputs, or with 0 all. Needs a model trained with ranker on."""
        return self._rows(RankedOutput, lib.stl_rules_rank, *sized(text), unsigned(top))

    def rank_batch(self, texts: Iterable[Text], top: int = 5) -> Rows[RankedOutput]:
        """The rows of `rank` for each string in turn."""
        return self._rows(RankedOutput, lib.stl_rules_rank_batch, *packed(texts), unsigned(top))

    def annotate(self, conllu: Text) -> str:
        """Tags whole sentences of CoNLL-U."""
        return self._ask(only_text, lib.stl_rules_annotate, *sized(conllu))

    def annotate_batch(self, conllus: Iterable[Text]) -> list[str]:
        """Tags each text of CoNLL-U."""
        return self._ask(all_texts, lib.stl_rules_annotate_batch, *packed(conllus))

    def explain(self, text: Text) -> Rows[Firing]:
        """Each time that a rule fires on a string, in order."""
        return self._rows(Firing, lib.stl_rules_explain, *sized(text))

    def evaluate(self, corpus: Corpus) -> Rows[Figure]:
        """Compares the rewritten sources of a corpus with its targets."""
        return self._evaluate(corpus)
