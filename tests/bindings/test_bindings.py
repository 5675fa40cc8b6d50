"""The four bindings: their own tests, their agreement with C, and a missing library."""

import functools
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from consumers import MAVEN, ROUTES, Project
from installing import install
from transcripts import FORMATS, promised_answers, stored_answers, transcript

from conftest import BUILD

TOOLS = {"c": "cc", "rust": "cargo", "go": "go", "java": "mvn", "python": sys.executable}
OWN_TESTS = {
    "rust": ("rust", "cargo test"),
    "go": ("go", "go test -count=1 ./..."),
    "go with -race": ("go", "go test -count=1 -race ./..."),
    "java": ("java", f"{MAVEN} test"),
}
SLOW = {"go with -race", ("rust", "git"), ("go", "git"), ("python", "git")}
# Where each binding calls the library, and how a call is spelled there.
CALLS = {
    "rust": ("src/*.rs", r"\b(stl_\w+)"),
    "go": ("*.[gc]*", r"\b(stl_\w+)\("),
    "java": ("src/main/**/*.java", r"\bLib(?:\.|::)(stl_\w+)"),
    "python": ("[ns]*/*.[pch]*", r"(?<!BIND\()\b(stl_\w+)"),
}


def marked(cases):
    return [
        pytest.param(
            *(case if isinstance(case, tuple) else [case]),
            marks=[pytest.mark.full] if case in SLOW else [],
        )
        for case in cases
    ]


@pytest.fixture(scope="module")
def programs(tmp_path_factory, repository, installed, require):
    @functools.cache
    def build(language, route):
        require(TOOLS[language])
        folder = tmp_path_factory.mktemp(language)
        return Project(folder, repository, installed).build(language, route)

    return build


@pytest.mark.parametrize("name", marked(OWN_TESTS))
def test_the_bindings_own_tests_pass(repository, installed, require, name):
    folder, command = OWN_TESTS[name]
    require(TOOLS[folder])
    subprocess.run(command.split(), cwd=repository / "bindings" / folder, env=installed, check=True)


def test_pythons_own_tests_pass(programs, repository, installed, tmp_path):
    """They run outside the source, whose package lacks the extension."""
    environment = Path(programs("python", "package")("cases")[0]).parents[1]
    shutil.copytree(repository / "bindings/python/tests", tmp_path / "tests")
    shutil.copy(repository / "bindings/python/README.md", tmp_path)
    packages = {"PYTHONPATH": str(next(environment.glob("lib/*/site-packages")))}
    subprocess.run(
        [sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, env=installed | packages, check=True
    )


def test_the_readmes_python_prints_what_its_comments_say(programs, root, installed):
    code = re.search(r"```python\n(.*?)```", (root / "README.md").read_text(), re.DOTALL)[1]
    python = programs("python", "package")("cases")[0]
    output = subprocess.check_output([python, "-c", code], env=installed, text=True)
    assert output.splitlines() == re.findall(r"  # (.*)", code) != []


@pytest.mark.full
def test_spark_gives_the_model_of_one_machine(programs, repository, installed):
    programs("java", "package")
    subprocess.run(
        [*MAVEN.split(), "test"], cwd=repository / "bindings/spark", env=installed, check=True
    )


@pytest.mark.parametrize("library", ["static and shared", "shared"])
def test_rust_finds_at_run_time_what_pkg_config_found(repository, require, tmp_path, library):
    require("cargo")
    environment = install(BUILD, tmp_path / "stage", dict(os.environ))
    folder = Path(environment.pop("LD_LIBRARY_PATH"))
    if library == "shared":
        (folder / "libstrlearn.a").unlink()
    command = ["cargo", "test", "-q", "--test", "binding", "a_missing_file"]
    subprocess.run(command, cwd=repository / "bindings/rust", env=environment, check=True)


def test_go_finds_at_run_time_what_pkg_config_found(programs, installed, tmp_path):
    environment = {name: value for name, value in installed.items() if name != "LD_LIBRARY_PATH"}
    cases = programs("go", "package")("cases")
    assert stored_answers(cases, tmp_path, environment) == promised_answers()


@pytest.mark.parametrize("language", CALLS)
def test_every_c_function_is_used(root, declared, language):
    files, call = CALLS[language]
    source = "".join(file.read_text() for file in (root / "bindings" / language).glob(files))
    by_position = {"stl_table_column_name"} if language == "python" else set()
    assert declared - set(re.findall(call, source)) == by_position


@pytest.mark.parametrize(("language", "route"), marked(ROUTES))
def test_stored_models_give_their_promised_answers(programs, installed, tmp_path, language, route):
    cases = programs(language, route)("cases")
    assert stored_answers(cases, tmp_path, installed) == promised_answers()


@pytest.mark.parametrize(
    ("saver", "loader"),
    [("c", "rust"), ("rust", "go"), ("go", "java"), ("java", "python"), ("python", "c")],
)
def test_what_one_language_saves_another_loads(programs, installed, tmp_path, saver, loader):
    def run(language, cases, folder):
        return transcript(
            programs(language, "package")("cases"), cases, tmp_path / folder, installed
        )

    def models(folder):
        return {model.name: model.read_bytes() for model in (tmp_path / folder).glob("*.stl")}

    assert run(saver, "learning.tsv", "theirs") == run("c", "learning.tsv", "c")
    assert models("theirs") == models("c") != {}
    for cases in FORMATS["format-2"]:
        assert run(loader, cases, "theirs") == run("c", cases, "c")


@pytest.fixture(params=["missing", "too old"])
def unusable(request, installed, tmp_path):
    """An environment whose libstrlearn hides any other, and either does not load or is 0.9."""
    library = tmp_path / "libstrlearn.so.1"
    library.write_text("")
    if request.param == "too old":
        source = b'const char *stl_version(void) { return "0.9.0"; }'
        subprocess.run(["cc", "-shared", "-x", "c", "-", "-o", library], input=source, check=True)
        (tmp_path / "strlearn").mkdir()
        (tmp_path / "strlearn/strlearn.h").write_text("#define STL_VERSION_MAJOR 0\n")
        (tmp_path / "strlearn.pc").write_text(
            f"Name: strlearn\nDescription:\nVersion: 0.9.0\nCflags: -I{tmp_path}\n"
        )
    places = ("LD_LIBRARY_PATH", "PKG_CONFIG_PATH", "PKG_CONFIG_LIBDIR")
    # Where the loader fails, JNA would go on to search the system's folders itself.
    java = {"JAVA_TOOL_OPTIONS": f"-Djna.platform.library.path={tmp_path}"}
    return installed | dict.fromkeys(places, str(tmp_path)) | java


@pytest.mark.parametrize("language", CALLS)
def test_without_a_usable_library_the_message_says_what_to_do(
    programs, repository, unusable, require, tmp_path, language
):
    require(TOOLS[language])
    command = {"rust": ["cargo", "check", "-p", "strlearn-sys"], "go": ["go", "build"]}.get(
        language
    )
    done = subprocess.run(
        command or programs(language, "package")("cases"),
        input="corpus\n",
        cwd=repository / "bindings" / language,
        env=unusable | {"CGO_CFLAGS": f"-I{tmp_path}"},  # Go's cache ignores pkg-config's answer
        capture_output=True,
        text=True,
    )
    assert done.returncode > 0 and "meson install" in done.stderr
