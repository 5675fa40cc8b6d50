"""Fixtures for the tests that use the built program or the installed library."""

import os
import subprocess
from pathlib import Path

import pytest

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


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """An installation in a temporary folder, as the environment that finds it."""
    stage = tmp_path_factory.mktemp("install")
    subprocess.run(["meson", "install", "--quiet", "-C", BUILD, "--destdir", stage], check=True)
    libdir = next(stage.rglob("libstrlearn.so.1")).parent
    prefix = stage / "usr/local"
    package = libdir / "pkgconfig/strlearn.pc"
    package.write_text(package.read_text().replace("prefix=/usr/local", f"prefix={prefix}"))
    return {
        **os.environ,
        "PKG_CONFIG_PATH": str(package.parent),
        "LD_LIBRARY_PATH": str(libdir),
        "PATH": f"{prefix / 'bin'}:{os.environ['PATH']}",
    }


@pytest.fixture
def require():
    """Skips a test whose data is missing, except in CI, where that is a failure."""

    def check(*paths):
        for path in paths:
            if not path.exists():
                (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"no {path}")

    return check
