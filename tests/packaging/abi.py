"""Describes the ABI. Run it at a release, with the version, to write that release's baseline."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

BASELINES = Path(__file__).resolve().parent / "abi"


def build_interface(root: Path, folder: Path, appended: str = "") -> Path:
    """Links src/capi alone, with debugging information. It defines everything that is exported."""
    sources = sorted((root / "src/capi").glob("*.cc"))
    unit = "".join(f'#include "capi/{source.name}"\n' for source in sources) + appended
    library = folder / "libstrlearn.so.1"
    command = (
        "c++ -std=c++20 -g -fPIC -shared -Iinclude -Isrc -DZLIB_CONST"
        " -DSTRLEARN_VERSION='\"\"' $(pkg-config --cflags libutf8proc libxxhash expat)"
        " -Wl,-soname,libstrlearn.so.1,--version-script=src/capi/strlearn.map"
        f" -x c++ - -o {library}"
    )
    subprocess.run(command, shell=True, cwd=root, input=unit, text=True, check=True)
    return library


def describe(root: Path, library: Path) -> str:
    """Leaves out what is behind the handles, and whatever depends on the machine."""
    options = (
        "--headers-dir include --drop-private-types --exported-interfaces-only --no-architecture"
        " --drop-undefined-syms --no-corpus-path --no-comp-dir-path --no-show-locs"
        " --no-elf-needed --no-parameter-names --type-id-style hash"
    )
    return subprocess.check_output(["abidw", *options.split(), library], cwd=root, text=True)


def header_text(root: Path) -> str:
    return "".join(header.read_text() for header in (root / "include/strlearn").iterdir())


def constants(root: Path) -> set[str]:
    """No function's signature names an enumeration, so libabigail does not see their values."""
    headers = header_text(root)
    return {" ".join(pair) for pair in re.findall(r"^  (STL_\w+) =\s+(\d+)", headers, re.M)}


def main() -> None:
    root, version = BASELINES.parents[2], sys.argv[1]
    with tempfile.TemporaryDirectory() as folder:
        description = describe(root, build_interface(root, Path(folder)))
    (BASELINES / f"{version}.abi").write_text(description)
    (BASELINES / f"{version}.constants").write_text("\n".join(sorted(constants(root))) + "\n")


if __name__ == "__main__":
    main()
