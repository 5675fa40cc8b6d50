"""What the program owes the system around it: files, gzip, JSON and the Unicode version."""

import ctypes
import gzip
import json
import os
import sys

import pytest

SAVE = "fuzzy train - -o"


def test_saving_follows_a_link_to_a_file_that_is_not_there_yet(strlearn):
    (strlearn.folder / "models").mkdir()
    (strlearn.folder / "models/link").symlink_to("real")
    (strlearn.folder / "m").symlink_to("models/link")
    for word in ("first", "second"):
        strlearn.run(SAVE, "m", stdin=word)
        assert (strlearn.folder / "m").is_symlink() and list(strlearn.words()) == [word]
    assert sorted(os.listdir(strlearn.folder / "models")) == ["link", "real"]


def test_a_loop_of_links_is_an_error(strlearn):
    (strlearn.folder / "m").symlink_to("m")
    assert "symbolic links" in strlearn.error(SAVE, "m", stdin="a")


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1"])
def test_saving_to_an_open_descriptor_appends(strlearn, name):
    log = strlearn.folder / strlearn.write("log", "keep\n")
    with log.open("ab") as output:
        strlearn.run(SAVE, name, stdin="a", stdout=output)
    assert log.read_bytes() == b"keep\n" + strlearn.run(SAVE, "-", stdin="a").stdout


def test_saving_keeps_the_owner_and_the_mode(strlearn):
    model = strlearn.folder / strlearn.write("m", "old")
    # Only root can give a file away, but anyone can choose among their own groups.
    owner = (
        (65534, 65534) if os.getuid() == 0 else (os.getuid(), [os.getgid(), *os.getgroups()][-1])
    )
    os.chown(model, *owner)
    model.chmod(0o640)
    strlearn.run(SAVE, "m", stdin="a")
    status = model.stat()
    assert (status.st_uid, status.st_gid, status.st_mode & 0o777) == (*owner, 0o640)


def test_a_repetitive_gzip_log_is_read_and_an_option_lifts_the_limit(strlearn):
    strlearn.run("pst train --unit bytes -o m -", stdin="GET /healthz")
    member = gzip.compress(b"GET /healthz HTTP/1.1 200 kube-probe/1.27\n" * 425_000)
    command = "pst score m --format whole"
    assert strlearn.rows(command, stdin=member * 4)[0][1] == str(42 * 425_000 * 4 + 1)
    assert "set gzip-limit to off" in strlearn.error(command, stdin=member * 16)
    rows = strlearn.rows(f"{command} --gzip-limit off", stdin=member * 16)
    assert rows[0][1] == str(42 * 425_000 * 16 + 1)


def test_bytes_after_gzip_data_are_named(strlearn):
    packed = gzip.compress(b"abc\n")
    done = strlearn.run("index count - abc", stdin=packed + b"trailing text")
    assert done.stdout.startswith(b"abc\t1\t")
    assert f"ignored, from 'trailing text' at offset {len(packed)}" in done.stderr.decode()


def test_infinity_in_json_is_the_largest_double(strlearn):
    strlearn.run("pst train --smoothing floor --gamma-min 0 -o m -", stdin="a")
    assert json.loads(strlearn.text("pst score --json m", stdin="z"))["bits"] == sys.float_info.max


def relabel_unicode(strlearn):
    """Makes the model m claim another version of Unicode, as one from another machine would."""
    version = strlearn.info()["unicode-version"].encode()
    body = (strlearn.folder / "m").read_bytes()[:-8].replace(version, b"9" * len(version))
    checksum = ctypes.CDLL("libxxhash.so.0").XXH3_64bits
    checksum.restype, checksum.argtypes = ctypes.c_uint64, [ctypes.c_char_p, ctypes.c_size_t]
    strlearn.write("m", body + checksum(body, len(body)).to_bytes(8, "little"))


@pytest.mark.parametrize(
    ("kind", "row"),
    [
        ("index", "{}"),
        ("pst", "{}"),
        ("fuzzy", "{}"),
        ("rules", "{0}\t{0}a"),
        ("paradigm", "{0}\t{0}a\tPL"),
    ],
)
@pytest.mark.parametrize(
    ("unit", "word", "matters"),
    [
        ("graphemes", "नमस्ते", True),
        ("graphemes", "plain", False),
        ("chars", "नमस्ते", False),
        ("chars", "a\U000e0fff", True),
    ],
)
def test_another_unicode_version_is_reported_where_it_matters(
    strlearn, kind, row, unit, word, matters
):
    strlearn.run(f"{kind} train --unit {unit} -o m -", stdin=row.format(word))
    assert strlearn.warnings("info m") == ""
    relabel_unicode(strlearn)
    assert ("learned with Unicode '99" in strlearn.warnings("info m")) == matters
