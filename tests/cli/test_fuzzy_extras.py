"""The quick search, personal words, completion, and the user's own memberships."""

import json

import pytest

WORDS = "the 500\nletter 50\nlatter 40\nlettuce 5\nmodern 9\nmodem 1\nreceive 20\nphone 10\n"
FIXED = "--substitute 0.01 --extra 0.02 --missing 0.04 --prior-weight 1"


def learn(strlearn, options="", words=WORDS):
    return strlearn.warnings(f"fuzzy train -o m {options}", strlearn.write("words", words))


def found(strlearn, command, text):
    rows = strlearn.rows(f"fuzzy {command} m", stdin=text)
    return [(row[1], pytest.approx(float(row[2]))) for row in rows]


def words(strlearn, command, text):
    return [row[1] for row in strlearn.rows(f"fuzzy {command} m", stdin=text)]


def test_the_quick_search_reaches_any_distance(strlearn):
    learn(strlearn)
    typed = "the\nteh\nRECIEVE\nreciev\nriseeve\n"
    assert words(strlearn, "correct --search quick", typed) == ["the"] * 2 + ["receive"] * 3
    for options in ["", "--t-conorm hamacher --top 3", "--top 0"]:
        assert found(strlearn, f"correct --search quick {options}", typed) == [
            (row[1], float(row[2]))
            for row in strlearn.rows(f"fuzzy correct m {options}", stdin=typed)
        ]
    assert "sweep" in strlearn.error("fuzzy correct m --search quick --sweep on", status=2)


@pytest.mark.parametrize(
    ("unit", "typed", "word"),
    [("tokens", "new yrok city", "new york city"), ("bytes", "слвоо", "слово")],
)
def test_the_quick_search_takes_any_unit(strlearn, unit, typed, word):
    learn(strlearn, f"--unit {unit}", "new york city\t2\nnew york\t1\nслово\t1\nyork\t1\n")
    assert words(strlearn, "correct --search quick", typed) == [word]


def test_the_quick_search_reads_uncertain_symbols_and_old_models(strlearn, root):
    (strlearn.folder / "m").write_bytes((root / "tests/cases/format-1/fuzzy.stl").read_bytes())
    assert words(strlearn, "correct --search quick", "recieve\nleter\n") == ["receive", "letter"]
    typed = [[["x", 1], [letter, 0.9]] for letter in "modern"]
    assert found(strlearn, "correct --search quick", json.dumps(typed)) == [("modern", 0.9**6)]


@pytest.mark.parametrize("search", ["exact", "quick"])
def test_a_personal_word_is_a_word(strlearn, search):
    learn(strlearn)
    strlearn.write("mine", "teh\nBjørn\nthe\nKubernetes\n")
    typed = "teh\nBjørn\nbjorn\nkubernets\nthe\nleter\n"
    expected = ["teh", "Bjørn", "Bjørn", "Kubernetes", "the", "letter"]
    assert words(strlearn, f"correct --search {search} --words mine", typed) == expected
    twice = words(strlearn, f"correct --search {search} --words mine --top 0", "the")
    assert len(twice) == len(set(twice)) == 11


def test_a_personal_word_is_as_likely_as_the_average_word(strlearn):
    learn(strlearn, FIXED)
    assert strlearn.rows("fuzzy correct m --word-list zebra", stdin="zebr") == [
        ["zebr", "zebra", "0.04", "0.005"]
    ]


def test_a_personal_list_may_be_empty_but_must_exist(strlearn):
    learn(strlearn)
    assert words(strlearn, f"correct --words {strlearn.write('mine', '')}", "teh") == ["the"]
    assert "absent" in strlearn.error("fuzzy correct m --words absent", stdin="teh")


def test_a_beginning_is_completed_despite_its_errors(strlearn):
    learn(strlearn, FIXED)
    assert found(strlearn, "complete --top 3", "lett") == [
        ("letter", 1),
        ("lettuce", 1),
        ("latter", 0.01),
    ]
    assert found(strlearn, "complete --top 1", "mder") == [("modern", 0.04)]
    assert words(strlearn, "complete --top 1 --word-list modesty", "modes") == ["modesty"]
    assert len(words(strlearn, "complete", "l")) == 5


@pytest.mark.parametrize("method", ["--search exact", "--search quick", "--sweep on"])
def test_a_confusion_holds_everywhere_or_after_its_prefix(strlearn, method):
    strlearn.write("table", "f\tph\t0.5\n\tt\t0.25\tlet\ns\t\t0.75\tthe\nx\tl\t0.125\t^\n")
    assert learn(strlearn, FIXED + " --confusions table") == ""
    assert found(strlearn, f"correct {method}", "fone\nleter\nlater\nthes\nxetter\n") == [
        ("phone", 0.5),
        ("letter", 0.25),
        ("latter", 0.04),
        ("the", 0.75),
        ("letter", 0.125),
    ]


def test_confusions_overrule_training_and_are_exported(strlearn):
    strlearn.write("t.csv", 'prefix,intended,observed,membership\n,a,e,"0,5"\nmod,m,rn,25%\n')
    assert learn(strlearn, "--confusions t.csv") == ""
    exported = json.loads(strlearn.text("export m --to json"))
    assert [edit for edit in exported["edits"] if edit[:2] == ["e", "a"]] == [["e", "a", 0.5]]
    assert exported["prefix_edits"] == [["rn", "m", 0.25, "mod"]]
    assert '"rn"\t"m"\t0.25\t"mod"\n' in strlearn.text("export m")
    assert (strlearn.info()["confusions"], strlearn.info()["prefix-edits"]) == ("2", "1")


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("a\tb\t2", "from 0 to 1, but this one is '2'"),
        ("a\tb\tnan", "from 0 to 1"),
        ("a\tb", "what is observed, what was intended, a membership"),
        ("abc\tb\t0.5", "at most two symbols"),
        ("ab\t\t0.5", "one at a time"),
        ("\t\t0.5", "needs a symbol"),
        ("a\tb\t0.5\t" + "x" * 256, "at most 255"),
    ],
)
def test_a_bad_confusion_is_refused_by_its_line(strlearn, row, message):
    strlearn.write("table", f"# a remark\n#\th\t0.5\n{row}\n")
    error = strlearn.error("fuzzy train -o m --confusions table", strlearn.write("words", WORDS))
    assert "table:3: " in error and message in error


def test_a_header_of_confusions_must_have_both_sides(strlearn):
    strlearn.write("table", "intended\tmembership\tprefix\nm\t0.5\tmod\n")
    error = strlearn.error("fuzzy train -o m --confusions table", strlearn.write("words", WORDS))
    assert "table:1: the header has no column for 'observed'" in error


def test_doubtful_confusions_are_warned_of(strlearn):
    strlearn.write("table", "a\te\t0.5\na\ta\t0.9\na\te\t0.25\n")
    warnings = learn(strlearn, FIXED + " --confusions table")
    assert "table:3: 'a' for 'e' has another" in warnings and "themselves" in warnings
    assert found(strlearn, "correct", "tha") == [("the", 0.25)]
