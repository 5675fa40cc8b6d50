"""The shape of the source tree, as docs/architecture.md gives it."""

import re

import pytest
from abi import header_text

# From the top down. The folders of one entry may not include each other.
LAYERS = [
    {"capi"},
    {"prose"},
    {"pst", "rules", "paradigm", "fuzzy"},
    {"suffix"},
    {"transducer"},
    {"align"},
    {"formats"},
    {"corpus"},
    {"input"},
    {"store"},
    {"text"},
    {"base"},
]
INCLUDE = re.compile(r'^\s*#\s*include\s*(?:"(([^"/]*)[^"]*)"|<(strlearn)/)', re.M)
# The program shares the first two, which are whole in their headers. The build makes the last.
EXCEPTIONS = {("cli", "base/json.h"), ("cli", "base/number_list.h"), ("input", "html_entities.h")}


def allowed(folder):
    below = [index + 1 for index, layer in enumerate(LAYERS) if folder in layer]
    public = {"strlearn"} if folder in ("cli", "capi") else set()
    return public.union({folder}, *(LAYERS[below[0] :] if below else []))


def trespasses(source):
    return [
        f"{file.relative_to(source)} includes {own or public}"
        for file in sorted(source.glob("*/**/*.[ch]*"))
        if file.suffix in (".h", ".cc")
        for folder in file.relative_to(source).parts[:1]
        for header, own, public in INCLUDE.findall(file.read_text())
        if (own or public) not in allowed(folder) and (folder, header) not in EXCEPTIONS
    ]


def test_a_folder_includes_only_folders_below_it(root):
    assert trespasses(root / "src") == []


@pytest.mark.parametrize(
    ("folder", "header"),
    [
        ("text", '"corpus/records.h"'),
        ("corpus", '"formats/format.h"'),
        ("input", '"corpus/records.h"'),
        ("pst", '"rules/model/model.h"'),
        ("pst", '"../rules/model/model.h"'),
        ("fuzzy", "<strlearn/core.h>"),
        ("cli", '"base/error.h"'),
    ],
)
def test_the_check_finds_a_trespass(tmp_path, folder, header):
    (tmp_path / folder).mkdir()
    (tmp_path / folder / "file.cc").write_text(f"#include {header}\n")
    assert len(trespasses(tmp_path)) == 1


def test_the_tour_of_faults_makes_every_call_that_can_fail(root):
    headers = header_text(root)
    tour = "".join(file.read_text() for file in (root / "tests/faults").glob("*_tour.cc"))
    fallible = set(re.findall(r"STL_API stl_status (\w+)", headers))
    assert fallible and fallible - set(re.findall(r'(?:NAMED\(|")(stl_\w+)', tour)) == set()
