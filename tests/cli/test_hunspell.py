"""Hunspell dictionaries, against hand calculations and against hunspell itself."""

import ctypes.util
import itertools
import random
import re
import shutil
from pathlib import Path

import pytest
from pst_quality import SEQUENCES

DEBIAN = Path("/usr/share/hunspell")


def expand(strlearn, affixes, stems, encoding="utf-8"):
    strlearn.write("a.aff", affixes.encode(encoding))
    strlearn.write("a.dic", f"{len(stems)}\n{chr(10).join(stems)}\n".encode(encoding))
    strlearn.run("fuzzy train -o m a.dic")
    return set(strlearn.words())


def accepted(dictionary, words):
    """Asks the library, since the program first cuts its input at signs such as "₂"."""
    library = ctypes.CDLL(ctypes.util.find_library("hunspell-1.7"))
    library.Hunspell_create.restype = ctypes.c_void_p
    files = [f"{dictionary}.{kind}".encode() for kind in ("aff", "dic")]
    speller = ctypes.c_void_p(library.Hunspell_create(*files))
    good = {word for word in words if library.Hunspell_spell(speller, word.encode())}
    library.Hunspell_destroy(speller)
    return good


@pytest.mark.parametrize(
    ("settings", "prefix", "suffix", "flags"),
    [
        ("", "P", "S", "PS"),
        ("FLAG long", "Pa", "Pb", "PaPb"),
        ("FLAG num", "1", "300", "300,1"),
        ("FLAG UTF-8", "é", "è", "éè"),
        ("AF 2\nAF S\nAF PS", "P", "S", "2"),
    ],
)
def test_each_type_of_flag_gives_the_cross_product(strlearn, settings, prefix, suffix, flags):
    affixes = f"""SET UTF-8\n{settings}
PFX {prefix} Y 1\nPFX {prefix} 0 re .
SFX {suffix} Y 2\nSFX {suffix} y ied [^aeiou]y\nSFX {suffix} 0 ed [aeiou]y\n"""
    found = expand(strlearn, affixes, [f"try/{flags}", f"play/{flags} po:verb", "a\\/b"])
    assert found == {
        "try",
        "retry",
        "tried",
        "retried",
        "play",
        "replay",
        "played",
        "replayed",
        "a/b",
    }


@pytest.mark.parametrize(
    ("name", "encoding", "stem", "ending"),
    [("ISO8859-1", "latin-1", "größ", "é"), ("microsoft-cp1251", "cp1251", "кот", "ы")],
)
def test_set_names_the_encoding_of_both_files(strlearn, name, encoding, stem, ending):
    affixes = f"SET {name}\nSFX {ending} Y 1\nSFX {ending} 0 {ending} {stem[-1]}\n"
    assert expand(strlearn, affixes, [f"{stem}/{ending}"], encoding) == {stem, stem + ending}


def test_flags_that_take_words_away(strlearn):
    affixes = """NEEDAFFIX n\nFORBIDDENWORD f\nONLYINCOMPOUND o\nCIRCUMFIX c\nCOMPOUNDFLAG k
SFX S Y 1\nSFX S 0 s .
SFX T Y 1\nSFX T 0 t/cG .
PFX G Y 1\nPFX G 0 ge/c .\n"""
    stems = ["pant/Sn", "foot/S", "foots/f", "fugen/oS", "mach/T"]
    assert expand(strlearn, affixes, stems) == {"pants", "foot", "mach", "gemacht"}
    assert "a.aff:5: compounds are not expanded" in strlearn.warnings("fuzzy train -o m a.dic")


def test_complex_prefixes_come_in_two_levels(strlearn):
    affixes = "COMPLEXPREFIXES\nPFX A Y 1\nPFX A a xy/B ab\nPFX B Y 1\nPFX B 0 z .\n"
    assert expand(strlearn, affixes, ["abc/A"]) == {"abc", "xybc", "zxybc"}


def test_a_malformed_rule_is_refused_with_its_line(strlearn):
    strlearn.write("a.aff", "SFX S Y 1\nSFX S 0 s [ab\n")
    assert "a.aff:2: a '['" in strlearn.error("fuzzy train -o m", strlearn.write("a.dic", "1\na\n"))


def test_an_expansion_past_the_limit_is_refused(strlearn):
    rules = "".join(f"SFX S 0 x{number}/S .\n" for number in range(1000))
    strlearn.write("a.aff", f"SFX S Y 1000\n{rules}")
    strlearn.write("a.dic", "99\n" + "".join(f"w{number}/S\n" for number in range(99)))
    assert "more than 16777216 forms" in strlearn.error("fuzzy train -o m a.dic")
    assert "more than 50 forms" in strlearn.error("fuzzy train -o m a.dic --max-forms 50")


def random_dictionary(chance):
    def text(fewest, most):
        return "".join(chance.choices("ab", k=chance.randint(fewest, most)))

    def flags(choices):
        return "/" + "".join(chance.sample(choices, chance.randint(1, 2)))

    affixes = "SET UTF-8\nNEEDAFFIX n\n"
    # A prefix and a suffix never allow each other.
    after_prefix, after_suffix = chance.choice([("Sz", "Tz"), ("yz", "TPz")])
    for kind, flag, follows in [
        ("PFX", "P", after_prefix),
        ("SFX", "S", after_suffix),
        ("SFX", "T", "Pz"),
    ]:
        affixes += f"{kind} {flag} {chance.choice('YYN')} 2\n"
        for _ in range(2):
            strip = text(0, 1)
            condition = strip or chance.choice([".", "a", "[^a]", "[ab]b"])
            affixes += f"{kind} {flag} {strip or 0} {text(1, 2)}{flags(follows)} {condition}\n"
    return affixes, [text(2, 3) + flags("PSTn") for _ in range(3)] + ["aaaaaa"]


@pytest.mark.parametrize("seed", range(40))
def test_random_affixes_give_just_the_words_that_hunspell_accepts(strlearn, require, seed):
    require("hunspell")
    found = expand(strlearn, *random_dictionary(random.Random(seed)))
    every = [
        "".join(word) for size in range(1, 10) for word in itertools.product("ab", repeat=size)
    ]
    assert found == accepted(strlearn.folder / "a", every)


@pytest.mark.parametrize("language", ["en_US", "de_DE", "fr", "es_ES"])
@pytest.mark.parametrize("step", [17, pytest.param(1, marks=pytest.mark.full)])
def test_hunspell_accepts_the_words_of_debians_dictionaries(strlearn, require, language, step):
    require("hunspell", DEBIAN / f"{language}.dic")
    shutil.copy(DEBIAN / f"{language}.aff", strlearn.folder / "a.aff")
    lines = (DEBIAN / f"{language}.dic").read_bytes().splitlines(keepends=True)
    strlearn.run("fuzzy train -o m", strlearn.write("a.dic", b"".join(lines[::step])))
    words = strlearn.words()
    assert len(words) > len(lines) / step
    assert len(accepted(DEBIAN / language, words)) >= 0.999 * len(words)


def test_english_has_the_words_that_hunspell_accepts_in_real_text(strlearn, require):
    require("hunspell", DEBIAN / "en_US.dic", SEQUENCES / "text")
    strlearn.run("fuzzy train -o m", DEBIAN / "en_US.dic")
    text = " ".join(file.read_text("latin-1") for file in (SEQUENCES / "text").iterdir())
    good = accepted(DEBIAN / "en_US", set(re.findall(r"\b[a-z]+\b", text)))
    assert len(good) > 10_000 and len(good & set(strlearn.words())) >= 0.999 * len(good)
