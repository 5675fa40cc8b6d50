"""The library keeps every release's ABI, exports nothing else, and runs nothing when loaded."""

import re
import shutil
import subprocess
from pathlib import Path

import abi
import pytest
from installing import shell


@pytest.fixture
def source(root, tmp_path):
    for folder in ("include", "src"):
        shutil.copytree(root / folder, tmp_path / folder)
    return tmp_path


def breaks(source, appended=""):
    """What abidiff reports against the baselines; nothing if the ABI has only grown."""
    library = abi.build_interface(source, source, appended)
    (source / "now.abi").write_text(abi.describe(source, library))
    runs = [
        subprocess.run(
            ["abidiff", "--no-added-syms", baseline, source / "now.abi"],
            capture_output=True,
            text=True,
        )
        for baseline in abi.BASELINES.glob("*.abi")
    ]
    assert runs
    return "".join(f"{run.returncode}: {run.stdout}{run.stderr}" for run in runs if run.returncode)


def test_the_abi_is_that_of_the_baselines(source):
    assert breaks(source) == ""


def test_the_guard_fails_on_a_changed_signature(source):
    for file in ("include/strlearn/fuzzy.h", "src/capi/fuzzy.cc"):
        text = (source / file).read_text()
        (source / file).write_text(re.sub(r"(add_word\([^)]*)uint64_t", r"\1uint32_t", text))
    assert "stl_corpus_add_word" in breaks(source)


def test_the_guard_passes_an_added_function(source):
    with (source / "src/capi/strlearn.map").open("a") as script:
        script.write("STRLEARN_1.99 { global: stl_added; };\n")
    assert breaks(source, 'extern "C" int stl_added(int number) { return number; }') == ""
    assert "stl_added" in (source / "now.abi").read_text()


def test_no_constant_has_changed(root):
    promised = {line for file in abi.BASELINES.glob("*.constants") for line in file.open()}
    assert len(promised) > 100
    assert set(map(str.strip, promised)) - abi.constants(root) == set()


@pytest.fixture
def library(installed):
    return Path(installed["LD_LIBRARY_PATH"]) / "libstrlearn.so.1"


def test_the_exports_are_the_declared_functions_and_are_versioned(installed, library, declared):
    exported = shell(f"nm -D --defined-only --format=just-symbols {library}", installed)
    functions = re.sub(r"^STRLEARN_1\.\d+$", "", exported, flags=re.M).split()
    assert sorted(functions) == sorted(re.findall(r"\w+@@STRLEARN_1\.\d+", exported))
    assert {name.split("@")[0] for name in functions} == declared
    assert "[libstrlearn.so.1]" in shell(f"readelf -d {library}", installed)


def test_there_are_no_static_constructors(installed, library):
    sections = shell(f"readelf -SW {library.with_name('libstrlearn.a')}", installed)
    assert ".text" in sections
    assert not re.search(r"\.(init_array|fini_array|ctors|dtors)", sections)
