"""Prints the time and memory of each learner and query, at a usual size and at ten times that.

Usage: scaling.py PROGRAM SCRATCH
"""

import random
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

SYLLABLES = [first + vowel for first in "bcdfghklmnprstvz" for vowel in "aeiou"]
ENDINGS = ["en", "e", "st", "t", "te", "test", "ten", "tet", "end", "est"]

# What to learn from, and what to ask.
Texts = tuple[str, str]


def words(count: int) -> list[str]:
    chance = random.Random(count)
    return ["".join(chance.choices(SYLLABLES, k=chance.randint(3, 5))) for _ in range(count)]


def genome(size: int) -> str:
    return random.Random(size).randbytes(size).translate(b"ACGT" * 64).decode()


def one_letter(size: int) -> str:
    return "a" * size


def fibonacci(size: int) -> str:
    before, word = "b", "a"
    while len(word) < size:
        before, word = word, word + before
    return word[:size]


def tokens(count: int) -> str:
    return " ".join(f"t{number}" for number in range(count))


def itself(make: Callable[[int], str]) -> Callable[[int], Texts]:
    return lambda size: (text := make(size), text)


def rewritten(make: Callable[[int], str]) -> Callable[[int], Texts]:
    def texts(size: int) -> Texts:
        text = make(size)
        return f"{text}\t{text.replace('a', 'c').replace('t5 ', 'x ')}\n" * 2, text

    return texts


def pairs(count: int) -> Texts:
    sources = words(count)
    targets = [word.replace("ce", "se").replace("ava", "aa").replace("hi", "y") for word in sources]
    return "\n".join(map("\t".join, zip(sources, targets, strict=True))), "\n".join(sources)


def tables(count: int) -> Texts:
    rows = [
        f"{stem}en\t{stem.replace('a', 'ie', cell % 2)}{ending}\tV;C{cell}"
        for stem in words(count)
        for cell, ending in enumerate(ENDINGS)
    ]
    return "\n".join(rows), "\n".join(f"{stem}en" for stem in words(count + 1))


def dictionary(count: int) -> Texts:
    entries = words(count)
    return "\n".join(entries), "\n".join(word[:2] + word[3:] for word in entries[:10_000])


@dataclass
class Work:
    name: str
    size: int
    texts: Callable[[int], Texts]
    learner: str
    queries: list[str]


LONG = [
    ("of one letter", 100_000, one_letter, ""),
    ("of a Fibonacci string", 100_000, fibonacci, ""),
    ("distinct tokens", 10_000, tokens, " --unit tokens"),
]
SEQUENCES = [("bases", 5_000_000, genome, " --alphabet dna"), *LONG]
WORKS = [
    *(
        Work(name, size, itself(make), f"pst train{unit}", ["pst score", "pst predict"])
        for name, size, make, unit in SEQUENCES
    ),
    *(
        Work(name, size, itself(make), f"index train{unit}", ["index count"])
        for name, size, make, unit in SEQUENCES
    ),
    Work("pairs of words", 20_000, pairs, "rules train", ["rules apply"]),
    *(
        Work(name, size, rewritten(make), f"rules train{unit}", ["rules apply"])
        for name, size, make, unit in LONG
    ),
    Work("tables", 2_000, tables, "paradigm train", ["paradigm inflect", "paradigm analyze"]),
    Work("words", 80_000, dictionary, "fuzzy train", ["fuzzy correct", "fuzzy fix"]),
]


def measure(program: str, scratch: Path, command: str) -> str:
    """GNU time starts the program, whose peak would otherwise begin at this process's size."""
    subprocess.run(
        ["time", "-f", "%e %M", "-o", "cost", program, *command.split(), "--threads", "1"],
        cwd=scratch,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        check=True,
    )
    seconds, kibibytes = (scratch / "cost").read_text().split()
    return f"{seconds} s, {int(kibibytes) * 1024 / 1e6:.0f} MB"


def main() -> None:
    program, scratch = sys.argv[1], Path(sys.argv[2])
    print("| Work | Input | Cost | At ten times the input |\n| --- | --- | --- | --- |")
    for work in WORKS:
        commands = [f"{work.learner} -o model corpus"]
        commands += [f"{query} model questions" for query in work.queries]
        costs = []
        for scale in (1, 10):
            for name, text in zip(
                ("corpus", "questions"), work.texts(work.size * scale), strict=True
            ):
                (scratch / name).write_text(text)
            costs.append([measure(program, scratch, command) for command in commands])
        for command, usual, tenfold in zip(commands, *costs, strict=True):
            verb = " ".join(command.split()[:2])
            print(f"| `{verb}` | {work.size:,} {work.name} | {usual} | {tenfold} |", flush=True)


if __name__ == "__main__":
    main()
