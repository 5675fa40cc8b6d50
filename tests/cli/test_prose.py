"""Running text: what `fix` mends, what it must leave alone, and `segment`."""

import json
import random
import resource
import unicodedata

import pytest
from fuzzy_quality import DICTIONARY, SPELLING
from test_fuzzy import best, hocr, learn


def fix(strlearn, text, options=""):
    return strlearn.text(f"fuzzy fix m {options}", stdin=text)


@pytest.fixture
def story(strlearn, root):
    strlearn.run("fuzzy train -o m --text", root / "docs/examples/samples/story.txt")


@pytest.mark.parametrize(
    ("case", "words", "text", "expected"),
    [
        ("fix-case", "el.txt", "ΣΟΦΙΑ ΑΓΑΠΗ ΘΑΛΑΣΣΑ", None),
        ("fix-case", "el.txt", "ΘΑΛΑΣΑ Θάλασα", "ΘΑΛΑΣΣΑ Θάλασσα"),
        ("fix-case", "tr.txt", "BİLGU İÇİM", "BİLGİ İÇİN"),
        ("fix-deletes-chinese", "words.txt", "谢谢你，大家好。", None),  # noqa: RUF001
        ("fix-elision", "words.txt", "un etang, l'etang, L’Etang", "un étang, l'étang, L’Etang"),
        ("fix-greek-sigma", "words.txt", "ΑΝΘΡΩΠΟΣ", None),
        ("fix-ligatures", "words.txt", "oﬃce oﬀer staﬀ cœur sœur", None),
        ("fix-sharp-s", "words.txt", "STRASSE REISSENDEM STRAẞE", None),
        ("fix-sharp-s", "words.txt", "REISSENDEMM", "REISSENDEM"),
        ("fix-spaces", "words.txt", "infor mation", "information"),
        ("fix-turkish-capitals", "words.txt", "İstiyorm BİLİYORM", "İstiyorum BİLİYORUM"),
    ],
)
def test_other_scripts_and_spellings(strlearn, files, case, words, text, expected):
    files(case)
    strlearn.run("fuzzy train -o m", words)
    assert fix(strlearn, text) == (expected or text)


def test_two_words_run_together_do_not_become_a_third(strlearn, files):
    files("fix-spaces")
    strlearn.run("fuzzy train -o m words.txt")
    assert fix(strlearn, "alot") in ("alot", "a lot")
    strlearn.run("fuzzy train -o m words.txt -", stdin="rarity 1\n")
    assert fix(strlearn, "ofthe") == "of the"


@pytest.mark.parametrize(
    "code",
    [
        "`strlen`",
        "``a ` strlen``",
        "`call\nstrlen`",
        "$varible ${varible} %varible%",
        "\n~~~c\nstrlen\n\nstrlen\n~~~\n",
        "\n> ```\n> strlen\n> ```\n",
        "\n\n    strlen buf\n\n",
        "<code>strlen buf</code>",
        "<script>\nstrlen buf\n</script>",
        '<a class="strlen varible strlen">',
        "<b>F</b>strlen **F**strlen wi*ht %(call)strlen `call`strlen",
        "$ strlen + varible $ {{ strlen }} \\emph{ strlen }",
        "\\begin{verbatim}\nstrlen\n\\end{verbatim}",
        "strlen=\nvarible",
        "strlen(buf) --varible my_varible [x](docs/varible.md)",
    ],
)
def test_code_is_left_alone(strlearn, files, code):
    files("fix-code")
    strlearn.run("fuzzy train -o m words.txt")
    note = (strlearn.folder / "note.md").read_text()
    assert fix(strlearn, note) == note
    assert fix(strlearn, f"wiht {code} wiht") == f"with {code} with"


def test_the_text_between_markup_is_corrected(strlearn, files):
    files("fix-code")
    strlearn.run("fuzzy train -o m words.txt")
    text = "# Wiht\n<p>wiht</p> [call wiht](wiht) ``wiht'' $5 wiht $6"
    assert fix(strlearn, text) == ("# With\n<p>with</p> [call with](wiht) ``with'' $5 with $6")


def test_german_without_umlauts_and_french_without_apostrophes(strlearn):
    learn(strlearn, "für\nfeuer\nSteuererhöhung\nc'\nest\nceste\n")
    assert fix(strlearn, "fuer Steuererhoehung cest") == "fuer Steuererhoehung c'est"


def test_a_word_seen_only_at_the_start_of_a_sentence_is_no_name(strlearn):
    strlearn.run("fuzzy train -o m --text -", stdin="Ещё день. Спасибо за день.")
    assert fix(strlearn, "день, еще день, спасибооооо") == "день, ещё день, спасибо"


def test_contractions_get_their_apostrophes(strlearn, require):
    require(SPELLING)
    strlearn.run("fuzzy train -o m", DICTIONARY, "--pairs", SPELLING / "typos-train.tsv.gz")
    assert (
        fix(strlearn, "I dont know why it isnt here; thats odd. We needn't, o'clock.")
        == "I don't know why it isn't here; that's odd. We needn't, o'clock."
    )
    assert fix(strlearn, "It’s so. I dont.") == "It’s so. I don’t."


ALPHABETS = [
    "abcßﬁœé'- ",
    "αβσςάΐᾳ",
    "aıiİIçğ",
    "жйёщ",
    "ǆŉǰſ",
    "աևբ",
    "აბგ",
    "कि्षं",
    "אבְ",
    "بی\u200cه",
    "谢你好",
    "กี่น",
    "한글자",
]
PATTERNS = [
    str.upper,
    str.lower,
    str.title,
    str.capitalize,
    str.swapcase,
    str.casefold,
    lambda word: word,
    lambda word: unicodedata.normalize("NFD", word),
    lambda word: word.replace("'", "’"),
    lambda word: word.replace("i", "İ").upper(),
]


@pytest.mark.parametrize("seed", range(2 * len(ALPHABETS)))
def test_dictionary_words_in_any_case_come_back_byte_for_byte(strlearn, seed):
    draw = random.Random(seed)
    letters = ALPHABETS[seed % len(ALPHABETS)]
    words = {"".join(draw.choices(letters, k=draw.randint(1, 7))).strip() for _ in range(300)}
    words = sorted(draw.choice([word, word, word.capitalize()]) for word in words if word)
    learn(strlearn, json.dumps({word: 2 ** draw.randrange(20) for word in words}), "--format json")
    text = "\ufeff" + "".join(
        draw.choice(PATTERNS)(word)
        + draw.choice([" ", " ", " ", ". ", ",", "\r\n", "-", " (", "—"])
        for word in draw.choices(words, k=3000)
    )
    assert fix(strlearn, text, "--changes --caution -20") == ""
    assert fix(strlearn, text) == text


@pytest.mark.usefixtures("story")
@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("The ferry left the harbuor at dawn.", "The ferry left the harbour at dawn."),
        ("We dont take the ferry.", "We don't take the ferry."),
        ("She walked tothe light house.", "She walked to the lighthouse."),
        ("A letter came form the keeper.", "A letter came from the keeper."),
        ("She filled in the form.", None),
        ("Mr. Quennell took the ferry to Tromsø, Киев and 東京.", None),
    ],
)
def test_a_sentence_gets_its_best_reading(strlearn, wrong, right):
    assert fix(strlearn, wrong) == (right or wrong)


@pytest.mark.usefixtures("story")
def test_changes_have_places_in_the_file_and_caution_weighs_against_them(strlearn):
    text = "\ufeffThe café.\r\nThe ferry left the harbuor."
    header, row = strlearn.rows("fuzzy fix m --changes --header", stdin=text)
    assert header == ["line", "offset", "old", "new", "confidence"]
    assert row[:4] == ["2", str(text.encode().index(b"harbuor")), "harbuor", "harbour"]
    (wary,) = strlearn.rows("fuzzy fix m --changes --caution 2", stdin=text)
    assert 0.5 < float(wary[4]) < float(row[4]) <= 1
    assert fix(strlearn, text, "--caution 50") == text
    assert "needs --changes" in strlearn.error("fuzzy fix m --json", status=2)


@pytest.mark.usefixtures("story")
def test_a_personal_word_is_kept_and_offered(strlearn):
    strlearn.write("own", "harbuor\nZeebrugge\n")
    assert (
        fix(strlearn, "We left the HARBUOR of Zeebruge.", "--words own")
        == "We left the HARBUOR of Zeebrugge."
    )
    kept = "A letter came form the harbuor."
    assert fix(strlearn, kept, "--word-list form --word-list harbuor") == kept
    assert fix(strlearn, "form\nharbuor\n", f"--words - {strlearn.write('text', kept)}") == kept
    assert "one file" in strlearn.error("fuzzy fix m --words own --words own", status=2)


@pytest.mark.usefixtures("story")
@pytest.mark.parametrize("unit", ["teh ferry ", "x"])
def test_a_line_of_any_length_takes_bounded_memory(strlearn, unit):
    def limit():
        resource.setrlimit(resource.RLIMIT_DATA, (30_000_000, 30_000_000))

    count = 2_000_000 if unit != "x" else 40_000_000
    fixed = strlearn.text("fuzzy fix m --threads 1", stdin=unit * count, preexec_fn=limit)
    assert fixed == unit.replace("teh", "the") * count


@pytest.mark.usefixtures("story")
def test_spaces_are_put_in(strlearn):
    lines = "theferryleftatdawn\n\nTheKeeper'sletter,please.Wetook12letters\n"
    assert strlearn.text("fuzzy segment m", stdin=lines) == (
        "the ferry left at dawn\n\nThe Keeper's letter, please. We took 12 letters\n"
    )


@pytest.mark.usefixtures("story")
@pytest.mark.parametrize(
    "address",
    ["https://theferry.example/atdawn2go", "www.theferry.example", "<thekeeper@a.example>"],
)
def test_no_space_is_put_into_an_address_that_stands_apart(strlearn, address):
    lines = f"theferry {address} leftatdawn\n{address} theferry\ntheferry {address}\n"
    assert strlearn.text("fuzzy segment m", stdin=lines) == (
        f"the ferry {address} left at dawn\n{address} the ferry\nthe ferry {address}\n"
    )
    assert " " in strlearn.text("fuzzy segment m", stdin=address)


def test_a_dictionary_alone_segments_chinese(strlearn, files):
    files("fix-deletes-chinese")
    strlearn.run("fuzzy train -o m words.txt")
    assert strlearn.text("fuzzy segment m", stdin="我们谢谢大家") == "我们 谢谢 大家\n"


@pytest.mark.usefixtures("story")
def test_an_ocr_word_follows_its_neighbours(strlearn):
    groups = [{"f": 90}, {"e": 50, "r": 48, "o": 48}, {"e": 50, "r": 48, "o": 48}, {"m": 90}]

    def read(before, after):
        sure = [[(word, 96, []) for word in side.split()] for side in (before, after)]
        return best(strlearn, hocr(*sure[0], ("feem", 40, groups), *sure[1]))[len(sure[0])]

    assert read("letter came", "the keeper") == "from"
    assert read("in the", "again.") == "form"
    assert best(strlearn, hocr(("walked", 96, []), ("tothe", 60, []))) == ["walked", "to the"]


def test_a_word_that_the_engine_was_sure_of_stays(strlearn, files, require):
    require(SPELLING)
    files("hocr-sure-word-changed")
    strlearn.run("fuzzy train -o m", DICTIONARY, "--pairs", SPELLING / "ocr-pairs-train.tsv.gz")
    assert best(strlearn, "", "page.hocr") == ["if", "fell"]
    assert best(strlearn, hocr(("if", 85, [{"i": 90, "l": 9}, {"f": 90, "t": 9}]))) != ["is"]
    assert best(strlearn, hocr(("fuch", 85, []))) == ["such"]


def test_compounds_that_the_text_is_full_of_are_not_split(strlearn):
    draw = random.Random(1)
    nouns = ["".join(draw.choices("bdgklmnrst", k=2)).join("aeo") + end for end in "nrst" * 50]

    def sentence():
        count = draw.choice([1, 1, 1, 2])
        return f"Sie sah {draw.choice(['', ' ', ' ']).join(draw.sample(nouns, count))} dort.\n"

    strlearn.run("fuzzy train -o m --text -", stdin="".join(sentence() for _ in range(8000)))
    changes = strlearn.rows("fuzzy fix m --changes", stdin="".join(sentence() for _ in range(2000)))
    assert len(changes) < 20


def test_text_that_cannot_be_learned_from_is_refused(strlearn):
    train = "fuzzy train -o m --text -"
    assert "has no words" in strlearn.error(train, stdin="12 + 3\n")
    assert "input:2: invalid UTF-8" in strlearn.error(train, stdin=b"a\n\xff")
    assert "chars or graphemes" in strlearn.error(f"{train} --unit bytes", stdin="a", status=2)
