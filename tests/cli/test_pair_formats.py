"""Lexicons and tagged text give the model that the same pairs give as a plain table."""

import pytest

LEXICON = [("bat", "B AE1 T"), ("bat", "B AA1 T"), ("o'tab", "OW1 T AE1 B")]
SENTENCES = [
    [("the", "DET"), ("1/2", "NUM"), ("#", "SYM")],
    [("we", "PRON"), ('"', "PUNCT"), (",", "PUNCT")],
    [("we", "PRON"), ("fish", "VERB")],
]


def learned(strlearn, content, options=""):
    warnings = strlearn.warnings(f"rules train -o m {options}", strlearn.write("file", content))
    return strlearn.text("export m"), strlearn.info()["pairs"], warnings


def vertical(line, start=""):
    return "".join(
        start + "".join(line.format(n + 1, *token) for n, token in enumerate(each)) + "\n"
        for each in SENTENCES
    )


@pytest.mark.parametrize(
    "content",
    [
        ";;; a comment\nbat  B AE1 T\nbat(1)  B AA1 T\no'tab  OW1 T AE1 B\n",
        "bat B AE1 T\nbat(2) B AA1 T # old\no'tab OW1 T AE1 B\n",
        "bat 1.0 B AE1 T\nbat 0.5 B AA1 T\no'tab 1.0 OW1 T AE1 B\n",
        "bat\t1\t0.1\t1.0\t1.0\tB AE1 T\nbat\t0.5\tB AA1 T\no'tab\tOW1 T AE1 B\n",
    ],
    ids=["cmudict 0.7", "cmudict", "kaldi", "mfa"],
)
def test_a_lexicon_is_words_and_phones(strlearn, content):
    table = "".join(f"{word}\t{phones}\n" for word, phones in LEXICON)
    assert learned(strlearn, content) == learned(strlearn, table, "--target-unit tokens")


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (vertical("{1}\t{2}\n"), ""),
        (vertical("{1} {2}\n"), ""),
        (vertical("{1}\t{2}\n", "# sent_id = 1\n"), ""),
        ("-DOCSTART- -X- O\n\n" + vertical("{1} x {2}\n"), ""),
        (vertical("{0}\t{1}\t{2}\n"), ""),
        (vertical("{1} {2} O\n"), "--columns source=1,target=2"),
        ("".join(" ".join(f"{w}/{t}" for w, t in each) + "\n" for each in SENTENCES), ""),
    ],
    ids=["tabs", "spaces", "comments", "conll-2003", "numbered", "chosen", "slash"],
)
def test_tagged_tokens_make_sentences(strlearn, content, options):
    table = "".join("\t".join(map(" ".join, zip(*each, strict=True))) + "\n" for each in SENTENCES)
    expected = learned(strlearn, table, "--unit tokens --quoting off")
    assert learned(strlearn, content, options)[:2] == expected[:2]


def test_respellings_with_blank_lines_stay_pairs(strlearn):
    assert learned(strlearn, "vnd\tund\nſie\tsie\n\ndoch\tdoch\nſeind\tsind\n\n")[1:] == ("4", "")


def test_tags_without_sentences_draw_a_hint(strlearn):
    table = "".join(f"word{n}\t{'NV'[n % 2]}\n" for n in range(40))
    assert "file:1: the targets look like tags" in learned(strlearn, table)[2]


def test_too_many_uneven_pairs_end_tagging_with_a_warning(strlearn):
    table = "".join(f"the word{n}\tDET{' NOUN' * (n % 2 == 0)}\n" for n in range(20))
    assert "file:2: tagging is off" in learned(strlearn, table, "--unit tokens")[2]


def test_a_token_a_line_is_answered_line_for_line(strlearn):
    content = vertical("{1}\t{2}\n") + "\nNew York\tPROPN\n"
    learned(strlearn, content)
    assert strlearn.text("rules apply m file") == content


def test_any_declared_column_of_conllu_plus_is_learned_and_written(strlearn):
    declaration = "# global.columns = FORM PARSEME:MWE ID\n"
    content = declaration + vertical("{1}\t{2}\t{0}\n")
    learned(strlearn, content, "--column parseme:mwe")
    strlearn.write("rules", strlearn.text("export m"))
    strlearn.run("rules compile -o m rules")
    assert strlearn.info()["column"] == "PARSEME:MWE"
    assert strlearn.text("rules apply m", stdin=declaration + vertical("{1}\t_\t{0}\n")) == content
    message = strlearn.error("rules train -o m file", status=2)
    assert "file:2: there is no column 'UPOS'" in message and "PARSEME:MWE" in message


def test_each_correction_after_an_arrow_is_a_pair(strlearn):
    content = "teh->the\nwich -> which, witch,\nclas->class, disabled because of name clash\n"
    table = "teh\tthe\nwich\twhich\nwich\twitch\nclas\tclass\n"
    assert learned(strlearn, content) == learned(strlearn, table)
