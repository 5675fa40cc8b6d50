"""Foreign formats are named, odd results draw a warning, and clean files draw none."""

import gzip

import pytest
from pst_quality import SEQUENCES

DATA = SEQUENCES.parent
VERBS = ["pst train", "rules train", "paradigm train", "fuzzy train"]


@pytest.mark.parametrize("verb", VERBS)
@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b"PK\3\4....xl/workbook.xml", "an Excel spreadsheet"),
        (b"PK\3\4....", "a zip archive"),
        (b"%PDF-1.7\n", "a PDF document"),
        (b"\x89PNG\r\n", "a PNG image"),
        (b"PAR1\x15\4", "a Parquet table"),
        (b"\x89STL\r\n\x1a\n", "a strlearn model"),
        (gzip.compress(gzip.compress(b"a", mtime=0), mtime=0), "gzip twice"),
        (b"LOCUS       X 5 bp\n", "a GenBank record"),
        (b"# STOCKHOLM 1.0\n", "a Stockholm alignment"),
    ],
)
def test_a_foreign_format_is_refused_by_name(strlearn, verb, content, name):
    assert name in strlearn.error(f"{verb} -o m", strlearn.write("file", content))


CONLLU = "1\ta" + "\t_" * 8 + "\n"


@pytest.mark.parametrize(
    ("verb", "content", "name", "status"),
    [
        ("fuzzy train", ">a\nACGT\n", "FASTA", 1),
        ("fuzzy train", CONLLU, "CoNLL-U", 1),
        ("fuzzy train", "<html><body>a</body></html>", "HTML", 1),
        ("rules train", '{"source": "a", "target": "b"}\n', "JSON", 1),
        ("paradigm train", "<?xml version='1.0'?><a/>", "XML", 1),
        ("pst train", '{"text": "a", "label": "b"}\n', "JSON", 0),
        ("pst train", CONLLU, "CoNLL-U", 0),
    ],
)
def test_another_verbs_format_is_named(strlearn, verb, content, name, status):
    message = strlearn.error(f"{verb} -o m", strlearn.write("file", content), status=status)
    assert f"file:1: this file is {name}" in message and "set format to" in message


@pytest.mark.parametrize(
    ("command", "content", "warning"),
    [
        ("rules train", "a\tb\nc\nd\n", "file: most lines were skipped"),
        ("pst train --label-by file", "abc\n", "file:1: every sequence has the one label 'file'"),
        (
            "pst train",
            "label,text\n" + "".join(f"r{n},abc\n" for n in range(30)),
            "most rows have a label of their own",
        ),
        ("paradigm train", "talk\tV;PST\nkick\tV;PST\n", "file:1: taken for a form and any tags"),
    ],
)
def test_an_odd_corpus_draws_a_warning(strlearn, command, content, warning):
    assert warning in strlearn.warnings(f"{command} -o m", strlearn.write("file", content))


@pytest.mark.parametrize(
    ("train", "data", "verb"),
    [
        ("pst train", "the cat\n", "pst score"),
        ("rules train", "the cat\tthe kat\n", "rules apply"),
        ("paradigm train", "cat\tcats\tPL\n", "paradigm inflect"),
        ("fuzzy train", "cat\n", "fuzzy correct"),
    ],
)
def test_queries_in_another_script_or_none_at_all_draw_a_warning(strlearn, train, data, verb):
    strlearn.run(f"{train} -o m -", stdin=data)
    assert strlearn.warnings(f"{verb} m", stdin="cat\ncät\n") == ""
    warning = strlearn.warnings(f"{verb} m", strlearn.write("file", "cat\n\nкот\n"))
    assert "file:3: training never saw 'к', 'о', 'т'" in warning
    assert "file holds no " in strlearn.warnings(f"{verb} m", strlearn.write("file", "\n"))
    assert strlearn.warnings(f"{verb} m", stdin="кот\n" * 100).count("\n") <= 10


def test_a_sequence_in_pieces_is_checked_too(strlearn):
    strlearn.run("pst train --alphabet dna -o m -", stdin="ACGT")
    warnings = strlearn.warnings("pst score m", stdin=">a\nAC\n>b\n" + "ACGE" * 3_000_000)
    assert warnings.count("\n") == 1 and "input:3: the dna alphabet does not have 'E'" in warnings


def test_dna_does_not_pass_for_a_protein(strlearn):
    dna, protein = ">a\n" + "GATTACA" * 9, ">a\n" + "GATTACA" * 9 + "MKV"
    train = "pst train --alphabet protein -o m -"
    assert "input:1: this looks like DNA" in strlearn.warnings(train, stdin=dna)
    assert strlearn.warnings(train, stdin=protein) == ""
    assert "input:1: this looks like DNA" in strlearn.warnings("pst score m", stdin=dna)
    assert strlearn.warnings("pst score m", stdin=protein) == ""


def test_a_probability_that_bounds_nothing_is_doubted(strlearn):
    train = "pst train --probability overlap -o m -"
    assert "while p-min is 0" in strlearn.warnings(train, stdin="abab")
    assert strlearn.warnings(f"{train} --p-min 0.1", stdin="abab") == ""


def test_a_refused_query_has_its_line_and_comes_after_the_answers_before_it(strlearn):
    strlearn.run("fuzzy train -o m -", stdin="a")
    good = '[[["a",1]]]\n'
    done = strlearn.run("fuzzy correct m --threads 3", stdin=good * 200 + "\n[[\n" * 200, status=1)
    assert done.stdout.count(b"\n") == 200
    assert b"standard input:202: this is not JSON" in done.stderr


PHONES = "rules train --max-rules 1 --target-unit tokens"
CLEAN = [
    ("pst train --max-depth 1", "sequences/languages/train*", "pst classify", "test*"),
    (
        "pst train --max-depth 1 --alphabet protein",
        "sequences/proteins/train/*",
        "pst score",
        "../test/*",
    ),
    ("pst train --max-depth 1 --unit tokens", "sequences/hdfs/train.txt", "pst score", "test*"),
    ("pst train --max-depth 1", "sequences/text/*", "pst score", "../../prose/clean-[dt]e*"),
    *[(PHONES, f"pairs/g2p/{x}_train.tsv", "rules apply", f"{x}_*") for x in ("fre", "gre", "hun")],
    (PHONES, "pairs/cmudict/test*", "rules apply", "train*"),
    ("rules train --max-rules 1", "pairs/lemmas/russian-train*", "rules apply", "russian-test*"),
    ("rules train --max-rules 1", "pairs/normalisation/[is]*dev*", "rules apply", "*test*"),
    ("rules train --max-rules 1", "pairs/treebank/*dev*", "rules apply", "*test*"),
    ("fuzzy train", "spelling/frequency*", "fuzzy correct", "ocr/train-1*"),
    ("paradigm train", "inflection/conll2017/navajo-unc*", "paradigm complete", "navajo-cov*"),
    ("paradigm train", "inflection/wiktionary/de-noun-dev", "paradigm eval", "de-noun-test"),
]


@pytest.mark.parametrize(("train", "data", "verb", "queries"), CLEAN, ids=[c[1] for c in CLEAN])
def test_clean_data_draws_no_warning(strlearn, require, train, data, verb, queries):
    require(DATA)
    files = sorted(DATA.glob(data))
    assert strlearn.warnings(f"{train} -o m", *files) == ""
    asked = sorted(files[0].parent.glob(queries.removeprefix("")))
    assert asked and strlearn.warnings(f"{verb} m", *asked) == ""


@pytest.mark.parametrize(
    ("command", "content", "said"),
    [
        ("fuzzy train", "apple,banana,cherry\n", "commas included"),
        ("fuzzy train", "word,count\nthe,9\nof,4\nTotal,13\n", "with the total of the counts"),
        ("rules train", "The\tDT\ndog\tnn\n\nA\tDT\ncat\tNN\n", "may be a token a line"),
        ("pst train", "```\nabc\n```\n", "Markdown"),
        ("pst train --columns symbol=e,id=s", "s,e,category\na,x,p\nb,y,q\n", "gives the labels"),
        ("paradigm train", "walk,walked,walks\nsing,sang,sings\nring,rang,rings\n", "like forms"),
        ("rules train --column XPOS", "1\tWe\twe\tPRON" + "\t_" * 6 + "\n\n", "for every word"),
        ("rules train", ",old,new\n0,olde,old\n1,towne,town\n", "source='old', target='new'"),
    ],
)
def test_a_doubtful_shape_is_named(strlearn, command, content, said):
    assert said in strlearn.warnings(f"{command} -o m", strlearn.write("file", content))


def test_a_covered_file_is_not_learned_as_one_table(strlearn):
    covered = "walk\tV;PST\nwalk\tV;PRS\ntalk\tV;PST\n"
    assert "with no form" in strlearn.error("paradigm train -o m -", stdin=covered)


@pytest.mark.parametrize(
    ("engine", "header", "rows"),
    [
        ("rules", "British,American", "colour,color\nflavour,flavor\nhonour,honor\n"),
        ("rules", "Ältere,Neuere", "thür,tür\nthal,tal\nthun,tun\n"),
        ("paradigm", "Wort,Flexion,Merkmale", "tag,tage,N;PL\ntag,tages,N;GEN\nweg,wege,N;PL\n"),
    ],
)
def test_a_first_row_of_unknown_names_is_doubted_for_its_capitals(strlearn, engine, header, rows):
    def doubts(content, options=""):
        warnings = strlearn.warnings(f"{engine} train -o m {options}", strlearn.write("t", content))
        return "t:1: taken for data, though it may be a header row" in warnings

    assert doubts(f"{header}\n{rows}")
    assert not doubts(f"{header}\n{rows}", "--header-row on")
    assert not doubts(f"{header}\n{rows}", "--header-row off")
    assert not doubts(rows)
    assert not doubts(f"{header}\n{rows.upper()}")


def test_numbers_that_may_be_part_of_names_are_doubted(strlearn):
    names = strlearn.write("names", "Windows 10\nWindows 11\niPhone 15\nPlayStation 5\n")
    assert "set counts to off" in strlearn.warnings("fuzzy train -o m", names)
    assert strlearn.warnings("fuzzy train -o m --counts on", names) == ""
    assert strlearn.warnings("fuzzy train -o m --counts off", names) == ""
    assert "Windows 11" in strlearn.words()
    counted = strlearn.write("counted", "new york 40\nnew jersey 7\nnew 90\n")
    assert strlearn.warnings("fuzzy train -o m", counted) == ""


def test_an_empty_target_is_learned_and_doubted(strlearn):
    pairs = strlearn.write("t.csv", "source,target\ncolour,color\num,\nlabour,labor\ner,\n")
    warnings = strlearn.warnings("rules train -o m", pairs)
    assert "t.csv:3: an empty target teaches that its source is deleted" in warnings
    assert "there are 2" in warnings
    assert strlearn.rows("rules apply m", stdin="um\n") == [["um", ""]]
