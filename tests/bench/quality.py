"""Measures the quality of default models on real data: quality.py PROGRAM SCRATCH ENGINE."""

import os
import sys
from pathlib import Path

import fuzzy_quality
import paradigm_quality
import prose_quality
import pst_quality
import rules_quality
from measuring import Learner

TASKS = {
    "pst": pst_quality.TASKS,
    "rules": rules_quality.TASKS,
    "paradigm": paradigm_quality.TASKS,
    "fuzzy": fuzzy_quality.TASKS + prose_quality.TASKS,
}


def main() -> int:
    learner = Learner(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3])
    tasks = TASKS[learner.engine]
    print("| Task | strlearn | Target |\n| --- | --- | --- |")
    for task in tasks:
        if task.missing():
            print(f"| {task.name} | skipped: no {task.missing()[0]} | |")
            continue
        figure = task.measure(learner)
        target = task.target() + ("" if task.is_met(figure) else ": MISSED")
        print(f"| {task.name} | {figure:.{task.digits}f} | {target} |", flush=True)
    return 1 if os.environ.get("CI") == "true" and any(task.missing() for task in tasks) else 0


if __name__ == "__main__":
    sys.exit(main())
