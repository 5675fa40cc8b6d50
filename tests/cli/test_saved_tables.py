"""Tables and word lists as people save them, for training and for queries, in every engine."""

import csv
import io
import unicodedata

import pytest
from test_formats import SAVED_AS

PAIRS = [["café", "kafé"], ["cœur", "kœur"], ["cône", "kône"], ["ici", "ici"], ["a,b", "a;b"]]
FORMS = [
    ["blühen", "blühte", "V;PST"],
    ["blühen", "blüht", "V;3;SG"],
    ["sägen", "sägte", "V;PST"],
    ["sägen", "sägt", "V;3;SG"],
]
WORDS = [["café", "40"], ["crème brûlée", "3"], ["thé", "5000000000"], ["a,b", "1"]]
CLASSES = [["V", "a é ô œ"], ["F", "e i"]]

# For each table: its header, its rows, how it is learned from, and how it is asked.
TABLES = {
    "pairs": (["source", "target"], PAIRS, "rules train -o m", "rules eval m"),
    "errors": (["wrong", "right"], PAIRS, "fuzzy train -o m words --pairs", "fuzzy eval m"),
    "forms": (["lemma", "form", "tags"], FORMS, "paradigm train -o m", "paradigm complete m"),
    "words": (["word", "count"], WORDS, "fuzzy train -o m", None),
    "classes": (["name", "members"], CLASSES, "rules train -o m pairs --classes", None),
}


def written(rows, delimiter="\t", quoting=csv.QUOTE_MINIMAL):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator="\n").writerows(rows)
    return text.getvalue()


LAID_OUT = {
    "header": lambda header, rows: written([header, *rows]),
    "title": lambda header, rows: written([["My data"], [], header, *rows]),
    "padded title": lambda header, rows: written([["My data", *[""] * 2], header, *rows]),
    "repeated header": lambda header, rows: written([header, *rows[:1], header, *rows[1:]]),
    "commas": lambda header, rows: written([header, *rows], ","),
    "semicolons": lambda header, rows: written([header, *rows], ";"),
    "quoted commas": lambda header, rows: written(rows, ",", csv.QUOTE_ALL),
    "quoted tabs": lambda header, rows: written(rows, "\t", csv.QUOTE_ALL),
    "empty column": lambda header, rows: written([[*row, ""] for row in rows]),
}


def outcome(strlearn, table, content, options=""):
    _, _, train, ask = TABLES[table]
    strlearn.write("words", "kafe\nkone\n")
    strlearn.write("pairs", written(PAIRS).encode("cp1252" if "cp1252" in options else "utf-8"))
    strlearn.run(train, strlearn.write("table", content), *options.split())
    answers = ask and strlearn.text(f"{ask} {options}", stdin=content)
    return (strlearn.folder / "m").read_bytes(), unicodedata.normalize("NFC", answers or "")


@pytest.mark.parametrize("table", TABLES)
def test_another_way_of_saving_changes_nothing(strlearn, table):
    header, rows, _, _ = TABLES[table]
    clean = outcome(strlearn, table, written(rows))
    for name, save in SAVED_AS.items():
        assert outcome(strlearn, table, save(written(rows))) == clean, name
    for name, lay_out in LAID_OUT.items():
        assert outcome(strlearn, table, lay_out(header, rows)) == clean, name


@pytest.mark.parametrize("table", TABLES)
def test_legacy_text_is_refused_with_its_line_or_read_when_named(strlearn, table):
    _, rows, train, _ = TABLES[table]
    clean = outcome(strlearn, table, written(rows))
    legacy = written(rows).encode("cp1252")
    message = strlearn.error(train, strlearn.write("old", legacy))
    assert "old:1: invalid UTF-8" in message and "encoding" in message
    assert outcome(strlearn, table, legacy, "--encoding cp1252") == clean


@pytest.mark.parametrize(
    ("table", "verb", "words"),
    [
        ("pairs", "rules apply", "côté\ncœur\n"),
        ("forms", "paradigm inflect", "mähen\nsägen\n"),
        ("forms", "paradigm analyze", "mähte\nsägt\n"),
        ("words", "fuzzy correct", "cafée\nthè\n"),
        ("words", "fuzzy correct", '[[["t",1]],[["h",1]],[["é",0.5]]]\n'),
    ],
)
def test_queries_saved_another_way_get_the_same_answers(strlearn, table, verb, words):
    outcome(strlearn, table, written(TABLES[table][1]))
    clean = [row[1:] for row in strlearn.rows(f"{verb} m", stdin=words)]
    assert all(row[0] for row in clean)
    for name, save in SAVED_AS.items():
        assert [row[1:] for row in strlearn.rows(f"{verb} m", stdin=save(words))] == clean, name


@pytest.mark.parametrize(
    ("content", "status", "words"),
    [
        ('a\tb\n"c"\td\n', 0, "table:2: the quotes of '\"c\"' are taken for data"),
        ("My data\t\na\tb\n", 0, "table:1: taken for data, though it may be a title"),
        ("a\tb\nc\nd\te\tf\n", 0, "line 2"),
        ('a,b\nc,d\n"e,f\n', 1, "table:3: a quoted cell is never closed"),
        ('a,b\nc,d\n"e"x,f\n', 1, "table:3: 'x' follows a closing quote"),
    ],
)
def test_what_is_ambiguous_gets_a_message_with_its_line(strlearn, content, status, words):
    assert words in strlearn.error(
        "rules train -o m", strlearn.write("table", content), status=status
    )
