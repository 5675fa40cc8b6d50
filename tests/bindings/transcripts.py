"""Runs the files of tests/cases, and spells their answers for comparing and reading."""

import re
import shutil
import struct
import subprocess
from pathlib import Path

CASES = Path(__file__).resolve().parents[1] / "cases"
SAMPLES = CASES.parents[1] / "docs/examples/samples"


def transcript(command: list[str], cases: str, folder: Path, environment: dict[str, str]) -> str:
    """Numbers come in the shortest form that tells them apart, and every NaN as the same."""
    shutil.copytree(SAMPLES, folder, dirs_exist_ok=True)
    with (CASES / cases).open() as lines:
        output = subprocess.check_output(
            command, stdin=lines, cwd=folder, env=environment | {"LC_ALL": "C.UTF-8"}
        )
    return re.sub(
        r"#([0-9a-f]{16})",
        lambda bits: repr(struct.unpack(">d", bytes.fromhex(bits[1]))[0]),
        output.decode(),
    )


def stored_answers(command: list[str], folder: Path, environment: dict[str, str]) -> str:
    """Without the messages of errors, which are no promise, or columns that later releases add."""
    shutil.copytree(CASES / "format-1", folder, dirs_exist_ok=True)
    answers = transcript(command, "asking.tsv", folder, environment)
    lines = re.sub(r"(?m)^(! \d+)\t.*", r"\1", answers).split("\n")
    for number, promised in enumerate(promised_answers().split("\n")[: len(lines)]):
        lines[number] = "\t".join(lines[number].split("\t")[: promised.count("\t") + 1])
    return "\n".join(lines)


def promised_answers() -> str:
    return (CASES / "format-1.txt").read_text(encoding="utf-8")
