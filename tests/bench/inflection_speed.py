"""Inflecting and analysing beside release 1.0: inflection_speed.py PROGRAM OLD_PROGRAM SCRATCH.

Each learns the Finnish nouns, and is timed from file to file on one thread. Starting is the time
for a file of one word.
"""

import sys
from pathlib import Path

from paradigm_quality import read_rows, training_files
from sentence_speed import timed


def main() -> None:
    new, old, scratch = map(Path, sys.argv[1:])
    rows = read_rows("wiktionary/fi-nounadj-test")
    inputs = {
        "analyze": sorted({form for _, _, form in rows}),
        "inflect": sorted({lemma for lemma, _, _ in rows}) * 50,
    }
    right = {(form, lemma, tags) for lemma, tags, form in rows}
    print(
        "| Finnish nouns | strlearn | Release 1.0 | Ratio | Once started | Target |\n"
        + "| --- " * 6
        + "|"
    )
    for program, name in ((new, "new"), (old, "old")):
        timed([program, "paradigm", "train", "-o", scratch / name, *training_files("fi-nounadj")])
    for verb, words in inputs.items():
        (scratch / "all").write_text("\n".join(words))
        (scratch / "one").write_text(words[0])
        cells, totals, running = [], [], []
        for program, name in ((new, "new"), (old, "old")):
            command: list[str | Path] = [program, "paradigm", verb, "--threads=1", scratch / name]
            start, _ = min(timed([*command, scratch / "one"]) for _ in range(3))
            seconds, output = min(timed([*command, scratch / "all"]) for _ in range(3))
            hits = sum(tuple(line.split("\t")[:3]) in right for line in output.splitlines())
            accuracy = f", {100 * hits / len(words):.1f}% right" if verb == "analyze" else ""
            cells.append(f"{len(words) / seconds:,.0f} a second{accuracy}")
            totals.append(seconds)
            running.append(seconds - start)
        print(
            f"| `{verb}` | {cells[0]} | {cells[1]} | {totals[1] / totals[0]:.1f} "
            f"| {running[1] / running[0]:.1f} | at least {30 if verb == 'analyze' else 1} |"
        )


if __name__ == "__main__":
    main()
