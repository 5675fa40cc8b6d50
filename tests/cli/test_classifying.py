"""What the users of a classifier expect: folding, evaluation, rejection and strands."""

import math
import random

import pytest

# With no contexts and no floor, a label's probabilities are its plain frequencies.
PLAIN = "--select kl --kl-threshold 1000 --smoothing floor --gamma-min 0 --boundaries off"


def dna(length, seed):
    return "".join(random.Random(seed).choices("ACGT", k=length))


def reverse_complement(bases):
    return bases[::-1].translate(str.maketrans("ACGT", "TGCA"))


@pytest.fixture
def frequencies(strlearn):
    """Label x has a:3/4 and b:1/4, label y the reverse, and the background a half of each."""
    strlearn.train("__label__x aaab\n__label__y abbb\n", PLAIN)
    return strlearn


def test_log_odds_are_the_bits_saved_over_plain_frequencies(frequencies):
    rows = frequencies.rows("pst classify m --top 0", stdin="aaa\n")
    assert [row[1] for row in rows] == ["x", "y"]
    assert [float(row[4]) for row in rows] == pytest.approx([3 * math.log2(1.5), -3])


def test_a_label_is_left_empty_below_the_least_log_odds(frequencies):
    rows = frequencies.rows("pst classify m --min-log-odds 1", stdin="aaa\na\nbb\n")
    assert [row[1] for row in rows] == ["x", "", "y"]


def test_eval_gives_precision_and_recall_by_label(frequencies):
    tests = "__label__x aa\n__label__x a\n__label__x b\n__label__y bb\n"
    figures = {key: float(value) for key, value in frequencies.rows("pst eval m", stdin=tests)}
    bits = (5 * -math.log2(0.75) + 2) / 6
    assert figures == pytest.approx(
        {
            "sequences": 4,
            "symbols": 6,
            "bits-per-symbol": bits,
            "perplexity": 2**bits,
            "unknown-symbols": 0,
            "accuracy": 3 / 4,
            "precision:x": 1,
            "recall:x": 2 / 3,
            "precision:y": 1 / 2,
            "recall:y": 1,
        }
    )


def test_eval_counts_no_label_as_right_for_a_label_that_the_model_lacks(frequencies):
    tests = "__label__x aaaa\n__label__z ab\n"
    assert "cannot give 'z'" in frequencies.warnings("pst eval m", stdin=tests)
    assert dict(frequencies.rows("pst eval m", stdin=tests))["accuracy"] == "0.5"
    assert dict(frequencies.rows("pst eval m --min-log-odds 0", stdin=tests))["accuracy"] == "1"
    assert "no accuracy" in frequencies.warnings("pst eval m", stdin="ab\n")


def test_both_strands_find_a_reversed_read(strlearn):
    genomes = {"one": dna(3000, 1), "two": dna(3000, 2)}
    files = [strlearn.write(f"{name}.fa", f">g\n{bases}\n" * 3) for name, bases in genomes.items()]
    strlearn.run("pst train --alphabet dna --label-by file --boundaries off -o m", *files)
    read = genomes["two"][500:600]
    reads = f">f\n{read}\n>r\n{reverse_complement(read).lower()}\n"
    forward, backward = strlearn.rows("pst classify m --strand both", stdin=reads)
    assert (forward[1], forward[-1], backward[-1]) == ("two", "+", "-")
    assert forward[1:-1] == backward[1:-1]
    assert float(strlearn.rows("pst classify m", stdin=reads)[1][4]) < 0 < float(backward[4])


def test_both_strands_need_dna(frequencies):
    assert "alphabet dna" in frequencies.error("pst classify m --strand both", status=2)


def test_folding_words_leaves_letters_and_single_spaces(strlearn):
    strlearn.train("die strasse\n", "--fold words --boundaries off")
    rows = strlearn.rows("pst score m --positions", stdin="Die Straße, 12!\n")
    assert "".join(row[2] for row in rows) == " die strasse "
    assert strlearn.info()["fold"] == "words"


def test_a_text_without_letters_gets_no_label(strlearn):
    strlearn.train("__label__x aaab\n__label__y abbb\n", "--fold words")
    assert [row[1] for row in strlearn.rows("pst classify m", stdin="1, 2!\nAAA\n")] == ["", "x"]


def test_labels_that_differ_only_in_case_get_a_warning(strlearn):
    strlearn.write("corpus", "__label__en ab\n__label__EN ba\n")
    assert "'EN' and 'en' look alike" in strlearn.warnings("pst train -o m corpus")


def test_a_sample_continues_its_prefix(strlearn):
    strlearn.train("a b c\nx b z\n" * 500, "--unit tokens")
    assert strlearn.text("pst sample m --count 9 --prefix", "x b") == "x b z\n" * 9


def test_rules_that_fold_case_keep_the_capitals_of_phones(strlearn):
    pairs = "Shy\tS aI\nshe\tS i\nshe\tS i\nash\t{ S\nSee\ts i\n"
    strlearn.run("rules train --fold case --target-unit tokens -o m", strlearn.write("p", pairs))
    rows = strlearn.rows("rules apply m", stdin="she\nSHE\n")
    assert [row[1] for row in rows] == ["S i", "S i"]


def test_rules_that_fold_case_compile_back_from_their_text(strlearn):
    pairs = "Vnto\tUnto\nvp\tup\nvs\tus\nVPON\tUPON\n"
    strlearn.run("rules train --fold case -o m", strlearn.write("p", pairs))
    strlearn.run("rules compile -o again", strlearn.write("text", strlearn.text("export m")))
    for model in ("m", "again"):
        assert strlearn.rows("rules apply", model, stdin="VNTO\n") == [["VNTO", "unto"]]
        assert dict(strlearn.rows("rules eval", model, "p"))["accuracy"] == "1"
    assert "ignore-case" in strlearn.error("export m --to foma")


@pytest.mark.parametrize(("alphabet", "unknown"), [("dna", "NN"), ("protein", "XX")])
def test_a_record_with_no_known_letter_gets_no_label(strlearn, alphabet, unknown):
    strlearn.train("__label__x ACCA\n__label__y GGTTGGTG\n", f"--alphabet {alphabet}")
    rows = strlearn.rows("pst classify m", stdin=f">empty\n>unknown\n{unknown}\n>known\nACC\n")
    assert [row[:2] for row in rows] == [["empty", ""], ["unknown", ""], ["known", "x"]]
