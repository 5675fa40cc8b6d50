"""What an installation holds, and that projects elsewhere can build against it."""

import json
import os
import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from abi import header_text
from installing import STRICT, install, shell

PREDICTION = "e 0.53\no 0.40\n"
# How to build the README's program, and whether it then needs the shared library.
CONSUMERS = {
    "pkg-config": ("cc predict.c $(pkg-config --cflags --libs strlearn) -o predict", True),
    "pkg-config, static": (
        "cc predict.c -o predict"
        " $(pkg-config --cflags --static --libs strlearn | sed s/-lstrlearn/-l:libstrlearn.a/)",
        False,
    ),
    "cmake": ("cmake -B out && cmake --build out && cp out/shared predict", True),
    "cmake, static": ("cmake -B out && cmake --build out && cp out/static predict", False),
    "meson": ("meson setup out && ninja -C out && cp out/predict .", True),
}
QUICKLY = "-Dbuildtype=plain -Dunity=on -Dunity_size=48"


@pytest.fixture
def project(root, tmp_path):
    shutil.copytree(root / "tests/packaging/consumer", tmp_path, dirs_exist_ok=True)
    shutil.copy(root / "docs/examples/predict.c", tmp_path)
    return tmp_path


def prefix_of(environment):
    return Path(environment["CMAKE_PREFIX_PATH"])


def check_consumer(name, project, environment):
    command, is_shared = CONSUMERS[name]
    shell(command, environment, project)
    assert shell("./predict", environment, project) == PREDICTION
    assert ("[libstrlearn.so.1]" in shell("readelf -d predict", environment, project)) == is_shared


@pytest.mark.parametrize("consumer", CONSUMERS)
def test_a_new_project_builds_and_runs(project, installed, consumer):
    check_consumer(consumer, project, installed)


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


def test_nothing_has_a_run_path(installed):
    dynamic = shell('readelf -d "$(command -v strlearn)" "$LD_LIBRARY_PATH"/*.so.1', installed)
    assert "NEEDED" in dynamic and not re.search("RPATH|RUNPATH", dynamic)


def test_the_whole_manual_is_installed(root, installed):
    docs = prefix_of(installed) / "share/doc/strlearn"
    pages = {page.name for page in (root / "docs").glob("*.md")}
    assert {page.name for page in docs.glob("*.md")} == pages
    assert "stl_fuzzy_correct_uncertain" in (docs / "reference/fuzzy_8h.html").read_text()


def test_every_constant_is_documented(root):
    """Doxygen warns of every other kind of symbol."""
    headers = header_text(root)
    constants = re.findall(
        r"(\*/\n)?  (STL_\w+) =\s+\d+,?( */\*\*<)?", re.sub(r"(<[^\n]*)\*/", r"\1", headers)
    )
    assert constants and [name for above, name, after in constants if not (above or after)] == []


def complete(line, environment):
    words = line.split(" ")
    return shell(
        f". {prefix_of(environment)}/share/bash-completion/completions/strlearn;"
        f" set +eu; COMP_WORDS=({line}); COMP_CWORD={len(words) - 1};"
        f" _strlearn strlearn '{words[-1]}' '{words[-2]}'; echo ${{COMPREPLY[*]}}",
        environment,
    ).split()


@pytest.mark.parametrize(
    ("line", "offers"),
    [
        ("strlearn p", "pst paradigm"),
        ("strlearn pst s", "score sample"),
        ("strlearn pst train -o m --max", "--max-depth --max-loss --max-size"),
        ("strlearn pst train --unit ", "bytes chars graphemes tokens"),
        ("strlearn fuzzy correct m --t-norm = m", "minimum"),
        ("strlearn info ", ""),
    ],
)
def test_bash_completes(installed, line, offers):
    assert complete(line, installed) == offers.split()


def test_the_man_page_has_every_command_and_its_example_works(installed, tmp_path):
    path = prefix_of(installed) / "share/man/man1/strlearn.1"
    page = shell(f"MANWIDTH=200 man --warnings -E ascii -l {path} 2>warnings", installed, tmp_path)
    assert (tmp_path / "warnings").read_text() == ""
    commands = [
        f"{first} {verb}".strip()
        for first in complete("strlearn ", installed)
        for verb in complete(f"strlearn {first} ", installed) or [""]
    ]
    assert len(commands) > 20
    assert [each for each in commands if not re.search(rf"^ +{each} ", page, re.M)] == []
    for command in commands:
        usage = re.search(r"\[OPTIONS\] (.*)", shell(f"strlearn {command} --help", installed))[1]
        assert set(usage.split()) <= set(re.search(rf"^ +{command} .*", page, re.M)[0].split())
    example = page[page.index("strlearn fuzzy train") : page.index("SEE ALSO")]
    assert shell(example, installed, tmp_path).startswith("recieve\treceive\t")


@pytest.fixture(scope="module", params=["tarball", "clone"])
def source(request, repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    shell(f"git clone -q {repository.as_uri()} strlearn", dict(os.environ), folder)
    if request.param == "tarball":
        shell(
            "meson setup out strlearn && meson dist -C out --no-tests && rm -rf strlearn &&"
            " tar -xf out/meson-dist/*.tar.xz && mv strlearn-* strlearn",
            dict(os.environ),
            folder,
        )
    return folder / "strlearn"


@pytest.mark.full
def test_the_source_installs_as_a_distribution_asks(source, project):
    shell(
        f"meson setup {source}/out {source} {QUICKLY} --wrap-mode=nodownload --prefix=/opt/s"
        " --libdir=lib/deep/er -Dprogram=false -Dtests=disabled -Ddocs=disabled",
        os.environ | {"CXXFLAGS": "-frecord-gcc-switches -fwrapv", "LDFLAGS": "-Wl,-z,now"},
    )
    environment = install(source / "out", project / "stage", dict(os.environ))
    prefix = project / "stage/opt/s"
    assert sorted(entry.name for entry in prefix.iterdir()) == ["include", "lib"]
    notes = shell(f"readelf -d -p .GCC.command.line {prefix}/lib/deep/er/*.so.1", environment)
    assert "-fwrapv" in notes and "BIND_NOW" in notes
    for consumer in CONSUMERS:
        shutil.rmtree(project / "out", ignore_errors=True)
        check_consumer(consumer, project, environment)


@pytest.mark.full
def test_the_source_is_a_meson_subproject(source, project):
    (project / "subprojects").mkdir()
    shutil.copytree(source, project / "subprojects/strlearn", ignore=shutil.ignore_patterns("out"))
    shell(
        f"meson setup out {QUICKLY} --force-fallback-for=strlearn && ninja -C out",
        dict(os.environ),
        project,
    )
    assert shell("out/predict", dict(os.environ), project) == PREDICTION


@pytest.mark.full
def test_each_source_file_compiles_alone(root, tmp_path):
    """In the usual unity build, a file may lean on what its neighbours include."""
    shell(
        f"meson setup out {root} -Dunity=off -Dtests=enabled -Ddocs=disabled &&"
        " ninja -C out src/html_entities.h",
        dict(os.environ),
        tmp_path,
    )
    entries = json.loads((tmp_path / "out/compile_commands.json").read_text())
    commands = {entry["file"]: entry["command"] for entry in entries}
    assert len(commands) >= len(list(root.glob("src/**/*.cc")))

    def complaint(command):
        only_parse = re.sub(r"^ccache | -MD .* -c ", " ", command) + " -fsyntax-only"
        done = subprocess.run(
            only_parse, shell=True, cwd=tmp_path / "out", capture_output=True, text=True
        )
        return done.returncode and done.stderr

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        assert [text for text in pool.map(complaint, commands.values()) if text] == []
