"""The one table reader: headers, --columns, delimiters, and sequences in rows."""

import csv
import io
import json
import random

import pytest

ROWS = [("en", "the kettle, the stove"), ("de", 'der "Kessel"\nist an'), ("en", "we walk")]


def written(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def learn(strlearn, name, content, options=""):
    warnings = strlearn.warnings(f"pst train -o m {options}", strlearn.write(name, content))
    return (strlearn.folder / "m").read_bytes(), warnings


LABELLED = {
    "text first": ("t", written([("text", "label"), *[row[::-1] for row in ROWS]]), ""),
    "semicolons": ("t", written([("Language", "Sentence"), *ROWS], ";"), ""),
    "tabs with quotes": ("t", written([("label", "text"), *ROWS], "\t"), ""),
    "pipes": ("t", written([("class_label", "reviewText"), *ROWS], "|"), ""),
    "by name": ("t", written([("y", "x"), *ROWS]), "--columns text=x,label=y"),
    "by number": ("t", written(ROWS), "--columns text=2,label=1"),
    "overruled": ("t", written([("text", "label"), *ROWS]), "--columns text=2,label=1"),
}


@pytest.mark.parametrize("layout", LABELLED)
def test_a_labelled_table_is_read_in_any_layout(strlearn, layout):
    plain = learn(strlearn, "plain.csv", written([("label", "text"), *ROWS]))
    assert plain[1] == ""
    assert strlearn.info()["symbols"] == str(sum(len(text) + 1 for _, text in ROWS))
    assert learn(strlearn, *LABELLED[layout]) == plain


def test_other_columns_are_dropped_with_one_warning(strlearn):
    plain, _ = learn(strlearn, "plain.csv", written([("label", "text"), *ROWS]))
    rows = [("", "label", "retweet_count", "text"), *[(7, a, 5, b) for a, b in ROWS]]
    model, warnings = learn(strlearn, "wide.csv", written(rows))
    assert model == plain and warnings.count("\n") == 1
    assert "wide.csv:1: " in warnings and "columns 1, 'retweet_count' are dropped" in warnings


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ("text=body", "t:1: option 'columns' names the column 'body', but the header has 'label'"),
        ("text=3", "numbered from 1 to 2"),
        ("word=1", "the roles are text, label, id, count, symbol"),
        ("text=1,text=2", "names 'text' twice"),
        ("text=1,symbol=2", "both text and symbol"),
    ],
)
def test_a_wrong_choice_of_columns_is_bad_usage(strlearn, columns, message):
    strlearn.write("t", "label,text\nen,a\n")
    assert message in strlearn.error("pst train -o m t --columns", columns, status=2)


def test_a_space_delimiter_leaves_the_rest_to_the_text(strlearn):
    plain, _ = learn(strlearn, "t.csv", "label,text\nen,we  walk\nde,wir gehen heim\n")
    options = "--delimiter space --columns label=1,text=2"
    assert learn(strlearn, "t", "en   we  walk\n de\twir gehen heim\n", options) == (plain, "")


def test_a_count_is_a_weight(strlearn):
    plain, _ = learn(strlearn, "t", "ab\nab\nab\nc\n")
    model, warnings = learn(strlearn, "t.csv", "text,count\nab,3\nc,1.0\nd,0.5\n")
    assert model == plain and "no whole number above 0: line 4" in warnings


def test_without_a_header_a_named_table_is_guessed_and_a_pipe_is_doubted(strlearn):
    rows = "".join(f"{'ab'[n % 2]}\tsentence number {n}\n" for n in range(12))
    model, warnings = learn(strlearn, "t.tsv", rows)
    assert (strlearn.info()["labels"], warnings) == ("2", "")
    other, warnings = learn(strlearn, "t.tsv", "Sprache\tSatz\n" + rows)
    assert other == model and "t.tsv:1: taken for a header row" in warnings
    assert "though it may be a table" in strlearn.warnings("pst train -o m -", stdin=rows)
    assert strlearn.warnings("pst train -o m --format lines -", stdin=rows) == ""


@pytest.mark.parametrize(
    "text", ["open,read,close\nopen,close\n", "Dear user, your message\nhas, alas, gone\n"]
)
def test_commas_in_sequences_are_data(strlearn, text):
    lines, _ = learn(strlearn, "t", text, "--format lines")
    assert learn(strlearn, "t", text) == (lines, "")
    assert "," in text and learn(strlearn, "t.txt", text)[0] == lines


def test_fasttext_labels_may_be_several_and_stand_anywhere(strlearn):
    plain, _ = learn(strlearn, "t.csv", "label,text\na,x y\nb,x y\nb,z\n")
    model, warnings = learn(strlearn, "t", "__label__a __label__b x y\nz __label__b\nnone\n")
    assert model == plain and "with no __label__: line 3" in warnings


@pytest.mark.parametrize("events", [50, 400_000], ids=["in memory", "on disk"])
def test_events_are_grouped_by_id_in_order_of_appearance(strlearn, events):
    chance = random.Random(events)
    rows = [
        (f"s{chance.randrange(events // 5)}", chance.choice(["open", "read", "log out"]))
        for _ in range(events)
    ]
    sessions = {}
    for session, event in rows:
        sessions.setdefault(session, []).append(event.replace(" ", "␣"))
    lines = "".join(" ".join(each) + "\n" for each in sessions.values())
    plain, _ = learn(strlearn, "lines", lines, "--unit tokens --max-depth 2")
    log = written([("action", "user_id"), *[row[::-1] for row in rows]])
    assert learn(strlearn, "log", log, "--max-depth 2") == (plain, "")
    scores = strlearn.rows("pst score m log")
    assert [row[0] for row in scores] == list(sessions)
    assert [row[1:] for row in scores] == [row[1:] for row in strlearn.rows("pst score m lines")]


@pytest.mark.parametrize(
    ("names", "by", "labels"),
    [
        ("a/en.txt b/en.txt a/de.txt b/de.txt", "file", "a/de a/en b/de b/en"),
        ("a/en.txt b/en.txt a/de.txt b/de.txt", "stem", "de en"),
        ("a/en.txt b/en.txt a/de.txt b/de.txt", "folder", "a b"),
        ("a/x.en a/x.de b/y.txt", "file", "de en y"),
        ("x.txt a/x.txt ./x.txt", "file", "a/x x"),
    ],
)
def test_labels_from_paths(strlearn, names, by, labels):
    for name in names.split():
        (strlearn.folder / name).parent.mkdir(exist_ok=True)
        strlearn.write(name, "text")
    strlearn.run(f"pst train -o m --label-by {by} {names}")
    assert [value for key, value in strlearn.rows("info m") if key == "label"] == labels.split()


@pytest.mark.parametrize(
    ("train", "data", "verb", "query"),
    [
        ("pst train", "ab\n", "pst score", "ab\n"),
        ("pst train", "ab\n", "pst predict", "a\n"),
        ("rules train", "ab\tac\n", "rules apply", "ab\n"),
        ("fuzzy train", "ab\n", "fuzzy correct", "ab\n"),
        ("paradigm train", "go\tgos\tPL\n", "paradigm inflect", "do\n"),
        ("paradigm train", "go\tgos\tPL\n", "paradigm analyze", "dos\n"),
        ("paradigm train", "go\tgos\tPL\n", "paradigm complete", "do\t\tPL\n"),
    ],
)
def test_with_file_adds_a_last_column(strlearn, train, data, verb, query):
    strlearn.run(f"{train} -o m -", stdin=data)
    files = f"{strlearn.write('one', query)} {strlearn.write('two', query)}"
    header, row = strlearn.rows(f"{verb} m one --header")
    assert strlearn.rows(f"{verb} m {files} --header --with-file") == [
        [*header, "file"],
        [*row, "one"],
        [*row, "two"],
    ]
    assert json.loads(strlearn.text(f"{verb} m two --json --with-file"))["file"] == "two"


@pytest.mark.parametrize(
    ("verb", "answer"), [("inflect", ["talk", "talked"]), ("analyze", ["talked", "talk"])]
)
def test_queries_of_one_word_heed_a_header(strlearn, verb, answer):
    strlearn.run("paradigm train -o m -", stdin="walk\twalked\tV;PST\nwalk\twalks\tV;3\n")
    rows = strlearn.rows(f"paradigm {verb} m", stdin="tags,form,lemma\nV;PST,talked,talk\n")
    assert [row[:2] for row in rows] == [answer]


def test_a_lexicon_with_the_form_first_is_noticed(strlearn):
    rows = [(stem + end, stem, end) for stem in ("walk", "jump") for end in ("ed", "s", "ing")]
    table = "".join(f"{form}\t{lemma}\tV;{end.upper()}\n" for form, lemma, end in rows)
    assert "read as lemma=2, form=1" in strlearn.warnings("paradigm train -o m -", stdin=table)
    assert strlearn.rows("paradigm analyze m", stdin="jumps")[0][1] == "jump"
