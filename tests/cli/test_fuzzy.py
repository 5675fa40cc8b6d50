"""The verbs of fuzzy correction, and their input."""

import json

import pytest

WORDS = "the 5000000000\ncafé 40\nNew York 30\nletter 50\nlatter 50\nmodern 9\nmodem 1\nслово 7\n"


def learn(strlearn, content=WORDS, options=""):
    return strlearn.run(
        f"fuzzy train -o m {options}", strlearn.write("words", content)
    ).stderr.decode()


def best(strlearn, text, options=""):
    return [row[1] for row in strlearn.rows(f"fuzzy correct m {options}", stdin=text)]


def hocr(*words):
    def group(choices):
        spans = (
            f"<span id='choice_1' title='x_confs {sure}'>{symbol}</span>"
            for symbol, sure in choices.items()
        )
        return f"<span id='lstm_choices_1'>{''.join(spans)}</span>"

    spans = (
        f"<span class='ocrx_word' id='w{n}' title='x_wconf {sure}'>{text}\n"
        f" {''.join(map(group, groups))}</span>"
        for n, (text, sure, groups) in enumerate(words)
    )
    return f"<?xml version='1.0'?>\n<html>{''.join(spans)}</html>"


def test_common_slips_are_cheap_with_no_training(strlearn):
    learn(strlearn)
    found = best(strlearn, "teh\nTHE\ncafe\nnew york\nleter\nСЛВОО\n")
    assert found == ["the", "the", "café", "New York", "letter", "слово"]


def test_dictionaries_add_up_and_keep_64_bit_counts(strlearn):
    strlearn.write("list", "\ufeffthe\r\nroute 66\r\n\r\nx\r\n")
    assert learn(strlearn, "word\tcount\nthe\t5000000000\n", "list") == ""
    words = json.loads(strlearn.text("export m --to json"))["words"]
    assert words == [["route 66", 1], ["the", 5000000001], ["x", 1]]
    assert "standard input:1: the count" in strlearn.error(
        "fuzzy train -o m -", stdin="a " + "9" * 20
    )


def test_an_edit_of_several_symbols_is_learned(strlearn):
    stems = [a + b for a in "bcdfghkl" for b in "aeiou"]
    strlearn.write("pairs", "".join(f"{stem}rn{stem}\t{stem}m{stem}\n" for stem in stems))
    learn(strlearn, "corm 1\ncore 1\ntime 1\ntirade 9\n")
    untrained = float(strlearn.rows("fuzzy correct m --top 0", stdin="tirne")[0][2])
    learn(strlearn, "corm 1\ncore 1\ntime 1\ntirade 9\n", "--pairs pairs")
    row = strlearn.rows("fuzzy correct m", stdin="tirne")[0]
    assert row[1] == "time" and float(row[2]) > 0.1 > 100 * untrained
    assert "has no effect" in strlearn.error(
        "fuzzy train -o m words --pairs pairs --extra 0.1", status=2
    )


def test_json_lines_are_numbered_and_checked(strlearn):
    learn(strlearn)
    line = json.dumps([[["l", 1]], [["e", 0.3], ["a", 0.8]], *([[c, 1]] for c in "tter")])
    assert strlearn.rows("fuzzy correct m", stdin=f"\n{line}\n")[0][:3] == ["2", "latter", "0.8"]
    assert "input:2: position 1 must be" in strlearn.error(
        "fuzzy correct m", stdin=line + '\n[[["a",2]]]'
    )
    assert "position 1 must be" in strlearn.error(
        "fuzzy correct m", stdin="[" * 100000 + "]" * 100000
    )


def test_json_under_a_title_is_not_taken_for_words_in_silence(strlearn):
    learn(strlearn)
    lines = '// exported\n[[["a",1]]]\n[[["b",1]]]\n'
    warnings = strlearn.error("fuzzy correct m", stdin=lines, status=0)
    assert warnings.count("taken for a word") == 1 and "input:2:" in warnings
    assert strlearn.error("fuzzy correct m --format lines", stdin=lines, status=0) == ""


def test_hocr_words_get_their_case_and_punctuation_back(strlearn):
    learn(strlearn)
    groups = [{" ": 90}, {"&quot;": 90}, {"L": 90}, {"o": 80, "a": 78}, *({c: 95} for c in "tter,")]
    page = hocr(
        ("&quot;Lotter,", 50, groups),
        ("Moriarty", 96, []),
        ("1888", 90, []),
        ("TEH-modcrn", 40, []),
    )
    rows = strlearn.rows("fuzzy correct m", stdin=page)
    assert [row[:2] for row in rows] == [
        ["w0", '"Latter,'],
        ["w1", "Moriarty"],
        ["w2", "1888"],
        ["w3", "THE-modern"],
    ]
    assert "input:2: the HTML ends inside a tag" in strlearn.error(
        "fuzzy correct m", stdin=page[:60]
    )
    assert "at most 256 deep" in strlearn.error("fuzzy correct m", stdin="<html>" + "<b>" * 999)


def test_fixing_changes_only_misspelt_words(strlearn):
    learn(strlearn)
    kept = "  12 teh2 http://a.b/teh teh@x.org teH\tqqqqq the letter’s, the Lettre\r\n"
    assert (
        strlearn.text("fuzzy fix m", stdin="Teh LETTTER (leter)…" + kept)
        == "The LETTER (letter)…" + kept
    )


@pytest.mark.parametrize("length", [70, 255, 256, 1000000])
def test_garbage_of_any_length_gets_one_row(strlearn, length):
    learn(strlearn, options="--extra 0.9")
    assert [bool(word) for word in best(strlearn, "x" * length)] == [length <= 255]


ENGLISH = (
    "the\nchild\ndog\ndogs\nice cream\nscream\nsmith\nnaive\n"
    "are\nwar\nmcdonald\nphone\ndon't\nand\n"
)


@pytest.mark.parametrize(
    "text",
    [
        "ice cream",
        "Mr. Smyth",
        "naïve",
        "pre-war",
        "scre\u00adam",
        "scre-\nthhe",
        "mailto:teh",
        "dog's dog’s",
    ],
)
def test_fixing_leaves_what_only_looks_wrong(strlearn, text):
    learn(strlearn, ENGLISH)
    assert strlearn.text("fuzzy fix m", stdin=text) == text


def test_fixing_keeps_possessives_and_apostrophes_and_knows_paragraphs(strlearn):
    learn(strlearn, ENGLISH)
    fixed = strlearn.text("fuzzy fix m", stdin="War\n\nTeh chlid’s dno’t")
    assert fixed == "War\n\nThe child’s don’t"
    assert "needs the t-norm product" in strlearn.error(
        "fuzzy fix m --t-norm minimum", stdin="teh", status=2
    )


def test_fixing_in_pieces_equals_fixing_whole(strlearn):
    learn(strlearn, ENGLISH)
    fixed = strlearn.text("fuzzy fix m", stdin="Teh dog and Mr. Smiht scream.\r\n" * 30000)
    assert fixed == "The dog and Mr. Smiht scream.\r\n" * 30000


def test_hocr_leaves_what_it_is_sure_of_and_no_dictionary_lists(strlearn):
    learn(strlearn, ENGLISH)
    words = ["dog's", "U.S.", "McDonald", "don’t", "iPhone", "e.g.", "and/or", "2nd", "$5", "A4"]
    assert best(strlearn, hocr(*((word, 85, []) for word in words))) == words


def test_a_word_in_capitals_is_nearer_than_another_word(strlearn):
    learn(strlearn, "NASA\nnasal\n")
    assert best(strlearn, "nasa") == ["NASA"]


def test_an_input_that_is_a_word_still_needs_the_least_membership(strlearn):
    learn(strlearn, options="--match 0.5")
    assert best(strlearn, "the", "--min-membership 0.125") == ["the"]
    assert best(strlearn, "the", "--min-membership 0.13") == [""]


def test_a_position_without_symbols_is_refused(strlearn):
    learn(strlearn)
    assert "position 2 must be" in strlearn.error("fuzzy correct m", stdin='[[["a",1]],[]]')
