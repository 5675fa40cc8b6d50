"""Layouts, size budgets, and models of earlier formats."""

import random
import shutil

import pytest

ASK = {
    "pst": ["pst score --positions --label ünter", "pst classify --top 0"],
    "bytes": ["pst score", "pst predict --top 0"],
    "index": ["index repeats"],
    "rules": ["rules apply --explain"],
    "tagger": ["rules apply"],
    "paradigm": ["paradigm inflect", "paradigm analyze"],
    "fuzzy": ["fuzzy correct --top 3"],
}


@pytest.mark.parametrize("name", ASK)
def test_a_model_of_format_1_converts_and_answers_as_before(strlearn, root, name):
    shutil.copy(root / f"tests/cases/format-1/{name}.stl", strlearn.folder / "old")
    strlearn.run("convert old -o m")
    assert strlearn.info()["format-version"] == "2"
    for command in ASK[name]:
        old, new = (
            strlearn.run(command, model, stdin="the cat\nsing\nabracadabra\n").stdout
            for model in ("old", "m")
        )
        assert old and old == new
    if name != "index":
        assert strlearn.run("export old").stdout == strlearn.run("export m").stdout


def test_rounding_an_old_model_is_announced_and_can_be_avoided(strlearn, root):
    shutil.copy(root / "tests/cases/eight-labels-1.0.stl", strlearn.folder / "old")

    def bits(model):
        rows = strlearn.rows("pst classify --top 0", model, stdin="the other cat\n")
        return {row[1]: float(row[2]) for row in rows}

    assert "rounded by up to 0.05%" in strlearn.warnings("convert old -o rounded")
    assert bits("rounded") != bits("old") == pytest.approx(bits("rounded"), abs=0.002)
    assert strlearn.warnings("convert old -o ready --layout ready") == ""
    assert strlearn.warnings("convert ready -o exact") == ""
    assert bits("exact") == bits("old")


def test_a_ready_model_can_be_mapped_and_made_small_again(strlearn):
    small = strlearn.train("to be or not to be\n")
    scores = strlearn.text("pst score m", stdin="not to\n")
    strlearn.run("convert m -o ready --layout ready")
    assert dict(strlearn.rows("info ready"))["layout"] == "ready"
    assert strlearn.text("pst score ready --map on", stdin="not to\n") == scores
    assert len(strlearn.run("convert ready -o -").stdout) == len(small)


def test_a_layout_is_for_sequence_models_alone(strlearn, root):
    model = root / "tests/cases/format-1/fuzzy.stl"
    assert "kind 'pst'" in strlearn.error("convert -o m --layout ready", model, status=2)


def test_a_size_is_met_or_refused(strlearn):
    words = random.Random(1).choices([f"{number:b}x{number}" for number in range(900)], k=9000)
    assert len(strlearn.train(" ".join(words))) > 8000
    assert 3600 < len(strlearn.train(" ".join(words), "--max-size 4k")) <= 4000
    assert "too small" in strlearn.error("pst train -o m corpus --max-size 100", status=2)
    assert "max-size" in strlearn.error("pst train -o m corpus --max-size lots", status=2)


def test_an_automaton_out_of_proportion_is_stored_with_a_warning(strlearn):
    strlearn.write("corpus", (" ".join(map(str, range(2500))) + "\n") * 2)
    options = "--unit tokens --automaton dense --select kl --kl-threshold 1"
    assert "the file holds it" in strlearn.warnings(f"pst train -o m corpus {options}")
    assert strlearn.info()["layout"] == "ready"
    assert strlearn.rows("pst predict m", stdin="7 8\n")[0][1] == "9"
