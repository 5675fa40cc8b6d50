"""Builds libstrlearn with all that it links inside it, for the packages that carry it.

  bundle.py prefix FOLDER [MESON OPTION...]   libraries, headers, program and licences, in FOLDER/prefix
  bundle.py static FOLDER                     what Rust and Go link, in FOLDER/MACHINE
  bundle.py java FOLDER                       the resources of the jar

It downloads nothing: the dependencies are the system's static libraries. STRLEARN_BUNDLES may name
the results of "prefix", one for each machine with colons between, for the others to use instead of
building. The Python package's setup.py imports this file too.
"""

import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]
# What a source package needs of it.
SOURCE_FILES = (
    "LICENSE",
    "bindings/bundle.py",
    "include",
    "meson.build",
    "meson_options.txt",
    "src",
)
PROGRAMS = {
    "c++": "g++",
    "meson": "meson",
    "ninja": "ninja-build",
    "pkg-config": "pkgconf",
}
# By the name that pkg-config knows: Debian's package, and the names of its licence elsewhere.
LIBRARIES = {
    "libutf8proc": ("libutf8proc-dev", "utf8proc"),
    "libxxhash": ("libxxhash-dev", "xxhash"),
    "zlib": ("zlib1g-dev", "zlib"),
    "expat": ("libexpat1-dev", "expat"),
    "nlohmann_json": ("nlohmann-json3-dev", "json"),
    "CLI11": ("libcli11-dev", "cli11"),  # for the program only
}
JNA_MACHINES = {"x86_64": "linux-x86-64", "aarch64": "linux-aarch64"}


def require_packages(has_program: bool, others: Mapping[str, bool]) -> None:
    """`others` says of further Debian packages whether they are here."""
    programs = {
        (
            shlex.split(os.environ.get("CXX", name))[0] if name == "c++" else name
        ): package
        for name, package in PROGRAMS.items()
    }
    missing = [package for name, package in programs.items() if not shutil.which(name)]
    for name, (package, _) in LIBRARIES.items():
        is_needed = has_program or name != "CLI11"
        if is_needed and (
            "pkgconf" in missing or subprocess.call(["pkg-config", "--exists", name])
        ):
            missing.append(package)
    missing += [package for package, is_here in others.items() if not is_here]
    if missing:
        raise SystemExit(
            "strlearn builds its library from source, and this system lacks packages for that.\n"
            "On Debian or Ubuntu, run this; elsewhere, install their equivalents:\n\n"
            f"    sudo apt-get install {' '.join(missing)}\n"
        )


def copy_licences(folder: Path, has_program: bool) -> None:
    folder.mkdir()
    shutil.copy(SOURCE / "LICENSE", folder / "strlearn.txt")
    linked = [
        names for key, names in LIBRARIES.items() if has_program or key != "CLI11"
    ]
    for package, name in [*linked, ("libstdc++6", "libstdc++")]:
        places = [
            Path("/usr/share/doc", package, "copyright"),
            *sorted(Path("/usr/share/licenses").glob(f"*{name}*/*")),
        ]
        if text := b"\n".join(
            place.read_bytes() for place in places if place.is_file()
        ):
            (folder / f"{name}.txt").write_bytes(text)
        else:
            print(
                f"Found no licence of {name}: add it before you pass this build on.",
                file=sys.stderr,
            )


def build(work: Path, has_program: bool, options: Sequence[str] = ()) -> Path:
    """Gives the prefix, which is in `work`."""
    folder, prefix = work.resolve() / "meson", work.resolve() / "prefix"
    shutil.rmtree(prefix, ignore_errors=True)
    settings = (
        "--libdir=lib --wrap-mode=nodownload -Dstrip=true -Dself_contained=true -Dtests=disabled"
        f" -Ddocs=disabled -Dprogram={str(has_program).lower()}"
        # The wheel puts the program beside the library. An RPATH wins over LD_LIBRARY_PATH.
        " -Dcpp_link_args=-Wl,--disable-new-dtags,-rpath,$ORIGIN"
    ).split()
    if (folder / "build.ninja").exists():
        settings.append("--reconfigure")
    for command in (
        ["setup", str(folder), str(SOURCE), f"--prefix={prefix}", *settings, *options],
        ["install", "--quiet", "-C", str(folder)],
    ):
        subprocess.run(["meson", *command], stdout=sys.stderr, check=True)

    def facts(name: str) -> str:
        return (folder / f"meson-info/intro-{name}.json").read_text()

    library = next(
        each
        for each in json.loads(facts("targets"))
        if each["type"] == "shared library"
    )
    compiler = library["target_sources"][0]["compiler"]
    archives = [
        each
        for found in json.loads(facts("dependencies"))
        for each in found["link_args"]
    ]
    archives.append(
        subprocess.check_output(
            [*compiler, "-print-file-name=libstdc++.a"], text=True
        ).strip()
    )
    for archive in archives:
        if archive.endswith(".a") and os.path.isfile(archive):
            shutil.copy(archive, prefix / "lib")
    machine = subprocess.check_output([*compiler, "-dumpmachine"], text=True).split(
        "-"
    )[0]
    (prefix / "machine").write_text(machine)
    copy_licences(prefix / "licenses", has_program)
    return prefix


def obtain(
    work: Path, has_program: bool = False, others: Mapping[str, bool] | None = None
) -> list[Path]:
    """The prefixes that are built already, or else a new one."""
    if built := os.environ.get("STRLEARN_BUNDLES"):
        return [Path(each) for each in built.split(":")]
    require_packages(has_program, others or {})
    return [build(work, has_program)]


def lay_out(kind: str, prefix: Path, folder: Path) -> None:
    machine = (prefix / "machine").read_text()
    if kind == "java":
        shutil.copytree(
            prefix / "licenses", folder / "META-INF/licenses", dirs_exist_ok=True
        )
        files, target = (
            [prefix / "lib/libstrlearn.so.1"],
            folder / "strlearn" / JNA_MACHINES.get(machine, f"linux-{machine}"),
        )
    else:
        for part in ("licenses", "include"):
            shutil.copytree(prefix / part, folder / part, dirs_exist_ok=True)
        files, target = list(prefix.glob("lib/*.a")), folder / machine
    target.mkdir(parents=True, exist_ok=True)
    for file in files:
        shutil.copy(file, target)


def main() -> None:
    match sys.argv[1:]:
        case ["prefix", folder, *options]:
            require_packages(True, {})
            print(build(Path(folder), True, options))
        case ["static" | "java" as kind, folder]:
            with tempfile.TemporaryDirectory() as work:
                for prefix in obtain(Path(work)):
                    lay_out(kind, prefix, Path(folder))
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    main()
