"""Default models on real data stay as good as docs/benchmarks.md requires."""

import pytest
import quality


@pytest.mark.parametrize(
    "task", [task for task in quality.TASKS if task.target()], ids=lambda task: task.name
)
def test_default_options_meet_the_target(strlearn, require, task):
    require(*task.needs)
    figure = task.measure(quality.Learner(strlearn.path, strlearn.folder))
    assert task.is_met(figure), f"{figure} is not {task.target()}"
