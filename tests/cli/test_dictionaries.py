"""Dictionaries as tables, as JSON and as running text, and counts as people write them."""

import json

import pytest

COUNTS = {"the": 1234567, "new york": 4100, "café": 3}


def learn(strlearn, content, options=""):
    return strlearn.warnings(f"fuzzy train -o m {options}", strlearn.write("file", content))


@pytest.mark.parametrize(
    "content",
    [
        "the 1234567\nnew york 4100\ncafé 3\n",
        "1234567 the\n   4100 new york\n      3 café\n",
        "the 1,234,567\nnew york 4,100\ncafé 3\n",
        "the;1.234.567\nnew york;4.100\ncafé;3,0\n",
        "the\t1\u202f234\u202f567\nnew york\t4'100\ncafé\t3\n",
        'the,"12,34,567"\nnew york,4.1e3\ncafé,3\n',
        "freq|term\n1234567|the\n4100|new york\n3|café\n",
        "the\t1234567\nnew york 4100\ncafé\t3\n",
        json.dumps(COUNTS, indent=1),
        json.dumps(list(COUNTS.items())),
        json.dumps([{"freq": count, "word": word} for word, count in COUNTS.items()]),
        json.dumps({word: {"count": count, "pos": "n"} for word, count in COUNTS.items()}),
        json.dumps({"language": "en", "words": COUNTS}),
        json.dumps({word: f"{count:,}" for word, count in COUNTS.items()}),
        "".join(json.dumps({"word": w, "count": c}) + "\n" for w, c in COUNTS.items()),
    ],
)
def test_every_layout_gives_the_same_counts_without_a_warning(strlearn, content):
    assert learn(strlearn, content) == ""
    assert strlearn.words() == COUNTS


@pytest.mark.parametrize("content", ["the\t0.05\nof\t3e-4\n", "the 0,05\nof 0,0003\n"])
def test_fractions_keep_their_ratios(strlearn, content):
    assert learn(strlearn, content) == ""
    assert strlearn.words() == {"the": 50000, "of": 300}


def test_an_ambiguous_count_is_announced_and_an_option_settles_it(strlearn):
    content = "a\t2\nb\t1.500\n"
    assert "file:2: the point of '1.500' is taken to separate thousands" in learn(strlearn, content)
    assert strlearn.words() == {"a": 2, "b": 1500}
    assert learn(strlearn, content, "--decimal-mark point") == ""
    assert strlearn.words() == {"a": 200, "b": 150}


def test_a_late_count_that_contradicts_the_guess_is_an_error(strlearn):
    strlearn.write("file", "a\t1.500\n" + "b\t2\n" * 2000 + "c\t0.5\n")
    message = strlearn.error("fuzzy train -o m file")
    assert "file:2002: the count '0.5' shows that '1.500' on line 1 has a fraction" in message


@pytest.mark.parametrize("as_json", [False, True])
def test_ids_are_no_counts(strlearn, as_json):
    ids = {f"w{chr(97 + number)}": number for number in range(12)}
    lines = "".join(f"{word} {number}\n" for word, number in ids.items())
    assert "dropped" in learn(strlearn, json.dumps(ids) if as_json else lines)
    assert strlearn.words() == dict.fromkeys(ids, 1)


def test_commas_spaces_and_digits_may_be_part_of_words(strlearn):
    words = ["route 66", "a,b", "[sic]", "ice cream", "the"]
    assert learn(strlearn, "\n".join(words)) == learn(strlearn, json.dumps(words)) == ""
    assert strlearn.words() == dict.fromkeys(words, 1)


def test_malformed_json_is_refused_with_its_line(strlearn):
    strlearn.write("file", '{"a": 1,\n"b": 2,\n')
    assert "file:2: malformed JSON" in strlearn.error("fuzzy train -o m file")


def test_the_words_of_running_text_are_counted(strlearn):
    strlearn.write("text", "The goat isn’t here.\nAnna's goat ate the 2nd 'bean'.\n")
    assert strlearn.warnings("fuzzy train -o m --text text") == ""
    expected = {"the": 2, "goat": 2, "isn't": 1, "here": 1, "Anna's": 1, "ate": 1, "bean": 1}
    assert strlearn.words() == expected


def test_columns_serve_the_dictionary_and_the_pairs_at_once(strlearn):
    strlearn.write("pairs", "the\tteh\n")
    learn(strlearn, "5\t7\tthe\n", "--pairs pairs --columns word=3,count=1,source=2,target=1")
    assert strlearn.words() == {"the": 5}
    assert "in the dictionary" not in strlearn.warnings("fuzzy eval m pairs --columns source=2")


@pytest.mark.parametrize(
    "content",
    [
        "the 1 234 567\nof 40\n",
        "the: 1234567\nof: 40\n",
        "1. the\t1234567\n2. of\t40\n",
        '[{"word": "the", "value": 1234567, "id": 7}, {"word": "of", "value": 40, "id": 3}]',
        '{"word": ["the", "of"], "count": [1234567, 40]}',
        '{"word": {"0": "the", "1": "of"}, "count": {"0": 1234567, "1": 40}}',
    ],
)
def test_lists_as_people_and_data_frames_write_them(strlearn, content):
    strlearn.run("fuzzy train -o m", strlearn.write("list", content))
    assert strlearn.words() == {"the": 1234567, "of": 40}
