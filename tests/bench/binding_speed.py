"""Prints the rate of scoring through each binding, as a share of C's.

Usage: binding_speed.py BUILD SCRATCH
"""

import os
import subprocess
import sys
from pathlib import Path
from statistics import median

from consumers import ROUTES, Project, make_repository
from installing import install

READ = 150
ROUNDS = 9
MODELS = {
    "default": [],
    "small": ["--select=kl", "--kl-threshold=3.9075", "--min-count=100", "--max-depth=15"],
}


Times = dict[str, float]


def time(command: list[str], scratch: Path, environment: dict[str, str]) -> Times:
    output = subprocess.check_output(
        [*command, "model", "reads"], cwd=scratch, env=environment, text=True
    )
    return {key: float(value) for key, value in map(str.split, output.splitlines())}


def summary(language: str, rounds: list[dict[str, Times]]) -> list[str]:
    """The machine's speed drifts, so each time is compared with C's of the same round."""
    cells = [language.capitalize()]
    for way in ("strings", "packed"):
        if way not in rounds[0][language]:
            cells.append("")
        elif language == "c":
            rate = median(each["c"]["reads"] * READ / each["c"][way] for each in rounds)
            cells.append(f"{rate / 1e6:.0f} M bases/s")
        else:
            cells.append(
                f"{median(each['c']['packed'] / each[language][way] for each in rounds):.0%}"
            )
    return [*cells, f"{median(each[language]['single'] for each in rounds) * 1000:.2f} µs"]


def main() -> None:
    build, scratch = map(Path, sys.argv[1:])
    environment = install(build, scratch / "stage", dict(os.environ))
    (scratch / "source").mkdir()
    repository = make_repository(scratch / "source")
    commands = {
        language: Project(scratch / language, repository, environment).build(language, route)(
            "speed"
        )
        for language, route in ROUTES
        if route == "package"
    }
    bases = "".join((scratch / "k12.fa").read_text().split("\n")[1:])
    reads = scratch / "reads"
    reads.write_text("\n".join(bases[at : at + READ] for at in range(0, len(bases) - READ, READ)))

    print(
        "| Model | Language | From strings | Packed | One call |\n| --- | --- | --- | --- | --- |"
    )
    for name, options in MODELS.items():
        train = ["strlearn", "pst", "train", "-o", "model", "--alphabet=dna", *options, "536.fa"]
        subprocess.run(train, cwd=scratch, env=environment, check=True)
        rounds = [
            {
                language: time(command, scratch, environment)
                for language, command in commands.items()
            }
            for _ in range(ROUNDS)
        ]
        for language in commands:
            print("|", " | ".join([name, *summary(language, rounds)]), "|", flush=True)


if __name__ == "__main__":
    main()
