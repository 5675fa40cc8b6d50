"""Correcting sentences beside JamSpell: sentence_speed.py PROGRAM JAMSPELL SCRATCH.

Both learn from the same text, and are timed from file to file on one thread, loading included.
"""

import gzip
import os
import string
import subprocess
import sys
import time
from pathlib import Path

from prose_quality import SETS, SLIPS, TEXT, errors_left, trained, write_noisy


def timed(command: list[str | Path]) -> tuple[float, str]:
    start = time.perf_counter()
    output = subprocess.check_output(command, encoding="utf-8", stderr=subprocess.DEVNULL)
    return time.perf_counter() - start, output


def main() -> None:
    program, peer, scratch = map(Path, sys.argv[1:])
    subprocess.check_call(["localedef", "-i", "en_US", "-f", "UTF-8", scratch / "en_US.UTF-8"])
    os.environ["LOCPATH"] = str(scratch)
    text, alphabet, theirs = (scratch / name for name in ("text", "alphabet", "jamspell.bin"))
    text.write_bytes(gzip.decompress(TEXT.read_bytes()))
    alphabet.write_text(string.ascii_lowercase)
    timed([peer, "train", text, alphabet, theirs])
    ours = trained(program, SLIPS, True).model
    print("| Text | strlearn | JamSpell | Figure | Target |\n| --- | --- | --- | --- | --- |")
    for name in SETS:
        noisy = write_noisy(name, scratch)
        own = min(timed([program, "fuzzy", "fix", "--threads=1", ours, noisy]) for _ in range(3))
        other = min(timed([peer, "fix", theirs, noisy]) for _ in range(2))
        cells = [
            f"{errors_left(name, output, scratch):g}% in {seconds:.2f} s"
            for seconds, output in (own, other)
        ]
        ratio = own[0] / other[0]
        print(
            f"| {name.split('.')[0]} | {cells[0]} | {cells[1]} | {ratio:.2f}x its time "
            f"| at most 0.1{'' if ratio <= 0.1 else ': MISSED'} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
