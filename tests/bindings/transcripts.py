"""Runs the files of tests/cases, and spells their answers for comparing and reading."""

import re
import shutil
import struct
import subprocess
from collections.abc import Iterable
from pathlib import Path

CASES = Path(__file__).resolve().parents[1] / "cases"
SAMPLES = CASES.parents[1] / "docs/examples/samples"
# The folders of stored models, and what each is asked.
FORMATS = {"format-1": ["asking.tsv"], "format-2": ["asking.tsv", "asking-2.tsv"]}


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


def answers_of_format(
    name: str, command: list[str], folder: Path, environment: dict[str, str]
) -> str:
    """Without the messages of errors, which are no promise."""
    shutil.copytree(CASES / name, folder, dirs_exist_ok=True)
    answers = "".join(transcript(command, cases, folder, environment) for cases in FORMATS[name])
    return re.sub(r"(?m)^(! \d+)\t.*", r"\1", answers)


def stored_answers(
    command: list[str], folder: Path, environment: dict[str, str], formats: Iterable[str] = FORMATS
) -> str:
    """Without the columns that later releases add."""
    lines = "".join(
        answers_of_format(name, command, folder, environment) for name in formats
    ).split("\n")
    for number, promised in enumerate(promised_answers(formats).split("\n")[: len(lines)]):
        lines[number] = "\t".join(lines[number].split("\t")[: promised.count("\t") + 1])
    return "\n".join(lines)


def promised_answers(formats: Iterable[str] = FORMATS) -> str:
    return "".join((CASES / f"{name}.txt").read_text(encoding="utf-8") for name in formats)
