"""Pages in hOCR, ALTO and PAGE, written by hand and by Tesseract."""

import os
import re
import subprocess
import unicodedata

import pytest


def corrected(strlearn, page, words="cat\ncot\nmüller\n"):
    strlearn.run("fuzzy train -o m -", stdin=words)
    return [row[1] for row in strlearn.rows("fuzzy correct m", stdin=page)]


def word(text, confidence=99):
    return f"<span class='ocrx_word' title='x_wconf {confidence}'>{text}</span>"


def test_html_need_not_be_xml(strlearn):
    page = f"""<!DOCTYPE HTML><HTML><title>a <b</title><script>if (a<b) "{word("no")}"</script>
<!-- {word("no")} --><P>{"<p>" * 300}<SPAN CLASS=ocrx_word TITLE="x_wconf 99"><b>AT&T</SPAN>
{word("&#x31;&#50;&#150;3&frac12")}<img src=x>{word("1<2")}</b>"""
    assert corrected(strlearn, page) == ["AT&T", "12–3½", "1<2"]


@pytest.mark.parametrize(
    "page",
    [
        f"<html><meta charset=iso-8859-1>{word('Müller')}",
        '<?xml version="1.0" encoding="ISO-8859-1"?><alto><String CONTENT="Müller"/></alto>',
    ],
    ids=["hocr", "alto"],
)
@pytest.mark.parametrize("encoding", ["latin-1", "utf-8", "utf-16"])
def test_a_declared_encoding_holds_unless_the_file_was_converted(strlearn, page, encoding):
    assert corrected(strlearn, page.encode(encoding)) == ["Müller"]


def equivalent(text, more=""):
    return f"<TextEquiv {more}><Unicode>{text}</Unicode></TextEquiv>"


# Each reads "cxt", and offers one other letter or word.
OFFERS = {
    "del": "<html>" + word("<ins>cxt</ins><del>c{}t</del>", 40),
    "del in a word": "<html>" + word("c<b class=alternatives><ins>x</ins> <del>{}</del></b>t", 40),
    "alto reading": '<alto><String CONTENT="cxt"><ALTERNATIVE>c{}t</ALTERNATIVE></String></alto>',
    "alto glyph": '<a:alto xmlns:a="x"><a:String CONTENT="cxt" CC="090"><a:Glyph CONTENT="c"/>'
    '<a:Glyph CONTENT="x" GC="0.5"><a:Variant CONTENT="{}" VC="0.4"/></a:Glyph>'
    '<a:Glyph CONTENT="t"/></a:String></a:alto>',
    "page reading": "<PcGts><TextLine><Word>"
    + equivalent("c{}t", 'index="2"')
    + equivalent("cxt", 'index="1"')
    + f"</Word>{equivalent('cxt')}</TextLine></PcGts>",
    "page glyph": f"<PcGts><Word><Glyph>{equivalent('c')}</Glyph><Glyph>"
    + equivalent("x", 'conf="0.5"')
    + equivalent("{}", 'conf="0.4"')
    + f"</Glyph><Glyph>{equivalent('t')}</Glyph></Word></PcGts>",
}


@pytest.mark.parametrize("page", OFFERS)
@pytest.mark.parametrize("letter", "ao")
def test_the_engines_other_choices_decide(strlearn, page, letter):
    assert corrected(strlearn, OFFERS[page].format(letter)) == [f"c{letter}t"]


def test_each_half_of_a_hyphenated_word_stands_for_the_whole(strlearn):
    halves = "".join(
        f'<String CONTENT="{text}" SUBS_TYPE="HypPart{n}" SUBS_CONTENT="müller"/>'
        for n, text in [(1, "mül"), (2, "ler")]
    )
    assert corrected(strlearn, f"<alto>{halves}</alto>") == ["müller"] * 2


def test_a_page_of_lines_is_split_once(strlearn):
    text = equivalent("cat cott")
    page = f'<PcGts><TextRegion><TextLine id="l">{text}</TextLine>{text}</TextRegion></PcGts>'
    assert corrected(strlearn, page) == ["cat", "cot"]
    assert "this text has no Word" in strlearn.warnings("fuzzy correct m", stdin=page)


@pytest.mark.parametrize(
    "page", [f"<html><div>{word('cat')}", '<alto><String CONTENT="cat"/>'], ids=["hocr", "alto"]
)
def test_a_page_that_is_cut_short_gives_its_words_and_then_an_error(strlearn, page):
    strlearn.run("fuzzy train -o m -", stdin="cat")
    done = strlearn.run("fuzzy correct m", stdin=page, status=1)
    assert b"\tcat\t" in done.stdout and b"is the file cut short?" in done.stderr


TEXTS = {
    "heb": "הילדים הלכו לבית הספר בבוקר וחזרו הביתה אחרי הצהריים",
    "ara": "ذهب الأطفال إلى المدرسة في الصباح وعادوا إلى البيت بعد الظهر",
    "hin": "बच्चे सुबह विद्यालय गए और दोपहर के बाद घर लौट आए",
    "ben": "ছেলেরা সকালে বিদ্যালয়ে গেল এবং দুপুরের পরে বাড়ি ফিরল",
    "tam": "குழந்தைகள் காலையில் பள்ளிக்கு சென்று மாலையில் வீடு திரும்பினர்",
}


def read_rendered(strlearn, language):
    strlearn.write("text", TEXTS[language])
    for command in (
        ["pango-view", "-q", "--font=Noto Sans 28", "--margin=30", "-o", "page.png", "text"],
        f"tesseract page.png page -l {language} --psm 7 -c lstm_choice_mode=2 hocr alto".split(),
    ):
        environment = os.environ | {"OMP_THREAD_LIMIT": "1", "LC_ALL": "C.UTF-8"}
        subprocess.run(
            command, cwd=strlearn.folder, env=environment, check=True, capture_output=True
        )
    return (strlearn.folder / "page.hocr").read_text()


def neighbours(text):
    """Words that a misplaced choice would favour: with a different letter from another place."""
    return {
        text[:at] + other + text[at + 1 :]
        for at, own in enumerate(text)
        for other in text
        if unicodedata.normalize("NFD", own)[0] != unicodedata.normalize("NFD", other)[0]
    }


@pytest.mark.parametrize("unit", ["chars", "graphemes"])
@pytest.mark.parametrize("language", TEXTS)
def test_tesseracts_choices_stay_with_their_letters(strlearn, require, language, unit):
    require("tesseract", "pango-view")
    page = read_rendered(strlearn, language)
    read = [
        unicodedata.normalize("NFC", text.strip())
        for text in re.findall(r"class='ocrx_word'[^>]*>([^<]*)", page)
    ]
    bare = [text.strip("\u200c\u200e\u200f") for text in read]
    assert len(set(bare) & set(unicodedata.normalize("NFC", TEXTS[language]).split())) >= 5
    # The engine is made unsure, and each word that it read is rare beside its neighbours.
    rivals = set().union(*map(neighbours, bare)) - set(bare)
    words = "".join(
        f"{text}\t{20 if text in rivals else 1}\n" for text in sorted(rivals | set(bare))
    )
    strlearn.run(f"fuzzy train -o m --unit {unit} -", stdin=words)
    unsure = re.sub(r"x_wconf \d+", "x_wconf 60", page)
    assert [row[1] for row in strlearn.rows("fuzzy correct m", stdin=unsure)] == read
    assert [row[1] for row in strlearn.rows("fuzzy correct m page.xml")] == read


def test_the_halves_of_a_broken_word_stay_as_they_are(strlearn):
    page = "<html>" + "".join(word(text, 60) for text in ("informa-", "tion", "tion"))
    assert corrected(strlearn, page, "informal\nlion\n") == ["informa-", "tion", "lion"]


@pytest.mark.parametrize(
    "page",
    [
        f"<html>{word('1 1/2')}",
        '<PcGts><Word><TextEquiv conf="1"><Unicode>1 1/2</Unicode></TextEquiv></Word></PcGts>',
        '<PcGts><Word><TextEquiv conf="1"><PlainText>1 1/2</PlainText><Unicode/></TextEquiv>'
        "</Word></PcGts>",
    ],
)
def test_a_space_inside_a_word_is_not_lost(strlearn, page):
    assert corrected(strlearn, page) == ["1", "1/2"]
