"""Builds the programs beside this file as new projects would: outside the checkout, against an
installed library, and with each binding from a package or from a git repository."""

import shutil
import subprocess
import sys
import tarfile
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
# Maven has no dependencies on git repositories.
ROUTES = [
    ("c", "package"),
    *((language, route) for language in ("rust", "go", "python") for route in ("package", "git")),
    ("java", "package"),
]
UNWANTED = shutil.ignore_patterns(
    "target",
    "Cargo.lock",
    "__pycache__",
    ".*_cache",
    "build",
    "static",
    "_bundle",
    "*.abi3.so",
    "*.egg-info",
)
# The bindings use the installed library here. tests/packaging/packages tests those that carry it.
MAVEN = "mvn -q -B -Dstyle.color=never -Dstrlearn.system"
# Without the patch, Debian 12's Cargo looks for strlearn-sys among the published crates.
CARGO_PACKAGE = (
    "cargo package -q --workspace --no-verify"
    """ --config 'patch.crates-io.strlearn-sys.path="strlearn-sys"'"""
)

# From the name of a program to the command that runs it.
Programs = Callable[[str], list[str]]


def make_repository(folder: Path) -> Path:
    """A repository of the source as it is now, committed or not."""
    for entry in ROOT.iterdir():
        if entry.is_dir() and not entry.name.startswith(("build", ".")):
            shutil.copytree(entry, folder / entry.name, symlinks=True, ignore=UNWANTED)
        elif entry.is_file() and entry.name != ".git":
            shutil.copy(entry, folder)
    author = ["-c", "user.name=tests", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for command in ("init -q", "add -A", "commit -qm source", "tag bindings/go/v1.1.0"):
        subprocess.run(["git", *author, *command.split()], cwd=folder, check=True)
    return folder


@dataclass
class Project:
    folder: Path
    repository: Path
    environment: dict[str, str]
    sources: Path = HERE

    def build(self, language: str, route: str) -> Programs:
        shutil.copytree(self.sources / language, self.folder, ignore=UNWANTED, dirs_exist_ok=True)
        self.binding = self.repository / "bindings" / language
        builders = {
            "c": self.c,
            "rust": self.rust,
            "go": self.go,
            "java": self.java,
            "python": self.python,
        }
        return builders[language](route)

    def run(self, command: str, folder: Path | None = None, **more: str) -> None:
        environment = self.environment | more
        subprocess.run(command, shell=True, cwd=folder or self.folder, env=environment, check=True)

    def c(self, _route: str) -> Programs:
        for name in ("cases", "speed"):
            self.run(f"cc -O2 {name}.c $(pkg-config --cflags --libs strlearn) -o {name}")
        return lambda name: [f"{self.folder}/{name}"]

    def rust(self, route: str) -> Programs:
        source = f'strlearn = {{ git = "{self.repository.as_uri()}" }}\n'
        if route == "package":
            self.run(f"{CARGO_PACKAGE} --target-dir {self.folder}", self.binding)
            source = 'strlearn = "1"\n[patch.crates-io]\n'
            for name in ("strlearn", "strlearn-sys"):
                with tarfile.open(self.folder / f"package/{name}-1.1.0.crate") as crate:
                    crate.extractall(self.folder)
                source += f'{name} = {{ path = "{name}-1.1.0" }}\n'
        manifest = self.folder / "Cargo.toml"
        manifest.write_text(manifest.read_text().split("strlearn =")[0] + source)
        self.run("cargo build -q --release")
        return lambda name: [f"{self.folder}/target/release/{name}"]

    def go(self, route: str) -> Programs:
        """Go wants a host's name, so one that cannot exist stands for local files."""
        module = "strlearn.invalid/source.git/bindings/go"
        settings = {
            "GOSUMDB": "off",
            "GOMODCACHE": f"{self.folder}/_cache",
            "GOFLAGS": "-modcacherw",
        }
        if route == "package":
            versions = self.folder / "_proxy" / module / "@v"
            versions.mkdir(parents=True)
            shutil.copy(self.binding / "go.mod", versions / "v1.1.0.mod")
            (versions / "v1.1.0.info").write_text('{"Version": "v1.1.0"}')
            with zipfile.ZipFile(versions / "v1.1.0.zip", "w") as archive:
                for file in self.binding.iterdir():
                    archive.write(file, f"{module}@v1.1.0/{file.name}")
            settings["GOPROXY"] = (self.folder / "_proxy").as_uri()
        else:
            settings |= {
                "GOPROXY": "direct",
                "GIT_CONFIG_COUNT": "1",
                "GIT_CONFIG_KEY_0": f"url.{self.repository.as_uri()}.insteadOf",
                "GIT_CONFIG_VALUE_0": "https://strlearn.invalid/source",
            }
        self.run(f"go mod edit -require strlearn@v1.1.0 -replace strlearn={module}@v1.1.0")
        self.run("go mod tidy && go build -o bin/ ./...", None, **settings)
        return lambda name: [f"{self.folder}/bin/{name}"]

    def java(self, _route: str) -> Programs:
        self.run(f"{MAVEN} install -Dmaven.test.skip", self.binding)
        self.run(f"{MAVEN} compile dependency:copy-dependencies")
        path = f"{self.folder}/target/classes:{self.folder}/target/dependency/*"
        return lambda name: ["java", "-cp", path, name.capitalize()]

    def python(self, route: str) -> Programs:
        pip = f"{sys.executable} -m pip -q --disable-pip-version-check"
        source = f"'git+{self.repository.as_uri()}#subdirectory=bindings/python'"
        if route == "package":
            self.run(f"{pip} wheel {self.binding}", STRLEARN_SYSTEM_LIBRARY="1")
            source = "strlearn-*.whl"
        self.run(f"{sys.executable} -m venv --without-pip venv")
        self.run(f"{pip} --python venv/bin/python install {source}", STRLEARN_SYSTEM_LIBRARY="1")
        return lambda name: [f"{self.folder}/venv/bin/python", f"{self.folder}/{name}.py"]
