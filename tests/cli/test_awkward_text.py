"""Text that means something in an output format stays text. Suffix trees and rules are in
test_exports.py and test_rule_exports.py."""

import csv
import io
import json
import re
import subprocess

import pytest

AWKWARD = ['"', "\\", "%", "#", "0", "_", "->", "+", "1", ":", "[", "@", "\t", "\0", "\n"]


def quoted(rows):
    return "".join(",".join('"' + c.replace('"', '""') + '"' for c in row) + "\n" for row in rows)


def unescaped(cell):
    return re.sub(r"\\(.)", lambda m: {"t": "\t", "n": "\n", "r": "\r", "\\": "\\"}[m[1]], cell)


def forms_of(marks):
    return [[f"x{mark}y", f"x{mark}y{mark}s", "PL"] for mark in marks]


def test_a_dictionary_keeps_its_words_in_json_and_in_rows(strlearn):
    words = sorted(f"a{mark}z" for mark in AWKWARD)
    strlearn.run("fuzzy train -o m --counts off", strlearn.write("w.csv", quoted(zip(words))))
    assert [word for word, _ in json.loads(strlearn.text("export m --to json"))["words"]] == words
    assert [unescaped(row[1]) for row in strlearn.rows("fuzzy correct m w.csv")] == words
    lines = strlearn.text("fuzzy correct m w.csv --json").split("\n")[:-1]
    assert [json.loads(line)["word"] for line in lines] == words


def test_paradigms_keep_their_forms_in_json_and_in_rows(strlearn):
    forms = forms_of(AWKWARD)
    strlearn.run("paradigm train -o m", strlearn.write("f.csv", quoted(forms)))
    exported = json.dumps(json.loads(strlearn.text("export m --to json")))
    assert all(json.dumps(mark + "s") in exported for mark in AWKWARD)
    strlearn.write("gaps.csv", quoted([lemma, "", tags] for lemma, _, tags in forms))
    rows = strlearn.rows("paradigm complete m gaps.csv")
    assert [list(map(unescaped, row[:3])) for row in rows] == forms


def test_foma_analyses_awkward_forms(strlearn):
    forms = forms_of(AWKWARD[:-3])
    strlearn.run("paradigm train -o m", strlearn.write("f.csv", quoted(forms)))
    strlearn.write("script", strlearn.text("export m --to foma") + "save stack net\n")
    subprocess.run(["foma", "-q", "-f", "script"], cwd=strlearn.folder, check=True)
    for lemma, form, _ in forms:
        found = subprocess.check_output(
            ["flookup", "-x", "net"], cwd=strlearn.folder, input=form + "\n", text=True
        )
        assert any(line.startswith(lemma) and "PL" in line for line in found.split("\n")), form


@pytest.mark.parametrize("word", ["=1+1", "+1", "-1", "@SUM(A1)", '"=1'])
def test_a_formula_is_guarded_for_spreadsheets_alone(strlearn, word):
    strlearn.run("rules compile -o m -", stdin="z -> y")
    assert strlearn.rows("rules apply m", stdin=word) == [[word, word]]
    guarded = strlearn.text("rules apply m --spreadsheet", stdin=f"{word}\nplain\n")
    cells = list(csv.reader(io.StringIO(guarded), delimiter="\t"))
    assert cells == [["'" + word] * 2, ["plain"] * 2]
