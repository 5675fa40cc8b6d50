"""Draws docs/benchmarks.svg from the tables of docs/benchmarks.md: each rate beside a peer's."""

import re
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

DOCS = Path(__file__).resolve().parents[2] / "docs"
PEERS = re.compile(
    r"KenLM|fastText|hmmscan|hmmsearch|NLTK|paradigmextract"
    r"|symspell\w+(?:, (?:all at )?distance \d)?|Aspell"
)
WIN, LOSS = "#2a6f97", "#c44e1b"


def ratios(page: str) -> list[tuple[str, float]]:
    found, work = [], ""
    for row in re.findall(r"^\|(.*)\|$", page, re.MULTILINE):
        cells = [cell.strip() for cell in row.split("|")]
        if len(cells) != 5 or not (peer := PEERS.match(cells[2])):
            continue
        # A row that names no work goes on with the one above.
        if cells[0]:
            work = cells[0] if cells[3].endswith("its rate") else ""
        if work:
            found.append((f"{work}: {peer[0]}", float(cells[3].split("x")[0])))
    return found


def main() -> None:
    names, values = zip(*ratios((DOCS / "benchmarks.md").read_text()), strict=True)
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "strlearn", "font.size": 9})
    figure = Figure(figsize=(9, 0.28 * len(names) + 0.8), layout="constrained")
    axes = figure.subplots()
    colours = [WIN if value >= 1 else LOSS for value in values]
    bars = axes.barh(names, [value - 1 for value in values], left=1, color=colours)
    axes.bar_label(bars, [f"{value:.3g}×" for value in values], padding=3)
    axes.axvline(1, color="black", linewidth=0.8)
    axes.set(xscale="log", xlim=(0.1, 1000), xlabel="strlearn's rate over the peer's, on one core")
    axes.set_xticks([0.1, 1, 10, 100], ["0.1×", "1×", "10×", "100×"])
    axes.invert_yaxis()
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(
        DOCS / "benchmarks.svg", metadata=dict.fromkeys(["Date", "Creator", "Format", "Type"])
    )


if __name__ == "__main__":
    main()
