"""Prints the time and memory of reading each format, at a usual size and at ten times that.

Usage: reading.py PROGRAM SCRATCH

Queries go to tiny models, so that reading is most of their work. Dictionaries are only ever learned
from, so their cost includes learning.
"""

import json
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from scaling import measure, words

Writer = Callable[[list[str]], str]


def each(line: str, start: str = "", end: str = "") -> Writer:
    """Repeats a line for each word, which it has as {0}, with its number as {1}."""
    return lambda texts: start + "".join(map(line.format, texts, range(len(texts)))) + end


def events(texts: list[str]) -> str:
    return "id,event\n" + "".join(f"{text[:6]},{text[-2:]}\n" for text in texts)


MODELS = {
    "pst": "abc",
    "rules": "ab\tac",
    "rules --unit tokens": "we\tPRON\ngo\tVERB",
    "paradigm": "go\tgos\tPL",
    "fuzzy": "a",
}
SCORE, TAG, CORRECT = "pst score 0.stl", "rules apply 2.stl", "fuzzy correct 4.stl"
LEARN = "fuzzy train -o out.stl"
WORD = "<span class=ocrx_word title='x_wconf 90'>{0}</span>\n"
TEXT = "<Word><TextEquiv><Unicode>{0}</Unicode></TextEquiv></Word>\n"
FORMATS: list[tuple[str, str, int, Writer]] = [
    ("table", SCORE, 300_000, each('{1},"{0},\n{0}",x\n', "id,text,label\n")),
    ("table of events", SCORE, 300_000, events),
    ("fasttext", SCORE, 300_000, each("__label__x {0} {0}\n")),
    ("lexicon", "rules apply 1.stl", 300_000, each("{0}(2) B AE1 T\n")),
    ("arrow", "rules apply 1.stl", 300_000, each("{0}->{0}\n")),
    ("vertical", TAG, 100_000, each("we\tPRON\n{0}\tVERB\n\n")),
    ("slash", TAG, 100_000, each("we/PRON {0}/VERB\n")),
    ("conllu", TAG, 100_000, each("{0}\t_\n\n", "# global.columns = FORM UPOS\n")),
    ("hocr", CORRECT, 50_000, each(WORD, "<html>")),
    ("alto", CORRECT, 50_000, each('<String CONTENT="{0}"/>\n', "<alto>", "</alto>")),
    ("page", CORRECT, 50_000, each(TEXT, "<PcGts>", "</PcGts>")),
    ("table of words", LEARN, 50_000, each("{1} {0} 1,000.5\n")),
    ("json", LEARN, 50_000, lambda texts: json.dumps([{"word": w, "count": 2} for w in texts])),
    ("hunspell", LEARN, 50_000, each("{0}/S\n", "1\n")),
]


def main() -> None:
    program, scratch = sys.argv[1], Path(sys.argv[2])
    for number, (kind, data) in enumerate(MODELS.items()):
        verb, *options = kind.split()
        command = [program, verb, "train", *options, "-o", f"{number}.stl", "-"]
        subprocess.run(command, input=data.encode(), cwd=scratch, check=True)
    (scratch / "file.aff").write_text("SFX S Y 1\nSFX S 0 s .\n")
    print("| Format | Records | Cost | At ten times the input |\n| --- | --- | --- | --- |")
    for name, verb, count, write in FORMATS:
        costs = []
        for scale in (1, 10):
            (scratch / "file.dic").write_text(write(words(count * scale)))
            costs.append(
                measure(program, scratch, f"{verb} -q --format {name.split()[0]} file.dic")
            )
        verb = " ".join(verb.split()[:2])
        print(f"| {name}, by `{verb}` | {count:,} | {costs[0]} | {costs[1]} |", flush=True)


if __name__ == "__main__":
    main()
