"""Paradigms on scattered forms, with a corpus, and with capitals."""

import random

import pytest


def stems(count, seed):
    chance = random.Random(seed)
    made = {
        "".join(map(chance.choice, ["bdfgklmnprst", "aeiou"] * 2 + ["kmprt"])) for _ in range(count)
    }
    return sorted(made)


def noun(stem, number, case):
    """An agglutinative noun, with a suffix for each tag."""
    return (
        stem
        + {"SG": "", "PL": "lar"}[number]
        + {"NOM": "", "DAT": "ga", "LOC": "do", "ABL": "dun"}[case]
    )


@pytest.fixture
def scattered(strlearn):
    """One form of each lemma, and none that is both plural and ablative."""
    cells = [(n, c) for n in ("SG", "PL") for c in ("NOM", "DAT", "LOC", "ABL")][:-1]
    rows = [(stem, *cells[n % 7]) for n, stem in enumerate(stems(280, 1))]
    table = "".join(f"{s}\t{noun(s, n, c)}\tN;{n};{c}\n" for s, n, c in rows)
    strlearn.run("paradigm train -o m", strlearn.write("forms", table))
    return rows


def test_a_known_lemmas_other_forms_count(strlearn, files):
    files("known-lemma-ignored")
    strlearn.run("paradigm train -o m nouns.tsv")
    filled = strlearn.rows("paradigm complete m --explain", stdin="kur\t\tN;INS\nkur\t\tN;GEN\n")
    assert [(row[1], row[4]) for row in filled] == [("korum", "paradigm"), ("kora", "known")]
    assert strlearn.rows("paradigm inflect m", stdin="kur\tN;INS") == [["kur", "korum", "N;INS"]]


def test_a_lemma_that_is_a_cell_of_its_own_is_analysed(strlearn, files):
    files("analyze-lemma-empty")
    strlearn.run("paradigm train -o m nouns.tsv")
    assert strlearn.rows("paradigm analyze m", stdin="lamp") == [["lamp", "lamp", "", "1"]]


def test_analysis_heeds_tags(strlearn, files):
    files("analyze-tags-ignored")
    strlearn.run("paradigm train -o m forms.tsv")
    rows = strlearn.rows("paradigm analyze m", stdin="quilting\tN\nquilting\tV.PTCP\n")
    assert [row[1:3] for row in rows] == [["quilting", "N;SG"], ["quilt", "V;V.PTCP;PRS"]]
    assert "has the tags 'ADJ'" in strlearn.warnings("paradigm analyze m --tags ADJ", stdin="wall")


def test_capitals_are_a_style(strlearn, files):
    files("paradigm-capitals")
    strlearn.run("paradigm train -o m verbs.tsv")
    rows = strlearn.rows("paradigm analyze m", stdin="Went\nWALKED\n")
    assert [row[1:3] for row in rows] == [["go", "V;PST"], ["walk", "V;PST"]]
    rows = strlearn.rows("paradigm inflect m --tags PST", stdin="WALK\nGo\nBLINK\n")
    assert [row[1] for row in rows] == ["WALKED", "Went", "BLINKED"]
    assert strlearn.rows("paradigm complete m", stdin="JUMP\t\tV;PST")[0][1] == "JUMPED"


def test_capitals_that_lemmas_have_stay(strlearn):
    table = "Kind\tKinder\tN;PL\nBild\tBilder\tN;PL\n"
    strlearn.run("paradigm train -o m", strlearn.write("nouns", table))
    rows = strlearn.rows("paradigm analyze m", stdin="Felder\nKINDER\n")
    assert [row[1] for row in rows] == ["Feld", "Kind"]


def test_scattered_forms_give_whole_tables(strlearn, scattered):
    for stem in (scattered[0][0], "vuzek"):
        rows = strlearn.rows("paradigm inflect m", stdin=stem)
        assert len(rows) == 7
        assert all(form == noun(stem, *tags.split(";")[1:]) for _, form, tags in rows)


@pytest.mark.usefixtures("scattered")
def test_an_unseen_set_of_known_tags_is_answered(strlearn):
    done = strlearn.run("paradigm inflect m --explain --top 9", stdin="vuzek\tN;PL;ABL")
    rows = [line.split("\t") for line in done.stdout.decode().splitlines()]
    assert b"guessed from the single tags" in done.stderr
    assert {(row[2], row[5]) for row in rows} == {("N;PL;ABL", "transducer")}
    assert rows[0][1].startswith("vuzek") and len(rows[0][1]) > len("vuzek")
    assert strlearn.rows("paradigm complete m", stdin="vuzek\t\tN;PL;ABL")[0][1] == rows[0][1]


@pytest.mark.usefixtures("scattered")
def test_an_unknown_tag_is_named(strlearn):
    asked = "vuzek\t\tN;PL;DAT;DEF\nvuzek\t\tN;DTA\n"
    messages = strlearn.warnings("paradigm complete m", stdin=asked)
    assert "the tag 'DEF', so the form was guessed" in messages and "the tags 'N;DTA'" in messages
    assert [row[1] for row in strlearn.rows("paradigm complete m", stdin=asked)] == [
        "vuzeklarga",
        "",
    ]


@pytest.mark.parametrize(
    "corpus",
    ["fam\t3\nblicken\t40\n", "blicken\n", "We saw two Blicken, and then went home again.\n"],
    ids=["counts", "list", "text"],
)
def test_a_corpus_votes_for_the_paradigm_whose_forms_it_has(strlearn, corpus):
    table = "".join(
        f"{stem}\t{stem}\tN;SG\n{stem}\t{stem}{'s' if n % 4 else 'en'}\tN;PL\n"
        for n, stem in enumerate(stems(40, 2))
    )
    plurals = []
    for option in ("", "--words " + strlearn.write("corpus", corpus)):
        assert strlearn.warnings(f"paradigm train -o m {option}", strlearn.write("t", table)) == ""
        plurals += [row[1] for row in strlearn.rows("paradigm inflect m --tags PL", stdin="blick")]
    assert plurals == ["blicks", "blicken"]


def test_a_corpus_votes_for_the_lemma_that_it_has(strlearn):
    table = "".join(
        f"{v}\t{v}\tINF\n{v}\t{v.rstrip('e')}ed\tPST\n" for v in ("walk", "jump", "bake")
    )
    lemmas = []
    for word in ("glorp", "glorpe"):
        strlearn.run(
            "paradigm train -o m --words", strlearn.write("w", word), strlearn.write("t", table)
        )
        lemmas.append(strlearn.rows("paradigm analyze m", stdin="glorped")[0][1])
    assert lemmas == ["glorp", "glorpe"]


def test_the_threads_do_not_change_the_model(strlearn, scattered):
    strlearn.run("paradigm train -o one --threads 1 forms")
    assert (
        scattered and (strlearn.folder / "one").read_bytes() == (strlearn.folder / "m").read_bytes()
    )


def test_complete_takes_tags_that_are_short_for_one_cell(strlearn, files):
    files("paradigm-capitals")
    strlearn.run("paradigm train -o m verbs.tsv")
    done = strlearn.run("paradigm complete m", stdin="go\t\tPST\ngo\t\tV\n")
    assert done.stdout == b"go\twent\tPST\ngo\t\tV\n" and b"several cells" in done.stderr


def test_pruned_analysis_agrees_with_the_full_search(strlearn):
    cells = [(a + b + c) for a in "aeiou" for b in "klmnpst" for c in "aeiou"]
    table = "".join(
        f"{stem}\t{stem}{'xyz'[n % 3]}{end}\t{end}\n"
        for n, stem in enumerate(stems(30, 3))
        for end in cells
    )
    strlearn.run("paradigm train -o m", strlearn.write("forms", table))
    chance = random.Random(4)
    forms = [stem + chance.choice("xyz") + chance.choice(cells) for stem in stems(60, 5)]
    best = strlearn.rows("paradigm analyze m", stdin="\n".join(forms))
    every = strlearn.rows("paradigm analyze m --top 0", stdin="\n".join(forms))
    first = {row[0]: row[:3] for row in reversed(every)}
    assert [row[:3] for row in best] == [first[form] for form in forms]
    assert {row[3] for row in best} == {"0.99"}


def test_a_corpus_without_words_is_doubted(strlearn):
    strlearn.write("w", ". , ; . , !\n")
    assert "hold no word" in strlearn.warnings(
        "paradigm train -o m --words w", strlearn.write("t", "a\tas\tPL\n")
    )
