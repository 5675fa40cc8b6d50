"""The examples of the README and the manual, run against an installation."""

import re
import subprocess
from pathlib import Path

import pytest
from installing import STRICT, shell
from pst_quality import SEQUENCES

DOCS = Path(__file__).parents[2] / "docs"
SESSIONS = [page.name for page in sorted(DOCS.glob("*.md")) if "```console" in page.read_text()]


def compile_program(source, environment, folder):
    shell(
        f"cc -std=c99 {STRICT} {source} $(pkg-config --cflags --libs strlearn) -o program",
        environment,
        folder,
    )


def test_the_readme_program_prints_what_the_readme_says(root, installed, tmp_path):
    readme = (root / "README.md").read_text()
    blocks = r"```c\n(.*?)```.*?```sh\n(.*?)```.*?```text\n(.*?)```"
    source, command, output = re.search(blocks, readme, re.DOTALL).groups()
    assert source == (root / "docs/examples/predict.c").read_text()
    (tmp_path / "docs").symlink_to(root / "docs")
    assert shell(command, installed, tmp_path) == output


def test_links_between_pages_lead_somewhere(root):
    pages = [root / "README.md", *DOCS.rglob("*.md"), *root.glob("bindings/*/README.md")]
    for page in pages:
        for file, anchor in re.findall(r"\]\(([\w./-]+)(?:#([\w-]+))?\)", page.read_text()):
            target = (page.parent / file).read_text().lower()
            assert not anchor or f"# {anchor.replace('-', ' ')}\n" in target, (page, file, anchor)


def test_a_c_program_learns_saves_loads_and_classifies_proteins(root, installed, require, tmp_path):
    require(SEQUENCES)
    compile_program(root / "docs/examples/classify.c", installed, tmp_path)
    proteins = SEQUENCES / "proteins"
    output = shell(
        f"./program protein m.stl {proteins}/train/* -- {proteins}/test/*", installed, tmp_path
    )
    right, total = map(int, re.match(r"(\d+) of (\d+)", output).groups())
    assert total == 5759 and right / total >= 0.985


@pytest.mark.parametrize("page", SESSIONS)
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
    assert re.search(r"^1\ten\t.*\n2\tde\t.*\n3\tfr\t", output, re.MULTILINE)
    assert "\nhuried\thurried\t" in output
    for word, language in [("Eichhörnchenfutter", "german"), ("thoughtlessly", "english")]:
        assert re.search(rf"^{word}\t{language}\t", output, re.MULTILINE)
