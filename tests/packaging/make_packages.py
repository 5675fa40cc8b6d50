"""Builds the packages that carry the library. tests/packaging/packages runs it."""

import os
import re
import shutil
import sys
import tarfile
from pathlib import Path

from consumers import CARGO_PACKAGE, ROOT, make_repository
from installing import shell

PACKAGES = ROOT / "build/packages"
WORK = ROOT / "build/packages-work"
CROSS = ROOT / "build/aarch64-root"
VERSION = re.findall(r"\bversion: '(\d[\d.]+)'", (ROOT / "meson.build").read_text())[0]
# For each machine: Meson's options, and what makes setuptools build for it.
MACHINES = {
    "x86_64": ("", {}),
    "aarch64": (
        f"--cross-file {CROSS}/cross",
        {
            "_PYTHON_HOST_PLATFORM": "linux-aarch64",
            "CC": "aarch64-linux-gnu-gcc",
            "CXX": "aarch64-linux-gnu-g++",
            "CPPFLAGS": f"-idirafter {CROSS}/usr/include",
        },
    ),
}


def run(command: str, folder: Path, **more: str) -> str:
    return shell(command, os.environ | more, folder).strip()


def make_wheels(source: Path, bundles: dict[str, str]) -> None:
    """They are built from the sdist, which shows that it is whole."""
    python, sdist = sys.executable, PACKAGES / f"strlearn-{VERSION}.tar.gz"
    run(f"{python} -m build --sdist --outdir {PACKAGES}", source / "bindings/python")
    for machine, (_, settings) in MACHINES.items():
        run(
            f"{python} -m pip wheel -q --no-cache-dir -w {machine} {sdist} &&"
            f" {python} -m auditwheel repair --patcher none -w {PACKAGES} {machine}/*.whl",
            source,
            STRLEARN_BUNDLES=bundles[machine],
            **settings,
        )


def make_jars(source: Path, bundles: str) -> None:
    for folder in (source / "bindings/java", source / "bindings/spark"):
        run("mvn -q -B install -Dmaven.test.skip", folder, STRLEARN_BUNDLES=bundles)
        (jar,) = folder.glob("target/*.jar")
        shutil.copy(jar, PACKAGES)
        shutil.copy(folder / "pom.xml", PACKAGES / f"{jar.stem}.pom")


def make_crates(source: Path) -> None:
    run(f"{CARGO_PACKAGE} && cp target/package/*.crate {PACKAGES}", source / "bindings/rust")


def make_go_module(source: Path, bundles: str) -> None:
    module = source / "bindings/go"
    run("python3 ../bundle.py static static", module, STRLEARN_BUNDLES=bundles)
    with tarfile.open(PACKAGES / f"strlearn-go-{VERSION}.tar.gz", "w:gz") as archive:
        archive.add(module, "strlearn-go")


def main() -> None:
    source = WORK / "source"
    for folder in (PACKAGES, source):
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
    make_repository(source)
    bundles = {
        machine: run(f"python3 bindings/bundle.py prefix {WORK / machine} {options}", ROOT)
        for machine, (options, _) in MACHINES.items()
    }
    make_wheels(source, bundles)
    make_jars(source, ":".join(bundles.values()))
    make_crates(source)
    make_go_module(source, ":".join(bundles.values()))
    for package in sorted(PACKAGES.iterdir()):
        print(f"{package.stat().st_size / 1e6:5.1f} MB  {package.name}")


if __name__ == "__main__":
    main()
