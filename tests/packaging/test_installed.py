"""The installed library, used as a C programmer would: through pkg-config alone."""

import re
import subprocess
from pathlib import Path

import pytest
from pst_quality import SEQUENCES

STRICT = "-Wall -Wextra -Wpedantic -Werror"


def shell(command, environment, folder=None):
    return subprocess.check_output(
        ["bash", "-euc", command], env=environment, cwd=folder, text=True
    )


def compile_program(source, environment, folder):
    shell(
        f"cc -std=c99 {STRICT} {source} $(pkg-config --cflags --libs strlearn) -o program",
        environment,
        folder,
    )


@pytest.mark.parametrize("language", ["cc -x c -std=c99", "c++ -x c++ -std=c++11"])
def test_each_header_compiles_alone(root, installed, language):
    headers = sorted((root / "include/strlearn").iterdir())
    assert len(headers) >= 4
    for header in headers:
        shell(
            f"echo '#include <strlearn/{header.name}>' |"
            f" {language} {STRICT} $(pkg-config --cflags strlearn) -fsyntax-only -",
            installed,
        )


def test_the_exports_are_the_declared_functions_and_are_versioned(root, installed):
    headers = "".join(header.read_text() for header in (root / "include/strlearn").iterdir())
    declared = set(re.findall(r"^STL_API [^(]*?(stl_\w+)\(", headers, re.MULTILINE))
    library = Path(installed["LD_LIBRARY_PATH"]) / "libstrlearn.so.1"
    exported = set(
        shell(f"nm -D --defined-only --format=just-symbols {library}", installed).split()
    )
    assert exported == {f"{name}@@STRLEARN_1.0" for name in declared} | {"STRLEARN_1.0"}
    assert "[libstrlearn.so.1]" in shell(f"readelf -d {library}", installed)


def test_the_readme_program_prints_what_the_readme_says(root, installed, tmp_path):
    readme = (root / "README.md").read_text()
    source, output = re.search(r"```c\n(.*?)```.*?```text\n(.*?)```", readme, re.DOTALL).groups()
    assert source == (root / "docs/examples/predict.c").read_text()
    compile_program(root / "docs/examples/predict.c", installed, tmp_path)
    assert shell("./program", installed, tmp_path) == output


def test_a_c_program_learns_saves_loads_and_classifies_proteins(root, installed, require, tmp_path):
    require(SEQUENCES)
    compile_program(root / "docs/examples/classify.c", installed, tmp_path)
    proteins = SEQUENCES / "proteins"
    output = shell(
        f"./program protein m.stl {proteins}/train/* -- {proteins}/test/*", installed, tmp_path
    )
    right, total = map(int, re.match(r"(\d+) of (\d+)", output).groups())
    assert total == 5759 and right / total >= 0.985


@pytest.mark.parametrize("page", ["pst.md", "index.md", "rules.md", "paradigms.md", "fuzzy.md"])
def test_the_manuals_sessions_give_the_output_shown(root, installed, tmp_path, page):
    (tmp_path / "samples").symlink_to(root / "docs/examples/samples")
    blocks = re.findall(r"```console\n(.*?)```", (root / "docs" / page).read_text(), re.DOTALL)
    steps = re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", "".join(blocks), re.MULTILINE)
    assert steps
    for command, output in steps:
        assert shell(command, installed, tmp_path) == output, command


def test_the_quick_start_runs(root):
    output = subprocess.check_output([root / "docs/examples/quickstart"], text=True)
    assert "Steuererhoehung\tSteuererhöhung\n" in output
    assert "\nhuried\thurried\t" in output
    for word, language in [("Eichhörnchenfutter", "german"), ("thoughtlessly", "english")]:
        assert re.search(rf"^{word}\t{language}\t", output, re.MULTILINE)
