"""Files as people save them give the same model and the same scores as clean ones."""

import gzip
import unicodedata

import pytest

LINES = "café crème\nœuf à la coque\ncafé noir\n"
FASTA = ">one first\nACGTNNACGTAC\n>two\nGGATTACA\n"

SAVED_AS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "nfd": lambda text: unicodedata.normalize("NFD", text).encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "trailing space": lambda text: text.replace("\n", " \t\n").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n \n")).encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bgzip": lambda text: b"".join(gzip.compress(bytes([byte])) for byte in text.encode()),
}


def outcome(strlearn, content, options=""):
    model = strlearn.train(content, options)
    encoding = options if "encoding" in options else ""
    return model, [row[1:] for row in strlearn.rows(f"pst score m {encoding}", stdin=content)]


@pytest.mark.parametrize("text", [LINES, FASTA], ids=["lines", "fasta"])
@pytest.mark.parametrize("form", SAVED_AS)
def test_another_way_of_saving_changes_nothing(strlearn, text, form):
    assert outcome(strlearn, SAVED_AS[form](text)) == outcome(strlearn, text)


@pytest.mark.parametrize("form", ["bom", "utf-16", "crlf", "trailing space", "gzip"])
def test_nothing_changes_where_blocks_meet(strlearn, form):
    text = "".join(f"{'é😀 ' * (number % 7)}{number % 10}\n" for number in range(60_000))
    assert outcome(strlearn, SAVED_AS[form](text)) == outcome(strlearn, text)


@pytest.mark.parametrize(
    "content",
    [
        ";comment\n>one\nacgtnn\nAcG TaC\n\n>two\n;comment\nggattaca",
        "@one\nACGTNNACGTAC\n+one\n@IIIIIIIIII+\n@two\nggat\ntaca\n+\n@III\n+III\n",
    ],
    ids=["wrapped fasta", "fastq"],
)
def test_sequence_formats_hold_the_same_sequences(strlearn, content):
    assert outcome(strlearn, content) == outcome(strlearn, FASTA)
    assert [row[0] for row in strlearn.rows("pst score m", stdin=content)] == ["one", "two"]


@pytest.mark.parametrize("text", ["> as you said\nI never did\n", "@you hello\nhi there\n+1\n"])
def test_prose_that_starts_like_a_header_is_lines(strlearn, text):
    assert strlearn.train(text) == strlearn.train(text, "--format lines")


def test_a_legacy_encoding_is_refused_with_its_line_or_read_when_named(strlearn):
    legacy = ("plain\n" + LINES).encode("cp1252")
    message = strlearn.error("pst train -o m", strlearn.write("old", legacy))
    assert "old:2: invalid UTF-8" in message and "encoding" in message
    assert outcome(strlearn, legacy, "--encoding cp1252") == outcome(strlearn, "plain\n" + LINES)


def test_whole_bytes_changes_no_byte(strlearn):
    content = b"\xef\xbb\xbf \r\n" + bytes(range(256)) + b"\r \n\n"
    strlearn.train(content, "--unit bytes --format whole --boundaries off")
    assert strlearn.info()["symbols"] == str(len(content))
    assert strlearn.rows("pst score m --format whole", stdin=content)[0][1] == str(len(content))


@pytest.mark.parametrize(
    ("content", "options", "words"),
    [
        (gzip.compress(LINES.encode(), mtime=0)[:-5], "", "bad: the gzip data is truncated"),
        (
            gzip.compress(LINES.encode(), mtime=0)[:-6] + b"junk!!",
            "",
            "bad: the gzip data is damaged",
        ),
        (LINES.encode("utf-16-le"), "", "UTF-16 without a byte-order mark"),
        (b"ok\nend\xc3", "", "bad:2: invalid UTF-8"),
        (b"\xfd7zXZ\0\0", "", "compressed with xz"),
        ("ACGT\n", "--format fasta", "bad:1: expected a FASTA header"),
        (">a\nAC>b\nGT\n", "", "bad:2: '>' inside a sequence"),
        (">a\nAC\n>b\nACEG\n", "--alphabet dna", "bad:3: 'E' at position 3 is not in the dna"),
        ("@a\nAC\n+\nII\n@b\nAC\n", "", "bad:5: this FASTQ record has no '+' line"),
        ("@a\nAC\n+\nIII\n", "", "bad:1: this FASTQ record has 2 residues"),
    ],
)
def test_a_bad_file_is_refused_with_place_and_cause(strlearn, content, options, words):
    assert words in strlearn.error(f"pst train -o m {options}", strlearn.write("bad", content))
