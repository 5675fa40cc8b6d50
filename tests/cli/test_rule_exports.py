"""Exported rules, read back by the compiler and by foma."""

import json
import random
import subprocess

import pytest
from rules_quality import PAIRS

AWKWARD = [
    '"',
    "\\",
    "%",
    "#",
    "0",
    "_",
    "-",
    ">",
    "<",
    ";",
    "?",
    "+",
    "[",
    "|",
    "~",
    "/",
    "@",
    "é",
]


def outputs(strlearn, words, model="m"):
    rows = strlearn.text(f"rules apply {model} --json --format pairs", stdin="\n".join(words))
    return [json.loads(row)["output"] for row in rows.split("\n")[:-1]]


def foma_outputs(strlearn, words):
    strlearn.write("script", strlearn.text("export m --to foma") + "save stack net\n")
    subprocess.run(
        ["foma", "-q", "-f", "script"],
        cwd=strlearn.folder,
        check=True,
        timeout=120,
        capture_output=True,
    )
    found = subprocess.check_output(
        ["flookup", "-i", "-x", "-w", "", "net"],
        cwd=strlearn.folder,
        input="\n".join(words) + "\n",
        encoding="utf-8",
    )
    return found.split("\n")[:-1]


def learn_noise(strlearn, symbols, joint, options):
    """Learns many rules from nonsense, and returns new inputs."""
    chance = random.Random(3)

    def string(length):
        return joint.join(chance.choices(symbols, k=length))

    lengths = [chance.randint(1, 5) for _ in range(25)]
    slack = 0 if "family" in options or "tagging on" in options else 1
    pairs = "".join(f"{string(n)}\t{string(n + chance.randint(0, slack))}\n" for n in lengths)
    strlearn.run(f"rules train -o m --delimiter tab {options}", strlearn.write("pairs", pairs))
    assert int(strlearn.info()["rules"]) > 5
    sources = [pair.split("\t")[0] for pair in pairs.split("\n")[:-1]]
    return sources + [string(chance.randint(1, 7)) + joint + "z" * (n % 2) for n in range(200)]


@pytest.mark.parametrize(
    ("symbols", "joint", "options"),
    [
        ([*AWKWARD, "\0", " ", "\u0301", "\u00a0"], "", "--trim off"),
        ([*AWKWARD, "\0", "é"], "", "--unit bytes"),
        (
            [*AWKWARD, "->", "class", "start", "unknown", "a->b", "V"],
            " ",
            "--unit tokens --min-score 1",
        ),
        (
            ["a;", 'b"', "[x]", "<y>", "#1", "0", "İ", "a=b", "b|", "-", "->"],
            " ",
            "--unit tokens --tagging on --min-score 1",
        ),
    ],
    ids=["chars", "bytes", "tokens", "tagging"],
)
def test_the_text_compiles_to_the_same_rules(strlearn, symbols, joint, options):
    words = learn_noise(strlearn, symbols, joint, options)
    text = strlearn.text("export m")
    strlearn.run("rules compile -o again", strlearn.write("rules", text))
    assert outputs(strlearn, words, "again") == outputs(strlearn, words)
    assert strlearn.text("export again") == text
    assert json.loads(strlearn.text("export m --to json"))["rules"]


@pytest.mark.parametrize(
    ("symbols", "joint", "options"),
    [
        (AWKWARD, "", "--min-score 1 --max-rules 25"),
        ("abc", "", "--max-rules 12"),
        ("abc", "", "--family plain --max-rules 8"),
        ("abc", "", "--family left --classes classes --max-rules 8"),
        (
            ["a", "b", "ts", "Start", '"x', "0"],
            " ",
            "--unit tokens --min-score 1 --max-rules 15 --classes classes",
        ),
    ],
    ids=["awkward", "exceptions", "plain", "left", "tokens"],
)
def test_foma_agrees_on_nonsense(strlearn, symbols, joint, options):
    strlearn.write("classes", "V\ta b\n")
    words = [word.strip() for word in learn_noise(strlearn, symbols, joint, options)]
    assert foma_outputs(strlearn, words) == outputs(strlearn, words)


@pytest.mark.parametrize("language", ["fre", "hun"])
def test_foma_agrees_on_real_words(strlearn, require, language):
    require(PAIRS)
    strlearn.run(
        "rules train -o m --target-unit tokens --max-rules 60", PAIRS / f"g2p/{language}_train.tsv"
    )
    lines = (PAIRS / f"g2p/{language}_dev.tsv").read_text().splitlines()
    words = [line.split("\t")[0] for line in lines] + ["łódź x"]
    assert foma_outputs(strlearn, words) == outputs(strlearn, words)


def test_a_symbol_that_foma_cannot_hold_is_named(strlearn):
    strlearn.run("rules compile -o m", strlearn.write("rules", 'a -> "\\x00"'))
    done = strlearn.run("export m --to foma", status=1)
    assert done.stdout == b"" and rb"foma cannot hold the symbol '\x00'" in done.stderr
