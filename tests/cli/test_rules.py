"""The verbs of rewrite rules, and their input."""

import gzip
import json
import random
import re
import unicodedata

import pytest

PAIRS = [("anpa", "ampa"), ("énbé", "émbé"), ("a,n", "a,n"), ('"na', '"na'), ("nxn", "nksn")]
TSV = "".join(f"{source}\t{target}\n" for source, target in PAIRS)


def word(number, form, upos="_", xpos="_"):
    return f"{number}\t{form}\t_\t{upos}\t{xpos}\t_\t0\troot\t_\tSpaceAfter=No\n"


def learn(strlearn, content, options="", name="pairs"):
    return strlearn.run(
        f"rules train -o m {options}", strlearn.write(name, content)
    ).stderr.decode()


def rule_lines(strlearn):
    return [rule["rule"] for rule in json.loads(strlearn.text("export m --to json"))["rules"]]


def random_words(count, letters="aeinkpbt"):
    chance = random.Random(1)
    return ["".join(chance.choices(letters, k=chance.randint(2, 9))) for _ in range(count)]


@pytest.mark.parametrize("family", ["general", "right"])
def test_planted_rules_that_feed_each_other_are_recovered_in_order(strlearn, family):
    def rewrite(text):
        return re.sub("e(?=m)", "i", re.sub("n(?=[pb])", "m", text))

    words = random_words(3000)
    strlearn.write("classes", "Labial\tp b\n")
    learn(
        strlearn,
        "".join(f"{w}\t{rewrite(w)}\n" for w in words[:2000]),
        f"--family {family} --classes classes",
    )
    assert rule_lines(strlearn) == ["n -> m / _ Labial", "e -> i / _ m"]
    rows = strlearn.rows("rules apply m", stdin="\n".join(words[2000:]))
    assert rows == [[w, rewrite(w)] for w in words[2000:]]


def test_insertions_and_deletions_generalise_and_unseen_characters_pass(strlearn):
    def rewrite(text):
        return re.sub("e$", "", text).replace("k", "ch")

    learn(strlearn, "".join(f"{w}\t{rewrite(w)}\n" for w in random_words(500)))
    assert strlearn.rows("rules apply m", stdin="keke\nжk€e\n") == [
        ["keke", "chech"],
        ["жk€e", "жch€"],
    ]


def test_a_lone_error_becomes_an_exception_that_touches_no_other_string(strlearn):
    learn(strlearn, "bus\tbuz\nbis\tbis\nsas\tsas\n")
    assert rule_lines(strlearn) == ["s<s> -> z / # <b> <u> _ #"]
    learn(strlearn, "bus\tbuz\nbis\tbis\nsas\tsas\n", "--min-score 1")
    assert rule_lines(strlearn) in (["s -> z / u _"], ["s -> z / <u> _"])


def test_vowels_are_guessed_from_syllables_and_not_from_noise(strlearn):
    chance = random.Random(2)
    words = [
        "".join(chance.choice("ptksmn") + chance.choice("aiu") for _ in range(3))
        for _ in range(200)
    ]
    learn(strlearn, "".join(f"{w}\t{w}\n" for w in words))
    assert "class Vowel = a i u\n" in strlearn.text("export m")
    learn(strlearn, "".join(f"{w}\t{w}\n" for w in random_words(500)))
    assert strlearn.info()["classes"] == "0"


def test_unusable_pairs_are_counted_with_their_lines(strlearn):
    messages = learn(strlearn, "ab\tac\nlone\n\t\n\tx\na\tb\tc\nab\tabc\nab\ta\n", "--family plain")
    assert "skipped 1 line with no tab between source and target: line 2" in messages
    assert "skipped 1 pair with an empty source: line 4" in messages
    assert "skipped 1 line with more than two columns: line 5" in messages
    assert re.search("skipped 2 pairs of unequal length.*: lines 6, 7", messages)
    assert (strlearn.info()["pairs"], strlearn.info()["skipped"]) == ("1", "5")


def test_phones_with_spaces_draw_a_hint(strlearn):
    assert "set target-unit to tokens" in learn(strlearn, "cat\tk a t\n")
    assert learn(strlearn, "cat\tk a t\nax\ta k s\n", "--target-unit tokens") == ""
    assert strlearn.rows("rules apply m", stdin="tax a") == [["tax a", "t a k s a"]]


@pytest.mark.parametrize(
    "content",
    [
        "\ufeff" + TSV.replace("\n", "\r\n"),
        TSV.encode("utf-16"),
        gzip.compress(TSV.encode()),
        unicodedata.normalize("NFD", TSV),
        TSV.replace("\n", " \t\n\n").rstrip(),
        "Source\tTarget\n" + TSV,
        'anpa,ampa\nénbé,émbé\n"a,n","a,n"\n"""na","""na"\nnxn,nksn\n',
        'anpa;ampa\nénbé;émbé\na,n;a,n\n"""na";"""na"\nnxn;nksn\n',
    ],
    ids=["bom-crlf", "utf-16", "gzip", "nfd", "padded", "header", "commas", "semicolons"],
)
def test_pairs_as_people_save_them_give_the_same_model(strlearn, content):
    learn(strlearn, TSV)
    clean = strlearn.text("export m")
    learn(strlearn, content)
    assert strlearn.text("export m") == clean
    assert dict(strlearn.rows("rules eval m pairs"))["correct"] == "5"


def test_conllu_passes_through_but_for_its_column(strlearn):
    def text(first, second):
        return (
            "# text = a b\n1-2\tab\t_\t_\t_\t_\t_\t_\t_\t_\n"
            + word(1, "New York", "PROPN", first)
            + word(2, "runs", "VERB", second)
            + word("2.1", "gone", "X", "X")
            + "\n\n# the end\n"
        )

    learn(strlearn, text("NNP", "VBZ"), "--column xpos")
    assert strlearn.text("rules apply m", stdin=text("_", "?")) == text("NNP", "VBZ")
    assert dict(strlearn.rows("rules eval m", stdin=text("NNP", "NN")))["symbol-errors"] == "1"
    assert "standard input:2: a CoNLL-U line has 10" in strlearn.error(
        "rules apply m", stdin=word(1, "a") + "2\tb\n"
    )


def test_a_tagger_learns_what_unknown_words_look_like(strlearn):
    kinds = [("ly", "R"), ("tion", "N"), ("tion", "N")] * 140
    sentences = [
        f"the {stem}{suffix} is here now\tD {tag} V A A\n"
        for stem, (suffix, tag) in zip(random_words(420), kinds, strict=True)
    ]
    learn(strlearn, "".join(sentences), "--unit tokens")
    assert strlearn.rows("rules apply m", stdin="The zzly is zztion")[0][1] == "D R V N"
    assert re.search(
        r"features of a token.*rule 1: N\[suffix=l?y\] -> R", strlearn.error("export m --to foma")
    )


def test_explain_names_each_rule_and_place(strlearn):
    strlearn.run(
        "rules compile -o m", strlearn.write("rules", "unit tokens\na -> b / _ c\nc -> d\n")
    )
    rows = strlearn.rows("rules apply m --explain", stdin="a c\nx\n")
    assert rows == [
        ["a c", "b d", "rule 1 at 1: a -> b / _ c; rule 2 at 2: c -> d"],
        ["x", "x", ""],
    ]
    explained = strlearn.text("rules apply m --explain", stdin=word(1, "c"))
    assert explained == "# rule 2 at 1: c -> d\n" + word(1, "c", "d")


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        (
            "a -> b\n\nn -> m / _ Labial",
            "line 3, column 12: 'Labial' is 6 symbols, not one, and no class",
        ),
        ("é b c", "line 1, column 6: expected '->'"),
        ("a b -> c", "line 1, column 8: the sides have 2 and 1 positions"),
        ("a -> b / c", "line 1, column 11: expected '_'"),
        ("a -> b / _ # c", "line 1, column 14: nothing comes after the end"),
        ('a -> "b', "line 1, column 6: this quote is never closed"),
        ("class V = a\nclass W = a", "line 2, column 11: 'a' is already in a class"),
        ("a[suffix=s] -> b", "line 1, column 3: features need the unit tokens"),
        ("a -> b\nunit tokens", "line 2, column 1: units come before"),
        ("; nothing", "there are no rules"),
    ],
)
def test_a_syntax_error_names_its_line_and_column(strlearn, rules, message):
    assert f"rules: {message}" in strlearn.error(
        "rules compile -o m", strlearn.write("rules", rules)
    )


@pytest.mark.parametrize(
    ("classes", "message"),
    [
        ("V\ta\nW\tb a\n", "classes:2: 'a' is already in the class 'V'"),
        ("V\taei\n", "classes:1: the member 'aei' is 3 symbols"),
        ("V a e\n", "classes:1: a class is a name, a tab"),
    ],
)
def test_bad_classes_are_refused(strlearn, classes, message):
    strlearn.write("classes", classes)
    assert message in strlearn.error("rules best --classes classes", stdin=TSV)


def test_threads_do_not_change_the_model(strlearn):
    pairs = "".join(f"{w}\t{w[::-1][1:]}\n" for w in random_words(600))
    models = {
        strlearn.run(f"rules train -o - --threads {n} -", stdin=pairs).stdout for n in (1, 2, 5)
    }
    assert len(models) == 1


def test_a_textbook_insertion_draws_a_warning(strlearn):
    assert (
        b"rule 1 never applies"
        in strlearn.run("rules compile -o m -", stdin="0 -> e / # _ s").stderr
    )
    assert strlearn.run("rules compile -o m -", stdin="h -> 0\n0 -> e / # _ s").stderr == b""
    for verb in ("apply", "eval"):
        assert "unit is tokens" in strlearn.error(f"rules {verb} m", stdin=word(1, "a", "X"))
