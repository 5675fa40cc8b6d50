"""The verbs of inflection paradigms, their input and their exports."""

import gzip
import json
import random
import subprocess
import unicodedata

import pytest
from paradigm_quality import INFLECTION, LANGUAGES, TABLE_2, find, training_files

ROWS = [
    (lemma, form, tags)
    for lemma, plural in [("Häus", "Häuser"), ("Kind", "Kinder"), ("Auto", "Autos")]
    for form, tags in [(lemma, "N;SG"), (plural, "N;PL")]
]


def lines(rows, separator="\t"):
    return "".join(separator.join(row) + "\n" for row in rows)


def learn(strlearn, content, options=""):
    return strlearn.run(
        f"paradigm train -o m {options}", strlearn.write("tables", content)
    ).stderr.decode()


def rebuilt_rows(strlearn):
    """Every training row, from the patterns and values of the JSON export."""
    return {
        (
            member["lemma"],
            "".join(p if isinstance(p, str) else member["values"][p - 1] for p in cell["pattern"]),
            cell["tags"],
        )
        for paradigm in json.loads(strlearn.text("export m --to json"))["paradigms"]
        for member in paradigm["members"]
        for cell in paradigm["cells"]
        if cell["tags"]
    }


def run_foma(strlearn, script):
    command = ["foma", "-q", "-f", strlearn.write("script", script)]
    return subprocess.check_output(command, cwd=strlearn.folder, text=True, timeout=120)


@pytest.mark.parametrize(
    "content",
    [
        lines((lemma, tags, form) for lemma, form, tags in ROWS),
        "\n".join(lines(row[1:] for row in ROWS[n : n + 2]) for n in (0, 2, 4)),
        "\n".join(lines((row[1:] for row in ROWS[n : n + 2]), "  ") for n in (0, 2, 4)),
        lines(ROWS[::2] + ROWS[1::2] + [("Kind", "Kinder", "PL;N")]),
        ("lemma,form,tags\r\n" + lines(ROWS, ",")).encode("utf-16"),
        unicodedata.normalize("NFD", lines(ROWS).replace("\n", " \n\n")),
    ],
    ids=["lemma-tags-form", "pextract", "pextract-spaces", "scattered", "csv", "nfd"],
)
def test_every_layout_gives_the_same_paradigms(strlearn, content):
    learn(strlearn, content)
    assert (
        strlearn.text("export m --to pextract")
        == "1:N,SG#1+er:N,PL\t1=Häus#1=Kind\n1:N,SG#1+s:N,PL\t1=Auto\n"
    )


def test_tables_without_tags_are_numbered_and_homographs_stay_apart(strlearn):
    learn(strlearn, "ring\nrang\n\nswim\nswam\n\nring\nringed\n")
    assert strlearn.text("export m").startswith(
        "paradigm 1, members: 2\n  x1+i+x2\t1\n  x1+a+x2\t2\n"
    )
    assert sorted(row[1] for row in strlearn.rows("paradigm inflect m --tags 2", stdin="ring")) == [
        "rang",
        "ringed",
    ]


def test_awkward_tables_rebuild_exactly(strlearn):
    rows = [
        ("dream", "dreamt", "V;PST"),
        ("dream", "dreamed", "V;PST"),
        ("dream", "dreams", "N;PL"),
        ("go", "went", "V;PST"),
        ("give up", "has given up", "V;PRF"),
        ("MP3", 'MP3+"s"#', "N;PL"),
    ]
    strlearn.run(
        "paradigm train -o m",
        strlearn.write("a", lines(rows[::2])),
        strlearn.write("b", lines(rows[1::2])),
    )
    assert rebuilt_rows(strlearn) == set(rows)
    assert (strlearn.info()["tables"], strlearn.info()["paradigms"]) == ("5", "5")
    assert strlearn.rows("paradigm inflect m", stdin="dream\tN\n") == [["dream", "dreams", "N;PL"]]
    assert "which is in the table of 'MP3'" in strlearn.error("export m --to pextract")


@pytest.mark.parametrize("unit", ["bytes", "graphemes"])
def test_other_units_inflect_too(strlearn, unit):
    learn(strlearn, lines([("x̃a", "x̃as", "PL"), ("ba", "bas", "PL")]), f"--unit {unit}")
    assert strlearn.rows("paradigm inflect m", stdin="q̃a") == [["q̃a", "q̃as", "PL"]]


def test_given_forms_steer_completion_and_cells_come_from_different_tables(strlearn):
    rows = [
        (w, w + end, tags) for w in ("ab", "cd", "ef") for end, tags in [("s", "PL"), ("sa", "DAT")]
    ]
    rows += [("gh", "ghen", "PL"), ("gh", "ghena", "DAT"), ("ij", "ijo", "VOC")]
    learn(strlearn, lines(rows))
    asked = [
        ("xy", "", "DAT"),
        ("zw", "", "DAT"),
        ("xy", "xyen", "PL"),
        ("xy", "", "VOC"),
        ("xy", "", "NEW"),
    ]
    forms = [row[1] for row in strlearn.rows("paradigm complete m", stdin=lines(asked))]
    assert forms == ["xyena", "zwsa", "xyen", "xyo", ""]


def test_a_pathological_table_is_named_and_stops_nothing(strlearn):
    chance = random.Random(1)
    rows = [("monster", "".join(chance.choices("ab", k=300)), f"C{n}") for n in range(12)]
    rows = [(rows[0][1], form, tags) for _, form, tags in rows]
    messages = learn(strlearn, lines(ROWS + rows))
    assert (
        f"tables:7: the table of '{rows[0][0][:50]}" in messages and "ran out of budget" in messages
    )
    assert rebuilt_rows(strlearn) == set(ROWS + rows) and strlearn.info()["inexact-tables"] == "1"
    assert learn(strlearn, "a" * 22 + "\n" + "a" * 11 + "b\n") == ""


@pytest.mark.parametrize("name", [*TABLE_2, *LANGUAGES])
def test_every_real_table_rebuilds_within_the_budget(strlearn, require, name):
    require(INFLECTION)
    files = (
        training_files(name)
        if name in TABLE_2
        else [find(f"{name}-train"), find(f"{name}-uncovered")]
    )
    assert strlearn.run("paradigm train -o m --ranker off", *files).stderr == b""
    text = "".join(
        (gzip.decompress(f.read_bytes()) if f.suffix else f.read_bytes()).decode() for f in files
    )
    rows = (line.split("\t") for line in unicodedata.normalize("NFC", text).splitlines() if line)
    assert rebuilt_rows(strlearn) == {
        (a, c, b) if name in TABLE_2 else (a, b, c) for a, b, c in rows
    }


def test_foma_finds_the_same_longest_subsequences(strlearn):
    chance = random.Random(3)
    tables = [["".join(chance.choices("abc", k=8)) for _ in range(3)] for _ in range(25)]
    tables += [["hole", "holst", "geholt"], ["segel", "seglen", "seglet"], ["gegründet", "gründe"]]
    learn(strlearn, "\n\n".join("\n".join(table) for table in tables))
    members = [
        m
        for p in json.loads(strlearn.text("export m --to json"))["paradigms"]
        for m in p["members"]
    ]
    ours = {member["lemma"]: "".join(member["values"]) for member in members}
    for table in tables:
        common = " & ".join(f"[{{{form}}} .o. [?|?:0]*].l" for form in table)
        size = len(ours[table[0]])
        found = run_foma(strlearn, f"regex {common} & ?^{size} ?*;\nprint words\n").split()
        assert ours[table[0]] in found and all(
            len(word) == size for word in found if word.isalpha()
        )


@pytest.mark.parametrize("name", ["de-noun", "de-verb"])
def test_foma_finds_the_same_analyses(strlearn, require, name):
    require(INFLECTION)
    strlearn.run("paradigm train -o m", find(f"{name}-train"))
    run_foma(strlearn, strlearn.text("export m --to foma") + "save stack net\n")
    forms = sorted({row[1] for row in strlearn.rows("paradigm complete m", find(f"{name}-dev"))})[
        ::12
    ]
    found = subprocess.check_output(
        ["flookup", "net"],
        cwd=strlearn.folder,
        input="\n".join(forms) + "\n",
        encoding="utf-8",
        timeout=120,
    )
    ours = strlearn.rows("paradigm analyze m --top 0", stdin="\n".join(forms))
    assert set(found.splitlines()) - {""} == {
        f"{form}\t{lemma}[{tags}]" if lemma else f"{form}\t+?" for form, lemma, tags, _ in ours
    }
