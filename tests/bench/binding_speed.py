"""Prints the rate of scoring through each binding, as a share of C's.

Usage: binding_speed.py BUILD SCRATCH
"""

import os
import subprocess
import sys
from pathlib import Path

from consumers import ROUTES, Project, make_repository
from installing import install

READ = 150
MODELS = {
    "default": [],
    "small": ["--select=kl", "--kl-threshold=3.9075", "--min-count=100", "--max-depth=15"],
}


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
        best: dict[str, dict[str, float]] = {language: {} for language in commands}
        for language in [*commands] * 5:
            output = subprocess.check_output(
                [*commands[language], "model", "reads"], cwd=scratch, env=environment, text=True
            )
            for key, value in map(str.split, output.splitlines()):
                best[language][key] = min(float(value), best[language].get(key, float("inf")))
        c_time = best["c"]["packed"]
        for language, times in best.items():
            shares = [
                f"{c_time / times[way]:.0%}" if way in times else ""
                for way in ("strings", "packed")
            ]
            if language == "c":
                shares[1] = f"{times['reads'] * READ / c_time / 1e6:.0f} M bases/s"
            single = f"{times['single'] * 1000:.2f} µs"
            print("|", " | ".join([name, language.capitalize(), *shares, single]), "|", flush=True)


if __name__ == "__main__":
    main()
