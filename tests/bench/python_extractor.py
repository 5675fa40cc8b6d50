"""The peer for paradigms: python_extractor.py FILE... prints the seconds for their tables."""

import itertools
import sys
import time

from paradigmextract import pextract


def main() -> None:
    seconds = 0.0
    for path in sys.argv[1:]:
        with open(path, encoding="utf-8") as lines:
            rows = [line.rstrip("\n").split("\t") for line in lines]
        tables = []
        for _, group in itertools.groupby(rows, key=lambda row: row[0]):
            cells = list(group)
            tables.append(([cell[1] for cell in cells], [[("msd", cell[2])] for cell in cells]))
        start = time.perf_counter()
        pextract.learnparadigms(tables)
        seconds += time.perf_counter() - start
    print(seconds)


if __name__ == "__main__":
    main()
