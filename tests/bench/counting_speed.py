"""Counting beside KenLM's lmplz, and adapting beside 7-Zip's PPMd.

Usage: counting_speed.py PROGRAM KENLM_PROGRAMS SCRATCH
"""

import gzip
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from measuring import DATA, Command, Cost, Learner, measure
from pst_quality import SEQUENCES

MEMORY = 256_000_000
WORDS = ["--unit=tokens", "--max-depth=4", f"--memory={MEMORY}"]
TEST = DATA / "prose/clean-test.txt"
# For each pruning: lmplz's options, and ours. It drops n-grams seen once; we drop contexts.
PRUNINGS: dict[str, tuple[Command, Command]] = {
    "unpruned": ([], ["--min-count=1", "--max-loss=0"]),
    "pruned": (["--prune", "0", "0", "1"], ["--min-count=2"]),
}
# KenLM's fastest structure and a small one, with the options of build_binary.
STRUCTURES = {"probing": "probing", "8-bit trie": "-q 8 -b 8 trie"}


def race(rounds: int, *contenders: Callable[[], Cost]) -> list[Cost]:
    return [
        min(each)
        for each in zip(*([run() for run in contenders] for _ in range(rounds)), strict=True)
    ]


def row(
    work: str,
    ours: str,
    other: str,
    ratio: float,
    most: float | None = None,
    least: float | None = None,
) -> None:
    target = f"at most {most}" if most else f"at least {least}" if least else ""
    missed = (most and ratio > most) or (least and ratio < least)
    print(
        f"| {work} | {ours} | {other} | {ratio:.2f} | {target}{': MISSED' if missed else ''} |",
        flush=True,
    )


def spell(cost: Cost) -> str:
    return f"{cost.seconds:.2f} s, {cost.megabytes:.0f} MB"


def compare_models(learner: Learner, kenlm: Path, text: Path) -> None:
    arpa = learner.scratch / "peer.arpa"
    for name, (theirs, ours) in PRUNINGS.items():
        lmplz: Command = [
            kenlm / "lmplz",
            "-o",
            "5",
            "-S",
            f"{MEMORY}b",
            "-T",
            learner.scratch,
            *theirs,
        ]
        train: Command = [learner.program, "pst", "train", *WORDS, *ours, "-o", learner.model, text]
        own, other = race(3, partial(measure, train), partial(measure, lmplz, text, arpa))
        row(
            f"Word 5-grams, {name}",
            spell(own),
            f"lmplz {spell(other)}",
            own.seconds / other.seconds,
            0.5,
        )
        measure([kenlm / "query", "-v", "summary", arpa], TEST, learner.scratch / "summary")
        found = re.findall(r"including OOVs:\s(\S+)", (learner.scratch / "summary").read_text())
        perplexity = learner.percent("perplexity", TEST) / 100
        row(
            "Its perplexity",
            f"{perplexity:.1f}",
            f"{float(found[0]):.1f}",
            perplexity / float(found[0]),
            1,
        )
        compare_queries(learner, kenlm, arpa, text)


def compare_queries(learner: Learner, kenlm: Path, arpa: Path, text: Path) -> None:
    """From file to file on one thread. All take turns, since one table shows them together."""
    summary, line = learner.scratch / "summary", learner.scratch / "line"
    line.write_text("the\n")
    millions = len(text.read_bytes().split()) / 1e6
    commands: list[Command] = [
        [learner.program, "pst", "score", "--threads=1", "--format=lines", learner.model]
    ]
    size = learner.model.stat().st_size / 1e6
    for name, options in STRUCTURES.items():
        binary = learner.scratch / name
        measure([kenlm / "build_binary", *options.split(), arpa, binary])
        other_size = binary.stat().st_size / 1e6
        row("Its file", f"{size:.1f} MB", f"{name} {other_size:.1f} MB", size / other_size)
        commands.append([kenlm / "query", "-v", "sentence", binary])

    own, *others = race(3, *(partial(measure, each, line, summary) for each in commands))
    for name, other in zip(STRUCTURES, others, strict=True):
        row("Starting", spell(own), f"{name} {spell(other)}", own.seconds / other.seconds)
    own, *others = race(3, *(partial(measure, each, text, summary) for each in commands))
    for name, other in zip(STRUCTURES, others, strict=True):
        row(
            "Scoring the training text, with starting",
            f"{millions / own.seconds:.1f} M words/s, {own.megabytes:.0f} MB",
            f"{name} {millions / other.seconds:.1f} M words/s, {other.megabytes:.0f} MB",
            other.seconds / own.seconds,
        )


def bare_gain() -> float:
    """What this machine gains from a second process that shares nothing with the first."""
    seconds = []
    for count in (1, 2):
        start = time.perf_counter()
        loops = [
            subprocess.Popen([sys.executable, "-c", "sum(range(10**8))"]) for _ in range(count)
        ]
        for loop in loops:
            loop.wait()
        seconds.append(time.perf_counter() - start)
    return 2 * seconds[0] / seconds[1]


def scale_up(learner: Learner, kenlm: Path, text: Path) -> None:
    large, counts = learner.scratch / "large", learner.scratch / "counts"
    measure([sys.executable, Path(__file__).with_name("distinct_text.py"), text, "10"], None, large)

    def run(verb: str, file: Path, cap: int, *more: str) -> Cost:
        output = counts if verb == "count" else learner.model
        return measure(
            [
                "prlimit",
                f"--data={cap}",
                learner.program,
                "pst",
                verb,
                *WORDS,
                *more,
                "-o",
                output,
                file,
            ]
        )

    small, big = race(2, *(partial(run, "train", file, 5 * MEMORY) for file in (text, large)))
    row(
        "Ten times the text, default pruning",
        spell(big),
        f"once: {spell(small)}",
        big.seconds / small.seconds,
        12,
    )
    peer = measure(
        [
            kenlm / "lmplz",
            "-o",
            "5",
            "-S",
            f"{MEMORY}b",
            "-T",
            learner.scratch,
            "--prune",
            "0",
            "0",
            "18",
            "--discount_fallback",  # its estimate fails on a text made of altered copies
        ],
        large,
    )
    row("The same", spell(big), f"lmplz {spell(peer)}", big.seconds / peer.seconds)
    one, two = race(
        2, *(partial(run, "count", large, MEMORY * 5 // 4, f"--threads={n}") for n in (1, 2))
    )
    row(
        "Counting it, under a cap", spell(two), "256 MB granted", two.megabytes * 1e6 / MEMORY, 1.25
    )
    row("Two threads", spell(two), f"one: {spell(one)}", one.seconds / two.seconds, least=1.6)
    row("The machine's own gain", "", "", bare_gain())
    for name, unit, depth in (("words", "tokens", 4), ("characters", "chars", 6)):
        cost = run(
            "count", text, 5 * MEMORY, f"--unit={unit}", f"--max-depth={depth}", "--threads=1"
        )
        size = text.stat().st_size
        row(
            f"Counts of {name} over the text",
            f"{size / cost.seconds / 1e6:.1f} MB/s",
            "",
            counts.stat().st_size / size,
        )


def adapt(learner: Learner) -> None:
    book = (SEQUENCES / "text/book1").read_bytes()
    first, second, nothing, archive = (
        learner.scratch / name for name in ("first", "second", "byte", "packed.7z")
    )
    first.write_bytes(book[: len(book) // 2])
    second.write_bytes(book[len(book) // 2 :])
    nothing.write_bytes(b"a")
    learner.train("--unit=bytes", "--format=whole", first)

    def score(file: Path) -> Cost:
        return measure(
            [
                learner.program,
                "pst",
                "score",
                "--threads=1",
                "--adapt=on",
                "--format=whole",
                learner.model,
                file,
            ]
        )

    def pack(file: Path) -> Cost:
        archive.unlink(missing_ok=True)
        return measure([shutil.which("7zz") or "7z", "a", "-m0=PPMd", "-mmt1", archive, file])

    runs = race(15, *(partial(work, file) for work in (score, pack) for file in (nothing, second)))
    own_start, own, other_start, other = (run.seconds for run in runs)
    rates = [
        second.stat().st_size / seconds / 1e6 for seconds in (own - own_start, other - other_start)
    ]
    row(
        "Adapting on book1, once started",
        f"{rates[0]:.1f} MB/s",
        f"PPMd {rates[1]:.1f} MB/s",
        rates[0] / rates[1],
        least=0.5,
    )
    bits = learner.percent("bits-per-symbol", "--adapt=on", "--format=whole", second) / 100
    pack(first)
    start = archive.stat().st_size
    pack(SEQUENCES / "text/book1")
    other_bits = 8 * (archive.stat().st_size - start) / second.stat().st_size
    row(
        "Bits a byte of the second half", f"{bits:.3f}", f"PPMd {other_bits:.3f}", bits / other_bits
    )
    row("With loading the model", f"{own:.3f} s", f"PPMd {other:.3f} s", other / own)


def main() -> None:
    program, kenlm, scratch = map(Path, sys.argv[1:])
    learner = Learner(program, scratch, "pst")
    text = scratch / "text"
    with gzip.open(DATA / "prose/clean-train.txt.gz") as packed, text.open("wb") as plain:
        shutil.copyfileobj(packed, plain)
    print("| Work | strlearn | Beside | Ratio | Target |\n" + "| --- " * 5 + "|")
    compare_models(learner, kenlm, text)
    scale_up(learner, kenlm, text)
    adapt(learner)


if __name__ == "__main__":
    main()
