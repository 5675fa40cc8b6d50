"""The quality of default rewrite rules."""

import gzip
import zlib
from collections import defaultdict
from functools import partial
from statistics import mean

from measuring import DATA, ROOT, Learner, Task

PAIRS = DATA / "pairs"
SPELLINGS = ["german-ridges", "icelandic-icepahc", "slovene-goo300k-bohoric"]
PRONUNCIATIONS = ["fre", "gre", "hun"]


def tagging(learner: Learner, *options: str) -> float:
    learner.train(PAIRS / "treebank/en_ewt-ud-train.conllu.gz", *options)
    return learner.percent("symbol-accuracy", PAIRS / "treebank/en_ewt-ud-test.conllu.gz")


def pronunciation(learner: Learner, language: str) -> float:
    learner.train("--target-unit", "tokens", PAIRS / f"g2p/{language}_train.tsv")
    return learner.percent("error-rate", PAIRS / f"g2p/{language}_test.tsv")


def normalisation(learner: Learner, language: str) -> float:
    learner.train(PAIRS / f"normalisation/{language}.train.txt.gz")
    return learner.percent("accuracy", PAIRS / f"normalisation/{language}.test.txt")


def sole_transcriptions(name: str) -> dict[str, str]:
    words = defaultdict(list)
    with gzip.open(PAIRS / f"phonology/{name}.tsv.gz", "rt", encoding="utf-8") as lines:
        for line in lines:
            word, phones = line.rstrip("\n").split("\t")
            words[word].append(phones)
    return {word: phones[0] for word, phones in words.items() if len(phones) == 1}


def phonology(learner: Learner, source: str, target: str, *options: str) -> float:
    """Joins two lexicons on their words, and holds out a tenth of those by checksum."""
    before, after = sole_transcriptions(source), sole_transcriptions(target)
    train, test = learner.scratch / "train.tsv", learner.scratch / "test.tsv"
    with train.open("w", encoding="utf-8") as kept, test.open("w", encoding="utf-8") as held_out:
        for word in sorted(before.keys() & after.keys()):
            file = held_out if zlib.crc32(word.encode()) % 10 == 0 else kept
            file.write(f"{before[word]}\t{after[word]}\n")
    learner.train("--unit", "tokens", train, *options)
    return learner.percent("accuracy", test)


def spanish(learner: Learner, *options: str) -> float:
    classes = str(ROOT / "docs/examples/samples/spanish-classes.tsv")
    return phonology(
        learner, "spa_latn_ca_broad", "spa_latn_ca_narrow", "--classes", classes, *options
    )


def armenian(learner: Learner, *options: str) -> float:
    return phonology(learner, "hye_armn_e_broad", "hye_armn_w_broad", *options)


TASKS = [
    Task("English UPOS, % of words", tagging, [PAIRS], 2, at_least=93.0),
    Task(
        "The same with 200 rules",
        lambda learner: tagging(learner, "--max-rules", "200"),
        [PAIRS],
        2,
    ),
    Task(
        "Pronunciation, mean word error rate %",
        lambda learner: mean(pronunciation(learner, each) for each in PRONUNCIATIONS),
        [PAIRS],
        2,
        at_most=11.5,
    ),
    *(
        Task(f"- {each}", partial(pronunciation, language=each), [PAIRS], 2)
        for each in PRONUNCIATIONS
    ),
    Task(
        "Normalisation, mean % of words",
        lambda learner: mean(normalisation(learner, each) for each in SPELLINGS),
        [PAIRS],
        2,
        at_least=88.0,
    ),
    *(Task(f"- {each}", partial(normalisation, language=each), [PAIRS], 2) for each in SPELLINGS),
    Task("Spanish phonemic to phonetic, % of words", spanish, [PAIRS], 2),
    Task("Eastern to Western Armenian, % of words", armenian, [PAIRS], 2),
    Task(
        "The same with plain rules",
        lambda learner: armenian(learner, "--family", "plain", "--min-score", "2"),
        [PAIRS],
        2,
    ),
]
