"""The files and plain values that `train` and `evaluate` take in place of a Corpus."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from ._corpus import Corpus
from ._model import list_options
from ._options import CALLBACKS, Option, Options, flag_of
from ._text import Path, Text
from ._values import (
    columns_of,
    count_of,
    is_frame,
    is_keyed,
    is_of_counts,
    label_of,
    records_of,
    rows_of,
    text_of,
    with_labels,
)

Data = Corpus | Path | Iterable[Any]
Reading = Mapping[str, Option]


def paths_in(data: Any) -> list[Path] | None:
    """A string alone is a path. In a list it is a text, and only a `pathlib.Path` is a file."""
    if isinstance(data, str | bytes | os.PathLike):
        return [data]
    is_files = (
        isinstance(data, list) and data and all(isinstance(item, os.PathLike) for item in data)
    )
    return data if is_files else None


def listed(data: Any) -> Any:
    """Reads an iterator, such as `Path.glob`, so that it can be looked at."""
    return list(rows_of(data, [])) if isinstance(data, Iterator) else data


def options_of(scope: str, options: Mapping[str, Option]) -> dict[str, Any]:
    """The callbacks, and the options that the scope has."""
    known = {*CALLBACKS, *list_options(scope).column("name")}
    return {name: value for name, value in options.items() if flag_of(name) in known}


def share_out(
    options: Mapping[str, Option], reading: str, training: str, has_files: bool
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The options for reading files, and all others."""
    for_reading = options_of(reading, options)
    others = {name: value for name, value in options.items() if name not in for_reading}
    own = options_of(training, options)
    if not has_files and (unused := sorted(for_reading.keys() - own.keys())):
        raise TypeError(
            f"the option {unused[0]} is for reading files, and these data are not files"
        )
    if options.get("unit") == "bytes":
        for_reading.setdefault("encoding", "bytes")
    return for_reading, others | own


def sequence_files(data: Any, labels: Any) -> list[tuple[Path, str | None]]:
    """Each file with its label; none if the data are texts."""
    if isinstance(data, Mapping) and all(isinstance(path, os.PathLike) for path in data.values()):
        data, labels = list(data.values()), list(data)
    paths = paths_in(data) or []
    if labels is None or not paths:
        return [(path, None) for path in paths]
    pairs = enumerate(with_labels(paths, labels, "path"))
    return [(path, label_of(label, row)) for row, (path, label) in pairs]


_NO_LABEL = object()


def sequence_rows(data: Any, labels: Any) -> Iterable[tuple[Any, Any, Any]]:
    """The text, label and count of each row."""
    if is_frame(data) and data.shape[1] > 1 and labels is None:
        columns = columns_of(data, ["text", "label", "count"])
        size = data.shape[0]
        return zip(
            columns["text"],
            columns.get("label", [_NO_LABEL] * size),
            columns.get("count", [1] * size),
            strict=True,
        )
    has_counts = is_of_counts(data)
    if is_keyed(data) and not has_counts:
        if "text" in data or any(isinstance(texts, str | bytes) for _, texts in data.items()):
            raise TypeError(
                "a dict maps each text to a count, or each label to a list of texts;"
                " for columns, give the texts and labels="
            )
        data = [(text, label) for label, texts in data.items() for text in texts]
    if labels is not None:
        pairs = with_labels(data, labels, "text")
        return ((row[0], label, row[1]) if has_counts else (row, label, 1) for row, label in pairs)
    rows = rows_of(data, ["text"])
    if has_counts:
        return ((text, _NO_LABEL, count) for text, count in rows)
    return (
        (*row, 1) if isinstance(row, tuple) and len(row) == 2 else (row, _NO_LABEL, 1)
        for row in rows
    )


def doubt_file_names(texts: list[Text], reading: Reading) -> None:
    if texts and all(os.path.isfile(text) for text in texts):
        Options(reading).warn(
            "each text is the name of a file; to read the files, give pathlib.Path objects"
        )


def doubt_unread_counts(words: list[Text], reading: Reading) -> None:
    """The lines of a frequency list, such as "the 900", are parted only in a file."""
    counted = [word for word in words if len(parts := word.split()) > 1 and parts[-1].isdigit()]
    if 2 * len(counted) > len(words):
        Options(reading).warn(
            f"most words end in a number, as {counted[0]!r:.60} does, which is kept as part of"
            " the word; for counts, give (word, count) pairs or the path of the file"
        )


def group_sequences(
    data: Any, labels: Any, reading: Reading
) -> dict[tuple[str | None, int], list[Text]]:
    """The texts of each label and weight."""
    groups: dict[tuple[str | None, int], list[Text]] = defaultdict(list)
    for row, (text, label, count) in enumerate(sequence_rows(data, labels)):
        if weight := count_of(count, row):
            name = None if label is _NO_LABEL else label_of(label, row)
            groups[name, weight].append(text_of(text, "text", row))
    doubt_file_names([text for texts in groups.values() for text in texts], reading)
    return groups


def add_sequences(corpus: Corpus, data: Any, reading: Reading, labels: Any = None) -> None:
    files = sequence_files(data, labels)
    for path, label in files:
        corpus.read_sequences(path, label, **reading)
    for (label, weight), texts in ({} if files else group_sequences(data, labels, reading)).items():
        corpus.add_sequences(texts * weight, label)


def add_pairs(corpus: Corpus, data: Any, reading: Reading, targets: Any = None) -> None:
    if targets is not None:
        if paths_in(data):
            raise TypeError("a file has its own targets")
        data = with_labels(data, targets, "source")
    for path in paths_in(data) or []:
        corpus.read_pairs(path, **reading)
    for source, target in [] if paths_in(data) else records_of(data, ["source", "target"]):
        corpus.add_pair(source, target)


def add_forms(corpus: Corpus, data: Any, reading: Reading) -> None:
    for path in paths_in(data) or []:
        corpus.read_forms(path, **reading)
    for lemma, form, tags in [] if paths_in(data) else records_of(data, ["lemma", "form", "tags"]):
        corpus.add_form(lemma, form, tags if isinstance(tags, str) else tags.decode())


def add_words(corpus: Corpus, data: Any, reading: Reading) -> None:
    for path in paths_in(data) or []:
        corpus.read_words(path, **reading)
    uncounted = []
    for number, row in enumerate([] if paths_in(data) else rows_of(data, ["word", "count"])):
        word, count = row if isinstance(row, tuple | list) and len(row) == 2 else (row, 1)
        if isinstance(count, str):
            raise TypeError(
                f"row {number} is two strings; give misspellings and their words as pairs="
            )
        if count_of(count, number) > 0:
            # Blanks around a word, such as the line end from readlines(), are dropped as in a file.
            corpus.add_word(text_of(word, "word", number).strip(), count_of(count, number))
        if word is row:
            uncounted.append(word)
    doubt_file_names(uncounted, reading)
    doubt_unread_counts(uncounted, reading)


@contextmanager
def as_corpus(
    data: Data, add: Callable[..., None], reading: Reading, *labels: Any
) -> Iterator[Corpus]:
    """The data if they are a Corpus, and else a new one that `add` has filled."""
    if not isinstance(data, Corpus):
        with Corpus() as corpus:
            add(corpus, listed(data), reading, *labels)
            yield corpus
    elif any(each is not None for each in labels):
        raise TypeError("a Corpus has its own labels and targets")
    else:
        yield data
