"""Measures the quality of default models on real data: quality.py PROGRAM SCRATCH."""

import bisect
import os
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SEQUENCES = ROOT / os.environ.get("STRLEARN_DATA", "../shared/data") / "sequences"
ECOLI_536 = Path("/usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz")
ECOLI_K12 = Path("/usr/share/doc/ragout/examples/E.Coli/references/MG1655-K12.fasta.gz")


@dataclass
class Learner:
    """The program, with one model at a time."""

    program: Path
    scratch: Path

    def run(self, *arguments: str | Path) -> list[list[str]]:
        output = subprocess.check_output([self.program, "pst", *arguments], text=True)
        return [line.split("\t") for line in output.splitlines()]

    def train(self, *arguments: str | Path) -> None:
        self.run("train", "-o", self.scratch / "quality.stl", *arguments)

    def ask(self, verb: str, *arguments: str | Path) -> list[list[str]]:
        return self.run(verb, self.scratch / "quality.stl", *arguments)


def protein_accuracy(learner: Learner, examples: int | None = None) -> float:
    families = sorted((SEQUENCES / "proteins/train").iterdir())
    if examples is not None:
        for family in families:
            records = family.read_text().split(">")[: examples + 1]
            (learner.scratch / family.name).write_text(">".join(records))
        families = [learner.scratch / family.name for family in families]
    learner.train("--alphabet", "protein", "--label-by", "file", *families)
    tests = sorted((SEQUENCES / "proteins/test").iterdir())
    truth = [test.stem for test in tests for _ in range(test.read_text().count(">"))]
    rows = learner.ask("classify", *tests)
    return 100 * sum(row[1] == label for row, label in zip(rows, truth, strict=True)) / len(truth)


def book_bits(learner: Learner) -> float:
    book = (SEQUENCES / "text/book1").read_bytes()
    first, second = learner.scratch / "first", learner.scratch / "second"
    first.write_bytes(book[: len(book) // 2])
    second.write_bytes(book[len(book) // 2 :])
    learner.train("--unit", "bytes", "--format", "whole", first)
    return float(learner.ask("score", "--format", "whole", second)[0][3])


def genome_bits(learner: Learner) -> float:
    learner.train("--alphabet", "dna", ECOLI_536)
    return float(learner.ask("score", ECOLI_K12)[0][3])


def anomaly_auc(learner: Learner) -> float:
    """The chance that an abnormal session outscores a normal one; ties count half."""
    learner.train("--unit", "tokens", SEQUENCES / "hdfs/train.txt")
    normal, abnormal = (
        sorted(float(row[4]) for row in learner.ask("score", SEQUENCES / f"hdfs/test_{name}.txt"))
        for name in ("normal", "abnormal")
    )
    wins = sum(bisect.bisect_left(normal, x) + bisect.bisect_right(normal, x) for x in abnormal)
    return wins / (2 * len(normal) * len(abnormal))


@dataclass
class Task:
    name: str
    measure: Callable[[Learner], float]
    needs: list[Path]
    digits: int
    at_least: float | None = None
    at_most: float | None = None

    def missing(self) -> list[Path]:
        return [path for path in self.needs if not path.exists()]

    def is_met(self, figure: float) -> bool:
        high_enough = self.at_least is None or figure >= self.at_least
        return high_enough and (self.at_most is None or figure <= self.at_most)

    def target(self) -> str:
        if self.at_least is not None:
            return f"at least {self.at_least}"
        return "" if self.at_most is None else f"at most {self.at_most}"


TASKS = [
    Task("Protein families, top-1 %", protein_accuracy, [SEQUENCES], 2, at_least=98.5),
    Task("book1, bits a byte", book_bits, [SEQUENCES], 3, at_most=2.18),
    Task("E. coli 536 to K-12, bits a base", genome_bits, [ECOLI_536, ECOLI_K12], 3, at_most=1.925),
    Task("HDFS anomalies by worst symbol, AUC", anomaly_auc, [SEQUENCES], 5, at_least=0.998),
    Task(
        "Protein families from 20 examples each, top-1 %",
        lambda learner: protein_accuracy(learner, 20),
        [SEQUENCES],
        2,
    ),
]


def main() -> int:
    learner = Learner(Path(sys.argv[1]), Path(sys.argv[2]))
    print("| Task | strlearn | Target | Model file |\n| --- | --- | --- | --- |")
    for task in TASKS:
        if task.missing():
            print(f"| {task.name} | skipped: no {task.missing()[0]} | | |")
            continue
        figure = task.measure(learner)
        target = task.target() + ("" if task.is_met(figure) else ": MISSED")
        size = (learner.scratch / "quality.stl").stat().st_size / 1e6
        print(f"| {task.name} | {figure:.{task.digits}f} | {target} | {size:.1f} MB |", flush=True)
    return 1 if os.environ.get("CI") == "true" and any(task.missing() for task in TASKS) else 0


if __name__ == "__main__":
    sys.exit(main())
