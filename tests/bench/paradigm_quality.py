"""The quality of default paradigm models."""

from functools import cache, partial
from pathlib import Path
from statistics import mean

from measuring import DATA, Learner, Task

INFLECTION = DATA / "inflection"
# The paradigms of Table 2 in Hulden (2014).
TABLE_2 = {"de-verb": 140, "de-noun": 70, "es-verb": 97, "fi-verb": 282, "fi-nounadj": 258}
LANGUAGES = ["arabic", "english", "finnish", "german", "navajo", "russian", "turkish"]


def find(stem: str) -> Path:
    return next(INFLECTION.glob(f"*/{stem}*"))


def training_files(name: str) -> list[Path]:
    return [find(f"{name}-train"), find(f"{name}-dev")]


@cache
def figures(program: Path, scratch: Path, name: str) -> dict[str, float]:
    learner = Learner(program, scratch, "paradigm")
    learner.train(*training_files(name))
    return {key: 100 * float(value) for key, value in learner.ask("eval", find(f"{name}-test"))}


def wiktionary(learner: Learner, key: str, names: tuple[str, ...] = tuple(TABLE_2)) -> float:
    return mean(figures(learner.program, learner.scratch, name)[key] for name in names)


def paradigms(learner: Learner, names: tuple[str, ...], ties: str) -> float:
    total = 0
    for name in names:
        learner.train("--ranker", "off", "--ties", ties, *training_files(name))
        total += next(
            int(row[1]) for row in learner.run("info", learner.model) if row[0] == "paradigms"
        )
    return total


def completion(learner: Learner, language: str) -> float:
    learner.train(find(f"{language}-train-high"))
    covered, uncovered = (
        [
            line.split("\t")[1]
            for line in find(f"{language}-{kind}-dev").read_text().splitlines()
            if line
        ]
        for kind in ("covered", "uncovered")
    )
    rows = zip(
        covered, learner.ask("complete", find(f"{language}-covered-dev")), uncovered, strict=True
    )
    return 100 * mean(row[1] == right for given, row, right in rows if not given)


NEEDS = [INFLECTION]
TASKS = [
    *(
        Task(
            f"Paradigms of {name}; Table 2 has {count}",
            partial(paradigms, names=(name,), ties="leftmost"),
            NEEDS,
            0,
            at_most=int(count * 1.01),
        )
        for name, count in TABLE_2.items()
    ),
    Task(
        "All five with fewest-paradigms; Table 2 has 847",
        partial(paradigms, names=tuple(TABLE_2), ties="fewest-paradigms"),
        NEEDS,
        0,
        at_most=846,
    ),
    Task(
        "Wiktionary, mean % of tables",
        partial(wiktionary, key="table-accuracy"),
        NEEDS,
        2,
        at_least=88.5,
    ),
    *(
        Task(f"- {name}", partial(wiktionary, key="table-accuracy", names=(name,)), NEEDS, 1)
        for name in TABLE_2
    ),
    Task(
        "Wiktionary, mean % of forms",
        partial(wiktionary, key="form-accuracy"),
        NEEDS,
        2,
        at_least=95.4,
    ),
    *(
        Task(f"Unseen forms, mean % {key}", partial(wiktionary, key=key), NEEDS, 2)
        for key in ("lemma-top-1", "lemma-top-5", "analysis-top-1", "analysis-top-5")
    ),
    Task(
        "CoNLL 2017, mean % of missing forms",
        lambda learner: mean(completion(learner, each) for each in LANGUAGES),
        NEEDS,
        2,
        at_least=80,
    ),
    *(Task(f"- {each}", partial(completion, language=each), NEEDS, 1) for each in LANGUAGES),
]
