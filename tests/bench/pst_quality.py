"""The quality of default sequence models."""

import bisect
from pathlib import Path

from measuring import DATA, Learner, Task

SEQUENCES = DATA / "sequences"
ECOLI_536 = Path("/usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz")
ECOLI_K12 = Path("/usr/share/doc/ragout/examples/E.Coli/references/MG1655-K12.fasta.gz")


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
