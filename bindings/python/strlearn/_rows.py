"""The types of results. The library's headers say more of each field; NaN means no value."""

import math
from dataclasses import dataclass
from enum import IntEnum


class SymbolKind(IntEnum):
    """The values of `kind`, which tell markers from letters that are spelled like them."""

    LETTER = 0
    END = 1
    UNKNOWN = 2
    SKIPPED = 3

    @classmethod
    def _missing_(cls, _value: object) -> "SymbolKind":
        return cls.UNKNOWN


@dataclass(slots=True)
class OptionInfo:
    """An option of one scope. `choices` are separated by `|`."""

    name: str
    type: str
    default: str
    choices: str
    help: str


@dataclass(slots=True)
class Fact:
    """A fact about a model. The key "label" comes once for each."""

    key: str
    value: str


@dataclass(slots=True)
class Figure:
    """A count, a share from 0 to 1, or a measure such as perplexity."""

    key: str
    value: float


@dataclass(slots=True)
class SequenceRecord:
    """A sequence of a file; or a piece of one, of which more follows if it `continues`.

    `label` is the row's own. In every record, `file` is the path if `with_file` is true.
    """

    id: str
    text: str
    line: int
    continues: bool
    label: str = ""
    file: str = ""

    def __post_init__(self) -> None:
        self.continues = bool(self.continues)


@dataclass(slots=True)
class PairRecord:
    """A row of a table, or a sentence with its own lines of CoNLL-U, and the file's `format`."""

    line: int
    source: str
    target: str
    conllu: str
    format: str = ""
    file: str = ""
    tags: str = ""


@dataclass(slots=True)
class FormRecord:
    """A cell of an inflection table, whose form may be empty."""

    line: int
    lemma: str
    form: str
    tags: str
    file: str = ""


@dataclass(slots=True)
class InputRecord:
    """A word to correct: plain `text`, or `json` for `Fuzzy.correct_json`."""

    line: int
    id: str
    text: str
    json: str
    file: str = ""


@dataclass(slots=True)
class Count:
    """How often a word occurs."""

    occurrences: int
    probability: float
    overlap_probability: float


@dataclass(slots=True)
class Follower:
    """A symbol that follows a word."""

    symbol: str
    occurrences: int
    probability: float


@dataclass(slots=True)
class Repeat:
    """A word at a node of the suffix tree, and its `Count`. Tokens are joined by spaces."""

    word: str
    occurrences: int
    probability: float
    overlap_probability: float


@dataclass(slots=True)
class Score:
    """A sequence's log loss, and its least expected symbol, counted from 1."""

    symbols: int
    bits: float
    bits_per_symbol: float
    worst_bits: float
    worst_position: int
    label: str
    unknown_symbols: int = 0


@dataclass(slots=True)
class Position:
    """The loss of one symbol."""

    symbol: str
    bits: float
    kind: SymbolKind

    def __post_init__(self) -> None:
        self.kind = SymbolKind(self.kind)


@dataclass(slots=True)
class Classification:
    """A label for the sequence at place `input` of the batch.

    `log_odds` are the bits in all saved against plain symbol frequencies. Below the query option
    `min_log_odds`, the label is empty. `reversed` means that the reverse complement was scored.
    """

    input: int
    label: str
    bits_per_symbol: float
    margin: float
    log_odds: float = math.nan
    unknown_symbols: int = 0
    reversed: bool = False

    def __post_init__(self) -> None:
        self.reversed = bool(self.reversed)


@dataclass(slots=True)
class Prediction:
    """A next symbol for the context at place `input` of the batch."""

    input: int
    symbol: str
    probability: float
    kind: SymbolKind

    def __post_init__(self) -> None:
        self.kind = SymbolKind(self.kind)


@dataclass(slots=True)
class Sample:
    """A drawn sequence. `ended` is false if it was cut off."""

    sequence: str
    ended: bool

    def __post_init__(self) -> None:
        self.ended = bool(self.ended)


@dataclass(slots=True)
class BestRule:
    """A rule, with its positive evidence less its negative."""

    score: int
    positive: int
    negative: int
    rule: str


@dataclass(slots=True)
class Firing:
    """What a rule rewrote. `number` and `position` count from 1."""

    number: int
    position: int
    before: str
    after: str
    rule: str


@dataclass(slots=True)
class RankedOutput:
    """An output for the string at place `input` of the batch; `origin` is "rules" or "ranker"."""

    input: int
    output: str
    rank: int
    score: float
    origin: str


@dataclass(slots=True)
class Inflection:
    """A form in one of the tables for the lemma at place `input` of the batch."""

    input: int
    form: str
    tags: str
    rank: int
    score: float
    origin: str = ""


@dataclass(slots=True)
class Completion:
    """A cell's form, as given or guessed."""

    form: str
    score: float
    origin: str = ""


@dataclass(slots=True)
class Analysis:
    """A lemma and tags for the form at place `input` of the batch."""

    input: int
    lemma: str
    tags: str
    score: float


@dataclass(slots=True)
class GeneratedForm:
    """A cell of a paradigm, spelled out."""

    form: str
    tags: str


@dataclass(slots=True)
class Match:
    """One variable of a way in which a form fits a cell. The rows of one way share a `number`."""

    number: int
    paradigm: int
    tags: str
    variable: int
    value: str


@dataclass(slots=True)
class Correction:
    """A word for the input at place `input` of the batch; empty if there is none."""

    input: int
    word: str
    membership: float
    score: float


@dataclass(slots=True)
class Change:
    """A correction to the text at place `input`. `offset` counts the text's bytes in UTF-8."""

    input: int
    line: int
    offset: int
    old: str
    new: str
    confidence: float
