"""The quality of default fuzzy dictionaries."""

import re
from functools import partial
from statistics import mean

from measuring import DATA, Learner, Task

SPELLING = DATA / "spelling"
DICTIONARY = SPELLING / "frequency_dictionary_en_82_765.txt.gz"


def train(learner: Learner, pairs: str | None) -> None:
    learner.train(DICTIONARY, *([f"--pairs={SPELLING}/{pairs}-train.tsv.gz"] if pairs else []))


def top_one(learner: Learner, test: str, pairs: str | None) -> float:
    train(learner, pairs)
    return learner.percent("top-1", next(SPELLING.glob(f"{test}-test*")))


def quick(learner: Learner, test: str) -> float:
    train(learner, test)
    return learner.percent("top-1", "--search=quick", next(SPELLING.glob(f"{test}-test*")))


def lost_by_quick(learner: Learner, test: str, key: str) -> float:
    train(learner, test)
    file = next(SPELLING.glob(f"{test}-test*"))
    return learner.percent(key, file) - learner.percent(key, "--search=quick", file)


def quick_loss(test: str, key: str, most: float) -> Task:
    name = f"{test}, quick: points of {key} below exact"
    return Task(name, partial(lost_by_quick, test=test, key=key), NEEDS, 2, at_most=most)


def true_words() -> list[str]:
    return [
        line.split("\t")[2] for line in (SPELLING / "ocr/test-truth.tsv").read_text().splitlines()
    ]


def right_on_pages(learner: Learner) -> float:
    def core(word: str) -> str:
        return re.sub(r"^\W+|\W+$", "", word.lower())

    rows = learner.ask("correct", *sorted(SPELLING.glob("ocr/test-*.hocr.gz")))
    return 100 * mean(
        core(row[1]) == core(word) for row, word in zip(rows, true_words(), strict=True)
    )


def pages(learner: Learner) -> float:
    train(learner, "ocr-pairs")
    return right_on_pages(learner)


def changed_by_fix(learner: Learner, words: list[str]) -> list[str]:
    train(learner, "typos")
    (learner.scratch / "text").write_text("".join(word + "\n" for word in words))
    return [row[0] for row in learner.ask("fix", learner.scratch / "text")]


def broken(learner: Learner) -> float:
    words = (DATA / "sequences/text/alice29.txt").read_text().split()
    return 100 * mean(a != b for a, b in zip(words, changed_by_fix(learner, words), strict=True))


def mended(learner: Learner) -> float:
    pairs = [line.split("\t") for line in (SPELLING / "typos-test.tsv").read_text().splitlines()]
    fixed = changed_by_fix(learner, [wrong for wrong, _ in pairs])
    return 100 * mean(word == right for word, (_, right) in zip(fixed, pairs, strict=True))


NEEDS = [SPELLING]
TASKS = [
    Task("typos, top-1 %", partial(top_one, test="typos", pairs="typos"), NEEDS, 2, at_least=95.5),
    Task("hard", partial(top_one, test="hard", pairs="hard"), NEEDS, 2, at_least=61),
    Task("ocr-pairs", partial(top_one, test="ocr-pairs", pairs="ocr-pairs"), NEEDS, 2, at_least=92),
    Task("typos, quick", partial(quick, test="typos"), NEEDS, 2, at_least=95.5),
    quick_loss("typos", "top-5", 1),
    quick_loss("hard", "top-1", 1.5),
    quick_loss("ocr-pairs", "top-1", 1.5),
    Task("hOCR pages, trained on ocr-pairs", pages, NEEDS, 2, at_least=90),
    Task(
        "typos, from the dictionary alone",
        partial(top_one, test="typos", pairs=None),
        NEEDS,
        2,
        at_least=90,
    ),
    Task("fix, % of the typos mended", mended, NEEDS, 2),
    Task("fix, % of the words of Alice in Wonderland broken", broken, NEEDS, 2),
]
