"""Installs a build where nothing else finds it."""

import subprocess
from pathlib import Path

STRICT = "-Wall -Wextra -Wpedantic -Werror"


def shell(command: str, environment: dict[str, str], folder: Path | None = None) -> str:
    return subprocess.check_output(
        ["bash", "-euc", command], env=environment, cwd=folder, text=True
    )


def install(build: Path, stage: Path, environment: dict[str, str]) -> dict[str, str]:
    """Gives the environment in which programs find the installation."""
    subprocess.run(["meson", "install", "--quiet", "-C", build, "--destdir", stage], check=True)
    package = next(stage.rglob("strlearn.pc"))
    package.write_text(package.read_text().replace("prefix=/", f"prefix={stage}/", 1))
    prefix = next(stage.rglob("include")).parent
    return environment | {
        "PKG_CONFIG_PATH": str(package.parent),
        "CMAKE_PREFIX_PATH": str(prefix),
        # Without dpkg-dev, Meson installs in lib64, where Debian's CMake does not look.
        "strlearn_DIR": str(package.parents[1] / "cmake/strlearn"),
        "LD_LIBRARY_PATH": str(package.parents[1]),
        "PATH": f"{prefix / 'bin'}:{environment['PATH']}",
    }
