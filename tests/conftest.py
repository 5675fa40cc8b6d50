"""Fixtures for the tests that use the built program or the installed library."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from abi import header_text
from consumers import make_repository
from installing import install

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / os.environ.get("STRLEARN_BUILD", "build/release")


class Program:
    """Runs strlearn in a folder of its own."""

    path = BUILD / "src/strlearn"

    def __init__(self, folder):
        self.folder = folder

    def run(self, command, *more, stdin=b"", status=0, **options):
        done = subprocess.run(
            [self.path, *command.split(), *more],
            input=stdin.encode() if isinstance(stdin, str) else stdin,
            cwd=self.folder,
            timeout=120,
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options},
        )
        assert done.returncode == status, done.stderr
        return done

    def text(self, command, *more, **options):
        return self.run(command, *more, **options).stdout.decode()

    def rows(self, command, *more, **options):
        return [line.split("\t") for line in self.text(command, *more, **options).split("\n")[:-1]]

    def error(self, command, *more, status=1, **options):
        return self.run(command, *more, status=status, **options).stderr.decode()

    def warnings(self, command, *more, **options):
        """What a command that succeeds writes to standard error."""
        return self.error(command, *more, status=0, **options)

    def words(self):
        """The words and counts of the dictionary m."""
        return dict(json.loads(self.text("export m --to json"))["words"])

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def train(self, content, options=""):
        """Learns the model m, and returns its bytes."""
        self.run(f"pst train -o m {options}", self.write("corpus", content))
        return (self.folder / "m").read_bytes()

    def info(self):
        return dict(self.rows("info m"))


@pytest.fixture
def strlearn(tmp_path):
    return Program(tmp_path)


@pytest.fixture
def files(strlearn, root):
    return lambda name: shutil.copytree(
        root / "tests/cases/files" / name, strlearn.folder, dirs_exist_ok=True
    )


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """An installation in a temporary folder, as the environment that finds it."""
    return install(BUILD, tmp_path_factory.mktemp("install"), dict(os.environ))


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    return make_repository(tmp_path_factory.mktemp("source"))


@pytest.fixture(scope="session")
def declared():
    """The names of the public functions."""
    headers = header_text(ROOT)
    return set(re.findall(r"^STL_API [^(]*?(stl_\w+)\(", headers, re.MULTILINE))


@pytest.fixture(scope="session")
def require():
    """Skips a test whose file or program is missing, except in CI, where that is a failure."""

    def check(*needs):
        for need in needs:
            if not (need.exists() if isinstance(need, Path) else shutil.which(need)):
                (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"no {need}")

    return check
