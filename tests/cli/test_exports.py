"""Each export, read back by the tool that it is meant for."""

import json
import math
import random
import subprocess
from xml.etree import ElementTree

import kenlm
import pytest

# Tokens that mean something in one format or another, and their ARPA spellings where those differ.
AWKWARD = ['"', "\\", "\\n", "&amp;", "#", "é", "\0", "<s>", "</s>", "<unk>", "<0x41>"]
ARPA_WORDS = {
    "\0": "<0x00>",
    "<s>": "<0x3C>s>",
    "</s>": "<0x3C>/s>",
    "<unk>": "<0x3C>unk>",
    "<0x41>": "<0x3C>0x41>",
}


def sentences(seed, count, extra=()):
    """Draws from one source in which a token depends on the two and three before it."""
    draw = random.Random(seed)
    for _ in range(count):
        numbers = [0, 0, 0]
        for _ in range(draw.randint(1, 15)):
            follows = (numbers[-3] + 2 * numbers[-2] + 1) % len(AWKWARD)
            numbers.append(follows if draw.random() < 0.7 else draw.randrange(len(AWKWARD)))
        tokens = [AWKWARD[number] for number in numbers[3:]] + list(extra)
        yield tokens if not extra else draw.sample(tokens, len(tokens))


def as_lines(lists):
    return "".join(" ".join(tokens) + "\n" for tokens in lists)


def bits_by_position(strlearn, probes):
    rows = strlearn.rows("pst score m --positions --format lines", stdin=as_lines(probes))
    return [float(row[3]) for row in rows]


PROBES = [*sentences(2, 40), *sentences(3, 10, ["unseen"])]


@pytest.mark.parametrize("boundaries", [True, False])
@pytest.mark.parametrize("smoothing", ["kneser-ney", "floor"])
@pytest.mark.parametrize(
    "selection",
    [
        "auto",
        "kl",
        "ron",
        "bejerano-yona --ratio 3",
        "kl --kl-threshold 1e9",
        "auto --automaton compact",
    ],
)
def test_kenlm_gives_the_same_scores_from_arpa(strlearn, selection, smoothing, boundaries):
    options = (
        f"--select {selection} --smoothing {smoothing} --boundaries {'on' if boundaries else 'off'}"
    )
    strlearn.train(as_lines(sentences(1, 400)), f"--unit tokens --max-depth 5 {options}")
    peer = kenlm.Model(
        str(strlearn.folder / strlearn.write("m.arpa", strlearn.text("export m --to arpa")))
    )
    expected = [
        -score * math.log2(10)
        for tokens in PROBES
        for score, _, _ in peer.full_scores(
            " ".join(ARPA_WORDS.get(token, token) for token in tokens), boundaries, boundaries
        )
    ]
    assert bits_by_position(strlearn, PROBES) == pytest.approx(expected, abs=2e-5)


@pytest.mark.parametrize("smoothing", ["kneser-ney", "floor"])
def test_json_holds_all_that_scoring_needs(strlearn, smoothing):
    strlearn.train(as_lines(sentences(1, 200)), f"--unit tokens --smoothing {smoothing}")
    model = json.loads(strlearn.text("export m --to json"))
    assert set(model["alphabet"]) == set(AWKWARD)
    tree = {tuple(node["context"]): node for node in model["trees"][0]["contexts"]}
    assert len(tree) == int(strlearn.info()["contexts"])

    def probability(history, symbol):
        if history not in tree:
            return probability(history[1:], symbol)
        node = tree[history]
        if symbol in dict(node["next"]):
            return dict(node["next"])[symbol]
        if history and model["smoothing"] == "kneser-ney":
            return node["backoff"] * probability(history[1:], symbol)
        return node["backoff"] / model["outcomes"]

    expected = [
        -math.log2(probability((None, *tokens[:place]), symbol))
        for tokens in PROBES
        for place, symbol in enumerate([*tokens, None])
    ]
    assert bits_by_position(strlearn, PROBES) == pytest.approx(expected, abs=1e-5)


def test_graphviz_draws_every_context_with_its_text(strlearn):
    strlearn.train(as_lines(sentences(1, 50)), "--unit tokens --max-depth 1 --select ron")
    svg = subprocess.check_output(["dot", "-Tsvg"], input=strlearn.run("export m --to dot").stdout)
    nodes = ElementTree.fromstring(svg).findall(".//{*}g[@class='node']")
    assert len(nodes) == int(strlearn.info()["contexts"])
    titles = {node.find("{*}text").text.rsplit(" (", 1)[0] for node in nodes}
    assert {r'"\""', r'"\\"', r'"\\n"', '"&amp;"', r'"\x00"', '"<s>"', '<s> ""'} <= titles


def test_text_has_a_line_a_context(strlearn):
    options = (
        "--select bejerano-yona --smoothing floor --gamma-min 0.1 --max-depth 1 --boundaries off"
    )
    strlearn.train("aa\taa\t", f"{options} --trim off")
    assert strlearn.rows("export m")[1:] == [
        ['""', "6", r'"a" 0.633333  "\t" 0.366667'],
        [r'"\t"', "2", '"a" 0.9'],
        ['"a"', "4", r'"\t" 0.5  "a" 0.5'],
    ]


def test_an_order_that_stock_kenlm_refuses_gets_a_warning(strlearn):
    lines = "a b c d e f g h x\nz b c d e f g h y\n" * 20
    strlearn.train(lines, "--unit tokens")
    assert "max-depth 5" in strlearn.warnings("export m --to arpa")
    strlearn.train(lines, "--unit tokens --max-depth 5")
    assert strlearn.warnings("export m --to arpa") == ""


def test_views_are_exported_with_their_offsets_but_not_as_ngrams(strlearn):
    strlearn.train(">p\n" + "MKVLDE" * 20, "--alphabet protein --views 2")
    trees = json.loads(strlearn.text("export m --to json"))["trees"]
    assert [len(tree["offsets"]) for tree in trees] == [8, 8]
    assert "views" in strlearn.error("export m --to arpa")
