"""The columns, escapes and exit statuses that scripts rely on."""

import json
import math
import os
import pty
import random
import resource
import select
import signal
import subprocess

import pytest

BY_HAND = "--select bejerano-yona --smoothing floor --gamma-min 0.1 --max-depth 1 --boundaries off"


def test_score_has_seven_columns_with_nine_digits(strlearn):
    strlearn.train("aabaab", BY_HAND)
    header, row = strlearn.rows("pst score m --header", stdin="\nabba\n")
    assert " ".join(header) == (
        "id symbols bits bits_per_symbol worst_bits worst_position unknown_symbols"
    )
    bits = -math.log2((4 / 6 * 0.8 + 0.1) * 0.5 * 0.1 * 0.9)
    assert [float(cell) for cell in row] == pytest.approx(
        [2, 4, bits, bits / 4, math.log2(10), 3, 0]
    )
    assert strlearn.rows("pst predict m", stdin="\n") == [["", "a", "0.633333333"]]


def test_positions_add_up_to_the_total(strlearn):
    strlearn.train(">x\nACGTTGCA\n", "--alphabet dna")
    rows = strlearn.rows("pst score m --positions", stdin=">r\nacNe\n")
    assert [row[4] for row in rows] == ["letter", "letter", "skipped", "unknown", "end"]
    total = strlearn.rows("pst score m", stdin=">r\nacNe\n")[0]
    assert sum(float(row[3]) for row in rows) == pytest.approx(float(total[2]))


def test_an_input_with_no_answer_still_gets_a_row(strlearn):
    strlearn.train("ACGT", "--alphabet dna --boundaries off --label-by file")
    assert strlearn.rows("pst score m", stdin=">n\nNN\n") == [["n", "0", "0", "", "", "", "", "0"]]
    assert strlearn.rows("pst classify m", stdin=">n\n") == [["n", "", "", "", "", "0"]]
    assert strlearn.rows("index next corpus GT") == [["GT", "", "", ""]]


def test_classify_names_classes_by_file_stem(strlearn):
    files = [strlearn.write("up.txt", "abcabcabc\n"), strlearn.write("down.v2.txt", "cbacbacba\n")]
    strlearn.run("pst train -o m --label-by file", *files)
    rows = strlearn.rows("pst classify m --top 2", stdin="cbacba\n")
    assert [row[1] for row in rows] == ["down.v2", "up"]
    assert float(rows[0][3]) == pytest.approx(float(rows[1][2]) - float(rows[0][2]))
    assert "'down.v2', 'up'" in strlearn.error("pst sample m", status=2)


def test_a_context_is_taken_as_typed(strlearn):
    strlearn.train("a b\n" * 9 + ">x\n" * 9)
    assert [row[:2] for row in strlearn.rows("pst predict m", stdin=">\na \na\n>x\n")] == [
        [">", "x"],
        ["a ", "b"],
        ["a", " "],
        [">x", "</s>"],
    ]


def test_values_are_escaped_in_both_outputs(strlearn):
    strlearn.train(b'\t\n\\\r"\xff\0', "--unit bytes --format whole --smoothing floor")
    rows = strlearn.run("pst predict m --top 0", stdin="\n").stdout.split(b"\n")[:-1]
    assert {row.split(b"\t")[1] for row in rows} == {
        *(rb"\t", rb"\n", rb"\\", rb"\r", b'"', b"\xff", b"\0", b"</s>")
    }
    lines = strlearn.text("pst predict m --top 0 --json", stdin="\n").split("\n")[:-1]
    letters = {row["symbol"] for row in map(json.loads, lines) if row["kind"] == "letter"}
    assert letters == set('\t\n\\\r"\xff\0')


def test_samples_follow_the_seed(strlearn):
    strlearn.train("to be or not to be\nto do\n", "--unit tokens")
    many = strlearn.rows("pst sample m --count 200 --seed 3")
    assert len(many) == 200 and len({row[0] for row in many}) > 5
    assert set(" ".join(row[0] for row in many).split()) == {"to", "be", "or", "not", "do"}
    assert strlearn.rows("pst sample m --count 70 --seed 3") == many[:70]
    assert strlearn.rows("pst sample m --count 70 --seed 4") != many[:70]


def test_index_counts_from_a_corpus_or_a_saved_index(strlearn):
    strlearn.write("corpus", "aaaa[a,b]-x\n")
    expected = [
        ["aa", "3", "0.3", "0.3"],
        ["[a,b]", "1", "0.142857143", "0.5"],
        ["count", "0", "0", "0"],
        ["-x", "1", "0.1", "0.2"],
    ]
    words = [row[0] for row in expected]
    assert strlearn.rows("index count corpus --", *words) == expected
    assert strlearn.rows("index count corpus", *words[:3]) == expected[:3]
    strlearn.run("index train -o saved corpus")
    assert strlearn.rows("index count -- saved", *words) == expected


def test_repeats_have_the_columns_of_count(strlearn):
    strlearn.write("corpus", "abaababaab\n")
    rows = strlearn.rows("index repeats corpus --header --max-length 3")
    assert rows == strlearn.rows("index count corpus --header a aab ab aba b ba")


@pytest.mark.parametrize(
    ("command", "status", "words"),
    [
        ("", 2, "a command is needed"),
        ("pst", 2, "classify"),
        ("pst train corpus", 2, "--output"),
        ("pst score m --bogus", 2, "--bogus"),
        ("pst train -o m missing --max-depth x", 2, "'max-depth' must be a whole number"),
        ("pst train -o m corpus --smoothing floor --gamma-min 0.5", 2, "gamma-min"),
        ("pst train -o m corpus --unit tokens --alphabet dna", 2, "needs unit chars"),
        ("pst train -o m corpus --views 2", 2, "alphabet protein"),
        ("pst train -o m corpus --unit bytes --fold case", 2, "'fold'"),
        ("pst train -o corpus corpus", 2, "also an input"),
        ("pst predict m --top -1", 2, "'top' must be a whole number"),
        ("pst score m --encoding nonsense", 2, "unknown encoding"),
        ("export m --to foma", 2, "text|json|dot|arpa"),
        ("pst train -o m missing", 1, "cannot open missing"),
        ("pst train -o m .", 1, "Is a directory"),
        ("pst train -o nowhere/m corpus", 1, "no folder nowhere"),
        ("pst train -o m -", 1, "empty"),
        ("pst score corpus", 1, "corpus: not a strlearn model"),
        ("pst score m m", 1, "is a strlearn model"),
        ("pst classify m", 1, "no labels"),
    ],
)
def test_a_mistake_is_named_and_leaves_the_model_alone(strlearn, command, status, words):
    model = strlearn.train("abab\n")
    assert words in strlearn.error(command, status=status)
    assert (strlearn.folder / "m").read_bytes() == model


def test_a_failed_save_leaves_the_old_model_and_no_other_file(strlearn):
    model = strlearn.train("abab\n")

    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    assert "cannot write m" in strlearn.error("pst train -o m corpus", preexec_fn=limit_files)
    assert (strlearn.folder / "m").read_bytes() == model
    assert sorted(os.listdir(strlearn.folder)) == ["corpus", "m"]


@pytest.mark.parametrize("command", ["info m", "export m", "pst sample m", "--help"])
def test_a_full_disk_is_an_error_and_a_closed_pipe_is_quiet(strlearn, command):
    strlearn.train("abab\n")
    with open("/dev/full", "wb") as full:
        assert "No space left" in strlearn.error(command, stdout=full)
    reader, writer = os.pipe()
    os.close(reader)
    assert strlearn.error(command, stdout=writer, status=-signal.SIGPIPE) == ""
    os.close(writer)


def test_a_line_from_a_pipe_is_answered_before_the_next_arrives(strlearn):
    strlearn.train("abab\n")
    command = [strlearn.path, "pst", "score", strlearn.folder / "m"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for number in (b"1", b"2"):
            os.write(process.stdin.fileno(), b"a\n")
            assert select.select([process.stdout], [], [], 60)[0]
            assert process.stdout.readline().startswith(number + b"\t2\t")


def test_a_sequence_larger_than_memory_is_scored(strlearn):
    strlearn.train("ACGT" * 9, "--alphabet dna")

    def limit_memory():
        resource.setrlimit(resource.RLIMIT_AS, (100 << 20, 100 << 20))

    stdin = b">small\nAC\n>huge\n" + b"ACGT" * 40_000_000 + b"AA\n>last\nAC\n"
    rows = strlearn.rows("pst score m --threads 1", stdin=stdin, preexec_fn=limit_memory)
    assert [row[:2] for row in rows] == [["small", "3"], ["huge", "160000003"], ["last", "3"]]
    assert rows[0][2:] == rows[2][2:]


def test_progress_is_drawn_only_on_a_terminal(strlearn):
    strlearn.write("corpus", bytes(random.Random(1).choices(b"abcdefgh", k=1_500_000)))
    assert strlearn.run("pst train -o m corpus").stderr == b""
    controller, terminal = pty.openpty()
    strlearn.run("pst train -o m corpus --threads 1", stderr=terminal)
    os.write(terminal, b"done")
    assert b"learning" in os.read(controller, 4096)
    os.close(terminal)
    os.close(controller)


def test_contexts_of_any_length_fit_in_linear_space(strlearn):
    shorter, word = "a", "ab"
    while len(word) < 100_000:
        shorter, word = word, word + shorter
    model = strlearn.train(word, "--max-depth 0 --select kl --kl-threshold 0.5")
    assert int(strlearn.info()["depth"]) > len(word) // 2
    assert len(model) < 200 * len(word)
    assert float(strlearn.rows("pst score m corpus")[0][3]) < 0.001
